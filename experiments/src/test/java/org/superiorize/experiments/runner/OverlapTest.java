package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.Counting;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.Workers;
import org.superiorize.core.StopReason;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.run.Snapshot;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.wiring.Meters;
import org.superiorize.experiments.wiring.Overrides;

/** Scans just large enough for two threads to measure an iterate during the next perturbations, against one thread. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("many-scans")
class OverlapTest {
    private static final int NEVER = -1;

    private Bench bench;

    /**
     * What a run showed.
     *
     * @param snapshots what a checkpoint would hold at each iterate, and at the end
     * @param early the iterates that the observer heard of after the next perturbations
     */
    private record Seen(StopReason reason, List<Object> snapshots, List<Integer> early) {}

    @BeforeAll
    void simulate(@TempDir Path folder) {
        bench = new Bench(folder);
        simulate("slice", "size=128", "view-count=180", "geometry=parallel");
        simulate("cone", "size=40", "view-count=40", "geometry=cone-flat");
        simulate("tiny", "size=16", "view-count=20", "geometry=parallel");
    }

    private void simulate(String name, String... pairs) {
        Map<String, String> flags = Bench.flags(pairs);
        flags.put("phantom", "shepp-logan");
        bench.run(bench.runner.experiment(Job.SIMULATE, flags), name);
    }

    private Experiment experiment(String scan, String words) {
        Map<String, String> flags = Bench.flags("iterations=4", "precision=double");
        flags.putAll(Bench.flags(words.trim().split(" +")));
        return bench.runner.read(bench.path(scan + "/experiment.toml"), flags);
    }

    private static Seen watch(Experiment experiment, Catalogue catalogue, Overrides overrides, int interruptAt) {
        RunFactory factory =
                new RunFactory(catalogue, overrides, Meters.NONE, false, Messages.NONE, UnaryOperator.identity());
        List<Object> snapshots = new ArrayList<>();
        List<Integer> early = new ArrayList<>();
        try (Workers workers = Workers.of(experiment.threads());
                Inputs inputs = new Inputs(catalogue);
                Run run =
                        factory.create(Problems.pose(experiment, inputs, workers), Optional.empty(), inputs, workers)) {
            Counting strategy =
                    (Counting) Objects.requireNonNull(run.parts().byRole().get("perturbation"));
            Termination end = run.execute(iterate -> {
                Snapshot reached = run.reached().orElseThrow();
                snapshots.add(List.of(facts(reached), Arrays.hashCode(iterate.x())));
                if (!reached.counts().entrySet().containsAll(strategy.counts().entrySet())) {
                    early.add(iterate.iteration());
                }
                if (iterate.iteration() == interruptAt) {
                    Thread.currentThread().interrupt();
                }
            });
            Thread.interrupted();
            snapshots.add(facts(end.reached().orElseThrow()));
            return new Seen(end.reason(), snapshots, early);
        }
    }

    private Seen watch(String scan, String words, int interruptAt) {
        return watch(experiment(scan, words), Bench.INSTALLED, Overrides.NONE, interruptAt);
    }

    private static List<Object> facts(Snapshot snapshot) {
        return List.of(
                Arrays.hashCode(snapshot.x()),
                snapshot.counts(),
                snapshot.state().names().stream()
                        .map(name -> name + Arrays.hashCode(snapshot.state().numbers(name)))
                        .toList(),
                snapshot.curve().stream()
                        .map(row -> List.of(row.proximity(), row.target(), row.distance()))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "slice, iterations=5 inertia=0.5, -1, ITERATIONS, 4",
        "slice, stagnation=0.99 patience=2, -1, STAGNATION, 2",
        "slice, iterations=4, 2, INTERRUPTED, 2",
        "slice, time-limit=0, -1, TIME, 0",
        "cone, iterations=2, -1, ITERATIONS, 1"
    })
    void everyStopLeavesWhatOneThreadLeaves(String scan, String words, int interruptAt, StopReason reason, int early) {
        Seen one = watch(scan, words + " threads=1", interruptAt);
        Seen two = watch(scan, words + " threads=2", interruptAt);

        assertThat(two.snapshots).isEqualTo(one.snapshots);
        assertThat(List.of(one.reason, two.reason)).containsOnly(reason);
        assertThat(one.early).isEmpty();
        assertThat(two.early).hasSize(early);
    }

    @ParameterizedTest
    @ValueSource(strings = {"perturbation=secant", "time-limit=1h", "initial=1e20 target=l1"})
    void someSettingsKeepThePlainOrder(String words) {
        assertThat(watch("slice", words + " iterations=2 threads=2", NEVER).early)
                .isEmpty();
    }

    @Test
    void aTinyScanAPluginAndAnOverrideKeepThePlainOrder() {
        String words = "iterations=2 threads=2";
        TargetFunction own = TargetFunction.separable(Math::abs);
        Overrides override =
                Overrides.of(List.of(binder -> binder.bind(TargetFunction.class).toInstance(own)));
        Catalogue plugin = Catalogue.load(
                List.of(),
                List.of(Bench.target("own", context -> context.target("median"))),
                getClass().getClassLoader());
        Experiment ownTarget = experiment("slice", words).with(MethodSettings.TARGET, Specification.parse("own"));

        assertThat(watch("tiny", words, NEVER).early).isEmpty();
        assertThat(watch(experiment("slice", words), Bench.INSTALLED, override, NEVER).early)
                .isEmpty();
        assertThat(watch(ownTarget, plugin, Overrides.NONE, NEVER).early).isEmpty();
    }

    @Test
    void aRunThatStoppedAtItsEpsilonResumesToTheFilesOfOneThread() {
        bench.run(experiment("slice", "threads=1"), "whole");
        String epsilon = "epsilon=" + bench.curve("whole").get(2).proximity();

        bench.run(experiment("slice", epsilon + " threads=2 checkpoint-every=0"), "broken");
        assertThat(bench.points("broken")).isEqualTo(bench.points("whole").subList(0, 3));
        bench.resume("broken", "epsilon=0", "threads=3");

        assertThat(bench.result("broken")).isEqualTo(bench.result("whole"));
        assertThat(bench.points("broken")).isEqualTo(bench.points("whole"));
        assertThat(found("count-.*", "broken/run.toml")).isEqualTo(found("count-.*", "whole/run.toml"));
        assertThat(bench.text("broken/report.html")).contains("Filtered back-projection");
        String pictures = "data:image/png[^\"]*";
        assertThat(found(pictures, "broken/report.html")).isEqualTo(found(pictures, "whole/report.html"));
    }

    private List<String> found(String pattern, String file) {
        List<String> found = Pattern.compile(pattern)
                .matcher(bench.text(file))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(found).isNotEmpty();
        return found;
    }
}
