package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.Iterate;
import org.superiorize.core.matrix.Matrices;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.recording.Checkpoint;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;

/** Volumes that are one unknown, by way of {@code --joint}, a cone and {@code --shape}. */
class JointTest {
    private static final int VIEWS = 10;
    private static final int SLICES = 5;
    private static final int CELLS = 12;
    private static final int PIXELS = CELLS * CELLS;

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void prepare() {
        bench = new Bench(folder);
        double[] stack = discs(SLICES, CELLS);
        stack[(3 * SLICES + 1) * CELLS + 5] = Double.NaN;
        stack[(7 * SLICES + 4) * CELLS + 6] = Double.NaN;
        bench.save("stack.npy", stack, VIEWS, SLICES, CELLS);
    }

    /** Centred discs over two thirds of the detector, of density 1, 2, … */
    private static double[] discs(int slices, int cells) {
        return IntStream.range(0, VIEWS * slices * cells)
                .mapToDouble(i -> {
                    int slice = i / cells % slices;
                    double u = i % cells - (cells - 1) / 2.0;
                    return (slice + 1) * 2 * Math.sqrt(Math.max(0, cells * cells / 9.0 - u * u));
                })
                .toArray();
    }

    private Experiment stack(String... pairs) {
        Map<String, String> flags = Bench.flags(
                "data=" + bench.path("stack.npy"),
                "angles-deg=0:180",
                "iterations=3",
                "precision=double",
                "threads=2",
                "target=squared-norm",
                "perturbation=none",
                "joint=true");
        flags.putAll(Bench.flags(pairs));
        return bench.runner.experiment(Job.RECONSTRUCT, flags);
    }

    private double[] inMemory(String... pairs) {
        return result(pairs).x().values();
    }

    private RunResult result(String... pairs) {
        Map<String, String> flags = new LinkedHashMap<>(stack(pairs).texts());
        RunRequest request = RunRequest.ofSinogram(Bench.INSTALLED.files().read(Path.of(flags.remove("data"))));
        try (MemoryRun run = bench.runner.open(request.with(flags))) {
            return run.execute();
        }
    }

    private static double[] slice(double[] volume, int k) {
        return Arrays.copyOfRange(volume, k * PIXELS, (k + 1) * PIXELS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "operator=art",
                "operator=sart",
                "operator=drop:relaxation=1",
                "initial=fbp",
                "center=5..6.5",
                "support=disc:x=0,y=0,radius=4.5"
            })
    void withoutPerturbationsEachSliceIsWhatItWouldBeAlone(String setting) {
        int[] chosen = {4, 1, 2};
        double[] volume = inMemory(setting, "slices=4,1,2");

        for (int k = 0; k < chosen.length; k++) {
            assertThat(slice(volume, k)).containsExactly(inMemory(setting, "slices=" + chosen[k]), within(1e-12));
        }
    }

    @Test
    void aRunResumesAndComparesAndShowsThreeCutsBesideTheTruth() {
        double[] truth =
                IntStream.range(0, SLICES * PIXELS).mapToDouble(j -> j % 7).toArray();
        String known = "truth=" + bench.save("truth.npy", truth, SLICES, CELLS, CELLS);
        String[] settings = {
            known, "slices=1:5", "perturbation=component-wise:steps=200", "save-as=tif", "with-basic=true"
        };
        bench.run(stack(settings), "whole");
        bench.run(
                stack(Stream.concat(Stream.of(settings), Stream.of("iterations=1"))
                        .toArray(String[]::new)),
                "halves");
        bench.resume("halves", "iterations=3");
        bench.runner.compare(
                List.of(bench.path("whole"), bench.path("whole/basic")), Destination.at(bench.path("both")));

        double[] x = bench.result("whole");
        DenseArray tiff = Bench.INSTALLED.files().read(bench.path("halves/result.tif"));
        assertThat(tiff.shape()).isEqualTo(ArrayShape.of(4, CELLS, CELLS));
        assertThat(tiff.values()).containsExactly(x);
        double squares = IntStream.range(0, x.length)
                .mapToDouble(j -> Math.pow(x[j] - truth[PIXELS + j], 2))
                .sum();
        assertThat(bench.curve("whole").get(3).distance()).isCloseTo(Math.sqrt(squares), within(1e-9));
        assertThat(bench.list("whole")).contains("result.png", "checkpoint.bin").doesNotContain("tasks");
        assertThat(bench.text("whole/report.html"))
                .contains(
                        "Truth, slice 2",
                        "Filtered back-projection, row 6",
                        "basic, column 6",
                        "Sinogram of slice 3",
                        "2 rays");
        assertThat(bench.text("both/report.html")).contains("whole, row 6", "basic, column 6");
        assertThat(bench.text("halves/run.toml")).doesNotContain("checkpoint-every");
    }

