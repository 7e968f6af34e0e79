package org.superiorize.core.infeasible;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.SparseVector;

/**
 * Minimises Σ wᵢ rᵢ(x)² over a box, by projected conjugate gradients (Polak and Ribière) with an exact line search.
 *
 * <p>Each point z on the way says how far off any solution is. With yᵢ = wᵢ rᵢ(z) and g = Aᵀy, every x that meets the
 * constraints has ⟨g, z − x⟩ ≥ Σ wᵢ rᵢ(z)², and so ‖z − x‖ ≥ Σ wᵢ rᵢ(z)²/‖g‖. Coordinates that g presses against the
 * box can be left out of ‖g‖. Where it is 0, y is Farkas's proof that there is no solution. Lengths are taken with the
 * weighted columns scaled to norm 1, so the units of x do not matter.
 */
final class LeastViolation {
    /** A conflict must survive a change of the bounds by this share, since files often hold only six digits. */
    private static final double ROUNDED_DATA = 1e-5;

    private static final double ROUNDING = 1e-14;

    /** About as many entries of the matrix as can be visited in a tenth of a second. */
    private static final long WORK = 50_000_000;

    private static final int FEWEST_STEPS = 20;
    private static final int MOST_STEPS = 10_000;

    /** A search that has found evidence, or has stalled, may take so many times as long to settle it. */
    private static final int EXTENSION = 16;

    /** The share of the sum of squares that a stalled search keeps over the last quarter of its steps. */
    private static final double STALLED = 0.9;

    private static final int MOST_TRIES = 40;

    private final LinearProblem problem;
    private final Matrix matrix;
    private final double[] weights;
    private final double[] lower;
    private final double[] upper;
    private final double[] squaredColumnNorms;
    private final long steps;
    private final double[] gradient;
    private final double[] y;
    private double[] x;
    private double[] products;
    private double distance;
    private double size;

