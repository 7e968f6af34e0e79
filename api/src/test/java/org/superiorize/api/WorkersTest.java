package org.superiorize.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void everyTaskRunsOnceAlsoInNestedJobs(int threads) {
        try (Workers workers = Workers.of(threads)) {
            for (int count = 0; count < 200; count++) {
                AtomicIntegerArray runs = new AtomicIntegerArray(3 * count);

                workers.forEach(count, outer -> workers.forEach(3, inner -> runs.incrementAndGet(3 * outer + inner)));

                assertThat(IntStream.range(0, runs.length()).filter(task -> runs.get(task) != 1))
                        .isEmpty();
            }
        }
    }

    @Test
    void aTasksExceptionReachesTheCallerAndTheThreadsStayUsable() {
        try (Workers workers = Workers.of(2)) {
            AtomicInteger sum = new AtomicInteger();

            assertThatThrownBy(() -> workers.forEach(8, task -> Objects.checkIndex(task, 7)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            workers.forEach(8, sum::addAndGet);

            assertThat(sum).hasValue(28);
        }
    }

    @Test
    @Timeout(60)
    void jobsLeaveACoreToSerialWorkWhileThatLasts() {
        try (ThreadPool pool = new ThreadPool(3)) {
            pool.occupy(() -> assertThat(threadsOfAJob(pool, 2)).hasSize(2));

            assertThat(threadsOfAJob(pool, 3)).hasSize(3);
        }
    }

    /** The threads of a job whose tasks wait until so many have come. */
    private static Set<Thread> threadsOfAJob(Workers workers, int awaited) {
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        Phaser together = new Phaser(awaited);
        workers.forEach(300, task -> {
            if (seen.add(Thread.currentThread())) {
                together.arrive();
            }
            together.awaitAdvance(0);
        });
        return seen;
    }

    @Test
    void closingEndsTheThreads() throws InterruptedException {
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        Phaser together = new Phaser(3);
        try (Workers workers = Workers.of(3)) {
            workers.forEach(3, task -> {
                seen.add(Thread.currentThread());
                together.arriveAndAwaitAdvance();
            });
        }
        seen.remove(Thread.currentThread());

        assertThat(seen).hasSize(2);
        for (Thread thread : seen) {
            thread.join(30_000);
            assertThat(thread.isAlive()).isFalse();
        }
    }

    @Test
    @Timeout(60)
    void helpersThatWereSentToRestComeBackToAJobThatNeedsThem() {
        Thread caller = Thread.currentThread();
        try (Workers workers = Workers.of(3)) {
            for (int round = 0; round < 8; round++) {
                Phaser together = new Phaser(3);
                workers.forEach(3, task -> {
                    together.arriveAndAwaitAdvance();
                    if (!Thread.currentThread().equals(caller)) {
                        LockSupport.parkNanos(12_000_000);
                    }
                });
                assertThat(together.getPhase()).isEqualTo(1);
            }
        }
    }
}
