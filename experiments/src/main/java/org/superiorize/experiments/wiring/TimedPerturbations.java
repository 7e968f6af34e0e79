package org.superiorize.experiments.wiring;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;

/**
 * Cuts short the perturbations that are still under way when the time limit has run out. A sweep ends in its usual time, but
 * one failing step of a search can take 2J columns of the matrix, or 2J calls of a black box. It also tells the {@link
 * SpareCore} when perturbations are under way.
 */
public final class TimedPerturbations implements PerturbationStrategy, Stateful {
    /** Perturbations that end soon after the limit are worth keeping. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private final PerturbationStrategy strategy;
    private final Optional<Duration> limit;
    private final SpareCore spare;
    private @Nullable Long start;
    private @Nullable Thread perturbing;
    private boolean ranOut;

    TimedPerturbations(PerturbationStrategy strategy, Optional<Duration> limit, SpareCore spare) {
        this.strategy = strategy;
        this.limit = limit;
        this.spare = spare;
    }

    /** Whether the run's interrupt was this one's. */
    public synchronized boolean ranOut() {
        return ranOut;
    }

    @Override
    public void perturb(double[] x) {
        spare.perturb(() -> perturbInTime(x));
    }

    private void perturbInTime(double[] x) {
        if (limit.isEmpty()) {
            strategy.perturb(x);
            return;
        }
        CompletableFuture<Void> alarm = begin(limit.get());
        try {
            strategy.perturb(x);
        } finally {
            alarm.complete(null);
            end();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An interrupt has no result, and does not fail.
    private synchronized CompletableFuture<Void> begin(Duration allowed) {
        start = Objects.requireNonNullElseGet(start, System::nanoTime);
        perturbing = Thread.currentThread();
        Duration left = allowed.plus(GRACE).minusNanos(System.nanoTime() - start);
        CompletableFuture<Void> alarm = new CompletableFuture<Void>().orTimeout(left.toMillis(), TimeUnit.MILLISECONDS);
        alarm.exceptionally(timeout -> {
            interrupt();
            return null;
        });
        return alarm;
    }

    private synchronized void interrupt() {
        if (perturbing != null && !perturbing.isInterrupted()) {
            ranOut = true;
            perturbing.interrupt();
        }
    }

    /** Whatever the interrupt has made the strategy do or throw, the iteration is dropped. */
    private synchronized void end() {
        perturbing = null;
        if (ranOut) {
            Thread.interrupted();
            throw new CancellationException("The time limit has run out.");
        }
    }

    @Override
    public State save() {
        return strategy instanceof Stateful stateful ? stateful.save() : State.EMPTY;
    }

    @Override
    public void restore(State state) {
        if (strategy instanceof Stateful stateful) {
            stateful.restore(state);
        }
    }
}
