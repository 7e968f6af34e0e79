package org.superiorize.targets.patches;

import static org.superiorize.api.kernel.PatchKernel.GROUP;
import static org.superiorize.api.kernel.PatchKernel.INDEX;
import static org.superiorize.api.kernel.PatchKernel.SIDE;

import java.util.Arrays;
import org.superiorize.api.kernel.PatchKernel;

/**
 * A part of one slice, with the pixels around it and in the slices beside it that its patches can be matched with. It
 * holds them in single precision, scaled to about 1. It belongs to one thread, and is used for one part after another.
 */
public final class PatchTile {
    /** The most pixels from the first patch of a part to its last, along each axis. */
    public static final int SPAN = 64;
    /** A patch is compared with those from this far up and left, to one pixel further down and right. */
    private static final int REACH = GROUP / 2 - 1;
    /** In the slices beside its own, it is compared with half as many rows. */
    private static final int REACH_BESIDE = GROUP / 4 - 1;

    private static final int WIDTH = SPAN + GROUP + SIDE;
    private static final int PLANE = WIDTH * WIDTH;
    /** What lies outside the image is so unlike every patch that it is never matched. */
    private static final float OUTSIDE = 1e6f;

    private final PatchKernel kernel;
    private final Group group;
    private final int[] extent;
    private final int planes;
    private final float[] pixels;
    private final float[] changes;
    private final float[] weights;
    private final int[] keys;
    /** For each key, how far its patch lies from the one that it is compared with. */
    private final int[] offsets;

    private final int[] corners = new int[GROUP + 1];
    private Part part = new Part(0, new int[0], new int[0]);
    private double unit;
    private int bound;

    /** The patches of one slice whose top left pixels lie in these rising rows and columns, within {@link #SPAN}. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    public record Part(int slice, int[] rows, int[] columns) {}

    /** Takes the slices, rows and columns of x. */
    public PatchTile(int[] extent, PatchKernel kernel) {
        this.kernel = kernel;
        this.extent = extent.clone();
        group = new Group(kernel);
        planes = extent[0] > 1 ? 3 : 1;
        pixels = new float[planes * PLANE];
        changes = new float[pixels.length];
        weights = new float[pixels.length];
        keys = new int[(planes > 1 ? 2 : 1) * GROUP * GROUP];
        offsets = new int[keys.length];
        Arrays.setAll(offsets, key -> {
            int row = key / GROUP;
            int start = row < GROUP
                    ? (row - REACH) * WIDTH
                    : (row < 3 * GROUP / 2 ? -PLANE : PLANE) + (row % (GROUP / 2) - REACH_BESIDE) * WIDTH;
            return start + key % GROUP - REACH;
        });
    }

    /** Visits the rows of x that the tile holds. */
    @FunctionalInterface
    private interface RowAction {
        void apply(int inX, int inTile, int length);
    }

    private void forEachRow(RowAction action) {
        int top = part.rows[0] - REACH;
        int left = Math.max(0, part.columns[0] - REACH);
        int bottom = Math.min(extent[1], part.rows[part.rows.length - 1] + REACH + 1 + SIDE);
        int right = Math.min(extent[2], part.columns[part.columns.length - 1] + REACH + 1 + SIDE);
        for (int plane = 0; plane < planes; plane++) {
            int slice = part.slice + plane - planes / 2;
            for (int row = Math.max(0, top); row < bottom && slice >= 0 && slice < extent[0]; row++) {
                action.apply(
                        (slice * extent[1] + row) * extent[2] + left,
                        plane * PLANE + (row - top) * WIDTH + left - part.columns[0] + REACH,
                        right - left);
            }
        }
    }

    private void load(double[] x, Part next) {
        part = next;
        unit = 0;
        forEachRow((inX, inTile, length) -> {
            double largest = unit;
            for (int j = inX; j < inX + length; j++) {
                double size = Math.abs(x[j]);
                largest = size > largest ? size : largest;
            }
            unit = largest;
        });
        unit = unit > 0 ? Math.scalb(1.0, Math.getExponent(unit)) : 1;
        double factor = 1 / unit;
        Arrays.fill(pixels, OUTSIDE);
        forEachRow((inX, inTile, length) -> {
            for (int k = 0; k < length; k++) {
                // Adding and subtracting flushes what would be slow subnormal numbers once it is squared.
                pixels[inTile + k] = (float) (factor * x[inX + k] + FLUSH - FLUSH);
            }
        });
    }

