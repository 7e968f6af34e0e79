package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.experiments.diagnostics.Kind;

/** Values that cannot be right, and what a run makes of them. */
@Tag("many-scans")
class FaultyCountsTest extends FaultyScans {
    @Test
    void blankViewsZingersAndBadFlatsAreLeftOutAndLocated() {
        closeShutter();
        IntStream.range(0, 16).forEach(k -> counts[11 * k][7 * k + 3] = 65535);
        flats[3][40] = 65535;
        flats[7][80] = 65535;

        assertThat(errorOfCounts(counts, flats)).isLessThan(0.11);
        assertThat(warnings()).hasSize(3);
        assertHas(warnings(), Kind.FLAT_OUTLIERS, "columns 40, 80.");
        assertHas(warnings(), Kind.SATURATED_RAYS, "16 rays", "columns 3, 10,", "views 0, 11,");
        assertHas(warnings(), Kind.BLANK_VIEWS, "384 rays", "views 60 to 62");
        assertThat(bench.text("out1/report.html"))
                .contains("shown in orange: 400 rays")
                .doesNotContain("trusted");
    }

    @Test
    void unscreenedTheImageIsFirstOfAllNotToBeTrusted() {
        closeShutter();

        assertThat(errorOfCounts(counts, flats, "screen=no-views", "iterations=5"))
                .isGreaterThan(1);
        assertThat(outcome.summary().get(0)).startsWith("This image should not be trusted");
        assertThat(bench.text("out1/report.html"))
                .containsSubsequence("should not be trusted", "Proximity", "Sinogram", "Residual");
        assertThat(bench.runner
                        .compare(List.of(bench.path("out1"), bench.path("out1")), Destination.at(bench.path("both")))
                        .summary()
                        .get(0))
                .contains("should not be trusted");

        reconstruct(
                bench.path("counts.npy"),
                "flat=20100",
                "dark=100",
                "center=auto",
                "screen=none",
                "views=:60,63:",
                "iterations=5");
        assertThat(bench.warnings).isEmpty();
        assertThat(outcome.summary().get(0)).startsWith("Proximity fell");
    }

    @Test
    void aVolumeNamesTheSlicesThatAreNotToBeTrusted() {
        double[][] stack = IntStream.range(0, 2 * 180)
                .mapToObj(k -> k % 2 == 0
                        ? CLEAN[k / 2]
                        : random.doubles(1)
                                .flatMap(gain -> Arrays.stream(CLEAN[k / 2]).map(p -> gain * p))
                                .toArray())
                .toArray(double[][]::new);

        reconstruct(save("stack.npy", stack, 180, 2, 128), "iterations=5", "center=63.5");

        assertThat(outcome.summary().get(0)).startsWith("slice-00001: This image should not be trusted");
        assertThat(bench.text("out1/report.html")).contains("Residual of slice 1");
    }

    @Test
    void flatsAreFollowedInTime() {
        double[][] fading = Discs.counts(OFF_CENTRE, view -> 2e4 - 4e3 * view / 179, random);
        double[][] beforeAndAfter =
                Stream.of(flats, flats(1.6e4)).flatMap(Stream::of).toArray(double[][]::new);
        double[][] withEachView = IntStream.range(0, 180)
                .mapToObj(view -> new double[] {20100 - 4e3 * view / 179})
                .toArray(double[][]::new);

        assertThat(errorOfCounts(fading, beforeAndAfter)).isLessThan(0.11);
        assertThat(bench.warnings).isEmpty();
        assertThat(errorOfCounts(fading, withEachView)).isLessThan(0.11);
        assertOnly(
                warnings(
                        bench.path("counts.npy"),
                        "flat=" + save("flats.npy", beforeAndAfter),
                        "center=66.3",
                        "screen=no-drift"),
                Kind.AIR_NOT_ZERO,
                "--air");
    }

    @Test
    void countsThatOverflowedASignedTypeAreMended() {
        DoubleUnaryOperator signed = count -> (short) (int) count;
        double[][] bright = map(Discs.counts(OFF_CENTRE, view -> 4e4, random), signed);

        assertThat(errorOfCounts(bright, map(flats(4e4), signed))).isLessThan(0.11);
        assertOnly(warnings(), Kind.WRAPPED_COUNTS);
        assertOnly(
                warnings(bench.path("counts.npy"), "center=66.3"),
                Kind.COUNTS_AS_LINE_INTEGRALS,
                "stored as signed",
                "--flat");
    }

