package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.io.DenseArray;
import org.superiorize.experiments.diagnostics.Kind;

/** What can go wrong with a cone alone: its rows, its slices and its preview. */
@Tag("many-scans")
class ConeFaultsTest {
    private final PathScan scan = new PathScan(PathScan.Path.CONE, true).set("iterations=3", "perturbation=none");
    private Bench bench;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    private RunResult run() {
        return scan.inMemory(bench.runner);
    }

    /** The shadow passes 5% of the beam, or next to nothing. */
    @ParameterizedTest
    @ValueSource(doubles = {3, 8})
    void shadowedRowsAreNamedWithTheFlagThatCropsThem(double depth) {
        IntStream.of(0, 1, 14)
                .forEach(row -> scan.forRow(row, line -> Arrays.setAll(line, cell -> line[cell] + depth)));
        scan.expose();
        assertOnly(
                run().diagnostics().stream()
                        .filter(warning -> warning.kind() != Kind.UNEXPLAINED_DATA)
                        .toList(),
                Kind.SHADOWED_ROWS,
                "rows 0 to 1, 14",
                "--crop-rows 2:14");

        RunResult cropped = scan.set("crop-rows=2:14").inMemory(bench.runner);

        assertThat(cropped.diagnostics()).isEmpty();
        scan.flags.remove("crop-rows");
        IntStream.of(0, 1, 14).forEach(row -> scan.forRow(row, line -> Arrays.fill(line, 0)));
        assertOnly(run().diagnostics(), Kind.DEAD_RAYS, "rows 0 to 1, 14");
        assertThat(cropped.x().values()).isEqualTo(run().x().values());
    }

    @Test
    void rowsThatEvenTheFlatLeavesDarkAreShadowed() {
        scan.expose();
        double[] flat = scan.frames("flat", 1, PathScan.BEAM + PathScan.DARK);
        Arrays.setAll(flat, k -> k < 2 * PathScan.CELLS ? PathScan.DARK + 20 : flat[k]);
        IntStream.of(0, 1)
                .forEach(row -> scan.forRow(
                        row, line -> Arrays.setAll(line, cell -> PathScan.DARK + 10 + scan.random.nextInt(20))));

        assertHas(run().diagnostics(), Kind.SHADOWED_ROWS, "--crop-rows 2:15");
    }

    @Test
    void aHelixIsNamed() {
        SeededCone cone = LongStream.range(0, 100)
                .mapToObj(SeededCone::new)
                .filter(each -> each.span == 360
                        && each.views >= 60
                        && each.photons >= 1e4
                        && !each.raw
                        && each.object.equals("inclusions"))
                .findFirst()
                .orElseThrow();
        // The picture moves down by a row in each sixth of the turn.
        IntStream.range(0, cone.views)
                .forEach(view -> Collections.rotate(Arrays.asList(cone.data[view]), 6 * view / cone.views - 3));

        try (MemoryRun run = bench.runner.open(cone.request().with("iterations", "0"))) {
            assertOnly(run.execute().diagnostics(), Kind.VIEWS_RISE, "down");
        }
    }

    @Test
    void aJumpOfTheWholePanelIsNamed() {
        // The sample is knocked sideways for the second half of a short scan.
        scan.measure(240, view -> view < 30 ? 0 : 5);

        assertHas(
                scan.set("angles-deg=0:240", "iterations=0")
                        .inMemory(bench.runner)
                        .diagnostics(),
                Kind.VIEWS_JUMP,
                "29");
    }

    @Test
    void aLoneSpikeThatMayBeADetailIsOnlyNoted() {
        scan.data[9][3][24] += 3;
        assertThat(run().diagnostics()).isEmpty();
        assertThat(bench.notes).anyMatch(note -> note.contains("row 3, column 24 and view 9"));

        scan.data[30][5][20] = -1.2;
        assertOnly(run().diagnostics(), Kind.SUSPECT_ZINGERS, "2 rays");
    }

    @Test
    void anAirThatIsOffByMoreInSomeRowsThanInOthersIsOneFault() {
        scan.forRow(3, line -> Arrays.setAll(line, cell -> line[cell] + 0.3));
        scan.forRow(9, line -> Arrays.setAll(line, cell -> line[cell] + 0.3 * cell / line.length));

        assertOnly(scan.set("iterations=0").inMemory(bench.runner).diagnostics(), Kind.AIR_NOT_ZERO, "--air");
    }

    @Test
    void theTruthOfSomeSlicesLeavesThemWhereTheyAre() {
        DenseArray expected = scan.set("slices=4:10").inMemory(bench.runner).x();
        scan.arrays.put("truth", expected);
        RunResult result = run();

        assertThat(result.x().values()).isEqualTo(expected.values());
        assertThat(result.diagnostics()).isEmpty();
    }

    @Test
    void aTruthThatMovesTheChosenSlicesSaysSo() {
        scan.set("slices=4:10").arrays.put("truth", DenseArray.of(new double[11 * 45 * 45], 11, 45, 45));

        assertOnly(run().diagnostics(), Kind.TRUTH_SETS_VOLUME, "--size 11x45x45");
    }

    @Test
    void aPreviewGoesOnAsIfItHadBeenAskedToIterate() {
        scan.flags.keySet().removeAll(List.of("iterations", "perturbation"));
        scan.set("slices=7").fromFiles(bench, "preview");
        scan.set("iterations=2").fromFiles(bench, "direct");

        bench.runner.run(bench.path("preview"), Bench.flags("iterations=2"), Destination.at(bench.path("again")));
        bench.resume("preview", "iterations=1");
        bench.resume("preview", "iterations=2", "pad=auto");

        assertThat(bench.result("preview")).isEqualTo(bench.result("direct")).isEqualTo(bench.result("again"));
        assertThat(bench.warnings).isEmpty();
        assertThatThrownBy(() -> bench.resume("preview", "pad=1")).hasMessageContaining("--pad");
    }
}
