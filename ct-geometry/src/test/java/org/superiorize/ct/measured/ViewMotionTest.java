package org.superiorize.ct.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.Workers;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.phantom.Ellipsoid;
import org.superiorize.ct.phantom.SolidPhantom;

/** Each view is projected with its own centre, central row and source height, so the true motion is known. */
class ViewMotionTest {
    private static final int VIEWS = 90;
    private static final int SIDE = 64;
    private static final Beam.FanFlat BEAM = new Beam.FanFlat(8, 16);
    /** A rod beside the axis, far longer than the panel, with some inclusions. */
    private static final List<Ellipsoid> ROD = List.of(
            new Ellipsoid(0.15, 0, 0, 0.85, 0.75, 20, 30, 1),
            new Ellipsoid(0.4, 0.2, 0, 0.25, 0.15, 0.3, 0, 1),
            new Ellipsoid(-0.3, 0.3, 0.6, 0.2, 0.3, 0.25, 0, -0.8),
            new Ellipsoid(0, -0.4, -0.5, 0.25, 0.25, 0.25, 0, 1.5),
            new Ellipsoid(0.2, 0.1, 1.3, 0.3, 0.3, 0.3, 0, 1),
            new Ellipsoid(-0.2, 0, -1.2, 0.3, 0.2, 0.3, 0, 1));

    private final Random random = new Random(1);
    private double spacing = 5.0 / SIDE;
    private int rows = SIDE;
    private double[] stated = angles(360);
    private double[] actual = stated;
    private double[] right = new double[VIEWS];
    private double[] down = new double[VIEWS];
    /** In rows at the axis for each turn. */
    private double rise;

    private static double[] angles(double degrees) {
        return IntStream.range(0, VIEWS)
                .mapToDouble(view -> Math.toRadians(degrees * view / VIEWS))
                .toArray();
    }

    private double[] jitter(double rootMeanSquare) {
        double[] shifts = IntStream.range(0, VIEWS)
                .mapToDouble(view -> random.nextGaussian())
                .toArray();
        double scale = rootMeanSquare / Math.sqrt(Centroids.dot(shifts, shifts) / VIEWS);
        return Arrays.stream(shifts).map(shift -> scale * shift).toArray();
    }

    /** The rows of the scan as it now is. */
    private IntFunction<Sinogram> panel() {
        double[][] views = IntStream.range(0, VIEWS).mapToObj(this::project).toArray(double[][]::new);
        return row -> {
            SplittableRandom noise = new SplittableRandom(row);
            double[] values = new double[VIEWS * SIDE];
            Arrays.setAll(values, ray -> views[ray / SIDE][row * SIDE + ray % SIDE] + 0.02 * noise.nextGaussian());
            return new Sinogram(VIEWS, SIDE, values);
        };
    }

    private double[] project(int view) {
        double lift = rise * spacing / BEAM.magnification() * (actual[view] - actual[VIEWS / 2]) / (2 * Math.PI);
        SolidPhantom lowered = new SolidPhantom(ROD.stream()
                .map(e -> new Ellipsoid(e.x(), e.y(), e.z() - lift, e.a(), e.b(), e.c(), e.degrees(), e.density()))
                .toList());
        // The axis is steady, but not where the stated scan has it.
        Scan fan = new Scan(BEAM, new Detector(SIDE, spacing, 33.2 + right[view]), new double[] {actual[view]});
        return lowered.lineIntegrals(new ConeScan(fan, rows, spacing, (rows - 1) / 2.0 + down[view]), Workers.SERIAL);
    }

    private ViewMotion find(IntFunction<Sinogram> row, Workers workers) {
        return ViewMotion.find(row, rows, rows / 2, new Scan(BEAM, Detector.centered(SIDE, spacing), stated), workers);
    }

    private ViewMotion find() {
        return find(panel(), Workers.SERIAL);
    }

