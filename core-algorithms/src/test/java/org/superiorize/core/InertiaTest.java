package org.superiorize.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.superiorize.api.Box;
import org.superiorize.api.Domain;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;

class InertiaTest {
    /** The points that the operator gets, if it moves each on by 1. */
    private static double[] handedOn(PerturbationStrategy inertia, double[] x, int iterations) {
        double[] seen = new double[iterations];
        for (int k = 0; k < iterations; k++) {
            inertia.perturb(x);
            seen[k] = x[0]++;
        }
        return seen;
    }

    private static PerturbationStrategy half() {
        return Inertia.after(PerturbationStrategy.NONE, 0.5, Domain.EVERYTHING);
    }

    /** The moves are 1, 1.5 and 1.75, each from the last point before inertia. */
    @Test
    void addsHalfTheLastMoveFromTheFourthIteration() {
        assertThat(handedOn(half(), new double[1], 6)).containsExactly(0, 1, 2, 3.5, 5.25, 7.125);
    }

    /** The steps are at most 1, 0.99, 0.99², …, whose sum is 100. */
    @Test
    void itsStepsHaveAFiniteSum() {
        assertThat(handedOn(half(), new double[1], 5000)[4999] - 4999).isBetween(90.0, 100.0);
    }

    @Test
    void goesOnFromItsStateAsIfItHadNotStopped() {
        double[] x = new double[1];
        PerturbationStrategy first = half();
        handedOn(first, x, 20);
        State saved = ((Stateful) first).save();
        PerturbationStrategy second = half();
        ((Stateful) second).restore(saved);

        assertThat(handedOn(second, x.clone(), 9)).isEqualTo(handedOn(first, x, 9));
    }

    @Test
    void staysInsideTheOperatorsDomain() {
        PerturbationStrategy inertia = Inertia.after(PerturbationStrategy.NONE, 0.9, Box.NON_NEGATIVE);
        double[] x = {1};
        for (int k = 0; k < 9; k++) {
            x[0] /= 10;
            inertia.perturb(x);
            assertThat(x[0]).isPositive();
        }
    }

    @Test
    void refusesAShareOfOne() {
        assertThatThrownBy(() -> Inertia.after(PerturbationStrategy.NONE, 1, Domain.EVERYTHING))
                .hasMessageContaining("[0, 1)");
    }
}
