package org.superiorize.api.kernel;

/**
 * The inner loops of the target {@code patch-rank}. All its matrices have {@link #GROUP} columns, and lie row after row.
 * Every implementation adds and multiplies in the order that is stated, so all give the same bits. Thread-safe.
 */
public interface PatchKernel {
    /** The patches in a group. */
    int GROUP = 16;
    /** The side of a patch, in pixels. */
    int SIDE = 6;
    /** The low bits of a key, which hold its own index and so make it unique. */
    int INDEX = 511;

    /**
     * Compares one patch with rows of {@link #GROUP} neighbouring patches. A key is the bits of the sum of the squared
     * differences, taken row after row, with its index in {@code keys} as the {@link #INDEX} bits.
     *
     * @param width that of a row of the image
     * @param patch the top left pixel of the one patch
     * @param first that of the first of the others
     * @param rows how many rows of them, a multiple of 4
     * @param at the index of the first key
     */
    void compare(float[] image, int width, int patch, int first, int rows, int[] keys, int at);

    /** How many of the first {@code length} keys, a multiple of {@link #GROUP}, are at most a bound. */
    int count(int[] keys, int length, int bound);

    /**
     * C ← A B, summed over rising k. Entry (i, k) of A is {@code a[i * rowStep + k * innerStep]}, so it may be a transpose.
     *
     * @param rows those of C, a multiple of 4
     * @param inner the rows of B
     */
    void multiply(float[] a, int rowStep, int innerStep, float[] b, int inner, float[] c, int rows);

    /** Inverts a positive definite matrix in place, by Gauss-Jordan elimination with the pivots in order. */
    void invert(float[] a);
}