    @Test
    void dataThatAreNoLineIntegralsAreNamed() {
        assertOnly(
                warnings(save("t.npy", map(CLEAN, p -> Math.exp(-p))), "flat=" + save("flats.npy", flats)),
                Kind.FAR_BELOW_FLAT,
                "at most 1",
                "20000",
                "--flat 1");
        assertOnly(warnings(save("log.npy", map(CLEAN, p -> -p))), Kind.NEGATIVE_LINE_INTEGRALS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-31000, 5000})
    void aBackgroundIsFoundAndLevelled(double background) {
        Path tilts = save(
                "tilts.npy",
                IntStream.rangeClosed(-30, 30)
                        .mapToObj(k -> Arrays.stream(Discs.view(2 * k, 66.3))
                                .map(p -> Math.rint(2e4 * p + background))
                                .toArray())
                        .toArray(double[][]::new));

        assertOnly(warnings(tilts, "angles-deg=-60..60", "center=66.3"), Kind.AIR_NOT_ZERO, "--air");
        assertThat(Discs.error(reconstruct(tilts, "angles-deg=-60..60", "center=66.3", "air=true"), 0, 2e4))
                .isLessThan(0.23);
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void lineIntegralsLoseARayOnlyIfThatIsAskedFor() {
        double[][] spiked = map(CLEAN, p -> p);
        spiked[50][60] = -1;

        assertOnly(
                warnings(save("s.npy", spiked)),
                Kind.SUSPECT_ZINGERS,
                "1 ray, in column 60 and view 50",
                "--screen all");
        assertThat(bench.text("out1/run.toml")).contains("dead-rays = 0");
        assertOnly(warnings(bench.path("s.npy"), "screen=all"), Kind.ZINGERS);
        assertThat(bench.text("out2/run.toml")).contains("dead-rays = 1");
    }

    /** A record from before there was screening differs from one with {@code screen = none} only by that line. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "0:1"})
    void aSavedRunThatKnewNoScreeningResumesWithout(String slices) throws IOException {
        closeShutter();
        Path data = save("counts.npy", counts, 180, 1, 128);
        String[] flags = {"flat=20100", "dark=100", "center=66.3", "bin=4", "iterations=2", "slices=" + slices};
        double[] screened = reconstruct(data, flags);
        double[] unscreened = reconstruct(
                data, Stream.concat(Stream.of(flags), Stream.of("screen=none")).toArray(String[]::new));
        Files.writeString(
                bench.path("out2/run.toml"), bench.text("out2/run.toml").replace("screen = \"none\"\n", ""));
        Files.delete(bench.path("out2/result.npy"));

        bench.resume("out2");
        bench.runner.run(bench.path("out1"), Map.of(), Destination.at(bench.path("again")));

        assertThat(bench.result("out2")).isEqualTo(unscreened).isNotEqualTo(screened);
        assertThat(bench.result("again")).isEqualTo(screened);
    }

    @Test
    void aSavedStudyThatKnewNoScreeningResumesWithout() throws IOException {
        closeShutter();
        save("counts.npy", counts);
        Path study = Files.writeString(
                bench.path("study.toml"),
                "data = 'counts.npy'\nangles-deg = '0:180'\nflat = 20100\ndark = 100\ncenter = 66.3\nbin = 4\niterations = 2\n");
        bench.runner.study(study, Map.of(), Destination.at(bench.path("new")));
        bench.runner.study(study, Bench.flags("screen=none"), Destination.at(bench.path("old")));
        double[] screened = bench.result("new/tasks/run-00000");
        double[] unscreened = bench.result("old/tasks/run-00000");
        Files.writeString(bench.path("old/run.toml"), bench.text("old/run.toml").replace("screen = \"none\"\n", ""));

        for (String folder : List.of("old", "new")) {
            Files.move(bench.path(folder + "/tasks"), bench.path(folder + "-tasks"));
            bench.resume(folder);
        }

        assertThat(bench.result("old/tasks/run-00000")).isEqualTo(unscreened).isNotEqualTo(screened);
        assertThat(bench.result("new/tasks/run-00000")).isEqualTo(screened);
    }
}
