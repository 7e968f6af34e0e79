package org.superiorize.targets.patches;

import static org.superiorize.api.kernel.PatchKernel.GROUP;
import static org.superiorize.api.kernel.PatchKernel.SIDE;

import org.superiorize.api.kernel.PatchKernel;

/**
 * One group of patches, as a matrix Y with a patch in each column. With H the matrix that subtracts the mean column, the
 * squared singular values of Y H are the eigenvalues λ of the Gram matrix G = H Yᵀ Y H. It belongs to one thread.
 */
final class Group {
    private static final int PIXELS = SIDE * SIDE;
    private static final float[] UNIT = unitLess(0);
    private static final float[] CENTRING = unitLess(1f / GROUP);
    /** A threshold's square stays above this share of the trace of G, so that single precision can invert I + G/τ². */
    private static final float LEAST_THRESHOLD = 1e-5f;

    private final PatchKernel kernel;
    private final Eigenvalues eigenvalues = new Eigenvalues(GROUP);
    private final float[] y = new float[PIXELS * GROUP];
    private final float[] change = new float[PIXELS * GROUP];
    private final float[] gram = new float[GROUP * GROUP];
    private final float[] first = new float[GROUP * GROUP];
    private final float[] second = new float[GROUP * GROUP];
    private float trace;

    Group(PatchKernel kernel) {
        this.kernel = kernel;
    }

    /** The identity matrix, less a constant in every entry. */
    private static float[] unitLess(float constant) {
        float[] h = new float[GROUP * GROUP];
        for (int k = 0; k < h.length; k++) {
            h[k] = (k / GROUP == k % GROUP ? 1 : 0) - constant;
        }
        return h;
    }

    /** Takes the patches at these corners. One of them is subtracted from all, which H hides and which saves digits. */
    void load(float[] image, int width, int[] corners) {
        int own = corners[0];
        for (int patch = 0; patch < GROUP; patch++) {
            for (int row = 0; row < SIDE; row++) {
                int from = corners[patch] + row * width;
                int base = own + row * width;
                int to = row * SIDE * GROUP + patch;
                for (int column = 0; column < SIDE; column++) {
                    y[to + column * GROUP] = image[from + column] - image[base + column];
                }
            }
        }
        kernel.multiply(y, 1, GROUP, y, PIXELS, gram, GROUP);
        times(CENTRING, gram, first);
        times(first, CENTRING, gram);
        trace = 0;
        for (int k = 0; k < GROUP; k++) {
            trace += gram[k * GROUP + k];
        }
    }

    private void times(float[] a, float[] b, float[] product) {
        kernel.multiply(a, GROUP, 1, b, GROUP, product, GROUP);
    }

    /** The sum of the singular values. */
    double nuclearNorm() {
        double sum = 0;
        if (trace > 0) {
            for (double square : eigenvalues.of(gram)) {
                sum += square > 0 ? Math.sqrt(square) : 0;
            }
        }
        return sum;
    }

    /**
     * Scales each singular value σ by f = (σ²/(σ² + τ²))⁴, which removes those below τ and spares those far above it. The
     * patches then change by Y (f(G) − H), and f(G) takes one inverse and two products, with no eigenvectors.
     *
     * @param sums gains the change of each patch, times the group's weight
     * @return the weight, which is the larger the fewer singular values remain
     */
    float shrink(float threshold, int width, int[] corners, float[] sums) {
        if (!(trace > 0)) {
            return 1;
        }
        float scale = 1 / Math.max(threshold * threshold, LEAST_THRESHOLD * trace);
        for (int k = 0; k < first.length; k++) {
            first[k] = scale * gram[k] + UNIT[k];
        }
        kernel.invert(first);
        for (int k = 0; k < first.length; k++) {
            first[k] = UNIT[k] - first[k];
        }
        times(first, first, second);
        times(second, second, first);
        float rank = 0;
        for (int k = 0; k < GROUP; k++) {
            rank += first[k * GROUP + k];
        }
        float weight = 1 / (1 + Math.max(0, rank));
        for (int k = 0; k < first.length; k++) {
            first[k] = weight * (first[k] - CENTRING[k]);
        }
        kernel.multiply(y, GROUP, 1, first, GROUP, change, PIXELS);
        for (int patch = 0; patch < GROUP; patch++) {
            for (int row = 0; row < SIDE; row++) {
                int to = corners[patch] + row * width;
                int from = row * SIDE * GROUP + patch;
                for (int column = 0; column < SIDE; column++) {
                    sums[to + column] += change[from + column * GROUP];
                }
            }
        }
        return weight;
    }
}
