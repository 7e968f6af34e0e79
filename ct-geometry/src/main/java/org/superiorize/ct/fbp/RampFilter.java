package org.superiorize.ct.fbp;

import java.util.Arrays;

/** Convolution with the band-limited ramp of Ramachandran and Lakshminarayanan, under a window. Thread-safe. */
final class RampFilter {
    private final Fft fourier;
    private final double[] response;

    /**
     * For rows of up to {@code length} samples.
     *
     * @param cellsPerPixel where it exceeds 1, the detail that pixels cannot hold is averaged away
     */
    RampFilter(int length, double spacing, Filter filter, double cellsPerPixel) {
        int padded = 4 * Integer.highestOneBit(length);
        fourier = new Fft(padded);
        // Sampling the kernel, and not |frequency|, keeps the mean of the image right.
        response = new double[padded];
        response[0] = 0.25;
        for (int k = 1; k < padded / 2; k += 2) {
            response[k] = -1 / (Math.PI * Math.PI * k * k);
            response[padded - k] = response[k];
        }
        fourier.transform(response, new double[padded]);
        for (int k = 0; k < padded; k++) {
            double frequency = Math.min(k, padded - k) / (double) padded;
            double widening = Filter.sinc(frequency * Math.max(cellsPerPixel, 1)) / Filter.sinc(frequency);
            response[k] *= filter.window(frequency) * widening / (spacing * padded);
        }
    }

    double[] apply(double[] row) {
        double[] real = Arrays.copyOf(row, response.length);
        double[] imaginary = new double[response.length];
        fourier.transform(real, imaginary);
        for (int k = 0; k < response.length; k++) {
            real[k] *= response[k];
            imaginary[k] *= response[k];
        }
        fourier.transform(/* real= */ imaginary, /* imaginary= */ real);
        return Arrays.copyOf(real, row.length);
    }

    /** Makes one thread's filter for an even number of rows at once. */
    Columns columns(int rows) {
        return new Columns(rows / 2);
    }

    /** Filters two rows for the price of one: the kernel is real, so it does not mix real and imaginary parts. */
    final class Columns {
        private final double[][] real;
        private final double[][] imaginary;

        private Columns(int pairs) {
            real = new double[response.length][pairs];
            imaginary = new double[response.length][pairs];
        }

        /** Filters rows in place. The array is by sample and then by row. */
        void apply(double[][] samples) {
            int pairs = real[0].length;
            for (int k = 0; k < response.length; k++) {
                if (k < samples.length) {
                    System.arraycopy(samples[k], 0, real[k], 0, pairs);
                    System.arraycopy(samples[k], pairs, imaginary[k], 0, pairs);
                } else {
                    Arrays.fill(real[k], 0);
                    Arrays.fill(imaginary[k], 0);
                }
            }
            fourier.transform(real, imaginary);
            for (int k = 0; k < response.length; k++) {
                scale(real[k], response[k]);
                scale(imaginary[k], response[k]);
            }
            fourier.transform(/* real= */ imaginary, /* imaginary= */ real);
            for (int k = 0; k < samples.length; k++) {
                System.arraycopy(real[k], 0, samples[k], 0, pairs);
                System.arraycopy(imaginary[k], 0, samples[k], pairs, pairs);
            }
        }
    }

    private static void scale(double[] values, double factor) {
        for (int j = 0; j < values.length; j++) {
            values[j] *= factor;
        }
    }
}
