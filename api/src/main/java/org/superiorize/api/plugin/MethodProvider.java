package org.superiorize.api.plugin;

import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.PerturbationStrategy;

/** Publishes a way to make up an iteration, for {@code --method}. */
public interface MethodProvider extends Provider<MethodProvider.Iteration> {
    /**
     * One iteration: the perturbations, then the operator.
     *
     * @param perturbation applied first; {@link PerturbationStrategy#NONE} for a method that has none
     * @param operator applied to the perturbed point; {@code x -> {}} for a method that has none
     */
    record Iteration(PerturbationStrategy perturbation, FeasibilityOperator operator) {}

    /** Whether the method reads the problem's weights, or leaves the equations to the run's operator. If not, a run with weights is refused. */
    default boolean usesWeights() {
        return false;
    }
}