    @Test
    void boundsMayBeOneImageOrAVolume() {
        double[] image = IntStream.range(0, PIXELS).mapToDouble(j -> j / 100.0).toArray();
        double[] volume = IntStream.range(0, SLICES * PIXELS)
                .mapToDouble(j -> -j / 1000.0)
                .toArray();

        double[] x = inMemory(
                "iterations=1",
                "x-upper=" + bench.save("image.npy", image, CELLS, CELLS),
                "x-lower=" + bench.save("volume.npy", volume, SLICES, CELLS, CELLS));

        double[] free = inMemory("iterations=1");
        Arrays.setAll(free, j -> Math.max(volume[j], Math.min(free[j], image[j % PIXELS])));
        assertThat(x).containsExactly(free, within(0.0));
    }

    @Test
    void whatCannotWorkIsRefusedBeforeAnythingIsWritten() {
        Path turned = bench.save("turned.npy", new double[SLICES * PIXELS], CELLS, SLICES, CELLS);
        Map.of(
                        "initial=" + turned,
                        "is 12x5x12, and the result is 5x12x12",
                        "truth=" + turned,
                        "--truth",
                        "save-as=csv",
                        "Cannot write a volume",
                        "size=30000",
                        "With --joint, a volume of 5x30000x30000")
                .forEach((setting, words) -> assertThatThrownBy(() -> bench.run(stack(setting), "refused"))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(words));
        assertThat(bench.path("refused/run.toml")).doesNotExist();
    }

    @Test
    void aWarningOfEverySliceIsGivenOnce() {
        assertHas(result("size=6").diagnostics(), Kind.OUTSIDE_GRID, "slice 0", "slices 1 to 4");
    }

    @Test
    void aPaddedStartRepeatsItsEndsAndTheResultAndItsDistanceAreCropped() {
        double[] start = IntStream.range(0, 2 * PIXELS).asDoubleStream().toArray();
        double[] ones = IntStream.range(0, PIXELS).mapToDouble(j -> 1).toArray();
        bench.run(
                stack(
                        "joint=false",
                        "geometry=cone-flat",
                        "source-origin=40",
                        "source-detector=40",
                        "detector-spacing=1",
                        "angles-deg=0:360",
                        "size=2x12x12",
                        "pad=1",
                        "iterations=0",
                        "initial=" + bench.save("start.npy", start, 2, CELLS, CELLS),
                        "truth=" + bench.save("ones.npy", ones, CELLS, CELLS)),
                "padded");

        double[] x =
                Checkpoint.read(bench.path("padded/checkpoint.bin")).snapshot().x();
        assertThat(IntStream.range(0, 4).mapToObj(k -> slice(x, k)))
                .containsExactly(slice(start, 0), slice(start, 0), slice(start, 1), slice(start, 1));
        assertThat(bench.result("padded")).containsExactly(start);
        assertThat(bench.curve("padded").get(0).distance())
                .isEqualTo(Math.sqrt(Arrays.stream(start)
                        .map(value -> (value - 1) * (value - 1))
                        .sum()));
    }

    @Test
    void solveTakesTheShapeOfAVolume() {
        double[] identity =
                IntStream.range(0, 144).mapToDouble(k -> k % 13 == 0 ? 1 : 0).toArray();
        double[] h = IntStream.range(0, 12).asDoubleStream().toArray();

        bench.run(bench.system(identity, h, "shape=2x3x2", "target=l1", "perturbation=none", "iterations=1"), "solved");

        DenseArray x = Bench.INSTALLED.files().read(bench.path("solved/result.npy"));
        assertThat(x.shape()).isEqualTo(ArrayShape.of(2, 3, 2));
        assertThat(x.values()).containsExactly(h);
    }

    @Test
    void iteratesThatAnObserverKeepsNeverChange() {
        RunRequest request = RunRequest.of(LinearProblem.equations(
                        Matrices.dense(1, 1, new double[] {1}, Workers.SERIAL), new double[] {8}))
                .with(Bench.flags("operator=art:relaxation=0.5", "iterations=2"));
        List<Iterate> kept = new ArrayList<>();

        try (MemoryRun run = bench.runner.open(request)) {
            run.execute(kept::add).x().values()[0] = -1;
        }

        assertThat(kept).extracting(iterate -> iterate.x()[0]).containsExactly(0.0, 4.0, 6.0);
    }
}
