package org.superiorize.ct.motion;

import java.util.Arrays;

/**
 * Makes a line of pixels coarser by a whole factor, and moves it. Each bin is a mean under a cubic B-spline that is four
 * bins wide. Plain means would alias, and so misplace a sharp feature by a good part of a bin.
 *
 * @param pixels the length of the line
 * @param smooth false leaves the line as it is, and then the factor is 1
 * @param margin the bins that are added at each end. If there are any, the line is 0 beyond its ends, and else dead.
 * @param origin the place, in pixels, of the centre of the first bin after the margin
 */
record Binning(int pixels, int factor, boolean smooth, int margin, double origin) {
    /** A bin is dead unless this share of its weight falls on live pixels, since a lopsided mean looks like a shift. */
    private static final double LEAST_LIVE = 0.9;

    /** Bins that start where the line does, with no margin. */
    static Binning of(int pixels, int factor, boolean smooth) {
        return new Binning(pixels, factor, smooth, 0, (factor - 1) / 2.0);
    }

    /** Smooth bins, one of which is centred on a given place. */
    static Binning about(double pixel, int pixels, int factor, int margin) {
        return new Binning(
                pixels, factor, true, margin, pixel - factor * Math.rint((pixel - (factor - 1) / 2.0) / factor));
    }

    int bins() {
        return pixels / factor + 2 * margin;
    }

    /** Where a place on the line, in pixels, lies among the bins. */
    double place(double pixel) {
        return (pixel - origin) / factor + margin;
    }

    /** The weights that take out a shift, in pixels, towards the end of the line. */
    Kernel kernel(double shift) {
        if (!smooth) {
            return new Kernel(0, new double[] {1});
        }
        int first = (int) Math.ceil(origin + shift - 2 * factor);
        double[] weights = new double[4 * factor];
        Arrays.setAll(weights, k -> spline(Math.abs(place(first + k - shift) - margin)) / factor);
        return new Kernel(first, weights);
    }

    /** One bin of the line whose pixel k is {@code values[start + k * stride]}. Dead pixels and bins are NaN. */
    double bin(int bin, Kernel kernel, double[] values, int start, int stride) {
        int first = (bin - margin) * factor + kernel.first;
        int end = Math.min(pixels, first + kernel.weights.length);
        double sum = 0;
        double live = 0;
        double dead = 0;
        for (int pixel = Math.max(0, first); pixel < end; pixel++) {
            double value = values[start + pixel * stride];
            if (Double.isFinite(value)) {
                sum += kernel.weights[pixel - first] * value;
                live += kernel.weights[pixel - first];
            } else {
                dead += kernel.weights[pixel - first];
            }
        }
        return mean(sum, margin > 0 ? 1 - dead : live);
    }

    /** The value of a bin, from the weighted sum of its live pixels and the sum of their weights. */
    static double mean(double sum, double live) {
        return live >= LEAST_LIVE ? sum / live : Double.NaN;
    }

    private static double spline(double t) {
        return t < 1 ? 2.0 / 3 - t * t * (1 - t / 2) : t < 2 ? (2 - t) * (2 - t) * (2 - t) / 6 : 0;
    }

    /** The weights of bin 0, from the pixel {@code first} on. Each later bin has them one factor further along. */
    static final class Kernel {
        private final int first;
        private final double[] weights;

        private Kernel(int first, double[] weights) {
            this.first = first;
            this.weights = weights;
        }

        /** The weight of the pixel that lies so far from a bin's own first pixel. */
        double weight(int offset) {
            return offset >= first && offset - first < weights.length ? weights[offset - first] : 0;
        }
    }
}
