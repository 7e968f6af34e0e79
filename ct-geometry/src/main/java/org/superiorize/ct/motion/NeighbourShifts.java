package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.Arrays;
import java.util.Optional;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;

/**
 * A start for an object that overflows, if its shifts are too large for the coarsest level: each view is cross-correlated with its neighbour, and the
 * offsets are added up. Their errors add up too, so smaller shifts start from 0.
 */
record NeighbourShifts(Pictures pictures, Binning across, Binning along) {
    /** The largest offset that is tried, as a share of the picture's width and height. */
    private static final double REACH = 0.3;

    /** The coarsest level copes unless some offset is over this share of the width. */
    private static final double LARGE = 0.06;

    /** The least mean correlation at the peaks. Pictures of noise reach about 0.2. */
    private static final double ALIKE = 0.5;

    /** Offsets down are used if, so many rows from the peaks, the correlation has fallen to this share. */
    private static final int ROWS_AWAY = 3;

    private static final double FALLEN = 0.8;

    /** An offset in bins, the correlation there, and the correlation {@link #ROWS_AWAY} nearer to no offset. */
    private record Peak(double right, double down, double correlation, double away) {}

    /** The shifts, in the pixels of the pictures. Empty if they are small, or the neighbours are not alike. */
    Optional<double[][]> start(Workers workers) {
        int[] order = pictures.panel().viewsByAngle();
        Peak[] peaks = new Peak[order.length - 1];
        workers.forEach(peaks.length, k -> peaks[k] = peak(edges(order[k]), edges(order[k + 1])));
        double[][] shifts = new double[2][order.length];
        double alike = Arrays.stream(peaks).mapToDouble(Peak::correlation).sum();
        boolean upright = Arrays.stream(peaks).mapToDouble(Peak::away).sum() < FALLEN * alike;
        if (alike < ALIKE * peaks.length
                || Arrays.stream(peaks).allMatch(peak -> isSmall(peak.right(), RIGHT) && (!upright || isSmall(peak.down(), DOWN)))) {
            return Optional.empty();
        }
        for (int k = 0; k < peaks.length; k++) {
            shifts[RIGHT][order[k + 1]] = shifts[RIGHT][order[k]] + peaks[k].right() * across.factor();
            shifts[DOWN][order[k + 1]] = shifts[DOWN][order[k]] + (upright ? peaks[k].down() * along.factor() : 0);
        }
        // The sums have followed the features as they turn, and start from an arbitrary view.
        Scan scan = pictures.panel().scan();
        return Optional.of(new double[][] {Axis.wobble(shifts[RIGHT], scan), Axis.visible(DOWN, shifts[DOWN], scan)});
    }

    private boolean isSmall(double bins, int axis) {
        return Math.abs(bins) * (axis == RIGHT ? across : along).factor() <= LARGE * across.pixels();
    }

    /** Differences along the rows, which lose any offset of the line integrals. NaN where there is none. */
    private double[] edges(int view) {
        double[] picture = pictures.resampled(pictures.view(view), across, 0, along, 0);
        double[] edges = new double[picture.length];
        Arrays.setAll(edges, k -> k % across.bins() < 2 ? Double.NaN : picture[k] - picture[k - 2]);
        return edges;
    }

    private Peak peak(double[] one, double[] next) {
        int wide = (int) (REACH * across.bins());
        int high = (int) (REACH * Math.min(across.bins(), along.bins()));
        int right = 0;
        int down = 0;
        double best = correlation(one, next, 0, 0);
        for (int y = -high; y <= high; y++) {
            Interruption.check();
            for (int x = -wide; x <= wide; x++) {
                double here = correlation(one, next, x, y);
                if (here > best) {
                    best = here;
                    right = x;
                    down = y;
                }
            }
        }
        return new Peak(
                right + vertex(correlation(one, next, right - 1, down), best, correlation(one, next, right + 1, down)),
                down + vertex(correlation(one, next, right, down - 1), best, correlation(one, next, right, down + 1)),
                best,
 correlation(one, next, right, down + (down > 0 ? -ROWS_AWAY : ROWS_AWAY)));
    }

    /** Where the parabola through values at −1, 0 and 1 is highest, or 0 unless the middle value is the largest. */
    private static double vertex(double before, double middle, double after) {
        return middle > Math.max(before, after) ? (after - before) / (2 * (2 * middle - before - after)) : 0;
    }

    /** The correlation of two pictures where they overlap, if the second has moved by whole bins. */
    private double correlation(double[] one, double[] next, int right, int down) {
        int cells = across.bins();
        double product = 0;
        double squares = 0;
        for (int row = Math.max(0, -down); row < along.bins() - Math.max(0, down); row++) {
            for (int cell = Math.max(0, -right); cell < cells - Math.max(0, right); cell++) {
                double a = one[row * cells + cell];
                double b = next[(row + down) * cells + cell + right];
                if (!Double.isNaN(a + b)) {
                    product += a * b;
                    squares += (a * a + b * b) / 2;
                }
            }
        }
        return squares > 0 ? product / squares : 0;
    }
}