    /** A motion is found to a fifth of its size, and one that is not there is exactly 0. */
    private void assertFinds(double sideways, double vertical, double drift, double risePerTurn) {
        ViewMotion motion = find();
        assertThat(motion.sidewaysJitter()).isCloseTo(sideways, within(sideways / 5));
        assertThat(motion.verticalJitter()).isCloseTo(vertical, within(vertical / 5));
        assertThat(motion.sidewaysDrift()).isCloseTo(drift, within(Math.abs(drift) / 5));
        assertThat(motion.risePerTurn()).isCloseTo(risePerTurn, within(Math.abs(risePerTurn) / 5));
        assertThat(motion.isSteady()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.7, 0, 5", "1, 3, 0, 5", "1, 1, 0, 2.5", "64, 0.7, 0, 5", "64, 0, 0.8, 5", "64, 1, 1, 5"})
    void jitterIsMeasured(int panelRows, double sideways, double vertical, double width) {
        rows = panelRows;
        spacing = width / SIDE;
        right = jitter(sideways);
        down = jitter(vertical);
        assertFinds(sideways, vertical, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 360, 4, 5", "1, -360, 4, 5", "1, 240, -6, 5", "64, 720, -3, 5", "64, 360, 5, 2.5"})
    void aDriftIsMeasured(int panelRows, double degrees, double drift, double width) {
        rows = panelRows;
        spacing = width / SIDE;
        stated = angles(degrees);
        actual = stated;
        Arrays.setAll(right, view -> drift * (view / (VIEWS - 1.0) - 0.5));
        assertFinds(0, 0, drift, 0);
    }

    @ParameterizedTest
    @CsvSource({"360, 10", "-360, 10", "720, -4", "853, 10", "360, 60", "240, 30"})
    void theRiseOfAHelixIsMeasured(double degrees, double rowsPerTurn) {
        stated = angles(degrees);
        actual = stated;
        rise = rowsPerTurn;
        assertFinds(0, 0, 0, rowsPerTurn);
    }

    @Test
    void theTurnsOfAHelixMayEachBeWrittenFromZero() {
        actual = angles(853);
        stated = Arrays.stream(actual).map(angle -> angle % (2 * Math.PI)).toArray();
        rise = 10;
        assertFinds(0, 0, 0, 10);
    }

    @ParameterizedTest
    @CsvSource({"1, 360, 5", "1, 200, 5", "1, 360, 2.5", "2, 60, 5", "64, 360, 5", "64, 200, 2.5", "64, 720, 5"})
    void aScanWithSlightJitterIsSteady(int panelRows, double degrees, double width) {
        rows = panelRows;
        spacing = width / SIDE;
        stated = angles(degrees);
        actual = stated;
        assertThat(find()).isEqualTo(ViewMotion.STEADY);
        right = jitter(0.3);
        down = jitter(0.3);
        assertThat(find()).isEqualTo(ViewMotion.STEADY);
    }

    @ParameterizedTest
    @ValueSource(doubles = {180, 300, 340, 400, 720, -360})
    void aWrongSpanIsNoMotion(double degrees) {
        rows = 16;
        actual = angles(degrees);
        assertThat(find()).isEqualTo(ViewMotion.STEADY);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, SIDE})
    void strayMissingAndShuffledViewsAreNoMotion(int panelRows) {
        rows = panelRows;
        actual = stated.clone();
        actual[20] += 1.4;
        assertThat(find()).isEqualTo(ViewMotion.STEADY);

        Arrays.setAll(actual, view -> stated[view] + (view < 40 ? 0 : 0.5));
        assertThat(find()).isEqualTo(ViewMotion.STEADY);

        List<Double> shuffled = new ArrayList<>(Arrays.stream(stated).boxed().toList());
        Collections.shuffle(shuffled, random);
        Arrays.setAll(actual, shuffled::get);
        assertThat(find()).isEqualTo(ViewMotion.STEADY);
    }

    @Test
    void unrelatedSlicesAreNoMotion() {
        IntFunction<Sinogram> panel = panel();
        assertThat(find(row -> panel.apply(row * 27 % SIDE), Workers.SERIAL)).isEqualTo(ViewMotion.STEADY);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, Double.NaN})
    void aBlankOrDeadPanelIsSteady(double value) {
        Sinogram blank = new Sinogram(VIEWS, SIDE, new double[VIEWS * SIDE]).map(any -> value);
        assertThat(find(row -> blank, Workers.SERIAL)).isEqualTo(ViewMotion.STEADY);
    }

    @Test
    void deadRowsAndThreadsDoNotHideJitter() {
        right = jitter(1);
        IntFunction<Sinogram> panel = panel();
        IntFunction<Sinogram> masked = row -> panel.apply(row).map(value -> row < 10 ? Double.NaN : value);
        ViewMotion motion = find(masked, Workers.SERIAL);
        assertThat(motion.sidewaysJitter()).isCloseTo(1, within(0.2));
        try (Workers three = Workers.of(3)) {
            assertThat(find(masked, three)).isEqualTo(motion);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 9, 25, 49, 2000})
    void fewRowsAreReadInRisingOrder(int panelRows) {
        rows = 1;
        Sinogram any = panel().apply(0);
        rows = panelRows;
        List<Integer> read = new ArrayList<>();
        ViewMotion motion = find(
                row -> {
                    read.add(row);
                    return any;
                },
                Workers.SERIAL);
        assertThat(motion).isEqualTo(ViewMotion.STEADY);
        assertThat(read).isSorted().doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(25);
        assertThat(read).allMatch(row -> row >= 0 && row < panelRows);
    }
}
