package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;
import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_DEG;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.DATA;
import static org.superiorize.experiments.settings.ProblemSettings.DETECTOR_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_DETECTOR;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_ORIGIN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.core.operators.RowOrder;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.runner.Destination;
import org.superiorize.experiments.runner.Runner;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.simulation.SimulatedScan;

class SimulateProblemTest {
    @TempDir
    private Path folder;

    /** The C baseline's residual norm of the phantom, without noise and inhomogeneity, is 4.043708. */
    @Test
    void theDefaultsAreThePapersScan() {
        SimulatedScan simulated = new Bench(folder).simulate("--photons 0 --inhomogeneity 0");
        Experiment resolved = simulated.reconstruction();
        assertThat(Stream.of(
                                GEOMETRY,
                                SIZE,
                                PIXEL_SIZE,
                                ANGLES_DEG,
                                DETECTOR_SPACING,
                                CENTER,
                                SOURCE_ORIGIN,
                                SOURCE_DETECTOR)
                        .map(setting -> resolved.texts().get(setting.name())))
                .containsExactly("fan-arc", "485x485", "0.0376", "0:360", "0.0533", "346.0", "78.0", "110.735");
        assertThat(simulated.sinogram().shape()).hasToString("720x693");
        assertThat(Bench.residual(simulated.pose(), simulated.phantom().values()))
                .isCloseTo(4.043708, within(1e-4));
    }

    static Stream<Arguments> everyGeometryAndFormat() {
        return Stream.of("parallel", "fan-flat", "fan-arc")
                .flatMap(geometry -> Bench.FORMATS.extensions(OutputFormat.Content.DENSE).stream()
                        .map(extension -> Arguments.of(geometry, extension)));
    }

    @ParameterizedTest
    @MethodSource("everyGeometryAndFormat")
    void anFIsNeverFlippedOrTurned(String geometry, String extension) throws IOException {
        Bench bench = new Bench(folder);
        SimulatedScan simulated = bench.letterF("--view-count 90 --geometry " + geometry);
        double[] letter = simulated.phantom().values();
        // The top bar reaches to the right, and below it is only the stem.
        assertThat(List.of(letter[7 * 32 + 22], letter[24 * 32 + 22], letter[24 * 32 + 11], letter[7 * 32 + 8]))
                .containsExactly(0.1, 0.0, 0.1, 0.0);
        bench.save(
                "f." + extension,
                simulated.sinogram().values(),
                simulated.sinogram().shape().sizes());
        ProblemInstance instance = Bench.pose(simulated
                .reconstruction()
                .with(DATA, new Source.Stored(folder.resolve("f." + extension).toString())));
        assertThat(instance.warnings()).isEmpty();
        for (double[] image : List.of(
                Bench.art(instance, 0.3, 8), Bench.backProjection(instance).orElseThrow())) {
            assertThat(IntStream.range(0, 1024).filter(j -> image[j] > 0.05))
                    .containsExactlyElementsOf(IntStream.range(0, 1024)
                            .filter(j -> letter[j] > 0.05)
                            .boxed()
                            .toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"head", "Shepp-Logan", "shepp-logan-original"})
    void aPhantomFitsAGridOfAnySize(String phantom) {
        SimulatedScan simulated = new Bench(folder).simulate("--size 40x60 --view-count 12 --phantom " + phantom);
        double[] image = simulated.phantom().values();
        assertThat(Arrays.copyOf(image, 60)).containsOnly(0);
        assertThat(Arrays.stream(image, 60, 180).sum()).isPositive();
        assertThat(simulated.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat", "mtx.gz"})
    void anExportedMatrixPosesTheSameProblemAndReplacesNothing(String extension) throws IOException {
        Bench bench = new Bench(folder);
        SimulatedScan simulated = bench.letterF("--view-count 6 --precision double");
        Map<String, String> flags = new LinkedHashMap<>(simulated.resolved().texts());
        flags.put("export-matrix", folder.resolve("a." + extension).toString());
        Runner runner = Runner.builder().build();
        runner.simulate(flags, Destination.at(folder.resolve("scan")));
        ProblemInstance solved = bench.solve("--matrix @a." + extension + " --rhs @a-rhs.npy --shape 32x32");
        assertThat(Bench.art(solved, RowOrder.SEQUENTIAL, 1, 2))
                .containsExactly(Bench.art(simulated.pose(), RowOrder.SEQUENTIAL, 1, 2), within(1e-10));
        assertThat(folder.resolve("scan/experiment.toml")).content().doesNotContain("export-matrix");
        assertThatThrownBy(() -> runner.simulate(flags, Destination.at(folder.resolve("again"))))
                .hasMessageContaining("would replace");
        flags.put("export-matrix", folder.resolve("a.png").toString());
        assertThatThrownBy(() -> runner.simulate(flags, Destination.at(folder.resolve("again"))))
                .hasMessageContaining("End the name");
    }

    @Test
    void anImageIsProjectedPixelByPixel() {
        Bench bench = new Bench(folder);
        bench.save("image.npy", new double[] {1, 2, 3, 4, 5, 6}, 2, 3);
        String flags =
                "--phantom @image.npy --geometry parallel --pixel-size 1 --cells 3 --view-count 1 --inhomogeneity 0";
        assertThat(bench.simulate(flags + " --photons 0").sinogram().values())
                .containsExactly(new double[] {5, 7, 9}, within(1e-12));
        assertOnly(bench.simulate(flags + " --photons 5").warnings(), Kind.NO_PHOTONS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--center auto|Give a column",
                "--view-count 2000000000|elements",
                "--size 32000|of memory",
                "--phantom sheplogan|no file",
                "--source-origin 9|source",
                "--photons -1|from 0"
            })
    void refusesWithTheCause(String flags, String message) {
        assertThatThrownBy(() -> new Bench(folder).simulate(flags))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
