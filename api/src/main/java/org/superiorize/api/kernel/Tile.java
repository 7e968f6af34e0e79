package org.superiorize.api.kernel;

/**
 * A working copy of one region of the image, small enough to stay in a core's cache. One thread uses it at a time.
 *
 * <p>Weights here are shares of a strip, as {@link Pencil} defines them; the caller turns them into lengths. Changing
 * between steep and shallow pencils may cost a transposition. The rays {@code from} to {@code to} of a pencil must be those
 * {@linkplain Pencil#within within} the region.
 */
public interface Tile {
    /** Copies the region from the image. */
    void load(double[] image);

    /** Sets every pixel to 0. */
    void clear();

    /** Applies to the image, which must be as it was loaded, the changes made since. */
    void store(double[] image);

    /** Sets {@code sums[offset + i - from]} to the weighted sum of the pixels on ray i, for {@code from ≤ i < to}. */
    void project(Pencil pencil, int from, int to, double[] sums, int offset);

    /** The transpose: adds {@code coefficients[i]} times its weights to the pixels, for each such ray i. */
    void backProject(Pencil pencil, int from, int to, double[] coefficients);

    /**
     * Adds factor · numerator / denominator to each pixel whose denominator is not 0. Both are tiles of this kernel and this
     * region, which have taken the same pencils.
     */
    void addQuotient(double factor, Tile numerators, Tile denominators);
}
