package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.superiorize.api.io.DenseArray;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.diagnostics.Warnings;
import org.superiorize.experiments.runner.PathScan.Path;

/** A slice, a stack, a joint stack and a cone must treat a scan alike, from files and from memory. */
@Tag("many-scans")
class EveryPathTest {
    private Bench bench;
    private int runs;

    @BeforeEach
    void open(@TempDir java.nio.file.Path folder) {
        bench = new Bench(folder);
    }

    @ParameterizedTest
    @EnumSource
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

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"SLICE", "JOINT"})
    void aDeadMiddleRowHidesNeitherTheAxisNorRawCounts(Path path) {
        PathScan scan = new PathScan(path, true).set("iterations=0", "center=auto");
        scan.measure(360, view -> 3);
        scan.forRow(path.rows / 2, line -> Arrays.fill(line, Double.NaN));
        assertThat(scan.inMemory(bench.runner).derived().get("center")).isCloseTo(26.5, within(0.2));

        scan.map(p -> PathScan.BEAM * Math.exp(-p));
        assertHas(scan.inMemory(bench.runner).diagnostics(), Kind.COUNTS_AS_LINE_INTEGRALS);
        assertThat(scan.set("flat=auto").inMemory(bench.runner).derived().get("flat"))
                .isCloseTo(PathScan.BEAM, within(100.0));
    }

    @ParameterizedTest
    @EnumSource
    void eachViewMayHaveItsOwnDark(Path path) {
        PathScan scan = quick(path);
        double[] expected = scan.inMemory(bench.runner).x().values();
        // Whole periods, so that the flat holds the mean dark.
        double[] dark = IntStream.range(0, PathScan.VIEWS)
                .mapToDouble(view -> 2e4 * (1 + Math.sin(view * Math.PI / 15)))
                .toArray();
        IntStream.range(0, dark.length)
                .forEach(view -> Stream.of(scan.data[view])
                        .forEach(line -> Arrays.setAll(line, cell -> 1e5 * Math.exp(-line[cell]) + dark[view])));
        scan.arrays.put("dark", DenseArray.of(dark, dark.length));

        assertThat(scan.set("flat=1.2e5").inMemory(bench.runner).x().values()).containsExactly(expected, within(1e-9));
        scan.flags.remove("flat");
        scan.arrays.put(
                "flat",
                DenseArray.of(Arrays.stream(dark).map(level -> 1e5 + level).toArray(), dark.length));
        assertThat(scan.inMemory(bench.runner).x().values()).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void croppedCellsAreAsIfDeadAndRaiseNoWarning(Path path) {
        PathScan dead = quick(path);
        dead.forEachLine(line -> IntStream.of(0, 1, 2, 46, 47).forEach(cell -> line[cell] = Double.NaN));
        PathScan shadowed = quick(path);
        PathFault.SHADOWED_ENDS.spoil.accept(shadowed);
        assertHas(
                shadowed.inMemory(bench.runner).diagnostics(),
                Kind.SHADOWED_COLUMNS,
                "0 to 2, 46 to 47",
                "--crop-cells 3:46");

        RunResult cropped = shadowed.set("crop-cells=3:46").inMemory(bench.runner);

        assertThat(cropped.diagnostics()).isEmpty();
        assertThat(cropped.x().values())
                .isEqualTo(dead.inMemory(bench.runner).x().values());
        shadowed.map(p -> PathScan.BEAM * Math.exp(-p));
        assertThat(shadowed.set("flat=auto").inMemory(bench.runner).derived().get("flat"))
                .isCloseTo(PathScan.BEAM, within(100.0));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SLICE")
    void flippedRowsAndTheirFlatsAreReadInReverse(Path path) {
        PathScan scan = quick(path);
        double[] expected = scan.inMemory(bench.runner).x().values();
        double[] flat = new double[path.rows * PathScan.CELLS];
        Arrays.setAll(flat, k -> 1e4 + 100 * Math.floorDiv(k, PathScan.CELLS));
        for (double[][] view : scan.data) {
            Collections.reverse(Arrays.asList(view));
            IntStream.range(0, path.rows)
                    .forEach(row ->
                            Arrays.setAll(view[row], cell -> flat[row * PathScan.CELLS] * Math.exp(-view[row][cell])));
        }
        scan.arrays.put("flat", DenseArray.of(flat, path.rows, PathScan.CELLS));

        assertThat(scan.set("flip-rows=true").inMemory(bench.runner).x().values())
                .containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void listedAnglesCanBeNegated(Path path) {
        PathScan scan = quick(path);
        double[] expected = scan.inMemory(bench.runner).x().values();
        scan.flags.remove("angles-deg");
        scan.arrays.put(
                "angles-deg",
                DenseArray.of(
                        IntStream.range(0, PathScan.VIEWS)
                                .mapToDouble(view -> -6.0 * view)
                                .toArray(),
                        PathScan.VIEWS));

        assertThat(scan.set("negate-angles=true").inMemory(bench.runner).x().values())
                .containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SLICE")
    void aStartMayBeTheWholeVolumeOrOneImageAsATruthMay(Path path) {
        PathScan scan = quick(path).set("iterations=0", "slices=1:3", path == Path.CONE ? "size=3x20x20" : "size=20");
        double[] whole = new Random(0).doubles(3 * 400).toArray();
        scan.arrays.put("initial", DenseArray.of(whole, 3, 20, 20));
        assertThat(scan.inMemory(bench.runner).x().values()).isEqualTo(Arrays.copyOfRange(whole, 400, 1200));

        double[] image = Arrays.copyOf(whole, 400);
        scan.arrays.put("initial", DenseArray.of(image, 20, 20));
        assertThat(scan.inMemory(bench.runner).x().values())
                .hasSize(800)
                .startsWith(image)
                .endsWith(image);
    }

    private static PathScan quick(Path path) {
        return new PathScan(path, true).set("iterations=3", "perturbation=none");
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
