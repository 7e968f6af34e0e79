package org.superiorize.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.superiorize.api.Interruption;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;
import org.superiorize.api.support.Overlap;

/** Perturbation k adds k to x, and the sweep halves x. So from 16 the iterates are 8.5, 5.25, 4.125, 4.0625, …. */
class HeadStartTest {
    private static final StoppingRule FIVE = StoppingRule.iterations(5);

    private static final IntConsumer FAILS_IN_THE_THIRD = k -> {
        if (k == 3) {
            throw new IllegalStateException("broken");
        }
    };

    private static final class Counter implements PerturbationStrategy, Stateful {
        private final IntConsumer afterMoving;
        private int made;

        Counter(IntConsumer afterMoving) {
            this.afterMoving = afterMoving;
        }

        @Override
        public void perturb(double[] x) {
            made++;
            x[0] += made;
            afterMoving.accept(made);
        }

        @Override
        public State save() {
            return State.EMPTY.with("made", made);
        }

        @Override
        public void restore(State state) {
            made = (int) state.number("made");
        }
    }

    /** Measures only when the perturbations are over, which is the worst order for a measurement that reads the wrong x. */
    private record Late(Consumer<Iterate> observer) implements Consumer<Iterate>, Overlap {
        @Override
        public void accept(Iterate iterate) {
            observer.accept(iterate);
        }

        @Override
        public double[] keep(double[] x) {
            return x.clone();
        }

        @Override
        public boolean overlapsAt(int k, double[] x) {
            return true;
        }

        @Override
        public double[] setAside(double[] x) {
            return x.clone();
        }

        @Override
        public double measureDuring(Runnable perturbations, DoubleSupplier measurement) {
            perturbations.run();
            return CompletableFuture.supplyAsync(measurement::getAsDouble).join();
        }
    }

    private static List<Object> story(boolean overlaps, StoppingRule rule, IntConsumer afterMoving) {
        List<Object> story = new ArrayList<>();
        Consumer<Iterate> observer = iterate -> story.add(facts(iterate));
        Result result = new Superiorization(() -> 1, x -> x[0], x -> x[0] /= 2, x -> -x[0], new Counter(afterMoving))
                .run(new double[] {16}, rule, overlaps ? new Late(observer) : observer);
        story.addAll(List.of(
                Thread.interrupted(), result.failure().map(Failure::part), result.reason(), facts(result.last())));
        return story;
    }

    private static List<Object> facts(Iterate iterate) {
        long made = iterate.state().part("perturbation").number("made");
        return List.of(iterate.iteration(), iterate.x()[0], iterate.proximity(), iterate.target(), made);
    }

    private static void assertEndsAt(int k, double x, StopReason reason, StoppingRule rule, IntConsumer afterMoving) {
        assertThat(story(true, rule, afterMoving))
                .isEqualTo(story(false, rule, afterMoving))
                .endsWith(reason, List.of(k, x, x, -x, (long) k));
    }

    @Test
    void aRuleEndsTheRunWithThePointAndStateFromBeforeTheHeadStart() {
        assertEndsAt(4, 4.0625, StopReason.ITERATIONS, StoppingRule.iterations(4), k -> {});
        assertEndsAt(2, 5.25, StopReason.EPSILON, FIVE.or(StoppingRule.epsilon(6)), k -> {});
    }

    @Test
    void aFailureCountsOnlyIfTheRunGoesOn() {
        assertEndsAt(2, 5.25, StopReason.FAILED, FIVE, FAILS_IN_THE_THIRD);
        assertEndsAt(2, 5.25, StopReason.EPSILON, FIVE.or(StoppingRule.epsilon(6)), FAILS_IN_THE_THIRD);
    }

    @Test
    void anInterruptDuringTheHeadStartKeepsTheIterateThatIsBeingMeasured() {
        assertEndsAt(2, 5.25, StopReason.INTERRUPTED, FIVE, k -> {
            if (k == 3) {
                Thread.currentThread().interrupt();
                Interruption.check();
            }
        });
    }
}
