package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.runner.MovingScans.CELLS;
import static org.superiorize.experiments.runner.MovingScans.SIDE;
import static org.superiorize.experiments.runner.MovingScans.SOURCE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.recording.ExperimentFile;

/** {@code --shifts} and {@code --travel}, on scans whose motion is known. */
@Tag("many-scans")
class MotionTest {
    private static final int VIEWS = 48;
    private static final double[] STEADY = new double[2 * VIEWS];
    private static final double[] JITTER = jitter();
    private static final String[] PARALLEL = {"geometry=parallel", "source-origin=", "source-detector=", "size=24"};

    private Bench bench;
    private Outcome outcome;
    private Path data;
    private int runs;

    /** Random shifts that hold no move of the whole object, which no search could see. */
    private static double[] jitter() {
        double[] half = new Random(3).doubles(VIEWS, -1.8, 1.8).toArray();
        return IntStream.range(0, 2 * VIEWS)
                .mapToDouble(k -> k < VIEWS ? half[k] : k % 2 == 0 ? half[k - VIEWS] : -half[(k + 14) % VIEWS])
                .toArray();
    }

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    private void scan(int views, double degrees, int rows, double source, double travel, double[] shifts) {
        data = bench.save(
                "data.npy", MovingScans.project(views, degrees, rows, source, travel, shifts), views, rows, CELLS);
    }

    private double[] reconstruct(String[] some, String... more) {
        String[] pairs = Stream.concat(Stream.of(some), Stream.of(more)).toArray(String[]::new);
        outcome = bench.runner.reconstruct(MovingScans.flags(data, pairs), Destination.at(bench.path("out" + ++runs)));
        assertThat(outcome.status()).isEqualTo(Outcome.Status.DONE);
        return bench.result("out" + runs);
    }

    /** That of the slices which every view sees. */
    private double error(String[] some, String... more) {
        double[] x = reconstruct(some, more);
        int slices = x.length / SIDE / SIDE;
        return MovingScans.error(x, MovingScans.truth(slices), 3, slices - 3);
    }

    private double error(String... pairs) {
        return error(new String[0], pairs);
    }

