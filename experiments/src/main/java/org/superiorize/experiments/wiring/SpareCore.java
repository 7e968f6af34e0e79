package org.superiorize.experiments.wiring;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.superiorize.api.Workers;
import org.superiorize.api.threads.SharedThreads;

/**
 * Hands out the cores that idle while a run's perturbations work on one thread. The last iterate's proximity comes first, and
 * {@link Background} work gets the time that is left. It holds none of the run's arrays, and so may outlive the run.
 */
public final class SpareCore {
    private final Workers workers;
    private final SpareUse use;
    private boolean perturbing;
    private boolean measuring;
    private boolean released;

    SpareCore(Workers workers, SpareUse use) {
        this.workers = workers;
        this.use = use;
    }

    /** Whether the run may call {@link #measureDuring}. */
    public boolean takesProximity() {
        return use == SpareUse.PROXIMITY_TOO;
    }

    /** See {@link org.superiorize.api.support.Overlap#measureDuring}. */
    public double measureDuring(Runnable perturbations, DoubleSupplier measurement) {
        change(() -> measuring = true);
        CompletableFuture<Double> value = CompletableFuture.completedFuture(measurement)
                .thenApplyAsync(DoubleSupplier::getAsDouble, task -> start("superiorize-proximity", task))
                .whenComplete((result, failure) -> change(() -> measuring = false));
        ((SharedThreads) workers).occupy(perturbations);
        try {
            return value.join();
        } catch (CompletionException failed) {
            // A thread or memory may have been lacking only for the moment. Any other failure comes again.
            return measurement.getAsDouble();
        }
    }

    /** Runs one iteration's perturbations, during which background work may go on. */
    void perturb(Runnable perturbations) {
        change(() -> perturbing = use.compareTo(SpareUse.DURING_PERTURBATIONS) >= 0);
        try {
            perturbations.run();
        } finally {
            change(() -> perturbing = false);
        }
    }

    /** Says that the run needs its threads no more, so that background work need not pause again. */
    public void release() {
        change(() -> released = true);
    }

    /**
     * Begins work that needs nothing of the run's parts, and splits itself among the workers that it is given.
     *
     * @param fits whether there is memory for it beside the run. If not, all of it is left for the end.
     */
    public <T> Background<T> begin(Function<Workers, T> work, boolean fits) {
        Background<T> background = new Background<>(this, workers, work);
        if (fits && use != SpareUse.NONE) {
            background.start();
        }
        return background;
    }

    /** Waits until a core is idle. */
    synchronized void await() {
        try {
            while (!released && (!perturbing || measuring)) {
                wait();
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
    }

    private synchronized void change(Runnable assignment) {
        assignment.run();
        notifyAll();
    }

    static void start(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }
}
