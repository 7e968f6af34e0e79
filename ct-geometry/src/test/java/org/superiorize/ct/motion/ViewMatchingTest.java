package org.superiorize.ct.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.ct.motion.MovedScan.Kind.CONE;
import static org.superiorize.ct.motion.MovedScan.Kind.FAN;
import static org.superiorize.ct.motion.MovedScan.Kind.PARALLEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.motion.FoundShifts.Outcome;

@Tag("many-scans")
class ViewMatchingTest {
    private static final double BRIGHT = 1e5;

    private static MovedScan sinogram() {
        return new MovedScan(PARALLEL, 60, 1, 64, 180).body(1);
    }

    private static void assertFound(MovedScan scan, double pixels) {
        FoundShifts found = scan.search();
        assertThat(found.outcome()).isEqualTo(Outcome.FOUND);
        assertThat(scan.errorRight(found)).isLessThan(pixels);
        assertThat(scan.errorDown(found)).isLessThan(pixels);
    }

    private static void assertNoShifts(FoundShifts found, Outcome outcome, String why) {
        assertThat(found.outcome()).isEqualTo(outcome);
        assertThat(found.why()).contains(why);
        assertThat(found.right()).containsOnly(0);
        assertThat(found.down()).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({
        "PARALLEL, 40, 1, 64, 180, 3, 1e5, 0.1",
        "PARALLEL, 90, 1, 64, 360, 1, 1e3, 0.2",
        "FAN, 90, 1, 64, 360, 2, 1e5, 0.1",
        "FAN, 60, 1, 64, 210, 1, 1e5, 0.1",
        "PARALLEL, 40, 24, 32, 180, 1, 1e5, 0.1",
        "CONE, 40, 32, 32, 360, 1, 1e5, 0.1"
    })
    void findsJitter(
            MovedScan.Kind kind,
            int views,
            int rows,
            int cells,
            double degrees,
            double jitter,
            double photons,
            double error) {
        assertFound(
                new MovedScan(kind, views, rows, cells, degrees)
                        .body(1)
                        .jittered(jitter)
                        .exposed(photons),
                error);
    }

    @Test
    void findsADriftAndAJump() {
        assertFound(sinogram().moved(view -> view * view / 900.0).exposed(BRIGHT), 0.1);
        assertFound(sinogram().moved(view -> view < 22 ? 0 : 3).exposed(BRIGHT), 0.1);
    }

    @Test
    void findsJitterOnADetectorThatIsBinnedAsItIsRead() {
        // A tenth of a pixel in 64 would be 1.7 pixels here.
        assertFound(
                new MovedScan(PARALLEL, 40, 1, 1100, 180).body(1).jittered(8).exposed(BRIGHT), 0.5);
    }

    @Test
    void findsTheJitterOfAHelix() {
        MovedScan helix = new MovedScan(CONE, 60, 20, 32, 720).body(1).jittered(0.7);
        Arrays.setAll(helix.lift, view -> 0.01 * (view - 30));
        assertFound(helix.exposed(BRIGHT), 0.15);
    }

    @Test
    void alignsATiltSeriesThatOverflowsAndHasOffsets() {
        MovedScan series =
                new MovedScan(PARALLEL, 61, 24, 48, 122).sheet().jittered(2).exposed(1e4);
        for (double[] row : series.data) {
            Arrays.setAll(row, ray -> row[ray] + 2 + Math.sin(ray / 48));
        }
        assertFound(series, 0.4);
    }

    @Test
    void leavesOutAMoveOfTheObjectAndKeepsAWrongCentre() {
        MovedScan scan = sinogram();
        FoundShifts found = scan.moved(view -> 1.5 + 2 * Math.sin(scan.angles[view] + 1))
                .exposed(BRIGHT)
                .search();
        assertThat(found.outcome()).isEqualTo(Outcome.FOUND);
        assertThat(Arrays.stream(found.right()).boxed())
                .allSatisfy(shift -> assertThat(shift).isCloseTo(1.5, within(0.15)));
    }

    @Test
    void callsASteadyScanSteady() {
        assertNoShifts(sinogram().exposed(BRIGHT).search(), Outcome.STEADY, "");
        assertNoShifts(sinogram().exposed(1e3).search(), Outcome.STEADY, "");
        assertNoShifts(
                new MovedScan(PARALLEL, 41, 16, 32, 123).sheet().exposed(1e4).search(), Outcome.STEADY, "");
    }

    @Test
    void givesNoShiftDownForAnObjectThatIsConstantAlongTheAxis() {
        MovedScan rod =
                new MovedScan(CONE, 30, 16, 32, 360).body(1e6).jittered(1).exposed(1e4);
        FoundShifts found = rod.search();
        assertThat(rod.errorRight(found)).isLessThan(0.1);
        assertThat(found.down()).containsOnly(0);
    }

    @Test
    void givesADeadViewNoShiftAndBridgesDeadCells() {
        MovedScan scan = sinogram().jittered(1).exposed(BRIGHT);
        Arrays.fill(scan.data[0], 7 * 64, 8 * 64, Double.NaN);
        IntStream.range(0, 60).forEach(view -> scan.data[0][view * 64 + 25] = Double.NaN);
        FoundShifts found = scan.search();
        assertThat(found.right()[7]).isZero();
        scan.right[7] = 0;
        assertThat(scan.errorRight(found)).isLessThan(0.1);
    }

    @Test
    void saysWhyItFindsNothing() {
        assertNoShifts(new MovedScan(FAN, 60, 1, 64, 360).exposed(1e3).search(), Outcome.NOT_FOUND, "no features");
        assertNoShifts(new MovedScan(CONE, 20, 16, 32, 360).search(), Outcome.NOT_FOUND, "no features");
        assertNoShifts(
                new MovedScan(FAN, 8, 1, 64, 360).body(1).exposed(BRIGHT).search(), Outcome.NOT_FOUND, "12 views");
        assertNoShifts(
                new MovedScan(FAN, 60, 1, 9, 360).body(1).exposed(BRIGHT).search(), Outcome.NOT_FOUND, "16 cells");
    }

    @Test
    void takesNoRoundingErrorsForFeatures() {
        MovedScan blank = new MovedScan(PARALLEL, 60, 1, 128, 180);
        Arrays.fill(blank.data[0], 0.7);
        assertNoShifts(blank.search(), Outcome.NOT_FOUND, "no features");
    }

    @Test
    void findsNoShiftsForViewsWithWrongAngles() {
        MovedScan scan = sinogram().exposed(BRIGHT);
        Random random = new Random(3);
        Arrays.setAll(scan.angles, view -> random.nextDouble(2 * Math.PI));
        assertThat(scan.search().outcome()).isNotEqualTo(Outcome.FOUND);
    }

    @Test
    void givesTheSameShiftsOnAnyNumberOfThreads() {
        MovedScan scan =
                new MovedScan(CONE, 24, 16, 24, 360).body(1).jittered(0.7).exposed(BRIGHT);
        FoundShifts alone = scan.search();
        try (Workers workers = Workers.of(3)) {
            assertThat(alone.outcome()).isEqualTo(Outcome.FOUND);
            assertThat(scan.search(workers)).usingRecursiveComparison().isEqualTo(alone);
        }
    }

    @Test
    void readsEachRowOnce() {
        MovedScan scan = new MovedScan(PARALLEL, 20, 3, 32, 180).body(1).exposed(BRIGHT);
        List<Integer> read = new ArrayList<>();
        ViewMatching.ofSlices(
                row -> {
                    read.add(row);
                    return scan.row(row);
                },
                3,
                scan.scan(),
                Workers.SERIAL);
        assertThat(read).containsExactly(0, 1, 2);
    }

    @Test
    void refusesRowsOfAnotherScan() {
        MovedScan other = new MovedScan(PARALLEL, 20, 1, 32, 180);
        assertThatThrownBy(() -> ViewMatching.ofSlices(other::row, 1, sinogram().scan(), Workers.SERIAL))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("20 views of 32 cells");
    }

    @Test
    void stopsWhenInterrupted() {
        MovedScan scan = sinogram().exposed(BRIGHT);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(scan::search).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
