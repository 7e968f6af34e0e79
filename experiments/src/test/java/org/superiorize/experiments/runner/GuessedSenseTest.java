package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.Workers;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.phantom.Ellipsoid;
import org.superiorize.ct.phantom.SolidPhantom;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;

/** A Nikon file's angles are first taken to run clockwise. The data confirm that, overrule it, or leave it a guess. */
@Tag("many-scans")
class GuessedSenseTest {
    private static final int SIDE = 40;
    private static final int VIEWS = 60;
    private static final SolidPhantom ROD = new SolidPhantom(List.of(
            new Ellipsoid(0.05, 0, 0, 0.85, 0.7, 6, 20, 0.8),
            new Ellipsoid(0.4, 0.2, 0.05, 0.22, 0.16, 0.4, 0, 1.2),
            new Ellipsoid(-0.3, -0.3, -0.1, 0.12, 0.25, 0.45, 30, -0.6)));

    private Bench bench;
    private int runs;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    /** Scans the rod over so many degrees, with the source at a distance, into the folder {@code lab}. */
    private void scan(double degrees, double distance) throws IOException {
        double[] angles = IntStream.range(0, VIEWS)
                .mapToDouble(view -> Math.toRadians(degrees * view / VIEWS))
                .toArray();
        Scan fan = new Scan(new Beam.FanFlat(distance, 2 * distance), new Detector(SIDE, 0.125, 20.2), angles);
        save(ROD.lineIntegrals(new ConeScan(fan, SIDE, 0.125, 19.5), Workers.SERIAL), fan, SIDE, distance);
    }

    private void save(double[] sums, Scan fan, int rows, double distance) throws IOException {
        Random random = new Random(2);
        Files.createDirectory(bench.path("lab"));
        int size = rows * fan.cells();
        for (int view = 0; view < fan.views(); view++) {
            double[] counts = Arrays.stream(sums, view * size, (view + 1) * size)
                    .map(p -> 5e4 * Math.exp(-p + 0.003 * random.nextGaussian()))
                    .toArray();
            bench.save(String.format(Locale.ROOT, "lab/rod_%04d.tif", view + 1), counts, rows, fan.cells());
        }
        Files.writeString(
                bench.path("lab/rod.xtekct"),
                String.join(
                        "\n",
                        "[XTekCT]\nName=rod\nInputSeparator=_\nInitialAngle=0\nWhiteLevel=50000",
                        "SrcToObject=" + distance,
                        "SrcToDetector=" + 2 * distance,
                        "DetectorPixelsX=" + fan.cells(),
                        "DetectorPixelsY=" + rows,
                        "DetectorPixelSizeX=" + fan.detector().spacing(),
                        "DetectorPixelSizeY=" + fan.detector().spacing(),
                        "Projections=" + fan.views(),
                        "AngularStep=" + Math.abs(Math.toDegrees(fan.angle(1) - fan.angle(0)))));
    }

    private List<Diagnostic> warnings(String... pairs) {
        Map<String, String> flags = Bench.flags("data=" + bench.path("lab"), "iterations=0", "perturbation=none");
        flags.putAll(Bench.flags(pairs));
        return bench.warned(bench.runner.reconstruct(flags, Destination.at(bench.path("out" + ++runs))));
    }

    private String record() {
        return bench.text("out" + runs + "/run.toml");
    }

    @ParameterizedTest
    @CsvSource({
        "-360, geometry=cone-flat",
        "360, geometry=cone-flat",
        "-240, geometry=cone-flat",
        "240, geometry=cone-flat",
        "-360, geometry=fan-flat slices=20",
        "360, geometry=fan-flat slices=20",
        "-360, geometry=fan-flat slices=20 center=20.2",
        "360, geometry=fan-flat slices=20 center=20.2"
    })
    void aWideFanShowsItsSenseInSilence(int degrees, String flags) throws IOException {
        scan(degrees, 3);

        assertThat(warnings(flags.split(" "))).isEmpty();
        assertThat(record()).contains("angles-deg = \"0:" + degrees + "\"");
    }

    @ParameterizedTest
    @ValueSource(ints = {-186, 186})
    void aNarrowShortScanLeavesAGuessThatAFlagSettles(int degrees) throws IOException {
        scan(degrees, 30);

        assertOnly(warnings(), Kind.SENSE_GUESSED, "--angles-deg 0:186", "--angles-deg 0:-186");
        assertThat(warnings("angles-deg=0:" + degrees)).isEmpty();
        assertThat(warnings("negate-angles=" + (degrees > 0))).isEmpty();
        assertThat(record()).contains("negate-angles = " + (degrees > 0));
    }

    @Test
    void parallelViewsNeverConfirmIt() throws IOException {
        scan(-360, 1000);

        assertOnly(warnings("geometry=parallel", "slices=20"), Kind.SENSE_GUESSED, "--angles-deg 0:360");
    }

    /** On its arc of 195°, this tube's opposite views match three times as well in the wrong sense. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRoundObjectOnAnArcConfirmsNoWrongSense(boolean mirrored) throws IOException {
        SeededCone tube = new SeededCone(175);
        double[] sums = tube.phantom.lineIntegrals(tube.scan, Workers.SERIAL);
        double[] seen = IntStream.range(0, sums.length)
                .mapToDouble(ray -> sums[mirrored ? ray + tube.cells - 1 - 2 * (ray % tube.cells) : ray])
                .toArray();
        save(seen, tube.scan.fan(), tube.rows, 10);

        assertHas(warnings("bin=4"), Kind.SENSE_GUESSED);
    }
}
