package org.superiorize.core;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;
import org.superiorize.api.TargetErrors;
import org.superiorize.api.support.Overlap;
import org.superiorize.api.support.PointKeeper;
import org.superiorize.core.Step.Measurement;

/** The loop of one run: it repeats the step, keeps the last whole iterate, and works out why the run ended. */
final class Loop {
    private final Step step;
    private final StoppingRule rule;
    private final Consumer<Iterate> observer;
    private final PointKeeper points;
    private final Map<Part, Stateful> memories = new EnumMap<>(Part.class);

    /** The next iteration's perturbations, if they have been made already. */
    private @Nullable HeadStart ahead;

    Loop(Step step, StoppingRule rule, Consumer<Iterate> observer) {
        this.step = step;
        this.rule = rule;
        this.observer = observer;
        this.points = observer instanceof PointKeeper keeper ? keeper : double[]::clone;
        remember(Part.PERTURBATION, step.perturbation());
        remember(Part.OPERATOR, step.operator());
        remember(Part.PROXIMITY, step.proximity());
        remember(Part.TARGET, step.target());
        remember(Part.STOPPING_RULE, rule);
    }

    private void remember(Part part, Object component) {
        if (component instanceof Stateful stateful) {
            memories.put(part, stateful);
        }
    }

    /** Runs on x in place. */
    Result from(int iteration, double[] x) {
        double[] point = points.keep(x);
        Iterate last = new Iterate(iteration, point, Measurement.UNKNOWN, State.EMPTY);
        try {
            // The state comes first, so that even a start that cannot be measured can be resumed.
            State start = save();
            last = new Iterate(iteration, point, Measurement.UNKNOWN, start);
            last = new Iterate(iteration, point, step.measure(x, 0, 0), start);
            Optional<StopReason> reason = publish(last);
            while (reason.isEmpty()) {
                last = advance(last.iteration() + 1, x);
                reason = publish(last);
            }
            return new Result(last, reason.get(), null);
        } catch (CancellationException interrupt) {
            return new Result(last, StopReason.INTERRUPTED, null);
        } catch (PartFailed failed) {
            // An interrupt can surface as any exception, such as that of a closed channel.
            return Thread.currentThread().isInterrupted()
                    ? new Result(last, StopReason.INTERRUPTED, null)
                    : new Result(last, StopReason.FAILED, blame(failed.failure(), x));
        }
    }

    /** Makes xᵏ from xᵏ⁻¹. */
    private Iterate advance(int k, double[] x) {
        double perturbationSeconds = ahead == null ? step.perturb(x) : ahead.claim();
        double operatorSeconds = step.sweep(x);
        ahead = null;
        if (observer instanceof Overlap overlap && overlap.overlapsAt(k, x)) {
            // The perturbations use the target and change the state, so both are taken first.
            double target = step.targetAt(x);
            State state = save();
            double[] point = PartFailed.call(Part.OBSERVER, () -> overlap.setAside(x));
            ahead = new HeadStart(step);
            double proximity = ahead.perturbAndMeasure(x, point, overlap);
            PhaseTimes times = new PhaseTimes(perturbationSeconds, operatorSeconds, ahead.secondsWaited());
            return new Iterate(k, point, new Measurement(proximity, target, times), state);
        }
        Measurement measurement = step.measure(x, perturbationSeconds, operatorSeconds);
        return new Iterate(k, points.keep(x), measurement, save());
    }

    private Optional<StopReason> publish(Iterate iterate) {
        PartFailed.run(Part.OBSERVER, () -> observer.accept(iterate));
        return PartFailed.call(Part.STOPPING_RULE, () -> rule.check(iterate));
    }

    /**
     * A strategy calls the target itself, so a failure in the perturbations may really be the target's. It is if the
     * exception is marked as such, or if the target also fails at the point that the strategy left.
     */
    private Failure blame(Failure failure, double[] x) {
        boolean targets =
                failure.part() == Part.PERTURBATION && (TargetErrors.isMarked(failure.cause()) || targetFailsAt(x));
        return targets ? new Failure(Part.TARGET, failure.cause()) : failure;
    }

    private boolean targetFailsAt(double[] x) {
        try {
            return Step.firstNotFinite(x) < 0
                    && Double.isNaN(
                            PartFailed.call(Part.TARGET, () -> step.target().value(x)));
        } catch (PartFailed | CancellationException again) {
            return true;
        }
    }

    private State save() {
        State state = State.EMPTY;
        for (Map.Entry<Part, Stateful> memory : memories.entrySet()) {
            state = state.withPart(key(memory.getKey()), PartFailed.call(memory.getKey(), memory.getValue()::save));
        }
        return state;
    }

    void restore(State state) {
        memories.forEach((part, stateful) -> stateful.restore(state.part(key(part))));
    }

    private static String key(Part part) {
        return part.name().toLowerCase(Locale.ROOT);
    }
}
