package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.experiments.diagnostics.Kind;

/** Data that do not fit the axes, the angles or the beam that they are given with. */
@Tag("many-scans")
class FaultyGeometryTest extends FaultyScans {
    @Test
    void aTransposedSinogramIsTurnedBack() {
        Path radon = save("radon.npy", transposed(CLEAN));

        assertThat(error(radon)).isLessThan(0.04);
        assertOnly(warnings(), Kind.AXES_REORDERED, "--axes cells,views");
        assertThat(bench.text("out1/run.toml")).contains("axes = \"cells,views\"");
        reconstruct(radon, "screen=no-layout", "iterations=0");
        assertHas(warnings(), Kind.OTHER_ORDER, "--axes cells,views");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "slices,views,cells",
                "slices,cells,views",
                "views,cells,slices",
                "cells,views,slices",
                "cells,slices,views"
            })
    void aStackInAnyOrderIsRecognised(String axes) {
        List<String> names = List.of(axes.split(",", -1));
        Map<String, Integer> sizes = Map.of("views", 60, "slices", 21, "cells", 128);
        int[] shape = names.stream().mapToInt(sizes::get).toArray();
        double[] values = new double[60 * 21 * 128];
        Arrays.setAll(values, k -> {
            int[] at = {k / shape[2] / shape[1], k / shape[2] % shape[1], k % shape[2]};
            return CLEAN[3 * at[names.indexOf("views")]][at[names.indexOf("cells")]]
                    * Math.sin(Math.PI * at[names.indexOf("slices")] / 20);
        });

        assertThat(error(bench.save("stack.npy", values, shape), "slices=10", "initial=fbp", "iterations=0"))
                .isLessThan(0.15);
        assertOnly(warnings(), Kind.AXES_REORDERED, "--axes " + axes);
    }

    @Test
    void aFanThatIsTakenForParallelIsNamedWithItsLengths() {
        Path fan = save(
                "fan.npy",
                IntStream.range(0, 360)
                        .mapToObj(view -> IntStream.range(0, 128)
                                .mapToDouble(cell -> Math.atan((cell - 63.5) / 200))
                                .map(gamma -> Discs.chord(Math.toRadians(view) - gamma, 200 * Math.sin(gamma)))
                                .toArray())
                        .toArray(double[][]::new));

        assertOnly(warnings(fan, "angles-deg=0:360", "center=auto"), Kind.OTHER_BEAM);
        assertThat(warnings().get(0).text()).containsPattern("--source-origin (19[5-9]|20[0-5]) ");
        assertThat(error(
                        fan,
                        "angles-deg=0:360",
                        "detector-spacing=1",
                        "source-origin=200",
                        "source-detector=200",
                        "size=128"))
                .isLessThan(0.1);
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void pixelsFarLargerThanTheCellsAreNamed() {
        assertOnly(
                warnings(save("s.npy", CLEAN), "detector-spacing=0.0583", "pixel-size=1", "size=128"),
                Kind.SMALL_FIELD_OF_VIEW,
                "sees 7.5 of the 128 units");
    }

    @Test
    void anglesThatWereNeverRecordedAreRefused() {
        assertThatThrownBy(() -> reconstruct(
                        save("s.npy", CLEAN), "angles-deg=" + bench.save("zeros.npy", new double[180], 180)))
                .hasMessageContainingAll("All 180 angles are equal", "--angles-deg");
    }

    @Test
    void aFileThatStatesItsAxesIsNotTransposedToFitItsAngles() throws IOException {
        Path tilts = bench.save("tilts.mrc", new double[31 * 4 * 32], 31, 4, 32);
        Files.write(
                bench.path("tilts.tlt"),
                IntStream.range(0, 32).mapToObj(k -> String.valueOf(5.0 * k)).toList());

        assertThatThrownBy(() -> reconstruct(tilts, "angles-deg=")).hasMessageContainingAll("31", "32");
    }

    @Test
    void viewsAfterTheEndOfTheScanAreNamedWithTheFlagsThatLeaveThemOut() {
        Path data = save(
                "s.npy",
                Stream.concat(Stream.of(CLEAN), Stream.of(CLEAN[90], CLEAN[45])).toArray(double[][]::new));

        assertOnly(warnings(data), Kind.STRAY_VIEWS, "views 180 to 181", "--views 0:180", "--angles-deg 0:182");
        assertThat(error(data, "views=0:180", "angles-deg=0:182", "center=auto"))
                .isLessThan(0.04);
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void theAxisIsFollowedThroughAVolume() {
        Path stack = save(
                "stack.npy",
                IntStream.range(0, 3 * 180)
                        .mapToObj(k -> Discs.view(k / 3, 61.5 + 2 * (k % 3)))
                        .toArray(double[][]::new),
                180,
                3,
                128);

        double[] volume = reconstruct(stack, "center=auto");
        IntStream.range(0, 3)
                .forEach(slice -> assertThat(Discs.error(volume, slice * Discs.TRUTH.length, 1))
                        .isLessThan(0.05));
        assertThat(bench.warnings).isEmpty();
        bench.runner.run(bench.path("out1/tasks/slice-00002"), Map.of(), Destination.at(bench.path("again")));
        assertThat(bench.result("again"))
                .containsExactly(Arrays.copyOfRange(volume, 2 * Discs.TRUTH.length, volume.length));
        assertOnly(warnings(stack), Kind.AXIS_ELSEWHERE, "--center 61.");
    }

    @Test
    void filesAreMatchedWithTheirAnglesByANumberInTheirNames() throws IOException {
        Files.createDirectory(bench.path("scan"));
        double[] angles =
                IntStream.range(0, 144).mapToDouble(k -> k * 111.2461 % 180).toArray();
        for (int k = 0; k < angles.length; k++) {
            bench.save(
                    String.format(Locale.ROOT, "scan/scan_%.4f_%03d.tif", angles[k], k),
                    Discs.view(angles[k], 63.5),
                    1,
                    128);
        }

        assertThat(error(bench.path("scan"), "angles-deg=" + bench.save("angles.npy", angles, 144), "slices=0"))
                .isLessThan(0.05);
        assertOnly(warnings(), Kind.VIEWS_REORDERED, "--view-order name:2");
    }

    @Test
    void aGapInAFolderIsNamed() throws IOException {
        Files.createDirectory(bench.path("scan"));
        IntStream.range(0, 40)
                .filter(k -> k < 10 || k >= 16)
                .forEach(k -> bench.save(
                        String.format(Locale.ROOT, "scan/tomo_%04d.tif", k), Discs.view(4.5 * k, 63.5), 1, 128));

        reconstruct(bench.path("scan"), "slices=0", "iterations=0");

        assertOnly(warnings(), Kind.MISSING_FILES, "tomo_0010", "tomo_0015", "34 views");
    }
}
