package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * Moves the picture of each view back by its shift, by Catmull-Rom interpolation. It serves where rays cannot follow a
 * shift: between separate slices, and in the checks that assume a steady scan.
 *
 * @param right how many cells each view's picture has moved towards later ones
 * @param down the same in rows
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record Steadying(double[] right, double[] down) {
    /** A steadying that moves the pictures up and down alone. */
    public static Steadying vertical(double[] down) {
        return new Steadying(new double[down.length], down);
    }

    public boolean isIdle() {
        return DoubleStream.concat(Arrays.stream(right), Arrays.stream(down)).allMatch(shift -> shift == 0);
    }

    /** How many stored rows one steadied row may draw on. */
    public int span() {
        DoubleSummaryStatistics shifts = Arrays.stream(down).summaryStatistics();
        return (int) (shifts.getMax() - shifts.getMin()) + 5;
    }

    /** This steadying by whole pixels, which mixes no values. */
    public Steadying rounded() {
        return new Steadying(
                Arrays.stream(right).map(Math::rint).toArray(),
                Arrays.stream(down).map(Math::rint).toArray());
    }

    /**
     * One row as a steady scan would have measured it. It is NaN where that lies above or below the detector, or on a dead ray.
     *
     * @param stored gives each of so many stored rows. It is asked for each that is needed once, in rising order.
     */
    public Sinogram row(int row, IntFunction<Sinogram> stored, int rows) {
        // For each view, the four stored lines about its place.
        double[][][] lines = new double[down.length][4][];
        SortedMap<Integer, List<Integer>> viewsOfRow = new TreeMap<>(Map.of(row, new ArrayList<>()));
        for (int view = 0; view < down.length; view++) {
            int above = (int) Math.floor(row + down[view]);
            int reach = above == row + down[view] ? 0 : 1;
            for (int k = Math.max(0, above - reach); k <= Math.min(above + 2 * reach, rows - 1); k++) {
                viewsOfRow.computeIfAbsent(k, any -> new ArrayList<>()).add(view);
            }
        }
        int cells = 0;
        for (Map.Entry<Integer, List<Integer>> needed : viewsOfRow.entrySet()) {
            Sinogram values = stored.apply(needed.getKey());
            cells = values.cells();
            for (int view : needed.getValue()) {
                lines[view][needed.getKey() - (int) Math.floor(row + down[view]) + 1] = values.view(view);
            }
        }
        double[] steady = new double[down.length * cells];
        for (int view = 0; view < down.length; view++) {
            double[] line = between(lines[view], row + down[view] - Math.floor(row + down[view]), cells);
            for (int cell = 0; cell < cells; cell++) {
                steady[view * cells + cell] = along(line, cell + right[view]);
            }
        }
        return new Sinogram(down.length, cells, steady);
    }

    /** The line between the second and the third of four, of which some may be missing. */
    private static double[] between(double[][] four, double t, int cells) {
        double[] line = new double[cells];
        double[] missing = new double[cells];
        Arrays.fill(missing, Double.NaN);
        Arrays.setAll(four, k -> Objects.requireNonNullElse(four[k], missing));
        Arrays.setAll(line, cell -> cubic(four[0][cell], four[1][cell], four[2][cell], four[3][cell], t));
        return line;
    }

    /** A line at a column, which blurs less than a straight line would. Beyond its ends it keeps their values, which are usually those of air. */
    public static double along(double[] line, double column) {
        int last = line.length - 1;
        double inside = Math.max(0, Math.min(column, last));
        int i = (int) inside;
        return cubic(
                line[Math.max(i - 1, 0)],
                line[i],
                line[Math.min(i + 1, last)],
                line[Math.min(i + 2, last)],
                inside - i);
    }

    /** The value a share t of the way from b to c. Beside a dead ray it is linear, or else the nearer of the two. */
    private static double cubic(double a, double b, double c, double d, double t) {
        if (Double.isFinite(a + b + c + d)) {
            return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
        }
        return Double.isFinite(b + c) ? b + t * (c - b) : t < 0.5 ? b : c;
    }
}
