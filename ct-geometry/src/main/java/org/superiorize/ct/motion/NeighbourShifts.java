package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;

/**
 * A start for an object that overflows, if its shifts are too large for the coarsest level: each view is cross-correlated with its neighbour, and the
 * offsets are added up. Their errors add up too, so smaller shifts start from 0.
 */
record NeighbourShifts(Pictures pictures, Binning across, Binning along) {
    /** The largest offset that is tried, as a share of the picture's width or height. */
    private static final double REACH = 0.4;

    /** The coarsest level copes unless some offset is over this share of the width. */
    private static final double LARGE = 0.06;

    /** The least mean correlation at the peaks. Pictures of noise reach about 0.2. */
    private static final double ALIKE = 0.5;

    /** Offsets down are used if, so many rows from the peaks, the correlation has fallen to this share. */
    private static final int ROWS_AWAY = 3;

    private static final double FALLEN = 0.8;

    /** An offset in bins, the correlation there, and the correlation {@link #ROWS_AWAY} nearer to no offset. */
    private record Peak(double right, double down, double correlation, double away) {}

    /** Corrects shifts, in the pictures' pixels. Empty if they leave only small offsets, or neighbours are not alike. */
    Optional<double[][]> corrected(double[][] shifts, Workers workers) {
        List<Peak> peaks = peaks(shifts, (int) (REACH * across.bins()), workers);
        boolean upright = isUpright(peaks);
        boolean small = peaks.stream()
                .allMatch(peak -> isSmall(peak.right(), RIGHT) && (!upright || isSmall(peak.down(), DOWN)));
        return small || !areAlike(peaks) ? Optional.empty() : Optional.of(added(shifts, peaks));
    }

    /** Corrects shifts that are good to about a bin, unless the neighbours are not alike in bins this small. */
    double[][] refined(double[][] shifts, Workers workers) {
        List<Peak> peaks = peaks(shifts, 1, workers);
        return areAlike(peaks) ? added(shifts, peaks) : shifts;
    }

    private List<Peak> peaks(double[][] shifts, int reach, Workers workers) {
        int[] order = pictures.panel().viewsByAngle();
        Peak[] peaks = new Peak[order.length - 1];
        workers.forEach(
                peaks.length, k -> peaks[k] = peak(edges(order[k], shifts), edges(order[k + 1], shifts), reach));
        return List.of(peaks);
    }

    private double[][] added(double[][] shifts, List<Peak> peaks) {
        int[] order = pictures.panel().viewsByAngle();
        int rows = isUpright(peaks) ? along.factor() : 0;
        double[][] sums = new double[2][order.length];
        for (int k = 0; k < peaks.size(); k++) {
            sums[RIGHT][order[k + 1]] = sums[RIGHT][order[k]] + peaks.get(k).right() * across.factor();
            sums[DOWN][order[k + 1]] = sums[DOWN][order[k]] + peaks.get(k).down() * rows;
        }
        Vectors.add(sums, 1, shifts);
        // The sums have followed the features as they turn, and start from an arbitrary view.
        Scan scan = pictures.panel().scan();
        return new double[][] {Axis.wobble(sums[RIGHT], scan), Axis.visible(DOWN, sums[DOWN], scan)};
    }

    private static boolean areAlike(List<Peak> peaks) {
        return peaks.stream().mapToDouble(Peak::correlation).sum() >= ALIKE * peaks.size();
    }

    /** Whether the pictures change enough from row to row to show a shift down. */
    private static boolean isUpright(List<Peak> peaks) {
        return peaks.stream()
                        .mapToDouble(peak -> FALLEN * peak.correlation() - peak.away())
                        .sum()
                > 0;
    }

    private boolean isSmall(double bins, int axis) {
        return Math.abs(bins) * (axis == RIGHT ? across : along).factor() <= LARGE * across.pixels();
    }

    /** Differences along the rows, which lose any offset of the line integrals. NaN where there is none. */
    private double[] edges(int view, double[][] shifts) {
        double[] picture =
                pictures.resampled(pictures.view(view), across, shifts[RIGHT][view], along, shifts[DOWN][view]);
        double[] edges = new double[picture.length];
        Arrays.setAll(edges, k -> k % across.bins() < 2 ? Double.NaN : picture[k] - picture[k - 2]);
        return edges;
    }

    private Peak peak(double[] one, double[] next, int wide) {
        int high = Math.min(wide, (int) (REACH * along.bins()));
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
