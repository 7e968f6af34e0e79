package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The edges of a detector that lie in the shadow of a collimator or a holder. Their rays read as material in every view,
 * and no object within the grid explains that.
 *
 * @param first the first line, a row or a column, that is clear
 * @param end the one after the last
 */
public record EdgeShadow(int first, int end) {
    /** A shadow is at least this share of the largest line integrals deep. */
    private static final double LEAST_DEPTH = 0.05;
    /** Beside a shadow the air reads 0, and within it a cell is steady, both to this share of the depth. */
    private static final double TOLERANCE = 0.25;
    /** A single cell that is off is a bad cell. */
    private static final int FEWEST_COLUMNS = 2;
    /** The edge of a shadow is sharp if it takes no more columns than this. */
    private static final int STEP_COLUMNS = 3;
    /** No pattern of gains, and no uneven beam, changes the counts by this factor at a sharp edge. */
    private static final double LEAST_STEP = StrictMath.log(1.6);
    /** The step takes away this share of what the outermost column reads. The wall of a pipe falls more gently. */
    private static final double STEP_SHARE = 0.6;

    /**
     * The shadowed columns of a sinogram of line integrals, if it has any.
     *
     * @param fromCounts whether they were made from counts here, so that their unit and their sign are sure
     */
    public static Optional<EdgeShadow> ofColumns(Sinogram sinogram, boolean fromCounts) {
        double[] mean = sinogram.meanView();
        int cells = mean.length;
        double middle = Medians.quantile(Arrays.copyOfRange(mean, cells / 4, cells - cells / 4), 1);
        double least = Math.max(LEAST_DEPTH * middle, 2 * WhiteNoise.typical(sinogram));
        return of(cells, fromLast -> {
            double[] inwards = inwards(mean, fromLast);
            int edge = firstLive(inwards);
            double air = Medians.quantile(Arrays.copyOfRange(inwards, edge, Math.min(cells, edge + cells / 4 + 1)), 0);
            int cell = fromLast ? cells - 1 - edge : edge;
            double unsteady = Medians.deviation(IntStream.range(0, sinogram.views())
                    .mapToDouble(view -> sinogram.at(view, cell))
                    .toArray());
            // Counts that are taken for line integrals have high ends too, but do not rise again towards the middle.
            boolean plausible = middle > air + least && unsteady < TOLERANCE * (inwards[edge] - air);
            int width = plausible ? width(inwards, air, least) : 0;
            if (width == 0 && fromCounts) {
                width = widthToStep(inwards, least, unsteady);
            }
            return width >= edge + FEWEST_COLUMNS ? width : 0;
        });
    }

    /**
     * The shadowed rows of a panel, if it has any.
     *
     * @param air what the brightest rays of each row read; NaN for a dead row
     * @param peak about the largest line integrals
     */
    public static Optional<EdgeShadow> ofRows(double[] air, double peak, double noise) {
        double least = Math.max(LEAST_DEPTH * peak, 4 * noise);
        return of(air.length, fromLast -> width(inwards(air, fromLast), Medians.quantile(air, 0.3), least));
    }

    private static Optional<EdgeShadow> of(int lines, Function<Boolean, Integer> widthFromEnd) {
        EdgeShadow shadow = new EdgeShadow(widthFromEnd.apply(false), lines - widthFromEnd.apply(true));
        return Optional.of(shadow).filter(any -> shadow.first < shadow.end && shadow.end - shadow.first < lines);
    }

    private static double[] inwards(double[] levels, boolean fromLast) {
        return IntStream.range(0, levels.length)
                .mapToDouble(k -> levels[fromLast ? levels.length - 1 - k : k])
                .toArray();
    }

    /** Lines that are dead or cropped are passed over. */
    private static int firstLive(double[] levels) {
        return IntStream.range(0, levels.length)
                .filter(k -> !Double.isNaN(levels[k]))
                .findFirst()
                .orElse(0);
    }

    /**
     * How many columns lie before a sharp step down that takes away most of what the first reads; 0 if there is none.
     * That shows a shadow with no air at 0 beside it: the object reaches into it, or the flat was taken from it.
     */
    private static int widthToStep(double[] inwards, double least, double unsteady) {
        // A median keeps a step, and drops a bad cell.
        double[] level = IntStream.range(0, inwards.length)
                .mapToDouble(k -> Medians.around(inwards, k, FEWEST_COLUMNS))
                .toArray();
        int edge = firstLive(inwards);
        double step = Math.max(Math.max(LEAST_STEP, unsteady / TOLERANCE), STEP_SHARE * level[edge]);
        for (int width = edge + 1; width < edge + (level.length - edge) / 3; width++) {
            double before = Medians.quantile(Arrays.copyOfRange(level, Math.max(edge, width - STEP_COLUMNS), width), 1);
            if (before - level[width] > step && level[width] < level[edge] - least) {
                int end = width;
                while (end + 1 < level.length && level[end] - level[end + 1] > least / 2) {
                    end++;
                }
                return end;
            }
        }
        return 0;
    }

    /** How many lines it takes the level to fall to the air, if the first live one is clearly above air that reads 0. */
    private static int width(double[] inwards, double air, double least) {
        int width = firstLive(inwards);
        double depth = inwards[width] - air;
        if (!(depth > least && Math.abs(air) < TOLERANCE * depth)) {
            return 0;
        }
        while (width < inwards.length && !(inwards[width] <= air + least / 2)) {
            width++;
        }
        return width;
    }
}
