package org.superiorize.ct.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhotonNoiseTest {
    private static final int VIEWS = 120;
    private static final int CELLS = 200;
    private static final double LEVEL = 0.01;

    /** A disc that lies off the axis, with photon noise that is averaged over so many views and cells. */
    private static double estimate(int viewSpan, int cellSpan) {
        double[] white = new Random(3).doubles(VIEWS * CELLS).toArray();
        double[] exact = new double[white.length];
        double[] data = new double[white.length];
        for (int ray = 0; ray < data.length; ray++) {
            int view = ray / CELLS;
            double s = (ray % CELLS - 100 - 15 * Math.cos(Math.PI * view / VIEWS)) / 50;
            exact[ray] = 3 * Math.sqrt(Math.max(0, 1 - s * s));
            double noise = 0;
            for (int k = 0; k < viewSpan * cellSpan; k++) {
                noise += new Random(Double.doubleToLongBits(
                                white[(ray + k / cellSpan * CELLS + k % cellSpan) % data.length]))
                        .nextGaussian();
            }
            data[ray] = exact[ray] + LEVEL * Math.exp(exact[ray] / 2) * noise / (viewSpan * cellSpan);
        }
        return PhotonNoise.level(data, VIEWS, CELLS, ray -> Math.exp(exact[ray]));
    }

    @Test
    void findsTheLevelOfIndependentNoise() {
        assertThat(estimate(1, 1)).isCloseTo(LEVEL, within(0.1 * LEVEL));
    }

    /** Averaging leaves the noise of coarse detail as it was, and that is the noise that an image would fill with. */
    @ParameterizedTest
    @CsvSource({"1, 2", "1, 3", "2, 2", "3, 3"})
    void seesThroughSmoothing(int viewSpan, int cellSpan) {
        assertThat(estimate(viewSpan, cellSpan)).isBetween(0.65 * LEVEL, 1.3 * LEVEL);
    }
}
