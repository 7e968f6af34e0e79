package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.io.DenseArray;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.SearchFile;

@Tag("many-scans")
class TuneTest {
    private Bench bench;

    @BeforeEach
    void simulate(@TempDir Path folder) {
        bench = new Bench(folder);
        bench.runner.simulate(
                Bench.flags("size=32", "view-count=10", "phantom=shepp-logan", "geometry=parallel"),
                Destination.at(bench.path("scan")));
    }

    @AfterEach
    void clearInterrupt() {
        Thread.interrupted();
    }

    /** Unlike {@link Bench#scan}, this leaves the number of iterations unset. */
    private Outcome run(String out, String... pairs) {
        Map<String, String> flags = Bench.flags("precision=double", "threads=1");
        flags.putAll(Bench.flags(pairs));
        return bench.runner.run(bench.path("scan/experiment.toml"), flags, Destination.at(bench.path(out)));
    }

    private double distance(String out) {
        return bench.curve(out).get(bench.curve(out).size() - 1).distance();
    }

    private Map<String, String> settings(String out) {
        return ExperimentFile.read(bench.path(out + "/run.toml")).values();
    }

    private DenseArray sinogram() {
        return Bench.INSTALLED.files().read(bench.path("scan/sinogram.npy"));
    }

    @Test
    void beatsTheDefaultOnFewViewsAndItsRecordRepeatsItWithoutASearch() {
        Outcome plain = run("plain");
        Outcome tuned = run("tuned", "tune=true");
        bench.notes.clear();
        bench.runner.run(bench.path("tuned/run.toml"), Map.of(), Destination.at(bench.path("again")));

        assertThat(plain.toString()).contains("few views", "--tune");
        assertThat(tuned.toString()).contains("Tuned on held-out data").doesNotContain("--tune");
        assertThat(distance("tuned")).isLessThan(0.7 * distance("plain"));
        assertThat(bench.result("again")).isEqualTo(bench.result("tuned"));
        assertThat(bench.notes).noneMatch(note -> note.startsWith("Trial"));
        assertThat(bench.text("tuned/report.html")).contains("The search", "chosen");
        bench.resume("tuned", "iterations=300");
        assertThat(bench.text("tuned/report.html")).contains("The search");
        bench.runner.run(bench.scan(), Destination.at(bench.path("tuned")).overwriting(true));
        assertThat(bench.list("tuned")).noneMatch(name -> name.startsWith("search"));
    }

    @Test
    void dependsNeitherOnTheTruthNorOnTheThreadsNorOnAFolder() {
        run("one", "tune=true");
        run("other", "tune=true", "threads=2", "truth=" + bench.save("zeros.npy", new double[1024], 32, 32));
        Map<String, String> geometry =
                ExperimentFile.read(bench.path("scan/experiment.toml")).values();
        geometry.keySet().removeAll(List.of("data", "truth"));

        assertThat(bench.result("other")).isEqualTo(bench.result("one"));
        try (MemoryRun run = bench.runner.open(
                RunRequest.ofSinogram(sinogram()).with(geometry).with(Bench.flags("tune=true", "precision=double")))) {
            assertThat(run.execute().x().values()).isEqualTo(bench.result("one"));
        }
    }

