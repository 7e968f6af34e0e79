package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.SparseArray;
import org.superiorize.core.StopReason;
import org.superiorize.experiments.diagnostics.Kind;

/** The commands in memory give what they would have written to a folder. */
class CommandsInMemoryTest {
    private static final Map<String, String> SCAN =
            Map.of("phantom", "shepp-logan", "geometry", "parallel", "size", "20", "view-count", "18");

    private final Runner runner = Runner.builder().build();
    private final DataFiles files = DataFiles.load();

    @TempDir
    Path folder;

    private SimulationResult simulated() {
        return runner.simulate(RunRequest.ofCommand("simulate").with(SCAN));
    }

    /** Three slices: the scan, a dead one, and the scan at twice the density. */
    private DenseArray stack() {
        DenseArray one = simulated().sinogram();
        int cells = one.shape().size(1);
        double[] factors = {1, Double.NaN, 2};
        double[] values = new double[3 * one.values().length];
        Arrays.setAll(values, at -> factors[at / cells % 3] * one.values()[at / cells / 3 * cells + at % cells]);
        return DenseArray.of(values, one.shape().size(0), 3, cells);
    }

    @Test
    void aSimulationEqualsItsFiles() {
        Path scan =
                runner.simulate(SCAN, Destination.at(folder.resolve("scan"))).folder();
        Path run = runner.run(scan.resolve("experiment.toml"), Map.of(), Destination.at(folder.resolve("run")))
                .folder();

        SimulationResult simulated = simulated();

        assertThat(simulated.phantom().values())
                .isEqualTo(files.read(scan.resolve("phantom.npy")).values());
        try (MemoryRun again =
                runner.open(RunRequest.ofSinogram(simulated.sinogram()).with(simulated.settings()))) {
            assertThat(again.execute().x().values())
                    .isEqualTo(files.read(run.resolve("result.npy")).values());
        }
    }

    @Test
    void aStackEqualsItsVolumeAndNamesADeadSlice() throws IOException {
        files.write(folder.resolve("stack.npy"), stack());
        Map<String, String> settings =
                Map.of("data", folder.resolve("stack.npy").toString(), "angles-deg", "0:180", "threads", "2");
        Path volume = runner.reconstruct(settings, Destination.at(folder.resolve("volume")))
                .folder();

        try (MemoryRun run = runner.open(RunRequest.ofCommand("reconstruct").with(settings))) {
            RunResult result = run.execute();

            assertThat(result.x().values())
                    .isEqualTo(files.read(volume.resolve("result.npy")).values());
            assertThat(result.sliceCurves()).extracting(List::size).containsExactly(31, 0, 31);
            assertHas(result.diagnostics(), Kind.UNUSABLE_SLICE, "slice 1:");
            assertThat(result.reason()).isEqualTo(StopReason.ITERATIONS);
        }
    }

    @Test
    @Timeout(60)
    void cancellingStopsEverySlice() throws InterruptedException {
        RunRequest endless = RunRequest.ofSinogram(stack())
                .with(Map.of("angles-deg", "0:180", "slices", "0,2", "iterations", "2000000000", "threads", "2"));
        try (MemoryRun run = runner.open(endless)) {
            CompletableFuture<RunResult> result = CompletableFuture.supplyAsync(run::execute);
            Thread.sleep(200);

            run.cancel();

            assertThat(result.join().reason()).isEqualTo(StopReason.INTERRUPTED);
        }
    }

    @Test
    void aSparseMatrixIsSolved() {
        SparseArray matrix = new SparseArray(3, new int[] {0, 2, 4}, new int[] {0, 1, 1, 2}, new double[] {1, 1, 1, 1});
        RunRequest request =
                RunRequest.ofCommand("solve").with("matrix", matrix).with(Map.of("rhs", "3", "iterations", "1"));

        try (MemoryRun run = runner.open(request)) {
            // By hand: (1.5, 1.5, 0), and then 0.75 more on the last two.
            assertThat(run.execute().x().values()).containsExactly(1.5, 2.25, 0.75);
        }
    }

    @Test
    void whatDoesNotFitIsRefused() {
        assertThatThrownBy(() -> RunRequest.ofCommand("reproduce")).hasMessageContaining("cannot run in memory");
        assertThatThrownBy(() -> runner.open(RunRequest.ofCommand("simulate"))).hasMessageContaining("Runner.simulate");
        assertThatThrownBy(() -> runner.simulate(RunRequest.ofCommand("solve"))).hasMessageContaining("Runner.open");
        assertThatThrownBy(() -> runner.open(RunRequest.ofCommand("solve"))).hasMessageContaining("needs --matrix");
        try (MemoryRun run = runner.open(RunRequest.ofSinogram(stack()).with("angles-deg", "0:180"))) {
            assertThatThrownBy(() -> run.execute(iterate -> {})).hasMessageContaining("An observer follows one run");
        }
    }
}