    private String shifts(double[] values) {
        return "shifts=" + bench.save("shifts.npy", values, values.length / 2, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cone",
                "cone bin=2 pixel-size=1",
                "cone views=::2",
                "cone initial=fbp iterations=0",
                "stack",
                "stack joint=true",
                "stack initial=fbp iterations=0",
                "stack weights=photons:noise=0.01"
            })
    void knownShiftsCostLittleAndUnknownOnesMuch(String words) {
        boolean cone = words.startsWith("cone");
        String[] flags = Stream.concat(
                        Stream.of(cone ? new String[0] : PARALLEL),
                        Stream.of(words.split(" ")).skip(1))
                .toArray(String[]::new);
        scan(VIEWS, 360, SIDE, cone ? SOURCE : 1e9, 0, STEADY);
        double steady = error(flags);
        scan(VIEWS, 360, SIDE, cone ? SOURCE : 1e9, 0, JITTER);

        assertThat(error(flags, shifts(JITTER))).isLessThan(1.1 * steady);
        assertThat(bench.warned(outcome)).isEmpty();
        assertThat(error(flags)).isGreaterThan(1.2 * steady);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shiftsThatAreFoundAreSavedDrawnAndUsedAgain(boolean cone) {
        String[] flags = cone ? new String[] {"slabs=2"} : PARALLEL;
        scan(VIEWS, 360, SIDE, cone ? SOURCE : 1e9, 0, JITTER);
        double known = error(flags, shifts(JITTER));

        assertThat(error(flags, "shifts=auto", "center=auto")).isLessThan(1.25 * known);

        assertThat(bench.warned(outcome)).isEmpty();
        assertThat(bench.text("out2/report.html")).contains("Shifts of the views");
        double[] found = bench.result("out2");
        String center = "center="
                + ExperimentFile.read(bench.path("out2/run.toml")).values().get("center");
        assertThat(reconstruct(flags, center, "shifts=" + bench.path("out2/shifts.csv")))
                .isEqualTo(found);
        bench.notes.clear();
        assertThat(bench.path("out2/result.npy").toFile().delete()).isTrue();
        bench.resume("out2");
        assertThat(bench.result("out2")).isEqualTo(found);
        assertThat(bench.notes).noneMatch(note -> note.contains("were found to move"));
    }

    @Test
    void aSearchLeavesASteadyScanAsItIsAndSaysWhenItFindsNothing() {
        scan(VIEWS, 360, SIDE, SOURCE, 0, STEADY);
        String[] quick = {"iterations=1"};
        double[] searched = reconstruct(quick, "shifts=auto");
        assertThat(bench.notes).noneMatch(note -> note.contains("were found to move"));
        assertThat(searched).isEqualTo(reconstruct(quick));
        assertThat(bench.list("out1")).doesNotContain("shifts.csv");

        scan(8, 360, SIDE, SOURCE, 0, JITTER);
        reconstruct(quick, "shifts=auto");
        assertHas(bench.warned(outcome), Kind.SHIFTS_NOT_FOUND, "12 views");
    }

    @Test
    void shiftsOfTheWrongSignAreNamed() {
        scan(VIEWS, 360, SIDE, SOURCE, 0, JITTER);
        error(shifts(Arrays.stream(JITTER).map(shift -> -shift).toArray()), "iterations=1");
        assertHas(bench.warned(outcome), Kind.VIEWS_SHIFTED, "check --shifts");
    }

    @Test
    void oneSinogramTakesSidewaysShiftsAndSaysThatItCannotTakeOthers() {
        double[] sideways = IntStream.range(0, 2 * VIEWS)
                .mapToDouble(k -> k % 2 == 0 ? JITTER[k] : 0)
                .toArray();
        data = bench.save("data.npy", MovingScans.project(VIEWS, 360, 1, SOURCE, 0, sideways), VIEWS, CELLS);
        String[] fan = {"geometry=fan-flat", "size=24", "center=auto"};
        Path column = bench.save(
                "right.npy",
                IntStream.range(0, VIEWS).mapToDouble(view -> JITTER[2 * view]).toArray(),
                VIEWS);

        double[] x = reconstruct(fan, "shifts=" + column);

        assertThat(bench.warned(outcome)).isEmpty();
        assertThat(MovingScans.error(x, MovingScans.truth(1), 0, 1)).isLessThan(0.13);
        assertThat(reconstruct(fan, shifts(JITTER))).isEqualTo(x);
        assertHas(bench.warned(outcome), Kind.SHIFTS_UNUSED, "one row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"operator=art", "operator=sart", "slabs=3"})
    void aHelixSeesMoreThanItsPanelAndIsAsGoodAsACircle(String flag) {
        scan(VIEWS, 360, 44, SOURCE, 0, STEADY);
        double circle = error(flag, "size=36x24x24");
        double[] steady = new double[8 * VIEWS];
        scan(4 * VIEWS, 1440, 14, SOURCE, -12, steady);

        assertThat(error(flag, "size=36x24x24", "angles-deg=0:1440", "travel=-12", "center=auto"))
                .isLessThan(1.1 * circle);
        assertThat(bench.warned(outcome)).isEmpty();
    }

    @Test
    void aHelixWithNoTravelOrTheWrongOneIsNamedAndFdkIsRefused() {
        scan(2 * VIEWS, 720, SIDE, SOURCE, 6, new double[4 * VIEWS]);
        String[] twice = {"angles-deg=0:720", "iterations=1"};
        reconstruct(twice);
        assertHas(bench.warned(outcome), Kind.VIEWS_RISE, "--travel ");
        reconstruct(twice, "travel=-6");
        assertHas(bench.warned(outcome), Kind.VIEWS_RISE, "--travel -6", "sign");
        reconstruct(twice, "travel=50");
        assertHas(bench.warned(outcome), Kind.HELIX_GAPS, "--travel 50");
        double[] folded = IntStream.range(0, 2 * VIEWS)
                .mapToDouble(view -> 7.5 * view % 360)
                .toArray();
        reconstruct(twice, "travel=6", "angles-deg=" + bench.save("angles.npy", folded, folded.length));
        assertHas(bench.warned(outcome), Kind.HELIX_FOLDED, "view 48");
        assertThatThrownBy(() -> reconstruct(twice, "travel=6", "initial=fbp"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("FDK", "helix");
    }

    @Test
    void aSimulatedHelixComesOutAsWellAsACircleOnATallPanel() {
        bench.runner.simulate(
                Bench.flags(
                        "geometry=cone-flat",
                        "size=20",
                        "rows=13",
                        "view-count=120",
                        "angles-deg=0:1440",
                        "travel=0.6"),
                Destination.at(bench.path("scan")));
        Outcome helix = bench.run(bench.scan("perturbation=none", "iterations=8"), "helix");
        bench.runner.simulate(
                Bench.flags("geometry=cone-flat", "size=20", "view-count=30"), Destination.at(bench.path("round")));
        bench.runner.run(
                bench.path("round/experiment.toml"),
                Bench.flags("perturbation=none", "iterations=8"),
                Destination.at(bench.path("circle")));

        assertThat(bench.warned(helix)).isEmpty();
        assertThat(bench.curve("helix").get(8).distance())
                .isLessThan(1.1 * bench.curve("circle").get(8).distance());
    }

    @ParameterizedTest
    @CsvSource({
        "47, 2, 0, 47x2",
        "48, 3, 0, 48x3",
        "48, 2, NaN, view 7",
        "48, 2, Infinity, view 7",
        "48, 2, 500, view 7"
    })
    void badShiftsAreRefusedWithTheirFileAndPlace(int views, int each, double value, String named) {
        scan(VIEWS, 360, 4, SOURCE, 0, STEADY);
        double[] values = new double[views * each];
        values[14] = value;
        Path file = bench.save("moves.npy", values, views, each);
        assertThatThrownBy(() -> error("shifts=" + file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("moves.npy", named);
        assertThat(bench.path("out1")).doesNotExist();
    }
}