    @Test
    void doesNotForceANegativeObjectToBePositive() {
        double[] negated =
                Arrays.stream(sinogram().values()).map(value -> -value).toArray();
        run(
                "out",
                "tune=true",
                "data=" + bench.save("negated.npy", negated, sinogram().shape().sizes()));

        assertThat(settings("out")).doesNotContainKey("bounds");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "target=formula:term=abs(x-right)+abs(x-below)",
                "perturbation=nonascending",
                "perturbation=none",
                "bounds=-1:2",
                "x-upper=-0.5",
                "iterations=7",
                "epsilon=0.5",
                "step-size=geometric:initial=0.01,ratio=0.99"
            })
    void keepsWhatTheUserHasSet(String flag) {
        assertThat(run("out", "tune=true", flag).status()).isEqualTo(Outcome.Status.DONE);

        Bench.flags(flag)
                .forEach((name, value) -> assertThat(settings("out").get(name)).startsWith(value));
    }

    /** At its usual strength, total variation erases the texture of this phantom. */
    @Test
    void tunesTheStrengthOfAGivenStrategy() {
        bench.runner.simulate(
                Bench.flags("size=48", "view-count=70", "phantom=shepp-logan", "inhomogeneity=0.3"),
                Destination.at(bench.path("scan")).overwriting(true));
        String[] method = {"target=total-variation", "perturbation=nonascending", "bounds=0:", "iterations=20"};
        run("plain", method);
        run("tuned", Stream.concat(Stream.of(method), Stream.of("tune=true")).toArray(String[]::new));

        assertThat(settings("tuned").get("step-size"))
                .isNotEqualTo(settings("plain").get("step-size"));
        assertThat(distance("tuned")).isLessThan(distance("plain"));
    }

    /** With x held at 0 outside a tiny disc, no trial can predict the held-out rays much better than x = 0 does. */
    @Test
    void trialsKeepToTheSupport() {
        run("out", "tune=true", "support=disc:radius=0.1");

        assertThat(SearchFile.read(new RunFolder(bench.path("out"), Bench.INSTALLED.files())))
                .isNotEmpty()
                .allMatch(trial ->
                        trial.errors().get(trial.stop()) > 0.8 * trial.errors().get(0));
    }

    @Test
    void anInterruptedSearchGoesOnFromItsLastTrial() {
        run("whole", "tune=true");
        Set<String> running = new LinkedHashSet<>();
        Listener stopper = new Listener() {
            @Override
            public void progress(String stage, int done, int total, String detail) {
                if (stage.equals("Tuning") && running.add(detail.replaceFirst(",.*", "")) && running.size() == 4) {
                    Thread.currentThread().interrupt();
                }
            }
        };
        Runner stopping = Runner.builder().listener(stopper).build();

        Outcome cut = stopping.run(
                bench.path("scan/experiment.toml"),
                Bench.flags("tune=true", "precision=double"),
                Destination.at(bench.path("out")));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(cut.status()).isEqualTo(Outcome.Status.INTERRUPTED);
        assertThat(cut.toString()).contains("3 trials", "superiorize resume");

        running.clear();
        running.addAll(List.of("a", "b", "c", "d"));
        assertThat(stopping.resume(bench.path("out"), Map.of()).status()).isEqualTo(Outcome.Status.DONE);
        assertThat(running).contains("trial 4").doesNotContain("trial 1", "trial 2", "trial 3");
        assertThat(bench.result("out")).isEqualTo(bench.result("whole"));
        assertThat(bench.text("out/search.toml")).isEqualTo(bench.text("whole/search.toml"));
    }

    @Test
    void aFinishedRunIsNotTunedByAnEdit() throws IOException {
        run("out");
        Files.writeString(
                bench.path("out/run.toml"), bench.text("out/run.toml").replace("tune = false", "tune = true"));

        assertThatThrownBy(() -> bench.resume("out")).hasMessageContaining("made without a search");
    }

    @Test
    void aVolumeIsTunedOnceForAllItsSlices() throws IOException {
        double[] one = sinogram().values();
        int cells = sinogram().shape().size(1);
        double[] stack = IntStream.range(0, 4 * one.length)
                .mapToDouble(i -> one[i / (4 * cells) * cells + i % cells] * (1 + 0.1 * (i / cells % 4)))
                .toArray();

        Outcome outcome = run("out", "tune=true", "data=" + bench.save("stack.npy", stack, 10, 4, cells));

        assertThat(outcome.status()).as("%s", outcome).isEqualTo(Outcome.Status.DONE);
        assertThat(bench.notes).filteredOn(note -> note.startsWith("Trial 1:")).hasSize(1);
        assertThat(settings("out/tasks/slice-00003"))
                .containsEntry("tune", "false")
                .containsEntry("step-size", settings("out").get("step-size"));
        double[] volume = bench.result("out");
        Files.delete(bench.path("out/result.npy"));
        bench.resume("out");
        assertThat(bench.result("out")).isEqualTo(volume);
        assertThat(bench.text("out/report.html")).contains("The search");
    }

    @Test
    void eachRunOfAStudyIsTunedOnItsOwn() throws IOException {
        Path file = Files.writeString(
                bench.path("grid.toml"),
                "size = 32\nview-count = 10\nphantom = 'shepp-logan'\ngeometry = 'parallel'\nprecision = 'double'\ntune = [false, true]");

        bench.runner.study(file, Map.of(), Destination.at(bench.path("out")));

        run("alone", "tune=true");
        assertThat(bench.result("out/tasks/run-00001"))
                .isEqualTo(bench.result("alone"))
                .isNotEqualTo(bench.result("out/tasks/run-00000"));
    }

    /** 300 equations do not determine 400 unknowns, unless it is known that few of them are other than 0. */
    @Test
    void solveHoldsOutRows() {
        Random random = new Random(1);
        double[] matrix =
                DoubleStream.generate(random::nextGaussian).limit(300 * 400).toArray();
        double[] x = IntStream.range(0, 400)
                .mapToDouble(j -> j % 20 == 0 ? random.nextGaussian() : 0)
                .toArray();
        double[] h = IntStream.range(0, 300)
                .mapToDouble(i -> IntStream.range(0, 400)
                        .mapToDouble(j -> matrix[400 * i + j] * x[j])
                        .sum())
                .toArray();
        String truth = "truth=" + bench.save("x.npy", x, 400);

        bench.run(bench.system(matrix, h, truth), "plain");
        bench.run(bench.system(matrix, h, truth, "tune=true"), "tuned");

        assertThat(settings("tuned")).containsEntry("target", "l1");
        assertThat(distance("tuned")).isLessThan(0.2 * distance("plain"));
        assertThatThrownBy(() -> bench.run(bench.system(new double[] {1}, new double[] {1}, "tune=true"), "tiny"))
                .hasMessageContaining("too few");
    }

    @ParameterizedTest
    @CsvSource({"1e3, true", "1e6, false"})
    void theSummaryMentionsItOnNoisyData(String photons, boolean mentioned) {
        bench.runner.simulate(
                Bench.flags("size=64", "view-count=60", "phantom=shepp-logan", "photons=" + photons),
                Destination.at(bench.path("scan")).overwriting(true));

        assertThat(run("out", "iterations=1").toString().contains("--tune")).isEqualTo(mentioned);
    }
}
