package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.experiments.settings.Experiment;

/** A project has its data in {@code data/} and its results in {@code runs/}. */
class MovedFilesTest {
    private static final String PRIOR = "sum:of=(prior:image=prior.npy) + median";

    private Bench bench;

    @BeforeEach
    void makeProject(@TempDir Path folder) throws IOException {
        bench = new Bench(folder);
        Files.createDirectories(bench.path("project/data"));
        double[] values = IntStream.range(0, 240)
                .mapToDouble(i -> i % 12 * (11 - i % 12) / 30.0)
                .toArray();
        bench.save("project/data/stack.npy", values, 10, 2, 12);
        bench.save("project/prior.npy", new double[144], 12, 12);
        Files.writeString(
                bench.path("project/e.toml"),
                "data = 'data/stack.npy'\nangles-deg = '0:180'\niterations = 2\nprecision = 'double'\ntarget = '"
                        + PRIOR + "'\n");
    }

    private void start(String kind) {
        Destination out = Destination.at(bench.path("project/runs/out"));
        Path file = bench.path("project/e.toml");
        Map<String, String> flags = kind.equals("volume") ? Map.of() : Map.of("slices", "0");
        Outcome outcome =
                kind.equals("study") ? bench.runner.study(file, flags, out) : bench.runner.run(file, flags, out);
        assertThat(outcome.status()).as("%s", outcome).isEqualTo(Outcome.Status.DONE);
    }

    private void assertResumes(String out, String... flags) {
        assertThat(bench.resume(out, flags).status()).isEqualTo(Outcome.Status.DONE);
        assertThat(bench.warnings).noneMatch(warning -> warning.contains("input") || warning.contains("target"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "volume", "study"})
    void theProjectCanBeRenamed(String kind) throws IOException {
        start(kind);
        assertThat(bench.text("project/runs/out/report.html"))
                .contains("../../data/stack.npy")
                .doesNotContain(bench.folder.toString());
        Files.move(bench.path("project"), bench.path("renamed"));

        assertResumes("renamed/runs/out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "volume", "study"})
    void theResultsCanBeMovedAlone(String kind) throws IOException {
        start(kind);
        Files.move(bench.path("project/runs/out"), bench.path("archived"));

        assertResumes("archived");
        assertResumes("archived");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "volume", "study"})
    void resumeCanBeToldWhereTheSameDataAre(String kind) throws IOException {
        start(kind);
        Path moved = Files.move(bench.path("project/data/stack.npy"), bench.path("elsewhere.npy"));
        Path other = bench.save(
                "other.npy", DoubleStream.generate(() -> 1).limit(240).toArray(), 10, 2, 12);

        assertThatThrownBy(() -> bench.resume("project/runs/out"))
                .hasMessageContainingAll("stack.npy is gone", "--data");
        assertThatThrownBy(() -> bench.resume("project/runs/out", "data=" + other))
                .hasMessageContaining("none of those that the run read");
        assertResumes("project/runs/out", "data=" + moved);
        assertResumes("project/runs/out");
    }

    @Test
    void aLinkedFolderOfResultsStillFindsTheData() throws IOException {
        Files.createSymbolicLink(bench.path("project/runs"), Files.createDirectories(bench.path("scratch/deep/runs")));
        start("run");

        assertResumes("project/runs/out", "iterations=3");
        assertResumes("scratch/deep/runs/out", "iterations=4");
    }

    @Test
    void aTargetsFileIsTheSameFromFoldersOfAnyDepth(@TempDir Path place) {
        Bench here = new Bench(place);
        Path cost = here.save("cost.npy", new double[] {1, 2, 3}, 3);
        Experiment system = here.system(
                new double[] {1, 1, 0, 0, 1, 1},
                new double[] {1, 1},
                "target=linear:cost=" + cost,
                "perturbation=nonascending",
                "with-basic=true");

        Outcome both = here.run(system, "out");
        Outcome compared = here.runner.compare(
                List.of(here.path("out"), here.path("out/basic")), Destination.at(here.path("compared")));

        assertThat(both.toString() + compared).contains("superiorized").doesNotContain("Take care");
    }
}
