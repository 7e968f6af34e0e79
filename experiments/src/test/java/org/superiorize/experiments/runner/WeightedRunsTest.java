package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.matrix.Matrices;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.settings.Experiment;

/** Weights, inertia and patch rank, as a user asks for them. */
class WeightedRunsTest {
    private static final String PATCHES = "target=patch-rank";

    private Bench bench;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    private void simulate(String... pairs) {
        Map<String, String> flags =
                Bench.flags("size=48", "view-count=40", "phantom=shepp-logan", "geometry=parallel", "photons=2e3");
        flags.putAll(Bench.flags(pairs));
        bench.runner.simulate(flags, Destination.at(bench.path("scan")));
    }

    private DenseArray sinogram() {
        return Bench.INSTALLED.files().read(bench.path("scan/sinogram.npy"));
    }

    private double distance(String out) {
        return bench.curve(out).get(bench.curve(out).size() - 1).distance();
    }

    private Map<String, String> settings(String out) {
        return ExperimentFile.read(bench.path(out + "/run.toml")).values();
    }

    private double noise(String out) {
        return Double.parseDouble(settings(out).get("weights").replace("photons:noise=", ""));
    }

    @Test
    void theTargetAloneBringsWeightsAndInertiaAndItsRecordRepeatsIt() {
        simulate();
        Outcome plain = bench.run(bench.scan("iterations=30", "bounds=0:"), "plain");
        Outcome patches = bench.run(bench.scan(PATCHES, "iterations=30", "bounds=0:"), "patches");
        bench.runner.run(bench.path("patches/run.toml"), Map.of(), Destination.at(bench.path("again")));

        assertThat(plain.toString()).contains("--target patch-rank --bounds 0:");
        assertThat(patches.toString()).doesNotContain("may well give");
        assertThat(settings("patches")).containsEntry("inertia", "0.5");
        assertThat(noise("patches")).isCloseTo(1 / Math.sqrt(2e3), within(0.004));
        assertThat(distance("patches")).isLessThan(distance("plain"));
        assertThat(bench.result("again")).isEqualTo(bench.result("patches"));
        assertThat(settings("plain")).doesNotContainKeys("weights", "inertia", "smoothing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"geometry=parallel", "geometry=cone-flat"})
    void aResumedRunOnOtherThreadsEndsWhereAWholeOneDoes(String geometry) {
        simulate(geometry, "size=16", "view-count=12");
        bench.run(bench.scan(PATCHES, "iterations=8"), "whole");
        bench.run(bench.scan(PATCHES, "iterations=5"), "parts");
        bench.resume("parts", "iterations=8", "threads=2");

        assertThat(bench.result("parts")).isEqualTo(bench.result("whole"));
    }

    @Test
    void smoothingLowersTheTarget() {
        simulate();
        bench.run(bench.scan(PATCHES, "smoothing=0.5"), "sharp");
        bench.run(bench.scan(PATCHES, "smoothing=2"), "smooth");

        assertThat(bench.curve("smooth").get(4).target())
                .isLessThan(bench.curve("sharp").get(4).target());
    }

    @ParameterizedTest
    @ValueSource(strings = {"joint=false", "joint=true"})
    void theSlicesOfAStackShareOneLevel(String joint) {
        simulate();
        int cells = sinogram().shape().size(1);
        double[] one = sinogram().values();
        double[] stack = IntStream.range(0, 2 * one.length)
                .mapToDouble(k -> one[k / cells / 2 * cells + k % cells])
                .toArray();
        bench.run(bench.scan(PATCHES), "slice");
        bench.run(bench.scan(PATCHES, joint, "data=" + bench.save("stack.npy", stack, 40, 2, cells)), "stack");

        assertThat(noise("stack")).isEqualTo(noise("slice"));
        if (joint.endsWith("false")) {
            assertThat(Arrays.copyOf(bench.result("stack"), 48 * 48)).isEqualTo(bench.result("slice"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bin=1", "bin=2", "views=::2"})
    void aRayOfWeightZeroHasNoEffect(String reading) {
        simulate();
        int[] shape = sinogram().shape().sizes();
        double[] weights = new double[shape[0] * shape[1]];
        Arrays.fill(weights, 1e3);
        double[] spoilt = sinogram().values();
        int ray = 2 * shape[1] + 30;
        weights[ray] = 0;
        spoilt[ray] += 0.1;
        String file = "weights=" + bench.save("w.npy", weights, shape);

        bench.run(bench.scan(file, reading), "clean");
        bench.run(bench.scan(file, reading, "data=" + bench.save("spoilt.npy", spoilt, shape)), "spoilt");

        assertThat(bench.result("spoilt")).isEqualTo(bench.result("clean"));
    }

    @Test
    void aBadWeightIsRefusedWithItsPlace() {
        simulate();
        int[] shape = sinogram().shape().sizes();
        double[] weights = new double[shape[0] * shape[1]];
        weights[3 * shape[1] + 5] = -1;

        assertThatThrownBy(() -> bench.run(bench.scan("weights=" + bench.save("w.npy", weights, shape)), "out"))
                .hasMessageContaining("-1.0 at view 3, cell 5");
        assertThatThrownBy(() -> bench.run(bench.scan("weights=" + bench.save("few.npy", new double[4], 2, 2)), "out"))
                .hasMessageContaining("the shape of the data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"operator=mlem", "method=penalty"})
    void whatCannotUseWeightsRefusesThemByName(String part) {
        assertThatThrownBy(() -> bench.scan("weights=photons", part))
                .hasMessageContaining(part.replace("=", " ") + " cannot use --weights")
                .hasMessageContaining("art");
    }

    @Test
    void theWeightsOfACallersProblemAreNotIgnoredEither() {
        LinearProblem problem = LinearProblem.equations(Matrices.dense(1, 1, new double[] {1}), new double[] {1})
                .withWeights(new double[] {2});

        assertThatThrownBy(() -> bench.runner
                        .open(RunRequest.of(problem).with("operator", "mlem"))
                        .execute())
                .hasMessageContaining("mlem cannot use");
    }

    /** The weighted mean of 1, 2 and 10 is 7.5, and the weighted residual there is √(6.5² + 2·5.5² + 7·2.5²). */
    @Test
    void solveTakesAFileOfWeights() {
        double[] ones = {1, 1, 1};
        double[] readings = {1, 2, 10};
        String file = "weights=" + bench.save("w.npy", new double[] {1, 2, 7}, 3);
        Experiment system = bench.system(
                ones,
                readings,
                file,
                "operator=sirt",
                "proximity=weighted-residual",
                "iterations=400",
                "matrix=" + bench.save("column.csv", ones, 3, 1));
        bench.run(system, "out");

        assertThat(bench.result("out")[0]).isCloseTo(7.5, within(1e-6));
        assertThat(bench.curve("out").get(400).proximity()).isCloseTo(Math.sqrt(146.5), within(1e-6));
        assertThatThrownBy(() -> bench.system(ones, readings, "weights=photons"))
                .hasMessageContaining("needs a scan");
    }

    @Test
    void aSearchKeepsWeightsThatTheUserHasAskedFor() {
        simulate();
        bench.run(bench.scan("tune=true", "weights=photons"), "with");
        assertThat(bench.notes.stream().filter(note -> note.startsWith("Trial")))
                .anyMatch(note -> note.contains("patch-rank"))
                .allMatch(note -> note.contains("weighted"));
        bench.notes.clear();
        bench.run(bench.scan("tune=true", "weights=none"), "without");

        assertThat(bench.notes).noneMatch(note -> note.contains("weighted"));
        assertThat(settings("with").get("weights")).startsWith("photons:noise=");
    }
}
