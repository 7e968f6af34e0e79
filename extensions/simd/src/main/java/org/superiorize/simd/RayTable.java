package org.superiorize.simd;

import java.util.Arrays;
import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.kernel.Region;

/**
 * Some rays of a pencil as 32-bit positions about the middle of a tile. Forward and back projection take their weights
 * from these same integers, so each is exactly the other's transpose. A window of spare entries lies at both ends.
 */
final class RayTable {
    /** The index of the first ray. */
    static final int FIRST = Lanes.WINDOW;

    private static final int DROPPED_PLACES = Pencil.PLACES - Lanes.PLACES;

    /** Where each ray's interval starts in the middle strip. */
    int[] left = new int[0];

    int[] slope = new int[0];

    /** One number for each ray, for the projection's own use. */
    float[] value = new float[0];

    /** The index after the last ray. */
    int end;

    /** The strip and the pixel of the tile that positions count from. */
    int middleStrip;

    int middlePixel;

    /** Takes every {@code every}-th ray of the pencil, from ray {@code from} up to {@code to}. */
    void fill(Pencil pencil, int from, int to, int every, Region.Strips strips) {
        end = FIRST + Math.ceilDiv(to - from, every);
        if (left.length < end + Lanes.WINDOW) {
            left = new int[2 * end];
            slope = new int[2 * end];

            value = new float[2 * end];
        }
        middleStrip = strips.count() / 2;
        middlePixel = strips.width() / 2;
        int strip = strips.first() + middleStrip;
        long origin = (strips.firstPixel() + middlePixel) * Pencil.ONE;
        long[] starts = pencil.left();
        long[] slopes = pencil.slope();
        for (int k = FIRST, i = from; k < end; k++, i += every) {
            long exact = slopes[i];
            left[k] = (int) ((starts[i] + strip * exact - origin) >> DROPPED_PLACES);
            slope[k] = (int) ((exact + (1L << (DROPPED_PLACES - 1))) >> DROPPED_PLACES);
        }
    }

    /** Sets each value to the ray's coefficient over its width, and those after the last ray to 0. */
    void weigh(double[] coefficients, int from, int every) {
        for (int k = FIRST, i = from; k < end; k++, i += every) {
            value[k] = (float) coefficients[i] / Math.max(Math.abs(slope[k]), Pencil.LEAST_WIDTH);
        }
        Arrays.fill(value, end, end + Lanes.WINDOW, 0);
    }

    /** Where the interval of the ray at index k starts in a strip of the tile. */
    int left(int k, int strip) {
        return left[k] + (strip - middleStrip) * slope[k];
    }
}
