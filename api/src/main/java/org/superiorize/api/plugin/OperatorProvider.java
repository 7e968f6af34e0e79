package org.superiorize.api.plugin;

import org.superiorize.api.FeasibilityOperator;

/** Publishes a feasibility operator, for {@code --operator}. */
public interface OperatorProvider extends Provider<FeasibilityOperator> {
    /**
     * Whether the operator reads {@link org.superiorize.api.linear.LinearProblem#weight}. If not, a run with weights is
     * refused, so that they are never ignored in silence.
     */
    default boolean usesWeights() {
        return false;
    }
}
