package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.DATA;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.core.operators.RowOrder;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.scan.CalibratedScan;
import org.superiorize.experiments.scan.Piece;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.simulation.SimulatedScan;

/** Data as users bring them. The sinogram is that of an F: 60 parallel views over 180°, of 47 cells. */
class ReconstructProblemTest {
    private static final String DATA = "--data @s.npy --angles-deg 0:180 --size 32 ";

    @TempDir
    private Path folder;

    private Bench bench;
    private double[] sums;
    private double[] letter;

    @BeforeEach
    void simulate() throws IOException {
        bench = new Bench(folder);
        SimulatedScan simulated = bench.letterF("--geometry parallel --view-count 60");
        sums = simulated.sinogram().values();
        letter = simulated.phantom().values();
        bench.save("s.npy", sums, 60, 47);
    }

    private double[] counts() {
        return Arrays.stream(sums).map(sum -> 10 + 1000 * Math.exp(-sum)).toArray();
    }

    private static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }

    @Test
    void cleanDataGiveNoWarningAndEmptyRowsAreCounted() {
        ProblemInstance instance = bench.reconstruct(DATA);
        assertThat(instance.warnings()).isEmpty();
        assertThat(Bench.rightHandSide(instance)).isEqualTo(sums);
        // One view down the columns: cells lie at −23 to 23, and the grid's edges at ±15.5.
        assertThat(bench.reconstruct(DATA + "--views 0 --size 31").facts().values())
                .containsEntry(Fact.EMPTY_ROWS, 16L)
                .containsEntry(Fact.UNSEEN_PIXELS, 0);
    }

    @Test
    void pixelsOutsideANarrowViewAreCountedAndStay() {
        bench.save("narrow.npy", new double[] {1, 2}, 1, 2);
        ProblemInstance instance = bench.reconstruct("--data @narrow.npy --angles-deg 0:180 --size 8");
        assertThat(instance.facts().values()).containsEntry(Fact.UNSEEN_PIXELS, 48);
        assertThat(Arrays.stream(Bench.art(instance, 1, 1)).filter(x -> x == 0).count())
                .isEqualTo(48);
    }

    @Test
    void deadRaysAreLeftOutAndLocatedInOneWarning() {
        Matrix clean = Bench.linear(bench.reconstruct(DATA)).matrix();
        double[] counts = counts();
        counts[5 * 47 + 20] = 0;
        counts[6 * 47 + 20] = -3;
        counts[7 * 47 + 21] = Double.NaN;
        IntStream.range(0, 60).forEach(view -> counts[view * 47 + 30] = Double.POSITIVE_INFINITY);
        double[] flat = filled(47, 1010);
        flat[15] = 10;
        bench.save("s.npy", counts, 60, 47);
        bench.save("flat.npy", flat, 47);
        ProblemInstance instance = bench.reconstruct(DATA + "--flat @flat.npy --dark 10");
        assertOnly(instance.warnings(), Kind.DEAD_RAYS, "123 rays", "columns 15, 20 to 21, 30", "views 0 to 59");
        // Leaving a ray out is the same as never having had it, whatever it held.
        BitSet dead = new BitSet();
        IntStream.range(0, counts.length)
                .filter(ray -> ray % 47 == 15 || !(counts[ray] > 0 && counts[ray] < 1e4))
                .forEach(dead::set);
        double[] plain = new double[32 * 32];
        SparseVector row = new SparseVector();
        for (int ray = dead.nextClearBit(0); ray < sums.length; ray = dead.nextClearBit(ray + 1)) {
            clean.row(ray, row);
            row.addTo(plain, row.size() == 0 ? 0 : 0.5 * (sums[ray] - row.dot(plain)) / row.squaredNorm());
        }
        assertThat(Bench.art(instance, RowOrder.SEQUENTIAL, 0.5, 1)).containsExactly(plain, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--flat 1010 --dark 10", "--flat @frames.npy --dark @dark.npy", "--flat AUTO --dark 1e1"})
    void countsGiveTheLineIntegrals(String flags) {
        bench.save("s.npy", counts(), 60, 47);
        bench.save(
                "frames.npy",
                IntStream.range(0, 94)
                        .mapToDouble(k -> k < 47 ? 1000 + k : 1067 - k)
                        .toArray(),
                2,
                47);
        bench.save("dark.npy", filled(47, 10), 47, 1);
        ProblemInstance instance = bench.reconstruct(DATA + flags);
        assertThat(instance.warnings()).isEmpty();
        assertThat(Bench.rightHandSide(instance)).containsExactly(sums, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-3})
    void countsGivenAsLineIntegralsAreNoticed(double scale) {
        bench.save("s.npy", Arrays.stream(counts()).map(count -> scale * count).toArray(), 60, 47);
        assertOnly(bench.reconstruct(DATA).warnings(), Kind.COUNTS_AS_LINE_INTEGRALS, "--flat");
    }

    @Test
    void anglesInTheWrongUnitNameTheOtherFlag() {
        assertOnly(bench.reconstruct("--data @s.npy --angles-rad 0..179").warnings(), Kind.ANGLE_UNIT, "--angles-deg");
        assertOnly(bench.reconstruct("--data @s.npy --angles-deg 0..3.14").warnings(), Kind.ANGLE_UNIT, "--angles-rad");
        assertThat(bench.reconstruct("--data @s.npy --angles-rad 0:pi").warnings())
                .isEmpty();
        assertOnly(bench.reconstruct("--data @s.npy").warnings(), Kind.ANGLES_ASSUMED, "0:180");
    }

    @Test
    void untidyAnglesGiveTheSameImage() {
        // View k is view 7k of the tidy scan, some turns on; view 60 repeats 0° as 360°.
        double[] angles = IntStream.range(0, 61)
                .mapToDouble(k -> 3.0 * (7 * k % 60) + 360 * (k == 60 ? 1 : k % 3))
                .toArray();
        double[] shuffled = IntStream.range(0, 61 * 47)
                .mapToDouble(ray -> sums[7 * (ray / 47) % 60 * 47 + ray % 47])
                .toArray();
        bench.save("angles.npy", angles, 61);
        bench.save("untidy.npy", shuffled, 61, 47);
        ProblemInstance tidy = bench.reconstruct(DATA);
        ProblemInstance untidy = bench.reconstruct("--data @untidy.npy --angles-deg @angles.npy --size 32");
        assertThat(Bench.backProjection(untidy).orElseThrow())
                .containsExactly(Bench.backProjection(tidy).orElseThrow(), within(1e-10));
        ProblemInstance noRepeat =
                bench.reconstruct("--data @untidy.npy --angles-deg @angles.npy --size 32 --views :60");
        assertThat(Bench.art(noRepeat, 0.2, 3)).containsExactly(Bench.art(tidy, 0.2, 3), within(1e-7));
    }

    @Test
    void aTransposedSinogramIsTurnedWithANoteAndOtherMismatchesGiveBothShapes() {
        bench.save("t.npy", IntStream.range(0, 77).asDoubleStream().toArray(), 7, 11);
        bench.save(
                "eleven.npy", IntStream.range(0, 11).mapToDouble(k -> 16.0 * k).toArray(), 1, 11);
        ProblemInstance instance = bench.reconstruct("--data @t.npy --angles-deg @eleven.npy");
        assertThat(instance.notes()).anyMatch(note -> note.contains("transposed"));
        assertThat(Bench.rightHandSide(instance)).startsWith(0, 11, 22, 33, 44, 55, 66, 1, 12);
        assertThatThrownBy(() -> bench.reconstruct("--data @s.npy --angles-deg @eleven.npy"))
                .hasMessageContainingAll("60x47", "11x47");
    }

    @Test
    void theCentreIsFoundRecordedAndRepeatable() throws IOException {
        SimulatedScan offCentre = bench.letterF("--geometry parallel --view-count 90 --center 26.5");
        bench.save("s.npy", offCentre.sinogram().values(), 90, 47);
        ProblemInstance instance =
                bench.reconstruct("--data @s.npy --angles-deg 0:180 --center auto --views ::3 --bin 2");
        assertThat(Bench.center(instance)).isCloseTo(26.5, within(0.25));
        assertHas(
                bench.reconstruct("--data @s.npy --angles-deg 0:180").warnings(), Kind.AXIS_ELSEWHERE, "--center auto");
        assertThat(Bench.art(Bench.pose(instance.resolved()), 1, 1)).isEqualTo(Bench.art(instance, 1, 1));
    }

    @Test
    void anOffsetDetectorIsNoFaultAndWidensTheGrid() throws IOException {
        Files.writeString(folder.resolve("disc.txt"), "ellipse 1 0 30 28 0 0.05");
        SimulatedScan offset =
                bench.simulate("--phantom @disc.txt --geometry parallel --angles-deg 0:360 --view-count 90"
                        + " --size 8 --detector-spacing 1 --cells 48 --center 6 --inhomogeneity 0");
        bench.save("s.npy", offset.sinogram().values(), 90, 48);
        ProblemInstance instance = bench.reconstruct("--data @s.npy --angles-deg 0:360 --center 6");
        assertThat(instance.warnings()).isEmpty();
        assertThat(instance.resolved().get(SIZE)).hasToString("83x83");
    }

    @Test
    void thePixelDefaultsToTheCellAtTheAxis() {
        ProblemInstance instance = bench.reconstruct(
                "--data @s.npy --angles-deg 0:360 --detector-spacing 0.4 --source-origin 182 --source-detector 1249");
        assertThat(instance.resolved().get(PIXEL_SIZE)).isCloseTo(0.4 * 182 / 1249, within(1e-15));
        assertThat(instance.resolved().get(GEOMETRY)).hasToString("fan-flat");
        assertThat(instance.notes())
                .anyMatch(note -> note.contains("47x47") && note.contains("field of view of 2.7395 x 2.7395"));
    }

    @Test
    void aWideFanGetsAGridThatAvoidsTheSource() {
        ProblemInstance instance = bench.reconstruct(
                "--data @s.npy --angles-deg 0:360 --detector-spacing 1 --source-origin 15 --source-detector 30");
        assertThat(instance.problem().shape().orElseThrow().rows()).isEqualTo(36);
    }

    @Test
    void binningKeepsThePlaceAndTheDensity() {
        ProblemInstance instance = bench.reconstruct("--data @s.npy --angles-deg 0:180 --bin 2 --size 16");
        double[] coarse = IntStream.range(0, 256)
                .map(j -> j / 16 * 64 + j % 16 * 2)
                .mapToDouble(j -> (letter[j] + letter[j + 1] + letter[j + 32] + letter[j + 33]) / 4)
                .toArray();
        double[] x = Bench.art(instance, 0.2, 10);
        assertThat(Bench.correlation(x, coarse)).isGreaterThan(0.97);
        assertThat(Arrays.stream(x).sum() * 4).isCloseTo(13.2, within(0.3));
    }

    @Test
    void signalOutsideTheGridOrTheDetectorIsReported() throws IOException {
        assertOnly(bench.reconstruct(DATA + "--size 10").warnings(), Kind.OUTSIDE_GRID, "--size");
        bench.save(
                "s.npy",
                bench.letterF("--geometry parallel --view-count 60 --cells 15")
                        .sinogram()
                        .values(),
                60,
                15);
        assertOnly(bench.reconstruct(DATA).warnings(), Kind.OVERFLOWS_DETECTOR);
    }

    @Test
    void slicesOfAStackShareOnePreparation() {
        bench.save(
                "stack.npy",
                IntStream.range(0, 3 * sums.length)
                        .mapToDouble(k -> (k / 47 % 3) * sums[k / 141 * 47 + k % 47])
                        .toArray(),
                60,
                3,
                47);
        String flags = "--data @stack.npy --angles-deg 0:180 ";
        assertThat(Bench.rightHandSide(bench.reconstruct(flags + "--slices 1"))).isEqualTo(sums);
        try (Inputs inputs = new Inputs(Bench.CATALOGUE)) {
            CalibratedScan scan = CalibratedScan.open(
                    bench.experiment(Job.RECONSTRUCT, flags + "--slices 1: --center auto"), inputs, Workers.SERIAL);
            assertThat(scan.slices()).containsExactly(1, 2);
            assertThat(scan.pieces()).extracting(Piece::number).containsExactly(1, 2);
            ProblemInstance last = scan.pose(scan.pieces().get(1), Workers.SERIAL);
            assertThat(Bench.rightHandSide(last))
                    .isEqualTo(Arrays.stream(sums).map(sum -> 2 * sum).toArray());
            assertThat(last.resolved().get(CENTER)).isEqualTo(scan.resolved().get(CENTER));
            assertThat(inputs.files()).hasSize(1);
        }
    }

    @Test
    void aStackOfSinogramsIsRecognisedByItsAngles() {
        bench.save("stack.npy", Arrays.copyOf(sums, 2 * sums.length), 2, 60, 47);
        bench.save(
                "angles.npy", IntStream.range(0, 60).mapToDouble(k -> 3.0 * k).toArray(), 60);
        assertThat(Bench.rightHandSide(bench.reconstruct("--data @stack.npy --angles-deg @angles.npy --slices 0")))
                .isEqualTo(sums);
    }

    @Test
    void theTruthGivesTheSizeOrMustFitIt() {
        bench.save("truth.npy", letter, 32, 32);
        assertThat(bench.reconstruct("--data @s.npy --truth @truth.npy").truth().orElseThrow())
                .isEqualTo(letter);
        assertThatThrownBy(() -> bench.reconstruct(DATA + "--truth @truth.npy --size 16x64"))
                .hasMessageContainingAll("32x32", "16x64");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--size 50000|50000x50000",
                "--size 32000|of memory",
                "--size 12by3|256x320",
                "--slices 1|slices are 0 to 0",
                "--views 70:|views are 0 to 59",
                "--views ::0|step of 0",
                "--bin 48|47 cells",
                "--rings 40|from 1 to 23",
                "--dark 3|--flat",
                "--flat 0|Every ray",
                "--flat @s.npy:x|no array",
                "--angles-rad 0:3|one of them",
                "--angles-deg 0:1:180|no step",
                "--center middle|or auto",
                "--geometry fan-arc --source-origin 50|Give --source-detector and --detector-spacing",
                "--geometry parallel --source-origin 50|no source",
                "--source-origin 5 --source-detector 10 --detector-spacing 2|source"
            })
    void refusesWithTheCause(String flags, String message) {
        assertThatThrownBy(() -> bench.reconstruct(DATA + flags))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFanThatTurnedTheOtherWayIsNoticed() throws IOException {
        String fan = "--geometry fan-flat --source-origin 60 --source-detector 120 --detector-spacing 2 ";
        bench.save(
                "fan.npy",
                bench.letterF(fan + "--view-count 120 --cells 51").sinogram().values(),
                120,
                51);
        for (String center : List.of("", " --center auto")) {
            assertThat(bench.reconstruct(fan + "--data @fan.npy --angles-deg 0:360" + center)
                            .warnings())
                    .isEmpty();
            assertOnly(
                    bench.reconstruct(fan + "--data @fan.npy --angles-deg 0:-360" + center)
                            .warnings(),
                    Kind.OTHER_SENSE);
        }
    }

    @Test
    void aStackWithItsViewsLastHasItsFlatsLastToo() {
        double[] stack = new double[2 * 47 * 60];
        Arrays.setAll(stack, k -> (1000 + k / 60) * Math.exp(-sums[k % 60 * 47 + k / 60 % 47]));
        double[] flats = new double[2 * 47 * 3];
        Arrays.setAll(flats, k -> 999 + k / 3 + k % 3);
        double[] angles = new double[60];
        Arrays.setAll(angles, k -> 3.0 * k);
        bench.save("stack.mat", stack, 2, 47, 60);
        bench.save("flats.mat", flats, 2, 47, 3);
        bench.save("angles.npy", angles, 60);
        ProblemInstance instance =
                bench.reconstruct("--data @stack.mat --flat @flats.mat --angles-deg @angles.npy --slices 1");
        assertThat(instance.notes()).anyMatch(note -> note.contains("(slices, cells, views)"));
        assertThat(Bench.rightHandSide(instance)).containsExactly(sums, within(1e-12));
    }

    @Test
    void anglesBesideTheSinogramAreUsedUnlessAFlagGivesOthers() throws IOException {
        double[] angles = new double[60];
        Arrays.setAll(angles, k -> Math.toRadians(3.0 * k));
        bench.save("theta.npy", angles, 60);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("scan.npz")))) {
            for (String name : List.of("s.npy", "theta.npy")) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(folder.resolve(name), zip);
            }
        }
        for (String data : List.of("@scan.npz", "@scan.npz:s")) {
            ProblemInstance instance = bench.reconstruct("--size 32 --data " + data);
            assertThat(instance.warnings()).isEmpty();
            assertThat(instance.notes()).anyMatch(note -> note.contains("theta") && note.contains("radians"));
            assertThat(Bench.correlation(Bench.art(instance, 0.5, 5), letter)).isGreaterThan(0.95);
        }
        assertThat(bench.reconstruct("--data @scan.npz --angles-deg 0:180").notes())
                .noneMatch(note -> note.contains("theta"));
    }
}
