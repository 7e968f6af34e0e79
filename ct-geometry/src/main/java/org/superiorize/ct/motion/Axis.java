package org.superiorize.ct.motion;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.superiorize.ct.Scan;

/** The two directions of a shift. Shifts are held as {@code [axis][view]}. */
final class Axis {
    static final int RIGHT = 0;
    static final int DOWN = 1;
    static final List<Integer> BOTH = List.of(RIGHT, DOWN);

    /** A sum of squares per view below this is rounding: the angles do not tell that pattern from the others. */
    private static final double ROUNDING = 1e-12;

    private Axis() {}

    /** The shifts less what a move of the whole object gives: a cos θ + b sin θ to the right, and a constant down. */
    static double[] visible(int axis, double[] shifts, Scan scan) {
        if (axis == DOWN) {
            return without(shifts, pattern(scan, angle -> 1));
        }
        double[] cosines = pattern(scan, StrictMath::cos);
        return without(without(shifts, cosines), without(pattern(scan, StrictMath::sin), cosines));
    }

    /** The c of the best fit c + a cos θ + b sin θ to shifts to the right, which is the error of the centre. */
    static double centre(double[] right, Scan scan) {
        double[] ones = visible(RIGHT, pattern(scan, angle -> 1), scan);
        return negligible(ones) ? 0 : Vectors.dot(right, ones) / Vectors.dot(ones, ones);
    }

    /** Shifts to the right less their best fit c + a cos θ + b sin θ. */
    static double[] wobble(double[] right, Scan scan) {
        double centre = centre(right, scan);
        return visible(RIGHT, Arrays.stream(right).map(shift -> shift - centre).toArray(), scan);
    }

    private static double[] pattern(Scan scan, DoubleUnaryOperator ofAngle) {
        return IntStream.range(0, scan.views())
                .mapToDouble(scan::angle)
                .map(ofAngle)
                .toArray();
    }

    private static double[] without(double[] shifts, double[] pattern) {
        double[] rest = shifts.clone();
        if (!negligible(pattern)) {
            Vectors.add(rest, -Vectors.dot(shifts, pattern) / Vectors.dot(pattern, pattern), pattern);
        }
        return rest;
    }

    private static boolean negligible(double[] pattern) {
        return Vectors.dot(pattern, pattern) < ROUNDING * pattern.length;
    }
}
