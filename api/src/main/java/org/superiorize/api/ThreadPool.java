package org.superiorize.api;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.threads.SharedThreads;

/**
 * A thread pool for jobs as short as ten microseconds, too short to wake a sleeping thread for.
 *
 * <p>Waiting threads spin briefly, then yield, then sleep. Nobody waits for a thread to <em>start</em>: each takes its
 * own share of the tasks first, which keeps data in its cache, and then whatever is left. So on a busy machine the
 * caller simply does more of the work.
 *
 * <p>But a helper that loses its core in the middle of a task holds everybody up for milliseconds. Where such stalls cost
 * more than the helpers gain, they are sent to rest for a while.
 */
final class ThreadPool implements Workers, SharedThreads {
    private static final long SPIN_NANOS = 20_000;
    private static final long YIELD_NANOS = 300_000;

    private static final long SHORT_JOB_NANOS = 1_000_000;
    /** A longer wait is for a long task or for the collector, and says no more than this about a lost core. */
    private static final long LONGEST_STALL_NANOS = 10_000_000;

    private static final long MOST_CREDIT_NANOS = 20_000_000;
    private static final long LONGEST_REST_NANOS = 200_000_000;

    /** A rest is so many times the loss that led to it, which keeps losses to that share of the time. */
    private static final int REST_PER_LOSS = 30;

    private final int threads;
    private final List<Thread> pool = new ArrayList<>();
    private final AtomicBoolean inUse = new AtomicBoolean();
    private final AtomicInteger occupied = new AtomicInteger();
    private volatile @Nullable Job current;
    private volatile boolean closed;
    private volatile long restEnd = System.nanoTime();

    /** What the helpers have lately saved, in nanoseconds. Only the caller that has the pool uses it. */
    private long credit = MOST_CREDIT_NANOS;

    ThreadPool(int threads) {
        this.threads = threads;
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public void forEach(int count, IntConsumer task) {
        int workers = Math.min(threads - occupied.get(), count);
        if (workers < 2 || closed || !inUse.compareAndSet(false, true)) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
            return;
        }
        try {
            Job job = new Job(count, workers, task);
            current = job;
            long start = System.nanoTime();
            boolean resting = start - restEnd < 0;
            if (!resting) {
                wake(workers - 1);
            }
            int own = job.work(0);
            long worked = System.nanoTime() - start;
            job.awaitEnd();
            if (!resting && worked < SHORT_JOB_NANOS) {
                account(own == 0 ? 0 : worked * (count - own) / own, System.nanoTime() - start - worked);
            }
        } finally {
            current = null;
            inUse.set(false);
        }
    }

    @Override
    public void occupy(Runnable work) {
        occupied.incrementAndGet();
        try {
            work.run();
        } finally {
            occupied.decrementAndGet();
        }
    }

    private void account(long saved, long waited) {
        credit = Math.min(credit + saved - Math.min(waited, LONGEST_STALL_NANOS), MOST_CREDIT_NANOS);
        if (credit < 0) {
            restEnd = System.nanoTime() + Math.min(-credit * REST_PER_LOSS, LONGEST_REST_NANOS);
            credit = 0;
            wake(threads - 1); // So that they sleep until then, and no longer, in case a long job begins meanwhile.
        }
    }

    private synchronized void wake(int count) {
        while (pool.size() < count && !closed) {
            int worker = pool.size() + 1;
            Thread thread = new Thread(() -> serve(worker), "superiorize-worker-" + worker);
            thread.setDaemon(true);
            thread.start();
            pool.add(thread);
        }
        for (int i = 0; i < Math.min(count, pool.size()); i++) {
            LockSupport.unpark(pool.get(i));
        }
    }

    private void serve(int worker) {
        long idleSince = System.nanoTime();
        while (!closed) {
            Job job = current;
            long rest = restEnd - System.nanoTime();
            if (rest > 0) {
                LockSupport.parkNanos(this, rest);
            } else if (job != null && job.work(worker) > 0) {
                idleSince = System.nanoTime();
            } else if (!pause(idleSince)) {
                LockSupport.park(this);
            }
        }
    }

    /** Waits a moment, or returns false if the wait has been long enough to go to sleep. */
    @SuppressWarnings("ThreadPriorityCheck") // A yield hands a shared core to the thread that we are waiting for.
    private static boolean pause(long since) {
        long waited = System.nanoTime() - since;
        if (waited < SPIN_NANOS) {
            Thread.onSpinWait();
        } else if (waited < YIELD_NANOS) {
            Thread.yield();
        }
        return waited < YIELD_NANOS;
    }

    @Override
    public synchronized void close() {
        closed = true;
        pool.forEach(LockSupport::unpark);
    }

    private static final class Job {
        /** Counters lie a cache line apart. */
        private static final int GAP = 16;

        private final int count;
        private final int workers;
        private final IntConsumer task;
        private final Thread caller = Thread.currentThread();
        private final AtomicIntegerArray taken;
        private final AtomicInteger unfinished;
        private volatile @Nullable Throwable failure;

        Job(int count, int workers, IntConsumer task) {
            this.count = count;
            this.workers = workers;
            this.task = task;
            this.taken = new AtomicIntegerArray(workers * GAP);
            this.unfinished = new AtomicInteger(count);
        }

        /** Runs tasks until none is left to start; returns how many. */
        int work(int worker) {
            int done = 0;
            for (int offset = 0; offset < workers && worker < workers; offset++) {
                int owner = (worker + offset) % workers;
                int first = (int) ((long) count * owner / workers);
                int share = (int) ((long) count * (owner + 1) / workers) - first;
                while (taken.get(owner * GAP) < share) {
                    int next = taken.getAndIncrement(owner * GAP);
                    if (next < share) {
                        run(first + next);
                        done++;
                    }
                }
            }
            if (done > 0 && unfinished.addAndGet(-done) == 0 && worker != 0) {
                LockSupport.unpark(caller);
            }
            return done;
        }

        private void run(int index) {
            try {
                if (failure == null) {
                    task.accept(index);
                }
            } catch (Throwable thrown) {
                failure = thrown;
            }
        }

        void awaitEnd() {
            long since = System.nanoTime();
            while (unfinished.get() > 0) {
                if (!pause(since)) {
                    LockSupport.park(this);
                }
            }
            Throwable thrown = failure;
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
            }
        }
    }
}
