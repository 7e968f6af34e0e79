package org.superiorize.experiments.scan.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.measured.WhiteNoise;
import org.superiorize.experiments.problem.DataLayout;
import org.superiorize.experiments.problem.ProblemInstance;

/**
 * What an image leaves unexplained of a measured scan. Whatever the checks before a run have missed shows here, unless
 * it makes the data those of another object.
 *
 * @param data the scan, or one row of it
 * @param values h − Ax for each ray of that, and NaN for those that were left out
 * @param layout which row it is, and what was left out of all the rows
 * @param share the residual's norm over that of the data, in all the rows
 * @param noiseShare the same for the white noise in the data
 * @param modelShare the same for what pixels and straight rays cannot be expected to fit
 */
@SuppressWarnings("ArrayRecordComponent") // Residuals are never compared.
public record Residual(
        Sinogram data, double[] values, DataLayout layout, double share, double noiseShare, double modelShare) {
    /** ART leaves up to about twice the noise. */
    private static final double TIMES_NOISE = 2.5;
    /** Measured data harden and scatter by a few percent. */
    private static final double LEAST_SHARE = 0.06;
    /** An image n pixels wide misses sharp edges by up to this over n. */
    private static final double EDGES = 7;

    private static final double MOST_FOR_EDGES = 0.3;

    private static final int SAMPLED_LINES = 15;

    /** The residual at x; empty unless the problem is a measured scan that holds something. */
    public static Optional<Residual> of(ProblemInstance instance, double[] x) {
        return of(instance, matrix -> {
            double[] products = new double[matrix.rows()];
            matrix.multiply(x, products);
            return products;
        });
    }

    /** The residual at a point, given a way to its product A x, in an array that may be overwritten. */
    public static Optional<Residual> of(ProblemInstance instance, Function<Matrix, double[]> product) {
        if (instance.layout().isEmpty() || !(instance.problem() instanceof LinearProblem linear)) {
            return Optional.empty();
        }
        DataLayout layout = instance.layout().get();
        Sinogram data = row(linear, layout, layout.shown());
        double[] all = product.apply(linear.matrix());
        double squares = 0;
        double whole = 0;
        int live = 0;
        for (int ray = 0; ray < all.length; ray++) {
            double h = measured(linear, layout, ray);
            all[ray] = h - all[ray];
            if (!Double.isNaN(h)) {
                squares += all[ray] * all[ray];
                whole += h * h;
                live++;
            }
        }
        if (!(whole > 0)) {
            return Optional.empty();
        }
        double[] values = new double[layout.views() * layout.cells()];
        Arrays.setAll(values, ray -> all[layout.equation(layout.shown(), ray)]);
        double noise = WhiteNoise.overall(layout.rows() == 1 ? data : sample(linear, layout, data));
        double width = Math.sqrt(instance.part().sliceSize());
        return Optional.of(new Residual(
                data,
                values,
                layout,
                Math.sqrt(squares / whole),
                noise / Math.sqrt(whole / live),
                Math.max(LEAST_SHARE, Math.min(MOST_FOR_EDGES, EDGES / width))));
    }

    /** The line integrals of one row, with NaN for the rays that are left out. */
    public static Sinogram row(LinearProblem problem, DataLayout layout, int row) {
        double[] values = new double[layout.views() * layout.cells()];
        Arrays.setAll(values, ray -> measured(problem, layout, layout.equation(row, ray)));
        return new Sinogram(layout.views(), layout.cells(), values);
    }

    private static double measured(LinearProblem problem, DataLayout layout, int ray) {
        return layout.dead().get(ray) ? Double.NaN : problem.lower(ray);
    }

    /** Lines from the top row of the first view to the bottom row of the last, since the noise varies with the height. */
    private static Sinogram sample(LinearProblem problem, DataLayout layout, Sinogram data) {
        int cells = data.cells();
        double[] lines = new double[SAMPLED_LINES * cells];
        Arrays.setAll(lines, k -> {
            double place = (Math.floorDiv(k, cells) + 0.5) / SAMPLED_LINES;
            int view = (int) (place * data.views());
            int line = view * layout.rows() + (int) (place * layout.rows());
            return measured(problem, layout, line * cells + k % cells);
        });
        return new Sinogram(SAMPLED_LINES, cells, lines);
    }

    /** Whether the residual is far above what noise explains. */
    public boolean isFarAboveNoise() {
        return share > Math.max(modelShare, TIMES_NOISE * noiseShare);
    }
}
