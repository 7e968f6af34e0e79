package org.superiorize.simd;

import java.util.Arrays;
import org.superiorize.api.kernel.Region;

/**
 * The pixels of a tile, stored strip after strip: by rows for steep rays and by columns for shallow ones. Strips lie at
 * least a window of zeros apart, so that a vector may hang over either end.
 */
final class StripImage {
    /** From one strip to the next. It is the same in all tiles, since a constant leaves the kernels more registers. */
    static final int STRIDE = Lanes.TILE_SIDE + Lanes.WINDOW;

    /** One for each thread and not for each tile, so that its buffers stay in the cache. */
    private static final ThreadLocal<BlockTransposer> TRANSPOSER = ThreadLocal.withInitial(BlockTransposer::new);

    private final Region region;
    private final int side;
    private final float[] pixels;

    private boolean byRows = true;

    /** Zeros are their own transpose. */
    private boolean blank = true;

    StripImage(Region region) {
        this.region = region;
        this.side =
                Math.ceilDiv(Math.max(region.rows(), region.columns()), BlockTransposer.SIDE) * BlockTransposer.SIDE;
        this.pixels = new float[Lanes.ALIGNED + Lanes.WINDOW + side * STRIDE];
    }

    float[] pixels() {
        return pixels;
    }

    /** The index of the first pixel of a strip. */
    static int start(int strip) {
        return Lanes.ALIGNED + Lanes.WINDOW + strip * STRIDE;
    }

    void clear() {
        Arrays.fill(pixels, 0);
        byRows = true;
        blank = true;
    }

    void load(double[] image) {
        clear();
        blank = false;
        for (int row = 0; row < region.rows(); row++) {
            int from = region.start(row);
            int to = start(row);
            for (int column = 0; column < region.columns(); column++) {
                pixels[to + column] = (float) image[from + column];
            }
        }
    }

    /** Adds the change and does not copy, so that a pixel that no ray has moved keeps all its digits. */
    void store(double[] image) {
        arrange(true);
        for (int row = 0; row < region.rows(); row++) {
            int from = start(row);
            int to = region.start(row);
            for (int column = 0; column < region.columns(); column++) {
                image[to + column] += (double) pixels[from + column] - (float) image[to + column];
            }
        }
    }

    void addQuotient(float factor, StripImage numerators, StripImage denominators) {
        if (numerators.blank) {
            return;
        }
        arrange(numerators.byRows);
        float[] sums = pixels;
        float[] above = numerators.pixels;
        float[] below = denominators.pixels;
        // A numerator is 0 where its denominator is. With a test for that, the JIT would not vectorise the loop.
        for (int j = 0; j < sums.length; j++) {
            sums[j] += factor * (above[j] / (below[j] + Float.MIN_NORMAL));
        }
    }

    /** Makes the strips rows, or columns, for a caller that may then change them. */
    void arrange(boolean rows) {
        if (rows != byRows && !blank) {
            transpose();
        }
        byRows = rows;
        blank = false;
    }

    private void transpose() {
        BlockTransposer transposer = TRANSPOSER.get();
        int shorterSide = Math.min(region.rows(), region.columns());
        for (int i = 0; i < shorterSide; i += BlockTransposer.SIDE) {
            for (int j = i; j < side; j += BlockTransposer.SIDE) {
                transposer.exchange(pixels, start(i) + j, start(j) + i);
            }
        }
    }
}
