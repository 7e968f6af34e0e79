package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.Workers;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.wiring.Meters;
import org.superiorize.experiments.wiring.Overrides;
import org.superiorize.experiments.wiring.Parts;

class TroubledRunsTest {
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0, 0, 1x3", "2, 2, 3x1", "2, 0, 1x3"})
    void trivialSystemsStopCleanly(double h, double initial, String shape) {
        Bench bench = new Bench(folder);
        for (String method : List.of("target=median", "target=total-variation perturbation=nonascending")) {
            String[] flags = (method + " iterations=3 shape=" + shape + " initial=" + initial).split(" ");
            Outcome outcome = bench.run(bench.system(IDENTITY, new double[] {h, h, h}, flags), method);

            assertThat(outcome.status()).isEqualTo(Outcome.Status.DONE);
            assertThat(bench.result(method)).containsExactly(h, h, h);
            assertThat(bench.curve(method).get(0).proximity()).isEqualTo(Math.sqrt(3 * (h - initial) * (h - initial)));
        }
    }

    @Test
    void aStartThatIsASolutionIsTheEpsilonOutput() {
        Bench bench = new Bench(folder);
        Outcome outcome = bench.run(bench.system(new double[] {2}, new double[] {0}, "shape=1x1", "epsilon=0"), "out");

        assertThat(outcome.toString()).contains("Iterate 0 is the epsilon-output");
        assertThat(bench.curve("out")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailingTargetIsNamedAndTheLastGoodIterateKept(boolean throwing) {
        AtomicBoolean broken = new AtomicBoolean();
        Bench bench = new Bench(folder, Bench.target("fragile", context -> x -> {
            if (broken.get() && throwing) {
                throw new UnsupportedOperationException("out of order");
            }
            return broken.get() ? Double.NaN : Math.abs(x[70]);
        }));
        bench.run(bench.scan("target=fragile", "iterations=2"), "two");
        bench.onIterate = k -> broken.set(k == 2);
        Outcome outcome = bench.run(bench.scan("target=fragile"), "out");

        assertThat(outcome.status()).isEqualTo(Outcome.Status.FAILED);
        assertThat(outcome.toString())
                .contains("The target 'fragile'", "iteration 3", throwing ? "out of order" : "NaN");
        assertThat(bench.result("out")).isEqualTo(bench.result("two"));
        assertThat(bench.text("out/run.toml")).contains("stopped = \"failed\"");
    }

    @Test
    void aTargetThatFailsAtOnceIsNamedAndClosed() {
        class Broken implements TargetFunction, AutoCloseable {
            boolean closed;

            @Override
            public double value(double[] x) {
                return Double.NaN;
            }

            @Override
            public void close() {
                closed = true;
            }
        }
        Broken target = new Broken();
        Bench bench = new Bench(folder, Bench.target("broken", context -> target));

        assertThat(bench.run(bench.scan("target=broken"), "out").toString())
                .contains("'broken'", "at the starting point");
        assertThat(target.closed).isTrue();
    }

    @Test
    void aHugeGridIsRefusedBeforeAnythingIsMade() {
        Bench bench = new Bench(folder);

        assertThatThrownBy(() -> bench.run(bench.scan("size=50000"), "out")).isInstanceOf(InvalidInputException.class);
        assertThat(bench.path("out")).doesNotExist();
    }

    @Test
    void aThousandRunsOnOneProblemAgreeAndLeaveNothingBehind() {
        Bench bench = new Bench(folder);
        Experiment experiment = bench.scan("iterations=2", "perturbation=component-wise:steps=10");
        bench.run(experiment, "alone");
        double[] alone = bench.result("alone");
        ProblemInstance instance;
        try (Inputs inputs = new Inputs(Bench.INSTALLED)) {
            instance = Problems.pose(experiment, inputs, Workers.SERIAL);
        }
        var registry = new SimpleMeterRegistry();
        RunFactory factory = new RunFactory(
                Bench.INSTALLED, Overrides.NONE, Meters.of(registry), false, Messages.NONE, UnaryOperator.identity());
        Supplier<List<WeakReference<Parts>>> runs = () -> IntStream.range(0, 500)
                .mapToObj(k -> {
                    try (Run run =
                            factory.create(instance, Optional.empty(), new Inputs(Bench.INSTALLED), Workers.SERIAL)) {
                        assertThat(run.execute(row -> {})
                                        .reached()
                                        .orElseThrow()
                                        .x())
                                .isEqualTo(alone);
                        return new WeakReference<>(run.parts());
                    }
                })
                .toList();
        CompletableFuture<List<WeakReference<Parts>>> others = CompletableFuture.supplyAsync(runs);
        List<List<WeakReference<Parts>>> ended = List.of(runs.get(), others.join());
        System.gc();

        assertThat(ended.stream()
                        .flatMap(List::stream)
                        .filter(parts -> parts.get() != null)
                        .count())
                .isLessThan(3);
        assertThat(registry.getMeters()).hasSizeLessThan(12);
        assertThat(registry.get("superiorize.iterations").counter().count()).isEqualTo(2000);
    }

    @Test
    void aJobEndsItsThreadsAndDoesNotDependOnTheirNumber() throws InterruptedException {
        Bench bench = new Bench(folder);
        bench.run(bench.scan(), "one");
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        bench.run(bench.scan("threads=3"), "three");

        assertThat(bench.result("three")).isEqualTo(bench.result("one"));
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread) && thread.getName().startsWith("superiorize")) {
                thread.join(10_000);
                assertThat(thread.isAlive()).isFalse();
            }
        }
    }
}
