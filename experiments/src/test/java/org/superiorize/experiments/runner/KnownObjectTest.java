package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.matrix.Matrices;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;

/** Bounds for each coordinate, the support, and the corrections for air and hardening, through whole jobs. */
class KnownObjectTest {
    private static final int VIEWS = 36;
    private static final int CELLS = 64;
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double[] IDENTITY =
            IntStream.range(0, 16).mapToDouble(k -> k % 5 == 0 ? 1 : 0).toArray();

    private Bench bench;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        bench = new Bench(folder);
        bench.save("disc.npy", scanOfDisc(1), VIEWS, CELLS);
    }

    /**
     * Half a turn of a disc of radius 24 about (3, −2), the same in each slice. A length L reads as the p for which p +
     * 0.2 p² = 0.04 L, plus an offset for each view.
     */
    private static double[] scanOfDisc(int slices) {
        return IntStream.range(0, VIEWS * slices * CELLS)
                .mapToDouble(i -> {
                    int view = i / (slices * CELLS);
                    double angle = Math.PI * view / VIEWS;
                    double u = i % CELLS - 31.5 - 3 * Math.cos(angle) + 2 * Math.sin(angle);
                    double length = 2 * Math.sqrt(Math.max(0, 24 * 24 - u * u));
                    return (Math.sqrt(1 + 0.8 * 0.04 * length) - 1) / 0.4 + 0.05 + 0.002 * view;
                })
                .toArray();
    }

    private Experiment disc(String... pairs) {
        Map<String, String> flags = Bench.flags(
                "data=" + bench.path("disc.npy"),
                "angles-deg=0:180",
                "air=true",
                "perturbation=none",
                "iterations=6",
                "precision=double",
                "threads=1");
        flags.putAll(Bench.flags(pairs));
        return bench.runner.experiment(Job.RECONSTRUCT, flags);
    }

    private String recorded(String out, String setting) {
        return String.valueOf(
                ExperimentFile.read(bench.path(out + "/run.toml")).values().get(setting));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.replaceAll("disc:|[a-z]+=", "").split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The mean of the pixels from one distance to another from the disc's centre. */
    private static double ring(double[] image, double from, double to) {
        return IntStream.range(0, image.length)
                .filter(j -> {
                    double distance = Math.hypot(j % CELLS - 34.5, Math.floorDiv(j, CELLS) - 33.5);
                    return distance >= from && distance < to;
                })
                .mapToDouble(j -> Math.abs(image[j]))
                .average()
                .orElseThrow();
    }

    @Test
    void allBoundsHoldAtOnceAndTheSupportComesFirst() {
        bench.run(
                bench.system(
                        IDENTITY,
                        new double[] {-5, 5, 5, 5},
                        "perturbation=none",
                        "bounds=1:4",
                        "x-lower=" + bench.save("lower.npy", new double[] {2, -INF, 0, 9}, 4),
                        "x-upper=" + bench.save("upper.npy", new double[] {INF, 3, 7, 9}, 4),
                        "support=" + bench.save("mask.npy", new double[] {1, 255, 1, 0}, 4)),
                "out");

        assertThat(bench.result("out")).containsExactly(2, 3, 4, 0);
        assertThat(recorded("out", "x-lower")).isEqualTo("../lower.npy");
        bench.save("mask.npy", new double[] {1, 1, 1, 1}, 4);
        assertThatThrownBy(() -> bench.resume("out", "iterations=40")).hasMessageContaining("mask.npy has changed");
    }

    @Test
    void arraysMayBeInMemory() {
        RunRequest request = RunRequest.of(LinearProblem.equations(
                        Matrices.dense(4, 4, IDENTITY, Workers.SERIAL), new double[] {-5, 5, 5, 5}))
                .with(Bench.flags("perturbation=none", "x-lower=-1"))
                .with("x-upper", DenseArray.of(new double[] {9, 2, 9, 9}, 4))
                .with("support", DenseArray.of(new double[] {1, 1, 0, 1}, 4));

        try (MemoryRun run = bench.runner.open(request)) {
            assertThat(run.execute().x().values()).containsExactly(-1, 2, 0, 5);
        }
    }

    @Test
    void aGivenCorrectionFlattensTheDisc() {
        bench.run(disc("hardening=1,0.2"), "out");

        assertThat(ring(bench.result("out"), 0, 8)).isCloseTo(0.04, within(0.0004));
        assertThat(ring(bench.result("out"), 16, 21)).isCloseTo(0.04, within(0.0004));
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void estimatesAreRecordedAsNumbersThatRepeatAndResumeTheRun() {
        bench.run(disc("support=disc", "hardening=auto", "views=0:13", "operator=art:order=random"), "out");

        assertThat(numbers(recorded("out", "support"))).containsExactly(new double[] {3, -2, 24}, within(0.25));
        double[] c = Arrays.copyOf(numbers(recorded("out", "hardening")), 3);
        assertThat(c[0]).isEqualTo(1);
        assertThat(c[1] + c[2]).isCloseTo(0.2, within(0.05));
        assertThat(ring(bench.result("out"), 25, 99)).isZero();
        assertThat(bench.warnings).isEmpty();

        bench.notes.clear();
        bench.run(bench.runner.read(bench.path("out/run.toml"), Bench.flags("iterations=2")), "again");
        bench.resume("again", "iterations=6");
        assertThat(bench.result("again")).isEqualTo(bench.result("out"));
        assertThat(bench.notes).noneMatch(note -> note.contains("fit a disc"));
    }

    @Test
    void theMaterialGetsTheDensityThatIsAskedFor() {
        bench.run(disc("hardening=auto:density=2"), "out");

        assertThat(ring(bench.result("out"), 0, 8)).isCloseTo(2, within(0.02));
        assertThat(ring(bench.result("out"), 16, 21)).isCloseTo(2, within(0.02));
    }

    @Test
    void viewsThatAreNotSelectedChangeNothing() {
        double[] spoilt = scanOfDisc(1);
        Arrays.setAll(spoilt, i -> i < 13 * CELLS ? spoilt[i] : i % 7);
        Path other = bench.save("spoilt.npy", spoilt, VIEWS, CELLS);

        bench.run(disc("support=disc", "hardening=auto", "views=0:13"), "out");
        bench.run(disc("support=disc", "hardening=auto", "views=0:13", "data=" + other), "spoilt");

        assertThat(bench.result("spoilt")).isEqualTo(bench.result("out"));
    }

    @Test
    void aVolumeFitsOnceAndTakesBoundsForEachSlice() {
        int pixels = CELLS * CELLS;
        double[] upper = IntStream.range(0, 2 * pixels)
                .mapToDouble(j -> j < pixels ? 0.25 : 0.5)
                .toArray();
        bench.run(
                disc(
                        "data=" + bench.save("stack.npy", scanOfDisc(2), VIEWS, 2, CELLS),
                        "support=disc",
                        "hardening=auto:density=1",
                        "x-upper=" + bench.save("upper.npy", upper, 2, CELLS, CELLS)),
                "out");

        double[] volume = bench.result("out");
        assertThat(Arrays.stream(volume, 0, pixels).max()).hasValue(0.25);
        assertThat(Arrays.stream(volume, pixels, 2 * pixels).max()).hasValue(0.5);
        assertThat(ring(Arrays.copyOf(volume, pixels), 25, 99)).isZero();
        assertThat(recorded("out/tasks/slice-00000", "support")).isEqualTo(recorded("out", "support"));
        assertThat(bench.notes).filteredOn(note -> note.contains("fit a disc")).hasSize(1);
    }

    @Test
    void aStudyFitsItsSimulatedScans() throws IOException {
        Files.writeString(bench.path("disc.txt"), "ellipse 2 1 12 12 0 0.1\n");
        Path study = Files.writeString(bench.path("study.toml"), """
                phantom = "disc.txt"
                geometry = "parallel"
                size = 32
                pixel-size = 1
                view-count = 12
                iterations = 2
                air = true
                hardening = "auto"
                support = ["none", "disc"]
                """);

        Outcome outcome = bench.runner.study(study, Map.of(), Destination.at(bench.path("out")));

        assertThat(outcome.status()).as("%s", outcome).isEqualTo(Outcome.Status.DONE);
        assertThat(recorded("out/tasks/run-00000", "support")).isEqualTo("none");
        assertThat(numbers(recorded("out/tasks/run-00001", "support")))
                .containsExactly(new double[] {2, 1, 12}, within(0.25));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"support=disc:radius=15|OUTSIDE_SUPPORT", "hardening=1,-1|HARDENING_FALLS"})
    void warnsOfWhatContradictsTheData(String setting, Kind warning) {
        assertHas(bench.warned(bench.run(disc(setting), "out")), warning);
    }

    @Test
    void levellingDoesNotHideRawCounts() {
        double[] counts =
                Arrays.stream(scanOfDisc(1)).map(p -> 1000 * Math.exp(-p)).toArray();
        Outcome job = bench.run(disc("data=" + bench.save("counts.npy", counts, VIEWS, CELLS)), "out");

        assertHas(bench.warned(job), Kind.COUNTS_AS_LINE_INTEGRALS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "support=disc:r=3|disc:x=X,y=Y,radius=R",
                "support=disc:x=a,radius=3|disc:x=X,y=Y,radius=R",
                "support=disc:x=500,radius=3|holds no pixel",
                "support=disc views=0:1|too small an angle",
                "support=disc angles-deg=0:900|do not fit a disc",
                "support=@zeros.npy|is 0 everywhere",
                "support=@disc.npy|a --support of 64x64",
                "x-lower=inf|-inf for no bound",
                "x-upper=@nan.npy|NaN at row 1, column 2",
                "x-upper=@zeros.npy bounds=1:|--bounds asks for at least 1.0 and --x-upper for at most 0.0",
                "hardening=0,1,0.1|constant term",
                "hardening=cubic|'cubic' is not a finite number",
                "hardening=auto:density=0|above 0"
            })
    void refusesWithTheCause(String settings, String cause) {
        double[] image = new double[CELLS * CELLS];
        bench.save("zeros.npy", image, CELLS, CELLS);
        image[CELLS + 2] = Double.NaN;
        bench.save("nan.npy", image, CELLS, CELLS);
        String[] pairs = Arrays.stream(settings.split(" "))
                .map(pair -> pair.replace("@", bench.folder + "/"))
                .toArray(String[]::new);

        assertThatThrownBy(() -> bench.run(disc(pairs), "out"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSystemHasNoDisc() {
        assertThatThrownBy(() -> bench.run(bench.system(IDENTITY, new double[4], "support=disc"), "out"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Give a mask");
    }

    @Test
    void theDensitiesOfTwoMaterialsAreEstimated(@TempDir Path scratch) throws IOException {
        Bench own = new Bench(scratch);
        Path shapes =
                Files.writeString(own.path("two.txt"), "ellipse 0 0 0.9 0.7 0 0.3\nrectangle 0.2 0 0.3 0.25 20 0.5\n");
        own.runner.simulate(
                Bench.flags("phantom=" + shapes, "size=64", "view-count=24"), Destination.at(own.path("scan")));

        own.run(own.scan("target=densities:materials=2", "iterations=0"), "out");

        String values = Specification.parse(
                        ExperimentFile.read(own.path("out/run.toml")).values().get("target"))
                .values()
                .get("values");
        assertThat(Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray())
                .containsExactly(new double[] {0, 0.3, 0.8}, within(0.02));
    }
}
