package org.superiorize.api.support;

import org.superiorize.api.Problem;
import org.superiorize.api.linear.LinearProblem;

/**
 * The schedule that the operator and the perturbations of a weighted image share, unless they are given their own. Both
 * follow one level, which is how far a pixel may still be off. It starts at {@link Problem#scale()}, and falls geometrically, to a thirtieth of that in 30 iterations.
 */
public final class Annealing {
    /** The factor by which the level falls in an iteration. */
    public static final double RATIO = 0.886;

    private Annealing() {}

    /** Whether a problem has weights, and an x that is an image or a volume. */
    public static boolean suits(Problem problem) {
        return problem instanceof LinearProblem linear && linear.hasWeights() && linear.extent().length > 1;
    }
}
