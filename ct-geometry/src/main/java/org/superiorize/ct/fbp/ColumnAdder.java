package org.superiorize.ct.fbp;

/**
 * The innermost loop of FDK, for one thread: adds upright lines of {@linkplain PiecewiseViews filtered views} to a column
 * of voxels. Loads and stores limit its speed, so it holds one line back and adds two at once.
 */
final class ColumnAdder {
    /** The bits of a fixed-point piece number that lie after the point. */
    private static final int FRACTION = 44;

    private static final double ONE = 0x1p44;

    private final double[] heights;
    private final Line one;
    private final Line other;
    private boolean holding;

    /** The pieces of a line, by the height of the voxel, and where the voxels from first to end fall on them. */
    static final class Line {
        final double[] intercepts;
        final double[] slopes;
        private int first;
        private int end;
        private long start;
        private long step;

        private Line(int rows) {
            intercepts = new double[rows + 1];
            slopes = new double[rows + 1];
        }

        private long position(int slice) {
            return start + (slice - first) * step;
        }
    }

    ColumnAdder(double[] heights, int rows) {
        this.heights = heights;
        one = new Line(rows);
        other = new Line(rows);
    }

    /** The line to fill before {@link #add}. */
    Line next() {
        return holding ? other : one;
    }

    /** Adds that line, now or later. Slice k falls on the piece with the number ⌊top + k · step⌋. */
    void add(double[] sums, double top, double step) {
        Line line = next();
        int last = line.slopes.length - 1;
        // The voxels from first to end stay half a piece clear of where the numbers of pieces end.
        line.first = top >= 0.5 ? 0 : (int) Math.min(Math.ceil((0.5 - top) / step), sums.length);
        line.end = Math.max(line.first, Math.min((int) Math.ceil((last + 0.5 - top) / step), sums.length));
        line.start = (long) ((top + line.first * step) * ONE);
        line.step = (long) (step * ONE);
        addLevel(sums, 0, line.first, line.intercepts[0]);
        addLevel(sums, line.end, sums.length, line.intercepts[last]);
        if (holding) {
            int first = Math.max(one.first, other.first);
            int end = Math.max(first, Math.min(one.end, other.end));
            addBoth(sums, first, end);
            addOutside(sums, one, first, end);
            addOutside(sums, other, first, end);
        }
        holding = !holding;
    }

    /** Adds the line that is held back, if there is one. */
    void flush(double[] sums) {
        if (holding) {
            addOne(sums, one, one.first, one.end);
            holding = false;
        }
    }

    private static void addLevel(double[] sums, int first, int end, double value) {
        for (int slice = first; slice < end; slice++) {
            sums[slice] += value;
        }
    }

    private void addOutside(double[] sums, Line line, int first, int end) {
        addOne(sums, line, line.first, Math.min(first, line.end));
        addOne(sums, line, end, line.end);
    }

    private void addOne(double[] sums, Line line, int first, int end) {
        for (int slice = first; slice < end; slice++) {
            int p = (int) (line.position(slice) >> FRACTION);
            sums[slice] += line.intercepts[p] + heights[slice] * line.slopes[p];
        }
    }

    private void addBoth(double[] sums, int first, int end) {
        double[] z = heights;
        double[] intercepts = one.intercepts;
        double[] slopes = one.slopes;
        double[] otherIntercepts = other.intercepts;
        double[] otherSlopes = other.slopes;
        long step = one.step;
        long otherStep = other.step;
        long position = one.position(first);
        long otherPosition = other.position(first);
        for (int slice = first; slice < end; slice++) {
            int p = (int) (position >> FRACTION);
            int q = (int) (otherPosition >> FRACTION);
            sums[slice] += intercepts[p] + otherIntercepts[q] + z[slice] * (slopes[p] + otherSlopes[q]);
            position += step;
            otherPosition += otherStep;
        }
    }
}
