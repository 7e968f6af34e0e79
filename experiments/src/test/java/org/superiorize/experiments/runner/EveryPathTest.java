package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.diagnostics.Warnings;
import org.superiorize.experiments.runner.PathScan.Path;

/** A slice, a stack, a joint stack and a cone must treat a scan alike, from files and from memory. */
class EveryPathTest {
    private Bench bench;
    private int runs;

    @BeforeEach
    void open(@TempDir java.nio.file.Path folder) {
        bench = new Bench(folder);
    }

    /** A cone is checked only in its middle row. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AIR_OFFSET_IN_ONE_ROW")
    void aFaultRaisesItsOneWarningOnEveryPath(PathFault fault) {
        assertEveryPathWarnsOf(List.of(fault.kind), fault.spoil);
    }

    @Test
    void aSoundScanRaisesNone() {
        assertEveryPathWarnsOf(List.of(), scan -> {});
        assertEveryPathWarnsOf(List.of(), PathScan::expose);
    }

    private void assertEveryPathWarnsOf(List<Kind> kinds, Consumer<PathScan> spoil) {
        SoftAssertions softly = new SoftAssertions();
        for (Path path : Path.values()) {
            for (boolean angles : List.of(true, false)) {
                PathScan scan = new PathScan(path, angles).set("iterations=0", "perturbation=none");
                spoil.accept(scan);
                Kind[] expected = Stream.concat(
                                kinds.stream(), Stream.of(Kind.ANGLES_ASSUMED).filter(any -> !angles))
                        .sorted()
                        .toArray(Kind[]::new);
                bench.warnings.clear();
                List<Diagnostic> inMemory = scan.inMemory(bench.runner).diagnostics();
                softly.assertThat(Warnings.kinds(inMemory))
                        .as("%s in memory: %s", path, inMemory)
                        .containsExactly(expected);
                softly.assertThat(bench.warnings)
                        .as("heard of %s in memory", path)
                        .hasSameSizeAs(expected);

                bench.warnings.clear();
                Outcome job = scan.fromFiles(bench, "out" + ++runs);
                softly.assertThat(Warnings.kinds(bench.warned(job)))
                        .as("%s from files", path)
                        .containsExactly(expected);
                job.summary().stream()
                        .filter(line -> line.startsWith("Warning: "))
                        .forEach(bench.warnings::add);
                softly.assertThat(bench.warnings)
                        .as("heard of %s from files", path)
                        .hasSameSizeAs(expected);
            }
        }
        softly.assertAll();
    }

    /** The sums are those of the release at commit 7763742, in double precision. */
    @ParameterizedTest
    @CsvFileSource(resources = "released-results.csv", delimiter = '|', numLinesToSkip = 1)
    void aResultIsThatOfTheRelease(Path path, String fault, String flags, int count, double sum) {
        Supplier<PathScan> scan = () -> {
            PathScan made = new PathScan(path, false).set("iterations=2").set(flags.split(" +"));
            if (fault != null) {
                PathFault.valueOf(fault).spoil.accept(made);
            }
            return made;
        };
        double[] x = scan.get().inMemory(bench.runner).x().values();
        scan.get().fromFiles(bench, "out");
        assertThat(bench.result("out")).hasSize(count).isEqualTo(x);
        assertThat(weightedSum(x)).isCloseTo(sum, within(1e-9));
    }

    /** Weights with no symmetry, so that a flip or a shift changes the sum. */
    private static double weightedSum(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> x[j] * (j * 0.6180339887498949 % 1))
                .sum();
    }
}
