package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.superiorize.experiments.runner.MovingScans.CELLS;
import static org.superiorize.experiments.runner.MovingScans.SIDE;
import static org.superiorize.experiments.runner.MovingScans.SOURCE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.recording.ExperimentFile;

/** A cone's volume of 40 slices, made as slabs. */
class SlabsTest {
    private static final int VIEWS = 24;
    private static final int SLICES = 40;

    private Bench bench;
    private Path data;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
        data = bench.save(
                "data.npy", MovingScans.project(VIEWS, 360, 48, SOURCE, 0, new double[2 * VIEWS]), VIEWS, 48, CELLS);
    }

    private Map<String, String> flags(String words) {
        return MovingScans.flags(data, ("size=40x24x24 " + words).split(" +"));
    }

    private double[] reconstruct(String out, String words) {
        Outcome outcome = bench.runner.reconstruct(flags(words), Destination.at(bench.path(out)));
        assertThat(outcome.status()).as("%s", outcome).isEqualTo(Outcome.Status.DONE);
        return bench.result(out);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "perturbation=component-wise", "perturbation=secant target=total-variation iterations=12"})
    void fourSlabsAreAsGoodAsOneRunEvenAtTheirSeams(String method) {
        double[] truth = MovingScans.truth(SLICES);
        double[] whole = reconstruct("whole", method);
        double[] slabs = reconstruct("slabs", method + " slabs=4");

        assertThat(MovingScans.error(slabs, truth, 0, SLICES))
                .isLessThan(1.1 * MovingScans.error(whole, truth, 0, SLICES));
        int[] seams = bench.text("slabs/slabs.csv")
                .lines()
                .skip(2)
                .mapToInt(row -> Integer.parseInt(row.split(",", -1)[1]))
                .toArray();
        // A saved job resumes only while these stay as they are.
        assertThat(seams).containsExactly(10, 20, 30);
        for (int seam : seams) {
            assertThat(MovingScans.error(slabs, truth, seam - 1, seam + 1))
                    .isLessThan(1.1 * MovingScans.error(whole, truth, seam - 1, seam + 1));
        }
        assertThat(bench.text("slabs/run.toml")).contains("slabs = 4");
        assertThat(bench.text("whole/run.toml")).doesNotContain("slabs");
        assertThat(bench.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 40})
    void fdkInSlabsIsThatOfTheWhole(int slabs) {
        assertThat(reconstruct("slabs", "initial=fbp iterations=0 slabs=" + slabs))
                .containsExactly(reconstruct("whole", "initial=fbp iterations=0 pad=0"), within(2e-3));
    }

    @Test
    void aResumedJobOtherMachinesAndMemoryAllGiveTheSameVolume() {
        String job = "perturbation=component-wise iterations=2 slices=3:35 slabs=3";
        double[] expected = reconstruct("whole", job + " threads=3");
        bench.onIterate = done -> {
            if (done == 1) {
                Thread.currentThread().interrupt();
            }
        };
        Outcome cut = bench.runner.reconstruct(flags(job + " threads=1"), Destination.at(bench.path("cut")));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(cut.status()).isEqualTo(Outcome.Status.INTERRUPTED);
        bench.onIterate = done -> {};

        bench.resume("cut");
        bench.builder()
                .executor(new TwiceElsewhere())
                .build()
                .reconstruct(flags(job), Destination.at(bench.path("elsewhere")));
        bench.runner.run(bench.path("whole/tasks/slab-00000"), Map.of(), Destination.at(bench.path("again")));

        assertThat(expected).hasSize(32 * SIDE * SIDE);
        assertThat(bench.result("cut")).isEqualTo(expected);
        assertThat(bench.result("elsewhere")).isEqualTo(expected);
        assertThat(bench.result("again")).startsWith(Arrays.copyOf(expected, 3 * SIDE * SIDE));
        try (MemoryRun run =
                bench.runner.open(RunRequest.ofCommand("reconstruct").with(flags(job)))) {
            assertThat(run.execute().x().values()).isEqualTo(expected);
        }
    }

    @Test
    void thinSlabsKeepTheRelaxationOfTheWhole() {
        reconstruct("whole", "iterations=1");
        reconstruct("thin", "iterations=1 slabs=20");
        assertThat(relaxation("thin")).isCloseTo(relaxation("whole"), withinPercentage(10));
    }

    private double relaxation(String out) {
        String operator =
                ExperimentFile.read(bench.path(out + "/run.toml")).values().get("operator");
        return Double.parseDouble(operator.replaceAll(".*relaxation=([0-9.]+).*", "$1"));
    }

    @Test
    void aSearchIsMadeOnceForAllSlabs() {
        reconstruct(
                "tuned",
                "perturbation=secant target=total-variation weights=none bounds=0: iterations=2 tune=true slabs=2");
        assertThat(bench.list("tuned")).contains("search.toml", "slabs.csv");
        assertThat(bench.list("tuned/tasks/slab-00001")).containsExactly("curve.csv", "run.toml");
    }

    @ParameterizedTest
    @CsvSource({
        "slabs=41, 40 slices",
        "slabs=0, from 1 up",
        "slabs=2 with-basic=true, --with-basic",
        "slabs=2 geometry=fan-flat size=24, is for a cone"
    })
    void whatCannotWorkIsRefusedBeforeAnyTask(String words, String named) {
        assertThatThrownBy(() -> reconstruct("out", words))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(named);
        assertThat(bench.path("out")).doesNotExist();
    }
}
