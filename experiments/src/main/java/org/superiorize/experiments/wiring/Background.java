package org.superiorize.experiments.wiring;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.Workers;

/**
 * Work that goes on, a task at a time, whenever a run has a {@link SpareCore}. It pauses for the sweeps, whose threads meet
 * once in each view and would all wait for one that had lost its core.
 */
public final class Background<T> implements AutoCloseable {
    private final SpareCore spare;
    private final Workers all;
    private final Function<Workers, T> work;
    private @Nullable Future<T> begun;
    private volatile boolean awaited;

    Background(SpareCore spare, Workers all, Function<Workers, T> work) {
        this.spare = spare;
        this.all = all;
        this.work = work;
    }

    void start() {
        FutureTask<T> task = new FutureTask<>(() -> {
            spare.await();
            return work.apply(new Pausing());
        });
        SpareCore.start("superiorize-background", task);
        begun = task;
    }

    /**
     * Does what is left on all threads. Call it once the run has ended.
     *
     * @throws CancellationException if this thread is interrupted
     */
    public T finish() {
        awaited = true;
        spare.release();
        try {
            return begun == null ? work.apply(all) : begun.get();
        } catch (ExecutionException failed) {
            // Memory may have been lacking only beside the run. Any other failure comes again.
            return work.apply(all);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
    }

    /** Drops what is left. */
    @Override
    public void close() {
        if (begun != null) {
            begun.cancel(true);
        }
    }

    /** Takes no thread of the pool until the end, since a pause would keep the pool from the sweep. */
    private final class Pausing implements Workers {
        @Override
        public int threads() {
            return all.threads();
        }

        @Override
        public void forEach(int count, IntConsumer task) {
            int next = 0;
            for (; next < count && !awaited; next++) {
                spare.await();
                task.accept(next);
            }
            int first = next;
            all.forEach(count - first, k -> task.accept(first + k));
        }

        @Override
        public void close() {}
    }
}
