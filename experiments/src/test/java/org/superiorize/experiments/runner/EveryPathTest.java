package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.superiorize.experiments.runner.PathScan.Path;

/** A slice, a stack, a joint stack and a cone must treat a scan alike, from files and from memory. */
class EveryPathTest {
    /** Where a path misses a fault that the others name. */
    private static final Set<String> MISSED = Set.of(
            "AIR_OFFSET_IN_ONE_ROW CONE",
            "AIR_OFFSET_IN_ONE_ROW CONE without angles",
            "SMALL_SUPPORT CONE",
            "SMALL_SUPPORT CONE without angles",
            "AXIS_ELSEWHERE SLICE without angles",
            "AXIS_ELSEWHERE STACK without angles",
            "AXIS_ELSEWHERE JOINT without angles");

    private Bench bench;

    @BeforeEach
    void open(@TempDir java.nio.file.Path folder) {
        bench = new Bench(folder);
    }

    @ParameterizedTest
    @EnumSource
    void aFaultIsNamedOnEveryPath(PathFault fault) {
        List<String> missed = new ArrayList<>();
        for (Path path : Path.values()) {
            for (boolean angles : List.of(true, false)) {
                PathScan scan = new PathScan(path, angles).set("iterations=0", "perturbation=none");
                fault.spoil.accept(scan);
                String place = fault + " " + path + (angles ? "" : " without angles");
                bench.warnings.clear();
                String summary = scan.fromFiles(bench, place).toString();
                boolean named = (summary + bench.warnings).contains(fault.sign)
                        && scan.inMemory(bench.runner).warnings().toString().contains(fault.sign);
                if (named == MISSED.contains(place)) {
                    missed.add(place);
                }
            }
        }
        assertThat(missed).isEmpty();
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
