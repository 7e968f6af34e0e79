package org.superiorize.experiments.problem;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.experiments.settings.Source;

/** Reads {@code --weights FILE}: an inverse variance for each equation. */
public final class RowWeights {
    private RowWeights() {}

    /**
     * Returns the weights, unless one is negative or not finite.
     *
     * @param place says where a weight lies, given its index
     */
    public static double[] check(double[] weights, Source given, IntFunction<String> place) {
        for (int i = 0; i < weights.length; i++) {
            if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
                throw new InvalidInputException("--weights " + given + " is " + weights[i] + " at " + place.apply(i)
                        + ". Give each inverse variance as a finite number, or 0 to leave that out.");
            }
        }
        return weights;
    }

    /** A problem with these weights, and without the rows whose weight is 0. */
    public static LinearProblem apply(LinearProblem problem, double[] weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new InvalidInputException(
                    "--weights is 0 everywhere, which leaves no equation. Give inverse variances.");
        }
        return problem.withWeights(weights);
    }
}
