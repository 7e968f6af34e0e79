package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job that is refused has written nothing. */
class RefusalsFirstTest {
    private Bench bench;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    @Test
    void aRefusedRunLeavesNoExportToBlockTheCorrectedOne() {
        String export = "export-matrix=" + bench.path("M.npz");
        assertThatThrownBy(() -> bench.run(bench.scan(export, "perturbation=proximal"), "out"))
                .hasMessageContaining("proximal");
        assertThat(bench.list("")).containsExactly("scan");

        bench.run(bench.scan(export), "out");

        assertThat(bench.list("")).containsExactly("M-rhs.npy", "M.npz", "out", "scan");
    }

    @Test
    void anExportWaitsForTheFoldersOwnRefusals() throws IOException {
        Files.writeString(Files.createDirectory(bench.path("out")).resolve("result.npy"), "somebody's");

        assertThatThrownBy(() -> bench.run(bench.scan("export-matrix=" + bench.path("M.npz")), "out"))
                .hasMessageContaining("result.npy");
        assertThat(bench.list("")).containsExactly("out", "scan");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "geometry = 'cone-flat'\nsize = 8\nview-count = 6",
                "data = 'stack.npy'\njoint = true",
                "matrix = 'A.npy'\nrhs = 1\nshape = '2x2x2'"
            })
    void aStudyRefusesAFormatThatCannotHoldItsVolumes(String problem) throws IOException {
        bench.save("stack.npy", new double[6 * 2 * 8], 6, 2, 8);
        bench.save("A.npy", new double[16], 2, 8);
        Path study = Files.writeString(bench.path("study.toml"), problem + "\niterations = 1\nsave-as = 'csv'\n");

        assertThatThrownBy(() -> bench.runner.study(study, Map.of(), Destination.at(bench.path("out"))))
                .hasMessageContaining("result.csv");
        assertThat(bench.path("out")).doesNotExist();
    }
}
