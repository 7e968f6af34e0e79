package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;
import static org.superiorize.experiments.diagnostics.Warnings.kinds;
import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.core.operators.RowOrder;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Source;

/** Other people's measurements. The expected values are those that come with the data. */
class MeasuredScansTest {
    private static final String DATA_FOLDER = System.getProperty("superiorize.data", "");

    private final Bench bench = new Bench(Path.of(DATA_FOLDER));

    @BeforeEach
    void needsTheData() {
        assumeFalse(DATA_FOLDER.isBlank(), "superiorize.data is not set");
    }

    private static String helsinki(String disc) {
        String file = "@ct-htc2022-full/htc2022_" + disc + "_full.mat";
        return "--data " + file + " --angles-deg " + file + " --detector-spacing 0.2"
                + " --source-origin 410.66 --source-detector 553.74 --size 512 --center auto";
    }

    private static double center(ProblemInstance instance) {
        return Bench.center(instance);
    }

    @Test
    void aHelsinkiFileNamesTheUnitOfItsOwnLengths() {
        String data = "--data @ct-htc2022-limited/htc2022_ta_sparse_example.mat --center 279.5 --bin 8";
        assertThat(bench.reconstruct(data).resolved().texts()).containsEntry("length-unit", "mm");
        assertThat(bench.reconstruct(data + " --source-origin 41.066 --source-detector 55.374 --detector-spacing 0.02")
                        .resolved()
                        .texts())
                .doesNotContainKey("length-unit");
    }

    @Test
    void theToothNeedsNothingButItsSlice() {
        ProblemInstance instance = bench.reconstruct("--data @ct-tooth-dxchange/tooth.h5 --slices 0 --center auto");
        assertThat(instance.warnings()).isEmpty();
        assertThat(center(instance)).isCloseTo(295.85, within(1.0));
        assertThat(Arrays.stream(Bench.rightHandSide(instance)).sum()).isCloseTo(52377.7, within(0.1));
        double[] x = Bench.art(instance, 0.3, 4);
        assertThat(Arrays.stream(x).sum()).isCloseTo(289, within(0.02 * 289));
        assertThat(Bench.residual(instance, x)).isLessThan(0.03 * Bench.residual(instance, new double[x.length]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ta", "tb"})
    void aHelsinkiDiscMatchesTheOrganisersImage(String disc) {
        ProblemInstance instance = bench.reconstruct(helsinki(disc));
        assertThat(instance.warnings()).isEmpty();
        assertThat(center(instance)).isCloseTo(279.5, within(1.0));
        double[] theirs = Bench.FORMATS
                .read(Path.of(DATA_FOLDER, "ct-htc2022-full", "htc2022_" + disc + "_full_recon_fbp.mat"))
                .values();
        double[] ours = Bench.backProjection(instance).orElseThrow();
        assertThat(Bench.correlation(ours, theirs)).isGreaterThan(0.985);
        double[] perPixel = Arrays.stream(ours)
                .map(x -> x * instance.resolved().get(PIXEL_SIZE))
                .toArray();
        assertThat(inAcrylic(perPixel, theirs) / inAcrylic(theirs, theirs)).isCloseTo(1, within(0.02));
    }

    private static double inAcrylic(double[] image, double[] reference) {
        return IntStream.range(0, image.length)
                .filter(j -> reference[j] > 0.0035)
                .mapToDouble(j -> image[j])
                .sum();
    }

    @Test
    void theNeutronScansZeroCountsAreLeftOut() {
        ProblemInstance instance =
                bench.reconstruct("--data @ct-neutron-sarepy/sinogram_360_neutron_image.tif --flat auto"
                        + " --angles-deg 0..360 --center auto");
        assertThat(center(instance)).isCloseTo(245, within(1.0));
        assertOnly(instance.warnings(), Kind.DEAD_RAYS, "214 rays", "columns 314, 346");
        double[] x = Bench.art(instance, 0.1, 2);
        assertThat(Bench.residual(instance, x)).isLessThan(0.2 * Bench.residual(instance, new double[x.length]));
    }

    @Test
    void anNxTomoFileSuppliesFlatsDarksAndAngles() {
        ProblemInstance instance = bench.reconstruct("--data @fmt-nexus-diad/k11-18014.nxs --slices 11");
        assertThat(instance.facts().values())
                .containsEntry(Fact.RAYS, "3001x26")
                .containsEntry(Fact.DEAD_RAYS, 0);
        assertThat(instance.notes())
                .anyMatch(note -> note.contains("raw counts"))
                .anyMatch(note -> note.contains("degrees"));
    }

    @Test
    void well1033FollowsALiteralKaczmarzLoop() {
        Path folder = Path.of(DATA_FOLDER, "lsq-harwell-boeing");
        double[] a = Bench.FORMATS.read(folder.resolve("well1033.mtx.gz")).values();
        double[] h = Bench.FORMATS.read(folder.resolve("well1033_rhs1.mtx.gz")).values();
        double[] literal = new double[320];
        for (int step = 0; step < 5 * 1033; step++) {
            double[] row = Arrays.copyOfRange(a, step % 1033 * 320, (step % 1033 + 1) * 320);
            double product = IntStream.range(0, 320)
                    .mapToDouble(j -> row[j] * literal[j])
                    .sum();
            double factor = (h[step % 1033] - product)
                    / Arrays.stream(row).map(d -> d * d).sum();
            Arrays.setAll(literal, j -> literal[j] + factor * row[j]);
        }
        ProblemInstance instance = bench.solve(
                "--matrix @lsq-harwell-boeing/well1033.mtx.gz --rhs @lsq-harwell-boeing/well1033_rhs1.mtx.gz");
        double[] x = Bench.art(instance, RowOrder.SEQUENTIAL, 1, 5);
        assertThat(x).containsExactly(literal, within(1e-8));
        assertThat(Bench.residual(instance, x)).isLessThan(6597.79 / 2);
    }

    @Test
    void aHelsinkiFileDescribesItsOwnFan() {
        String data = "--data @ct-htc2022-limited/htc2022_ta_sparse_example.mat --center 279.5";
        ProblemInstance instance = bench.reconstruct(data);
        assertThat(instance.warnings()).isEmpty();
        assertThat(instance.resolved().get(PIXEL_SIZE)).isCloseTo(0.14832, within(1e-5));
        assertThat(instance.notes()).anyMatch(note -> note.contains("span 60"));
        assertHas(bench.reconstruct(data + " --detector-spacing 0.2").warnings(), Kind.SOURCE_IGNORED, "410.66");
    }

    @Test
    void theCylindersAxisAndRollAreFound() {
        ProblemInstance instance = bench.reconstruct(
                "--data @ct-cone-cylinder/scan-as-measured.h5 --geometry cone-flat --source-origin 308.7"
                        + " --source-detector 457.7 --detector-spacing 0.7405 --center auto --roll auto --slices 87");
        assertThat(center(instance)).isCloseTo(88.0, within(0.3));
        assertThat(((Source.Constant) instance.resolved().get(ProblemSettings.ROLL)).value())
                .isCloseTo(0.85, within(0.15));
        assertThat(kinds(instance.warnings()))
                .doesNotContain(Kind.OTHER_SENSE, Kind.AXIS_IN_DOUBT, Kind.AXIS_ELSEWHERE);
    }
}
