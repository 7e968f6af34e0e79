package org.superiorize.core;

import org.superiorize.api.Box;
import org.superiorize.api.Domain;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;

/** The strategy that {@link Inertia} describes. */
final class InertialSteps implements PerturbationStrategy, Stateful {
    /** The first moves build the image from nothing, and are not worth repeating. */
    private static final int FIRST_ITERATION = 3;
    /** The factor by which the greatest length of a step shrinks in an iteration. */
    private static final double SHRINK = 0.99;

    private final PerturbationStrategy strategy;
    private final double share;
    private final Domain domain;
    private double[] previous = {};
    private long iteration;
    private double longest;

    InertialSteps(PerturbationStrategy strategy, double share, Domain domain) {
        this.strategy = strategy;
        this.share = share;
        this.domain = domain;
    }

    @Override
    public void perturb(double[] x) {
        strategy.perturb(x);
        if (iteration++ < FIRST_ITERATION) {
            previous = x.clone();
            return;
        }
        double squares = 0;
        for (int j = 0; j < x.length; j++) {
            squares += (x[j] - previous[j]) * (x[j] - previous[j]);
        }
        double move = Math.sqrt(squares);
        // A steady pull builds up to a move of 1/(1 − β) times its own length.
        longest = longest > 0 ? SHRINK * longest : share * move / (1 - share);
        double factor = share * move > longest ? longest / move : share;
        Box box = domain instanceof Box own ? own : new Box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int j = 0; j < x.length; j++) {
            double z = x[j];
            double moved = z + factor * (z - previous[j]);
            x[j] = moved < z
                    ? Math.max(moved, Math.min(z, (z + box.lower()) / 2))
                    : Math.min(moved, Math.max(z, (z + box.upper()) / 2));
            previous[j] = z;
        }
        if (!(domain instanceof Box) && !domain.contains(x)) {
            System.arraycopy(previous, 0, x, 0, x.length);
        }
    }

    /** The strategy's state, and the last perturbed iterate. */
    @Override
    public State save() {
        return (strategy instanceof Stateful stateful ? stateful.save() : State.EMPTY)
                .withPart(
                        "inertia",
                        State.EMPTY
                                .with("iteration", iteration)
                                .withReals("longest", longest)
                                .withReals("previous", previous));
    }

    @Override
    public void restore(State state) {
        if (strategy instanceof Stateful stateful) {
            stateful.restore(state);
        }
        State own = state.part("inertia");
        iteration = own.number("iteration");
        longest = own.reals("longest")[0];
        previous = own.reals("previous");
    }
}
