package org.superiorize.ct.fbp;

import java.util.Arrays;
import java.util.Collections;

/** The discrete Fourier transform of one length, a power of two. Thread-safe. */
final class Fft {
    private final double[] cosines;
    private final double[] sines;

    Fft(int length) {
        cosines = new double[length / 2];
        sines = new double[length / 2];
        Arrays.setAll(cosines, k -> StrictMath.cos(2 * Math.PI * k / length));
        Arrays.setAll(sines, k -> -StrictMath.sin(2 * Math.PI * k / length));
    }

    /** Transforms in place. With the two parts exchanged it is the inverse, times the length. */
    void transform(double[] real, double[] imaginary) {
        int length = real.length;
        for (int i = 0; i < length; i++) {
            int reversed = reversed(i, length);
            if (reversed > i) {
                swap(real, i, reversed);
                swap(imaginary, i, reversed);
            }
        }
        for (int half = 1; half < length; half *= 2) {
            combine(real, imaginary, half);
        }
    }

    private void combine(double[] real, double[] imaginary, int half) {
        int stride = real.length / (2 * half);
        for (int block = 0; block < real.length; block += 2 * half) {
            for (int k = 0; k < half; k++) {
                int a = block + k;
                int b = a + half;
                double re = real[b] * cosines[k * stride] - imaginary[b] * sines[k * stride];
                double im = real[b] * sines[k * stride] + imaginary[b] * cosines[k * stride];
                real[b] = real[a] - re;
                imaginary[b] = imaginary[a] - im;
                real[a] += re;
                imaginary[a] += im;
            }
        }
    }

    /**
     * Transforms many sequences at once, each to the same bits as alone. The arrays are by element and then by sequence,
     * so that the innermost loop is one that the JIT can vectorise.
     */
    void transform(double[][] real, double[][] imaginary) {
        int length = real.length;
        for (int i = 0; i < length; i++) {
            int reversed = reversed(i, length);
            if (reversed > i) {
                Collections.swap(Arrays.asList(real), i, reversed);
                Collections.swap(Arrays.asList(imaginary), i, reversed);
            }
        }
        combine(real, imaginary, 0, length / 2);
    }

    /** Transforms each half of a block, and then joins them. Going depth first keeps small blocks in the cache. */
    private void combine(double[][] real, double[][] imaginary, int block, int half) {
        if (half > 1) {
            combine(real, imaginary, block, half / 2);
            combine(real, imaginary, block + half, half / 2);
        }
        int stride = real.length / (2 * half);
        for (int k = 0; k < half; k++) {
            int a = block + k;
            butterflies(
                    real[a], imaginary[a], real[a + half], imaginary[a + half], cosines[k * stride], sines[k * stride]);
        }
    }

    private static void butterflies(
            double[] realA, double[] imaginaryA, double[] realB, double[] imaginaryB, double cos, double sin) {
        for (int j = 0; j < realA.length; j++) {
            double re = realB[j] * cos - imaginaryB[j] * sin;
            double im = realB[j] * sin + imaginaryB[j] * cos;
            double oldRe = realA[j];
            double oldIm = imaginaryA[j];
            realB[j] = oldRe - re;
            imaginaryB[j] = oldIm - im;
            realA[j] = oldRe + re;
            imaginaryA[j] = oldIm + im;
        }
    }

    private static int reversed(int i, int length) {
        return Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(length) + 1);
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