    /** Searches from a point of the box, which is not changed. */
    LeastViolation(LinearProblem problem, double[] weights, double[] lower, double[] upper, double[] start) {
        this.problem = problem;
        this.matrix = problem.matrix();
        this.weights = weights;
        this.lower = lower;
        this.upper = upper;
        x = start.clone();
        gradient = new double[x.length];
        y = new double[weights.length];
        squaredColumnNorms = new double[x.length];
        long entries = 4L * (x.length + y.length);
        SparseVector row = new SparseVector();
        for (int i = 0; i < y.length; i++) {
            Interruption.check();
            matrix.row(i, row);
            entries += row.size();
            for (int k = 0; k < row.size(); k++) {
                squaredColumnNorms[row.index(k)] += weights[i] * row.value(k) * row.value(k);
            }
        }
        steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, WORK / entries));
        products = times(x);
        search();
    }

    /** The best point that was found. */
    double[] x() {
        return x;
    }

    /** How far any solution is at least, as a multiple of the size of the points that were tried; 0 if one was found. */
    double remoteness() {
        return distance == 0 ? 0 : distance / size;
    }

    /** Each row's wᵢ rᵢ² at the best point. */
    double[] shares() {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> y[i] * problem.residual(i, products[i]))
                .toArray();
    }

    /** Whether the box is a part of the conflict. */
    boolean pressesOnBox() {
        double sum = Arrays.stream(shares()).sum();
        return IntStream.range(0, x.length)
                .anyMatch(j -> isHeld(j) && gradient[j] * gradient[j] > ROUNDED_DATA * squaredColumnNorms[j] * sum);
    }

    private void search() {
        double[] direction = new double[x.length];
        double[] before = new double[x.length];
        double slopeBefore = Double.POSITIVE_INFINITY;
        double sumAtReview = Double.POSITIVE_INFINITY;
        long review = steps - steps / 4;
        for (long step = 0; ; step++) {
            Interruption.check();
            double sum = 0;
            double doubt = 0;
            for (int i = 0; i < y.length; i++) {
                double residual = problem.residual(i, products[i]);
                y[i] = weights[i] * residual;
                sum += y[i] * residual;
                doubt += ROUNDED_DATA * Math.abs(y[i] * (products[i] - residual));
            }
            matrix.multiplyTransposed(y, gradient);
            double slope = 0;
            double overlap = 0;
            double squaredLength = 0;
            for (int j = 0; j < x.length; j++) {
                double free = isHeld(j) ? 0 : gradient[j] / squaredColumnNorms[j];
                slope += free * gradient[j];
                overlap += free * before[j];
                before[j] = isHeld(j) ? 0 : gradient[j];
                squaredLength += squaredColumnNorms[j] * x[j] * x[j];
            }
            size = Math.max(size, Math.sqrt(squaredLength + sum));
            if (!(Math.sqrt(sum) > 1e4 * ROUNDING * size)) {
                distance = 0;
                return;
            } else if (sum > doubt) {
                distance = Math.max(distance, (sum - doubt) / Math.sqrt(slope));
            }
            // Evidence alone does not end the search: nearly parallel rows give it too, a step before they are solved.
            if (Math.sqrt(slope) <= ROUNDING * size) {
                return;
            } else if (step == review) {
                boolean suspect = remoteness() > 1 || sum > STALLED * sumAtReview;
                if (step >= (suspect ? EXTENSION : 1) * steps) {
                    return;
                }
                review = step < steps ? steps : step + step / 3;
                sumAtReview = sum;
            }
            turn(direction, Math.max(0, (slope - overlap) / slopeBefore));
            slopeBefore = slope;
            if (!move(direction, sum)) {
                return;
            }
        }
    }

    /** Whether a coordinate cannot move downhill, or has no effect. */
    private boolean isHeld(int j) {
        return squaredColumnNorms[j] == 0 || leavesBox(j, -gradient[j]);
    }

    private boolean leavesBox(int j, double change) {
        return change < 0 ? x[j] <= lower[j] : change > 0 && x[j] >= upper[j];
    }

    private void turn(double[] direction, double beta) {
        double slope = 0;
        for (int j = 0; j < x.length; j++) {
            double change = isHeld(j) ? 0 : beta * direction[j] - gradient[j] / squaredColumnNorms[j];
            direction[j] = leavesBox(j, change) ? 0 : change;
            slope += direction[j] * gradient[j];
        }
        if (slope >= 0 && beta > 0) {
            turn(direction, 0);
        }
    }

    /** Goes to the least value on a line or, if that is outside the box, to a lower one on the line's projection. */
    private boolean move(double[] direction, double sum) {
        double[] rates = times(direction);
        double length = lineSearch(rates);
        double[] next = new double[x.length];
        for (int tries = 0; tries < MOST_TRIES && length > 0; tries++, length /= 4) {
            boolean clipped = false;
            for (int j = 0; j < x.length; j++) {
                double moved = x[j] + length * direction[j];
                next[j] = Math.min(Math.max(moved, lower[j]), upper[j]);
                clipped |= moved < lower[j] || moved > upper[j];
            }
            double[] reached = clipped ? times(next) : products;
            if (!clipped) {
                for (int i = 0; i < y.length; i++) {
                    reached[i] += length * rates[i];
                }
            }
            if (!clipped || sumOfSquares(reached) <= sum) {
                x = next;
                products = reached;
                return true;
            }
        }
        return false;
    }

    /** The derivative along a line is increasing and piecewise linear, so Newton's method in a bracket finds its zero. */
    private double lineSearch(double[] rates) {
        double below = 0;
        double above = Double.POSITIVE_INFINITY;
        double length = 0;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            double derivative = 0;
            double curvature = 0;
            for (int i = 0; i < y.length; i++) {
                double residual = problem.residual(i, products[i] + length * rates[i]);
                derivative += weights[i] * rates[i] * residual;
                curvature +=
                        residual != 0 || problem.lower(i) == problem.upper(i) ? weights[i] * rates[i] * rates[i] : 0;
            }
            double change = -derivative / curvature;
            if (!(Math.abs(change) > 1e-6 * length)) {
                break;
            }
            below = derivative < 0 ? length : below;
            above = derivative < 0 ? above : length;
            length = below < length + change && length + change < above ? length + change : (below + above) / 2;
        }
        return Double.isFinite(length) ? length : 0;
    }

    private double sumOfSquares(double[] reached) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            double residual = problem.residual(i, reached[i]);
            sum += weights[i] * residual * residual;
        }
        return sum;
    }

    private double[] times(double[] point) {
        double[] result = new double[y.length];
        matrix.multiply(point, result);
        return result;
    }
}
