package org.superiorize.core.operators;

import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.support.Annealing;

/**
 * How an operator follows the rows of a problem with weights wᵢ = 1/σᵢ². If x is known to within a variance c in each
 * coordinate, the best step along row i divides its residual by ‖dⁱ‖² + σᵢ²/c, where ART divides by ‖dⁱ‖². So a row is
 * followed fully while it knows more than x does, and in proportion to its weight once it knows less.
 *
 * @param variance c in the first sweep, above 0 and in the unit of x²
 * @param fade the factor from each sweep's c to the next one's, in (0, 1]. Below 1, x settles short of the constraints.
 */
public record Trust(double variance, double fade) {
    /** An image's c over the square of its level in the {@link Annealing}, if it has rows to spare. */
    private static final double PER_SQUARED_LEVEL = 0.2;

    /** Beyond so many unknowns for each equation, more trust gains nothing. */
    private static final double MOST_FEWNESS = 8;

    /**
     * Checks the values.
     *
     * @throws InvalidInputException if one is outside its range
     */
    public Trust {
        if (!(variance > 0 && Double.isFinite(variance) && fade > 0 && fade <= 1)) {
            throw new InvalidInputException("A variance of " + variance + " cannot fade by " + fade
                    + ". Give a finite variance above 0, and a fade in (0, 1].");
        }
    }

    /**
     * What suits a problem. For an image c fades with the square of the perturbations' sizes. For any other x it stays
     * where a quarter of the rows take at least half of their step.
     */
    public static Trust of(LinearProblem problem) {
        if (!problem.hasWeights()) {
            return new Trust(1, 1);
        } else if (Annealing.suits(problem)) {
            double level = problem.scale();
            // A sweep brings in noise of up to c/2 in each pixel, which the perturbations must remove, and less if it
            // has few rows.
            double fewness = Math.min(
                    MOST_FEWNESS,
                    (double) problem.dimension() / problem.matrix().rows());
            return new Trust(PER_SQUARED_LEVEL * (1 + fewness) * level * level, Annealing.RATIO * Annealing.RATIO);
        }
        double[] norms = problem.matrix().squaredRowNorms();
        double[] halfway = IntStream.range(0, norms.length)
                .mapToDouble(i -> 1 / (problem.weight(i) * norms[i]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return new Trust(halfway.length == 0 ? 1 : halfway[halfway.length / 4], 1);
    }

    /**
     * Sets each gain to 1/(1/plainᵢ + d·σᵢ²/c) for sweep k. A relaxation's decay lowers c and not λ, so that the gains
     * tend to the proportions of the weights.
     *
     * @param d what the operator multiplies a gain by besides; 1 in ART
     */
    void damp(LinearProblem problem, double[] plain, double d, Relaxation relaxation, long k, double[] gains) {
        double c = variance * StrictMath.pow(fade, (double) k) * relaxation.at(k) / relaxation.initial() / d;
        for (int i = 0; i < gains.length; i++) {
            double trusted = c * problem.weight(i);
            double sum = trusted + plain[i];
            gains[i] = sum > 0 ? plain[i] * (trusted / sum) : 0;
        }
    }
}
