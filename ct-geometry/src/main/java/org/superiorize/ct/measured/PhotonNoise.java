package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Estimates the level of photon noise in line integrals, whose variances are known up to that one factor.
 *
 * <p>It is measured by differences between neighbouring rays and views, in which little is left of the object, and where
 * possible in the air, where nothing is. A detector that blurs, or data that were smoothed, hide their noise from
 * neighbouring rays and still have it at coarser scales. So the differences of binned rays are tried too, and count if they
 * are clearly larger and are distributed as noise is.
 */
public final class PhotonNoise {
    private static final int SAMPLES = 6000;
    private static final int FEWEST = 150;
    /** The views and the cells, or the rows too, that are binned at each scale. */
    private static final int[][] SCALES = {{1, 1}, {1, 2}, {2, 2}, {1, 4}, {1, 8}, {4, 4}, {4, 8}};

    private static final double[] SECOND = {1, -2, 1};
    private static final double[] FOURTH = {1, -4, 6, -4, 1};
    /** The median magnitude of Gaussian noise with deviation 1. */
    private static final double MEDIAN = 0.6745;
    /** The lower quartile of that magnitude. */
    private static final double QUARTILE = 0.3186;

    /** Noise that is so many times larger at a coarser scale has been smoothed. */
    private static final double SMOOTHED = 3;

    /** Nine tenths of Gaussian noise lie within 2.44 times its median magnitude. What an object leaves has longer tails. */
    private static final double LONGEST_TAIL = 2.9;
    /** A coarser scale counts if its deviation is so many times that of the finest, which chance does not explain. */
    private static final double CLEARLY_LARGER = 1.25;
    /** Rays count as air if their mean is below this share of the largest line integrals. */
    private static final double AIR = 0.03;

    private final double[] data;
    private final IntToDoubleFunction variance;
    private final int views;
    private final int rows;
    private final int cells;
    private final double air;

    private PhotonNoise(double[] data, int views, int cells, IntToDoubleFunction variance) {
        this.data = data;
        this.variance = variance;
        this.views = views;
        this.cells = cells;
        rows = data.length / views / cells;
        air = AIR * new Sinogram(views * rows, cells, data).quantile(0.99);
    }

    /**
     * The deviation of the noise in a ray whose relative variance is 1; NaN if the data are too few or too smooth to tell.
     *
     * @param data line integrals as (views, rows, cells), with NaN for dead rays
     * @param variance that of each ray, up to one factor
     */
    public static double level(double[] data, int views, int cells, IntToDoubleFunction variance) {
        PhotonNoise noise = new PhotonNoise(data, views, cells, variance);
        double finest = Double.NaN;
        double coarse = 0;
        double quietest = 0;
        for (int[] scale : SCALES) {
            if (scale[1] > 2 && !(coarse > CLEARLY_LARGER * finest)) {
                // Correlation would have shown in pairs of rays already. What grows only from here on is the object.
                return finest;
            }
            double[][] differences = noise.differences(scale[0], scale[1]);
            double all = deviation(differences[0]);
            double inAir = differences[1].length < FEWEST ? Double.NaN : deviation(differences[1]);
            if (inAir > 0) {
                quietest = Math.max(quietest, Medians.quantile(differences[1], 0.25) / QUARTILE);
            }
            if (scale[1] == 1) {
                // Air with no noise at all has been masked, or the data are exact.
                finest = inAir > 0
                        ? Math.min(inAir, all)
                        : deviation(Arrays.stream(differences[0])
                                .filter(size -> size > 0)
                                .toArray());
            } else if (inAir > 0 && isGaussian(differences[1])) {
                coarse = Math.max(coarse, Math.min(inAir, all));
            } else if (isGaussian(differences[0])) {
                coarse = Math.max(coarse, all);
            }
        }
        if (coarse > SMOOTHED * finest) {
            // The level is then at the coarsest scales, where faint objects reach into the air. Its quietest quarter
            // has none.
            return Math.max(coarse, quietest);
        }
        return coarse;
    }

    private static double deviation(double[] magnitudes) {
        return Medians.quantile(magnitudes, 0.5) / MEDIAN;
    }

    private static boolean isGaussian(double[] magnitudes) {
        return magnitudes.length >= FEWEST
                && Medians.quantile(magnitudes, 0.9) < LONGEST_TAIL * Medians.quantile(magnitudes, 0.5);
    }

    /** The magnitudes of some differences of binned rays, over what white noise of level 1 gives: all, and those in the air. */
    private double[][] differences(int viewBin, int cellBin) {
        double[] alongViews = views >= 3 * viewBin ? SECOND : new double[] {1};
        double[] alongCells = cellBin == 1 ? FOURTH : SECOND;
        int rowBin = Math.min(rows, cellBin);
        int[] span = {alongViews.length * viewBin, rowBin, alongCells.length * cellBin};
        DoubleStream.Builder all = DoubleStream.builder();
        DoubleStream.Builder inAir = DoubleStream.builder();
        // Larger bins overlap more, so more samples would tell nothing new.
        long places = (long) Math.max(0, views - span[0] + 1) * (rows - span[1] + 1) * Math.max(0, cells - span[2] + 1);
        long samples = Math.min(SAMPLES / Math.max(1, viewBin * rowBin / 4), places / viewBin / rowBin / cellBin);
        Random random = new Random(0);
        for (int sample = 0; sample < samples; sample++) {
            int first = (random.nextInt(views - span[0] + 1) * rows + random.nextInt(rows - span[1] + 1)) * cells
                    + random.nextInt(cells - span[2] + 1);
            double difference = 0;
            double expected = 0;
            double sum = 0;
            for (int line = 0; line < span[0] * span[1]; line++) {
                int start = first + (line / rowBin * rows + line % rowBin) * cells;
                for (int cell = 0; cell < span[2]; cell++) {
                    double factor = alongViews[line / rowBin / viewBin] * alongCells[cell / cellBin];
                    difference += factor * data[start + cell];
                    expected += factor * factor * variance.applyAsDouble(start + cell);
                    sum += data[start + cell];
                }
            }
            double magnitude = Math.abs(difference) / Math.sqrt(expected);
            if (Double.isFinite(magnitude)) {
                all.add(magnitude);
                if (sum < air * span[0] * span[1] * span[2]) {
                    inAir.add(magnitude);
                }
            }
        }
        return new double[][] {all.build().toArray(), inAir.build().toArray()};
    }
}
