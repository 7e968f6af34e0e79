package org.superiorize.core.infeasible;

import java.util.Arrays;
import java.util.Optional;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.linear.LinearProblem;

/**
 * Evidence that no point of a box meets all the rows of a linear system.
 *
 * @param origin the point of the box that is nearest to 0
 * @param best the point of least residual norm that was found
 * @param squares the squared residual of each row there
 * @param involvesBox whether the box is a part of the conflict
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record Conflict(double[] origin, double[] best, double[] squares, boolean involvesBox) {
    /** Solutions that are all so many times as far away as the best fit is large count as none. */
    private static final double REMOTE = 1000;

    /** Searches for a conflict within the box that {@code clip} projects onto. */
    public static Optional<Conflict> find(LinearProblem problem, FeasibilityOperator clip) {
        double[] lower = clipped(clip, Double.NEGATIVE_INFINITY, problem.dimension());
        double[] upper = clipped(clip, Double.POSITIVE_INFINITY, problem.dimension());
        double[] origin = clipped(clip, 0, problem.dimension());
        double[] norms = problem.matrix().squaredRowNorms();
        double largest = Arrays.stream(norms).filter(norm -> norm > 0).max().orElse(1);
        double[] weights = Arrays.stream(norms)
                .map(norm -> 1 / (norm > 0 ? norm : largest))
                .toArray();
        LeastViolation scaled = new LeastViolation(problem, weights, lower, upper, origin);
        if (!(scaled.remoteness() >= REMOTE)) {
            return Optional.empty();
        }
        // Rows of norm 1 suit the test, but the user measures violations in the units of the data.
        double[] ones = Arrays.stream(norms).map(norm -> 1).toArray();
        LeastViolation plain = new LeastViolation(problem, ones, lower, upper, scaled.x());
        return Optional.of(new Conflict(origin, plain.x(), plain.shares(), scaled.pressesOnBox()));
    }

    private static double[] clipped(FeasibilityOperator clip, double value, int dimension) {
        double[] x = new double[dimension];
        Arrays.fill(x, value);
        clip.apply(x);
        return x;
    }
}
