package org.superiorize.core.providers;

import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.MethodProvider;

/** The default method. */
public final class SuperiorizationProvider implements MethodProvider {
    @Override
    public boolean usesWeights() {
        return true;
    }

    @Override
    public String name() {
        return "superiorization";
    }

    @Override
    public String summary() {
        return "Perturbations that reduce the target, then one sweep of the operator (Algorithms 1, 2 and 4).";
    }

    @Override
    public Iteration create(Arguments arguments, Context context) {
        return new Iteration(context.perturbation(), context.operator());
    }
}
