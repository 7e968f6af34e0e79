package org.superiorize.api.kernel;

import java.util.DoubleSummaryStatistics;

/**
 * The adjacent rays {@code from ≤ i < to} of one view, all steep or all shallow. Steep rays cut the image into its rows
 * and shallow ones into its columns, so that a ray moves sideways by at most one pixel per such <em>strip</em>.
 *
 * <p>In strip s, ray i covers the interval that starts at {@code left[i] + s * slope[i]} and is {@code width(i)} long.
 * A pixel's weight is its share of that interval. Positions are fixed-point numbers of pixels, so every user of a pencil
 * agrees on which side of an edge a ray is. The arrays belong to the view and are never changed.
 *
 * @param rightward whether later rays lie further along the strips than earlier ones
 */
@SuppressWarnings("ArrayRecordComponent") // Kernels read the arrays in their inner loops.
public record Pencil(boolean steep, boolean rightward, int from, int to, long[] left, long[] slope, CellMap cells) {
    /** The binary places of a position. */
    public static final int PLACES = 46;

    /** One pixel. */
    public static final long ONE = 1L << PLACES;

    /** A ray with no slope still covers this much, so that one on an edge gives half to each side. */
    public static final int LEAST_WIDTH = 2;

    /** Where ray i's interval in a strip starts. */
    public long left(int i, int strip) {
        return left[i] + strip * slope[i];
    }

    /** The length of ray i's interval in every strip. */
    public long width(int i) {
        return widthAtSlope(slope[i]);
    }

    /** The length of the interval that a ray of this slope covers in every strip. */
    public static long widthAtSlope(long slope) {
        return Math.max(Math.abs(slope), LEAST_WIDTH);
    }

    /** The weight, from 0 to 1, of one pixel of a strip on ray i. */
    public double share(int i, int strip, int pixel) {
        return shareOfInterval(left(i, strip), width(i), pixel);
    }

    /** The part, from 0 to 1, of the interval of this start and width that lies in one pixel. */
    public static double shareOfInterval(long left, long width, int pixel) {
        long start = left - pixel * ONE;
        return (double) Math.max(0, Math.min(start + width, ONE) - Math.max(start, 0)) / width;
    }

    /** How much of an interval lies beyond the pixel that it starts in; a branch here would be mispredicted. */
    public static long spill(long left, long width) {
        long beyond = (left & (ONE - 1)) + (width - ONE);
        return beyond & ~(beyond >> 63);
    }

    /** The part of this pencil that meets some strips; it has no rays if none does. */
    public Pencil within(Region.Strips strips) {
        DoubleSummaryStatistics shadow = cells.shadow(strips);
        int first = (int) Math.min(Math.max(from, Math.floor(shadow.getMin())), to);
        int end = (int) Math.max(Math.min(to, Math.ceil(shadow.getMax()) + 1), first);
        while (first < end && !meets(first, strips)) {
            first++;
        }
        while (first < end && !meets(end - 1, strips)) {
            end--;
        }
        return new Pencil(steep, rightward, first, end, left, slope, cells);
    }

    private boolean meets(int i, Region.Strips strips) {
        long inFirst = left(i, strips.first());
        long inLast = left(i, strips.first() + strips.count() - 1);
        return Math.min(inFirst, inLast) < (strips.firstPixel() + strips.width()) * ONE
                && Math.max(inFirst, inLast) + width(i) > strips.firstPixel() * ONE;
    }
}
