package org.superiorize.ct.measured;

import java.util.BitSet;
import java.util.function.IntFunction;

/** Counts that have met the limit of the detector, or of the type that they are stored in. */
public final class Saturation {
    private static final int SIGNED_LIMIT = 1 << 15;

    /** A count that over this share of the rays have is a limit, and no chance. */
    private static final double PILED_UP = 0.02;
    /** White noise turns the sign of 77% of successive third differences, and an exact profile seldom of more than this. */
    private static final double NOISY = 0.62;

    private Saturation() {}

    /**
     * Whether these are unsigned 16-bit counts that were stored as signed, so that those above 32,767 are negative. Noise
     * about a subtracted dark is not so far below 0, and a mask is −1, −2 or −32,768.
     */
    public static boolean hasWrapped(Sinogram counts) {
        long far = 0;
        for (int view = 0; view < counts.views(); view++) {
            for (int cell = 0; cell < counts.cells(); cell++) {
                double count = counts.at(view, cell);
                if (count < -SIGNED_LIMIT || count >= SIGNED_LIMIT || Math.abs(count - Math.rint(count)) > 0) {
                    return false;
                }
                far += count < -SIGNED_LIMIT / 16.0 && count > -SIGNED_LIMIT ? 1 : 0;
            }
        }
        return far * 500 > (long) counts.views() * counts.cells();
    }

    /** The counts as they were before they were stored as signed. */
    public static Sinogram unwrapped(Sinogram counts) {
        return counts.map(count -> count < 0 ? count + 2 * SIGNED_LIMIT : count);
    }

    private static double largest(Sinogram counts) {
        double largest = 0;
        for (int view = 0; view < counts.views(); view++) {
            for (int cell = 0; cell < counts.cells(); cell++) {
                double count = counts.at(view, cell);
                largest = count > largest && Double.isFinite(count) ? count : largest;
            }
        }
        return largest;
    }

    /**
     * The count at which many rays are clipped, or else infinity. Any largest count that many share is one, unless the
     * data are so smooth that they may be exact, with no noise in their air.
     */
    static double clippedAt(Sinogram counts) {
        double largest = largest(counts);
        long piled = 0;
        long bends = 0;
        long turns = 0;
        for (double[] view : WhiteNoise.sample(counts)) {
            double before = 0;
            int unclipped = 0;
            for (int cell = 0; cell < view.length; cell++) {
                piled += view[cell] == largest ? 1 : 0;
                unclipped = view[cell] < largest ? unclipped + 1 : 0;
                double bend = unclipped > 3 ? view[cell] - 3 * (view[cell - 1] - view[cell - 2]) - view[cell - 3] : 0;
                bends += bend * before != 0 ? 1 : 0;
                turns += bend * before < 0 ? 1 : 0;
                before = bend;
            }
        }
        // The root is about two standard deviations of the number of turns.
        boolean clipped = largest >= 255
                && piled > PILED_UP * counts.cells() * WhiteNoise.sample(counts).length
                && (isFullScale(largest) || turns > NOISY * bends + Math.sqrt((double) bends));
        return clipped ? largest : Double.POSITIVE_INFINITY;
    }

    /** Whether a count is the last of 8 or more bits, of which up to the lowest four may be unused. */
    private static boolean isFullScale(double count) {
        long filled = (long) count | 15;
        return count == Math.rint(count)
                && Long.bitCount(filled + 1) == 1
                && Long.bitCount(filled + 1 - (long) count) == 1;
    }

    /** The largest count, if it is the last of 8, 10, 12 or more bits; or else infinity. */
    public static double ceiling(Sinogram counts) {
        double largest = largest(counts);
        boolean full = largest >= 255 && largest == Math.rint(largest) && Long.bitCount((long) largest + 1) == 1;
        return full ? largest : Double.POSITIVE_INFINITY;
    }

    /**
     * The rays at the ceiling where the flat is clearly below it. Where it is not, such a count says no more than that
     * the ray met only air.
     */
    public static BitSet rays(Sinogram counts, double ceiling, IntFunction<double[]> flatOfView) {
        BitSet rays = new BitSet();
        double highestFlat = ceiling - 6 * Math.sqrt(ceiling);
        for (int view = 0; view < counts.views() && Double.isFinite(ceiling); view++) {
            double[] flat = flatOfView.apply(view);
            for (int cell = 0; cell < counts.cells(); cell++) {
                if (counts.at(view, cell) == ceiling && flat[cell] < highestFlat) {
                    rays.set(view * counts.cells() + cell);
                }
            }
        }
        return rays;
    }
}