    private static final double FLUSH = 0x1p20;

    /** Loads the group of the patches most like the one in this row and column of x, which is among them. */
    private void match(int row, int column) {
        int patch = planes / 2 * PLANE + (row - part.rows[0] + REACH) * WIDTH + column - part.columns[0] + REACH;
        kernel.compare(pixels, WIDTH, patch, patch + offsets[0], GROUP, keys, 0);
        for (int at = GROUP * GROUP; at < keys.length; at += GROUP * GROUP / 2) {
            kernel.compare(pixels, WIDTH, patch, patch + offsets[at], GROUP / 2, keys, at);
        }
        // The patch itself comes first, even where many are equal to it.
        keys[REACH * GROUP + REACH] = Integer.MAX_VALUE;
        corners[0] = patch;
        findBound();
        for (int key = 0, found = 1; found < GROUP; key++) {
            corners[found] = patch + offsets[key];
            found += 1 - ((bound - keys[key]) >>> 31);
        }
        group.load(pixels, WIDTH, corners);
    }

    /** Bisects for a bound that just so many keys meet. They are all different, so there is one. The last is a good guess. */
    private void findBound() {
        long low = -1;
        long high = Integer.MAX_VALUE;
        // A key's bits grow with the logarithm of its distance, so this step about doubles the distance.
        long step = 1 << 22;
        for (int count; (count = kernel.count(keys, keys.length, bound)) != GROUP - 1; step *= 2) {
            low = count < GROUP - 1 ? bound : low;
            high = count < GROUP - 1 ? high : bound;
            long middle = (low + high) / 2;
            bound = (int)
                    (high <= INDEX || low >= INDEX ? Math.max(bound - step, Math.min(middle, bound + step)) : INDEX);
            step = Math.min(step, Integer.MAX_VALUE);
        }
    }

    /** The sum of the singular values of a part's groups. */
    public double value(double[] x, Part some) {
        load(x, some);
        double sum = 0;
        for (int row : part.rows) {
            for (int column : part.columns) {
                match(row, column);
                sum += group.nuclearNorm();
            }
        }
        return unit * sum;
    }

    /** Shrinks the singular values of a part's groups, and keeps the changes for {@link #addTo}. */
    public void shrink(double[] x, Part some, double threshold) {
        load(x, some);
        Arrays.fill(changes, 0);
        Arrays.fill(weights, 0);
        for (int row : part.rows) {
            for (int column : part.columns) {
                match(row, column);
                float weight = group.shrink((float) (threshold / unit), WIDTH, corners, changes);
                for (int patch = 0; patch < GROUP; patch++) {
                    weights[corners[patch]] += weight;
                }
            }
        }
        spread(1);
        spread(WIDTH);
    }

    /** Spreads the weight at each patch's corner along one side of the patch. */
    private void spread(int step) {
        for (int k = weights.length - 1; k >= (SIDE - 1) * step; k--) {
            weights[k] += weights[k - step]
                    + weights[k - 2 * step]
                    + (weights[k - 3 * step] + weights[k - 4 * step] + weights[k - 5 * step]);
        }
        for (int k = (SIDE - 1) * step - 1; k >= step; k--) {
            for (int before = k - step; before >= 0; before -= step) {
                weights[k] += weights[before];
            }
        }
    }

    /** Adds the weighted changes of the last {@link #shrink}, and their weights, to sums for all of x. */
    public void addTo(double[] allChanges, float[] allWeights) {
        forEachRow((inX, inTile, length) -> {
            for (int k = 0; k < length; k++) {
                allChanges[inX + k] += unit * changes[inTile + k];
                allWeights[inX + k] += weights[inTile + k];
            }
        });
    }
}
