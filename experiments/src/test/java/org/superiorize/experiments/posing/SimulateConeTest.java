package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.simulation.SimulatedScan;

class SimulateConeTest {
    private static final String CONE = "--geometry cone-flat --photons 0 ";

    @TempDir
    private Path folder;

    @Test
    void aSizeIsEnoughAndTheSettingsReconstructIt() {
        Bench bench = new Bench(folder);
        SimulatedScan scan = bench.simulate(CONE + "--size 8");
        assertThat(scan.phantom().shape()).hasToString("8x8x8");
        assertThat(scan.sinogram().shape()).hasToString("180x11x13");
        assertThat(scan.resolved().texts())
                .containsEntry("phantom", "shepp-logan")
                .containsEntry("inhomogeneity", "0.0");
        assertThat(scan.reconstruction().texts()).containsEntry("size", "8x8x8").containsEntry("pixel-size", "0.25");
        assertThat(scan.reconstruction().get(ProblemSettings.PAD)).isEqualTo(new Source.Constant(0));
        assertThat(Bench.pose(scan.resolved()).problem().extent()).containsExactly(8, 8, 8);
        assertThat(bench.simulate(CONE + "--size 4x8x8 --view-count 2")
                        .reconstruction()
                        .has(ProblemSettings.PAD))
                .isFalse();
    }

    /** The ball's diameter is 1, on the central ray of view 0. It lies above the middle, so in the first slices. */
    @Test
    void ellipsoidsAreReadFromAFile() throws IOException {
        Files.writeString(
                folder.resolve("e.csv"),
                "kind;x;y;z;a;b;c;angle;density\nEllipsoid;0;0,3;0;0,5;0,5;0,5;0;2\nellipsoid 0.6 0 0.7 0.2 0.2 0.2 0 9\n");
        SimulatedScan scan = new Bench(folder)
                .simulate(CONE + "--phantom @e.csv --size 10 --pixel-size 0.2 --view-count 1 --rows 3 --cells 3");
        assertThat(scan.sinogram().values()[4]).isCloseTo(2, within(1e-12));
        assertThat(scan.phantom().values()[100 + 4 * 10 + 7]).isGreaterThan(4);
    }

    /** The central ray of view 0 crosses three voxels of the middle slice and column. */
    @Test
    void aVolumeGoesThroughTheMatrix() {
        Bench bench = new Bench(folder);
        double[] volume = new double[5 * 3 * 3];
        Arrays.setAll(volume, j -> j);
        bench.save("v.npy", volume, 5, 3, 3);
        SimulatedScan scan = bench.simulate(CONE + "--phantom @v.npy --pixel-size 1 --view-count 1 --rows 3 --cells 3");
        assertThat(scan.sinogram().values()[4]).isCloseTo(19 + 22 + 25, within(1e-9));
        assertThat(scan.reconstruction().texts()).containsEntry("size", "5x3x3");
        assertThatThrownBy(() -> bench.simulate(CONE + "--phantom @v.npy --size 3"))
                .hasMessageContaining("is 5x3x3 but --size is 3x3x3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cone-flat | ellipse 0 0 1 1 0 1 | line 1: The ellipse is flat",
                "fan-flat | ellipsoid 0 0 0 1 1 1 0 1 | line 1: An ellipsoid needs a volume. Give --geometry cone-flat",
                "cone-flat | ellipsoid 0 0 1 1 0 1 | There are 6 values, not eight",
                "cone-flat | ellipsoid 0 0 0 1 0 1 0 1 | has no volume",
                "cone-flat | elipsoid 0 0 0 1 1 1 0 1 | 'elipsoid' is not a shape",
                "cone-flat | kind a b c x y z angle density | Column 2 must be 'x'",
                "cone-flat --size 8x8x8 --phantom head | | --phantom head is flat",
                "cone-flat --size 8 --source-origin 1.2 --phantom shepp-logan | | source",
                "parallel --size 8x8x8 | | has slices"
            })
    void faultsAreNamed(String flags, String line, String message) throws IOException {
        Files.writeString(folder.resolve("s.txt"), line + "\n");
        assertThatThrownBy(() -> new Bench(folder).simulate("--phantom @s.txt --geometry " + flags))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
