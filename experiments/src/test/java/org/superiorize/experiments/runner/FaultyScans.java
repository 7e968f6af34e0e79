package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.experiments.diagnostics.Diagnostic;

/** Troubles that users of CT tools report. A clean scan of these discs has an error of 0.028, and 0.095 with noise. */
abstract class FaultyScans {
    static final double[][] CLEAN = Discs.halfTurn(63.5);
    static final double[][] OFF_CENTRE = Discs.halfTurn(66.3);

    final Random random = new Random(0);
    final double[][] counts = Discs.counts(OFF_CENTRE, view -> 2e4, random);
    final double[][] flats = flats(2e4);
    Bench bench;
    Outcome outcome;

    private int runs;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    double[][] flats(double beam) {
        return Discs.counts(new double[10][Discs.SIDE], frame -> beam, random);
    }

    Path save(String name, double[][] rows, int... shape) {
        double[] values = Stream.of(rows).flatMapToDouble(Arrays::stream).toArray();
        return bench.save(name, values, shape.length > 0 ? shape : new int[] {rows.length, rows[0].length});
    }

    static double[][] map(double[][] rows, DoubleUnaryOperator function) {
        return Stream.of(rows)
                .map(row -> Arrays.stream(row).map(function).toArray())
                .toArray(double[][]::new);
    }

    static double[][] transposed(double[][] rows) {
        return IntStream.range(0, rows[0].length)
                .mapToObj(k -> Stream.of(rows).mapToDouble(row -> row[k]).toArray())
                .toArray(double[][]::new);
    }

    double[] reconstruct(Object data, String... pairs) {
        Map<String, String> flags = Bench.flags("data=" + data, "angles-deg=0:180");
        flags.putAll(Bench.flags(pairs));
        flags.values().removeIf(String::isEmpty);
        bench.warnings.clear();
        outcome = bench.runner.reconstruct(flags, Destination.at(bench.path("out" + ++runs)));
        return bench.result("out" + runs);
    }

    double error(Object data, String... pairs) {
        return Discs.error(reconstruct(data, pairs), 0, 1);
    }

    double errorOfCounts(double[][] data, double[][] flatFrames, String... pairs) {
        return error(
                save("counts.npy", data),
                Stream.concat(
                                Stream.of("flat=" + save("flats.npy", flatFrames), "dark=100", "center=auto"),
                                Stream.of(pairs))
                        .toArray(String[]::new));
    }

    /** The warnings of a run that does not iterate. */
    List<Diagnostic> warnings(Object data, String... pairs) {
        reconstruct(
                data,
                Stream.concat(Stream.of("iterations=0", "perturbation=none"), Stream.of(pairs))
                        .toArray(String[]::new));
        return warnings();
    }

    /** The warnings of the last run, all of which the user has heard. */
    List<Diagnostic> warnings() {
        List<Diagnostic> recorded = bench.warned(outcome);
        assertThat(bench.warnings).containsExactlyElementsOf(Diagnostic.texts(recorded));
        return recorded;
    }

    void closeShutter() {
        IntStream.range(60, 63)
                .forEach(view -> Arrays.setAll(counts[view], cell -> Math.rint(100 + 3 * random.nextGaussian())));
    }
}
