package org.superiorize.experiments.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SpareCoreTest {
    private final Workers workers = Workers.of(2);
    private final SpareCore spare = new SpareCore(workers, SpareUse.PROXIMITY_TOO);
    private final Phaser two = new Phaser(2);

    @AfterEach
    void close() {
        workers.close();
    }

    @Test
    void theMeasurementRunsDuringThePerturbationsAndOutlastsAnInterrupt() {
        Runnable perturbations = () -> {
            Thread.currentThread().interrupt();
            two.arriveAndAwaitAdvance();
        };

        double value = spare.measureDuring(perturbations, () -> {
            two.arriveAndAwaitAdvance();
            Interruption.check();
            return 7;
        });

        assertThat(Thread.interrupted()).isTrue();
        assertThat(value).isEqualTo(7);
    }

    @Test
    void workThatFailsBesideTheRunIsTriedAgain() {
        Thread caller = Thread.currentThread();

        assertThat(spare.measureDuring(() -> {}, () -> sevenOn(caller))).isEqualTo(7);
        try (Background<Integer> work = spare.begin(any -> sevenOn(caller), true)) {
            assertThat(work.finish()).isEqualTo(7);
        }
    }

    private static int sevenOn(Thread only) {
        if (!Thread.currentThread().equals(only)) {
            throw new OutOfMemoryError();
        }
        return 7;
    }

    @Test
    void backgroundWorkPausesForASweepAndAMeasurementAndEndsOnAllThreads() {
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        AtomicInteger begun = new AtomicInteger();
        try (Background<Integer> work = spare.begin(
                paused -> {
                    thread.complete(Thread.currentThread());
                    // Tasks 0 and 1 meet this test's thread, and the last two can only meet each other.
                    paused.forEach(4, task -> {
                        begun.incrementAndGet();
                        two.arriveAndAwaitAdvance();
                        two.arriveAndAwaitAdvance();
                    });
                    return begun.get();
                },
                true)) {
            spare.perturb(two::arriveAndAwaitAdvance);
            two.arriveAndAwaitAdvance();
            awaitPause(thread.join());
            assertThat(begun).hasValue(1);

            Phaser measured = new Phaser(2);
            Runnable perturbations = () -> {
                awaitPause(thread.join());
                assertThat(begun).hasValue(1);
                measured.arrive();
                two.arriveAndAwaitAdvance();
            };
            spare.measureDuring(() -> spare.perturb(perturbations), measured::arriveAndAwaitAdvance);

            // Task 1 ends only once the work is awaited, so that the pool gets both of the others.
            Thread caller = Thread.currentThread();
            SpareCore.start("test", () -> {
                awaitParkingOn(caller, "FutureTask");
                two.arrive();
            });
            assertThat(work.finish()).isEqualTo(4);
        }
    }

    private static void awaitPause(Thread thread) {
        while (thread.getState() != Thread.State.WAITING || LockSupport.getBlocker(thread) != null) {
            Thread.onSpinWait();
        }
    }

    private static void awaitParkingOn(Thread thread, String blocker) {
        while (!String.valueOf(LockSupport.getBlocker(thread)).contains(blocker)) {
            Thread.onSpinWait();
        }
    }

    @Test
    void closingEndsPausedWork() throws InterruptedException {
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        Background<Boolean> work = spare.begin(
                paused -> {
                    thread.complete(Thread.currentThread());
                    paused.forEach(Integer.MAX_VALUE, task -> {});
                    return true;
                },
                true);
        spare.perturb(thread::join);

        work.close();

        thread.join().join();
        assertThatThrownBy(work::finish).isInstanceOf(CancellationException.class);
    }

    @Test
    void workWithoutRoomIsLeftToTheCaller() {
        try (Background<Thread> work = spare.begin(any -> Thread.currentThread(), false)) {
            assertThat(work.finish()).isEqualTo(Thread.currentThread());
        }
    }
}
