package org.superiorize.ct.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.superiorize.api.Workers;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Scan;
import org.superiorize.ct.Scans;

class SinogramTest {
    private static final double NAN = Double.NaN;

    @Test
    void countsBecomeLineIntegralsOrDeadRays() {
        Sinogram counts = new Sinogram(1, 7, new double[] {60, 0, -3, 50, NAN, Double.POSITIVE_INFINITY, 5});
        Sinogram sums = counts.lineIntegrals(
                view -> new double[] {110, 9, 9, 7, 9, 9, 6}, view -> new double[] {10, 0, 0, 7, 0, 0, 8});
        assertThat(sums.rightHandSide()).containsExactly(new double[] {Math.log(2), 0, 0, 0, 0, 0, 0}, within(1e-15));
        assertThat(sums.deadRays().stream()).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void binsAverageTheirLiveCellsAndStayInPlace() {
        Sinogram binned = new Sinogram(1, 7, new double[] {1, 3, NAN, 5, NAN, NAN, 9}).binned(2);
        assertThat(binned.rightHandSide()).containsExactly(2, 5, 0);
        assertThat(binned.deadRays().stream()).containsExactly(2);
        Detector fine = new Detector(7, 0.3, 2.2);
        assertThat(Sinogram.binned(fine, 3).position(1)).isCloseTo(fine.position(4), within(1e-15));
    }

    @Test
    void deadRaysAreBridged() {
        Sinogram sinogram = new Sinogram(2, 6, new double[] {NAN, 1, NAN, NAN, 4, NAN, NAN, NAN, NAN, NAN, NAN, NAN});
        assertThat(sinogram.bridgedView(0).orElseThrow()).containsExactly(1, 1, 2, 3, 4, 4);
        assertThat(sinogram.bridgedView(1)).isEmpty();
        assertThat(sinogram.liveViews()).containsExactly(0);
    }

    @Test
    void theRunningMedianEqualsSortingEachWindow() {
        Random random = new Random(5);
        for (int trial = 0; trial < 200; trial++) {
            double[] values = random.ints(random.nextInt(1, 30), -3, 4)
                    .mapToDouble(k -> k * 0.5)
                    .toArray();
            int reach = random.nextInt(6);
            double[] plain = IntStream.range(0, values.length)
                    .mapToDouble(i -> IntStream.rangeClosed(i - reach, i + reach)
                            .mapToDouble(k -> values[Math.max(0, Math.min(k, values.length - 1))])
                            .sorted()
                            .toArray()[reach])
                    .toArray();
            assertThat(Medians.running(values, reach)).isEqualTo(plain);
        }
    }

    @Test
    void ringSuppressionRemovesStripesAndKeepsTheObject() {
        Scan scan = Scans.scan("parallel", 128, 63.5, Scans.angles(180, 180));
        double[] clean = Scans.lopsided().lineIntegrals(scan, Workers.SERIAL);
        double[] striped = clean.clone();
        Arrays.setAll(striped, ray -> clean[ray] + (List.of(12, 50, 51, 75).contains(ray % 128) ? 0.3 : 0));
        striped[700] = NAN;
        Sinogram mended = Rings.suppress(new Sinogram(180, 128, striped), 3, Workers.SERIAL);
        assertThat(mended.deadRays().stream()).containsExactly(700);
        double[] means = mended.meanView();
        assertThat(means).containsExactly(new Sinogram(180, 128, clean).meanView(), within(0.07));
        double[] h = mended.rightHandSide();
        assertThat(IntStream.range(0, h.length)
                        .mapToDouble(ray -> Math.abs(h[ray] - clean[ray]))
                        .average()
                        .orElseThrow())
                .isLessThan(0.005);
    }

    @Test
    void viewsShareTheCircleWhateverTheirOrder() {
        double[] angles =
                DoubleStream.of(360, 90, 0, 540, -120).map(Math::toRadians).toArray();
        double[] shares = Arrays.stream(new Coverage(angles, 2 * Math.PI).shares())
                .map(Math::toDegrees)
                .toArray();
        assertThat(shares).containsExactly(new double[] {52.5, 90, 52.5, 75, 90}, within(1e-9));
        assertThat(new Coverage(Scans.angles(90, 180), 2 * Math.PI).isClosed()).isFalse();
    }
}
