package org.superiorize.core;

import org.superiorize.api.Domain;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.PerturbationStrategy;

/**
 * Follows the perturbations by a share β of the last move: with zᵏ the perturbed iterate, the operator gets
 * zᵏ + β (zᵏ − zᵏ⁻¹). The added step is cut to a length that shrinks geometrically, so these steps have a finite sum, as
 * the paper asks of all perturbations, and cannot drive a run away.
 */
public final class Inertia {
    private Inertia() {}

    /**
     * A strategy with inertia. It is {@link org.superiorize.api.Stateful}, and saves the state of the given one with its own.
     *
     * @param share β, in [0, 1)
     * @param domain where the operator is defined. A coordinate goes at most halfway to the face of a box, and a step that
     *     would leave any other domain is left out.
     * @throws InvalidInputException if β is outside its range
     */
    public static PerturbationStrategy after(PerturbationStrategy strategy, double share, Domain domain) {
        if (!(share >= 0 && share < 1)) {
            throw new InvalidInputException(
                    "An inertia of " + share + " would never come to rest. Give a number in [0, 1).");
        }
        return new InertialSteps(strategy, share, domain);
    }
}
