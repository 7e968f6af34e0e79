package org.superiorize.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.projection.Precision;
import org.superiorize.ct.projection.ScanMatrix;

/**
 * The error and the time of {@code patch-rank} with no tuning, beside those of the best weighted total variation. The rival's
 * weight and its last iteration are chosen by the phantom, which no user has.
 */
public final class PatchesAndRival {
    private static final int SIDE = 256;
    private static final int CELLS = 363;
    private static final double PIXEL = 2.0 / SIDE;

    /** The weights of total variation, over a typical pixel. */
    private static final double[] WEIGHTS = {0.00025, 0.0005, 0.001, 0.002, 0.004, 0.008, 0.016, 0.032};

    private static final int ITERATIONS = 200;

    /** The rival's time is that until it is within this factor of its least error. */
    private static final double NEAR = 1.02;

    private PatchesAndRival() {}

    /** The least error of the rival with one weight, as a share of the phantom's norm, and when it came near that. */
    record Attempt(double weight, double error, double seconds) {}

    /** Takes the launcher, an unused name and a scratch folder. */
    public static void main(String[] arguments) {
        Path launcher = Path.of(arguments[0]);
        Product product = new Product(launcher, Path.of(arguments[2]), Map.of());
        String phantom = launcher.resolveSibling("examples/composite.txt").toString();
        try {
            Files.copy(
                    Path.of(phantom), product.folder().resolve("composite.txt"), StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        compare(product, "Few views", 30, "1e6");
        compare(product, "Low dose", 180, "3e3");
    }

    private static void compare(Product product, String name, int views, String photons) {
        product.launch("simulate --phantom composite.txt --geometry parallel --out scan --force --size " + SIDE
                + " --cells " + CELLS + " --pixel-size " + PIXEL + " --detector-spacing " + PIXEL + " --view-count "
                + views + " --photons " + photons);
        Launch launch = product.launch(
                "run scan/experiment.toml --target patch-rank --bounds 0: --threads 1 --out run --force");
        double[] data = DataFiles.load()
                .read(product.folder().resolve("scan/sinogram.npy"))
                .values();
        double[] truth = DataFiles.load()
                .read(product.folder().resolve("scan/phantom.npy"))
                .values();
        double[] distances = product.column("run", "distance");
        Table.print(
                name + ": patch-rank",
                "error %.2f%%; %.1f s of iterations, %.1f s from launch to exit",
                100 * distances[distances.length - 1] / distance(new double[truth.length], truth),
                DoubleStream.of(product.column("run", "perturbation_seconds")).sum()
                        + DoubleStream.of(product.column("run", "operator_seconds"))
                                .sum(),
                launch.seconds());
        double[] angles = IntStream.range(0, views)
                .mapToDouble(view -> Math.PI * view / views)
                .toArray();
        Scan scan = new Scan(new Beam.Parallel(), Detector.centered(CELLS, PIXEL), angles);
        ScanMatrix.warmUp();
        Attempt best =
                rival(ScanMatrix.of(new Grid(SIDE, SIDE, PIXEL), scan, Precision.SINGLE, Workers.SERIAL), data, truth);
        Table.print(
                name + ": total variation",
                "error %.2f%%; %.1f s of iterations, with the best weight, %.3f",
                100 * best.error,
                best.seconds,
                best.weight);
    }

    /** Goes on to larger weights for as long as they do better. */
    static Attempt rival(Matrix matrix, double[] data, double[] truth) {
        double norm = PrimalDual.norm(matrix);
        double typical = LinearProblem.equations(matrix, data).scale();
        Attempt best = new Attempt(0, Double.POSITIVE_INFINITY, 0);
        for (double weight : WEIGHTS) {
            PrimalDual solver = new PrimalDual(matrix, data, norm, weight * typical, Math.sqrt(0.05 / weight));
            double[] errors = new double[ITERATIONS];
            long start = System.nanoTime();
            Arrays.setAll(errors, k -> distance(solver.iterate(), truth));
            double each = (System.nanoTime() - start) / 1e9 / ITERATIONS;
            double least = DoubleStream.of(errors).min().orElseThrow();
            long needed = 1
                    + DoubleStream.of(errors)
                            .takeWhile(error -> error > NEAR * least)
                            .count();
            Attempt attempt = new Attempt(weight, least / distance(new double[truth.length], truth), needed * each);
            if (attempt.error > best.error) {
                break;
            }
            best = attempt;
        }
        return best;
    }

    private static double distance(double[] x, double[] truth) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += (x[j] - truth[j]) * (x[j] - truth[j]);
        }
        return Math.sqrt(sum);
    }
}
