package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells shifted views from views in the wrong order. If they are only shifted, the shape of the shadow still changes
 * gradually with the angle.
 */
final class ShapeOrder {
    /** In a random order of n views the roughness is 1, with a deviation of at most 1/√n. This many are no chance. */
    private static final double DEVIATIONS = 3.3;

    private static final double MOST_ROUGHNESS = 0.7;
    /** Two interleaved scans are far smoother at every second view. Jitter is as rough there. */
    private static final double INTERLEAVED = 0.4;

    private static final int FEWEST_CELLS = 12;

    private ShapeOrder() {}

    /** Whether neighbouring views are clearly more alike than any two, as they are or with their centres aligned. */
    static boolean isEvident(RowPairs rows) {
        double[][] shadows = IntStream.range(0, rows.places())
                .mapToObj(place -> shadow(rows, place))
                .filter(shadow -> Double.isFinite(shadow[0]))
                .toArray(double[][]::new);
        return change(shadows, 2) > INTERLEAVED * change(shadows, 1)
                && (isSmooth(shadows)
                        || isSmooth(
                                Arrays.stream(shadows).map(ShapeOrder::centred).toArray(double[][]::new)));
    }

    /** The sum of the live sampled rows, which a vertical shift changes little. NaN if none is live. */
    private static double[] shadow(RowPairs rows, int place) {
        double[] sum = new double[rows.cells()];
        boolean live = false;
        for (int row = 0; row < rows.rows(); row++) {
            double[] view = rows.view(row, place);
            if (Double.isFinite(view[0])) {
                live = true;
                Arrays.setAll(sum, cell -> sum[cell] + view[cell]);
            }
        }
        return live ? sum : rows.view(0, place);
    }

    /** The shadow moved so that its centre lies in the middle. Squares weigh the cells, so that the air has no say. */
    private static double[] centred(double[] shadow) {
        int last = shadow.length - 1;
        double[] squares = Arrays.stream(shadow).map(value -> value * value).toArray();
        double centre = Centroids.centroid(
                squares, IntStream.rangeClosed(0, last).asDoubleStream().toArray());
        double shift = Double.isFinite(centre) ? centre - last / 2.0 : 0;
        double[] moved = new double[shadow.length];
        for (int cell = 0; cell <= last; cell++) {
            double from = Math.max(0, Math.min(cell + shift, last));
            int left = Math.min((int) from, last - 1);
            moved[cell] = shadow[left] + (from - left) * (shadow[left + 1] - shadow[left]);
        }
        return moved;
    }

    /** Whether the change between neighbours, over that between any two views, is low at some blur. */
    private static boolean isSmooth(double[][] shadows) {
        double most = Math.min(MOST_ROUGHNESS, 1 - DEVIATIONS / Math.sqrt(shadows.length));
        double[][] blurred = shadows;
        while (blurred[0].length >= FEWEST_CELLS) {
            blurred = Arrays.stream(blurred).map(ShiftFit::halved).toArray(double[][]::new);
            if (change(blurred, 1) < most * 2 * variance(blurred)) {
                return true;
            }
        }
        return false;
    }

    /** The mean squared distance between views that lie so many places apart. */
    private static double change(double[][] views, int apart) {
        return IntStream.range(apart, views.length)
                .mapToDouble(k -> squaredDistance(views[k], views[k - apart]))
                .average()
                .orElse(Double.NaN);
    }

    private static double variance(double[][] views) {
        double[] mean = new double[views[0].length];
        for (double[] view : views) {
            Arrays.setAll(mean, cell -> mean[cell] + view[cell] / views.length);
        }
        return Arrays.stream(views)
                        .mapToDouble(view -> squaredDistance(view, mean))
                        .sum()
                / (views.length - 1);
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int cell = 0; cell < a.length; cell++) {
            sum += (a[cell] - b[cell]) * (a[cell] - b[cell]);
        }
        return sum;
    }
}
