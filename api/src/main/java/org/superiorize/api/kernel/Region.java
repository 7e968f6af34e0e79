package org.superiorize.api.kernel;

/** A rectangle of pixels in a grid that is {@code gridColumns} wide. */
public record Region(int top, int left, int rows, int columns, int gridColumns) {
    /** Regions start at multiples of this, so that only the last ones end in part of a vector. */
    public static final int ALIGNMENT = 16;

    /** The longest side of a tile's region, which suits the cache. */
    public static final int LONGEST_SIDE = 128;

    /** The index in the image of the first pixel of one of this region's rows. */
    public int start(int row) {
        return (top + row) * gridColumns + left;
    }

    /** This region as steep rays see it, a stack of rows, or as the others do, a stack of columns. */
    public Strips strips(boolean steep) {
        return steep ? new Strips(top, rows, left, columns) : new Strips(left, columns, top, rows);
    }

    /** The {@code count} strips from {@code first}, each cut to the {@code width} pixels from {@code firstPixel}. */
    public record Strips(int first, int count, int firstPixel, int width) {
        /** The position across the strips of corner 0, 1, 2 or 3. */
        double across(int corner) {
            return firstPixel + (corner & 1) * width;
        }

        /** Its position along the rays. */
        double along(int corner) {
            return first + (corner >> 1) * count;
        }
    }
}
