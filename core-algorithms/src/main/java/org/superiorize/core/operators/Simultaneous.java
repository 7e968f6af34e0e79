package org.superiorize.core.operators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.support.ViewShortcuts;

/**
 * The simultaneous operators, x ← x + λ D Aᵀ M (h − A x), on all rows at once or on one block after another.
 * {@link Weighting} has the diagonal matrices D and M of each method, with its source.
 *
 * <p>If the problem has weights and all its rows are one block, M holds the weights and the scaling is spectral, so x tends to
 * the weighted least-squares solution. With more blocks, M is damped as {@link Trust} describes.
 */
public final class Simultaneous extends CountedSweeps {
    private static final int MOST_POWER_STEPS = 100;
    private static final double POWER_TOLERANCE = 1e-4;

    private final LinearProblem problem;
    private final Relaxation relaxation;
    private final List<Block> blocks;
    private final Trust trust;
    private final double[] m;
    /** M before it is damped; none if it is not. */
    private final double[] plain;

    private final double usualD;

    private final Function<Block, double[]> columnWeights;
    private final double[] y;

    /** Present for SART on a scan. */
    private final Optional<ViewShortcuts> sart;

    /**
     * Prepares the weights, which for some weightings means going through every row.
     *
     * @param relaxation λ, whose unit the scaling sets
     * @param blocks from 1 to one for each row or view. The blocks of a stored matrix are runs of rows, and those of a
     *     scan are sets of views, each spread over the angles.
     * @throws org.superiorize.api.InvalidInputException if the number of blocks is outside its range
     */
    public Simultaneous(
            LinearProblem problem, Weighting weighting, Relaxation relaxation, Scaling scaling, int blocks) {
        this(problem, weighting, relaxation, Trust.of(problem), scaling, blocks);
    }

    /**
     * With a trust of your own, which matters only if the problem has weights and there are several blocks.
     *
     * @throws org.superiorize.api.InvalidInputException if the number of blocks is outside its range
     */
    public Simultaneous(
            LinearProblem problem,
            Weighting weighting,
            Relaxation relaxation,
            Trust trust,
            Scaling scaling,
            int blocks) {
        Matrix matrix = problem.matrix();
        boolean leastSquares = problem.hasWeights() && blocks == 1;
        this.trust = trust;
        this.problem = problem;
        this.relaxation = relaxation;
        this.blocks = Block.partition(matrix, blocks, "blocks");
        this.m = relaxation.dampShortRows(
                matrix,
                leastSquares
                        ? IntStream.range(0, matrix.rows())
                                .mapToDouble(problem::weight)
                                .toArray()
                        : weighting.rowWeights(matrix, this.blocks));
        this.y = new double[matrix.rows()];
        this.sart =
                this.blocks.get(0).shortcuts().filter(scan -> weighting == Weighting.SIRT && blocks == scan.count());

        if (weighting.weighsColumns()) {
            this.columnWeights =
                    new ColumnCache(matrix.columns(), (block, d) -> weighting.columnWeights(block, y, d))::of;
        } else {
            double[] identity = Vectors.ones(matrix.columns());
            this.columnWeights = block -> identity;
        }
        if (scaling == Scaling.SPECTRAL || leastSquares) {
            for (Block block : this.blocks) {
                double factor = Vectors.inverse(largestEigenvalue(block));
                block.forEachRow(i -> m[i] *= factor);
            }
        }
        plain = problem.hasWeights() && !leastSquares ? m.clone() : new double[0];
        usualD = plain.length == 0 ? 1 : usualColumnWeight();
    }

    /** A step along row i is D M dⁱ, so the usual entry of D is what turns an entry of M into a gain like ART's. */
    private double usualColumnWeight() {
        double[] d = Arrays.stream(columnWeights.apply(blocks.get(0)))
                .filter(weight -> weight > 0)
                .sorted()
                .toArray();
        return d.length == 0 ? 1 : d[d.length / 2];
    }

    @Override
    void sweep(double[] x, long k) {
        if (plain.length > 0) {
            trust.damp(problem, plain, usualD, relaxation, k, m);
        }
        double lambda = relaxation.at(plain.length > 0 ? 0 : k);
        if (sart.isPresent()) {
            sweepByViews(sart.get(), x, lambda);
            return;
        }
        double[] g = new double[x.length]; // Not kept, so that a large volume has its room between sweeps.
        for (Block block : blocks) {
            double[] d = columnWeights.apply(block);
            block.multiply(x, y);
            block.forEachRow(i -> y[i] = m[i] * problem.residual(i, y[i]));
            block.multiplyTransposed(y, g);
            for (int j = 0; j < x.length; j++) {
                x[j] -= lambda * d[j] * g[j];
            }
        }
    }

    /** The same where each block is one view, and x stays in the projector's tiles from view to view. */
    private void sweepByViews(ViewShortcuts scan, double[] x, double lambda) {
        scan.sweepNormalised(x, scan.spreadOrder(), -lambda, (view, products, coefficients) -> {
            for (int ray = 0, i = view * products.length; ray < products.length; ray++, i++) {
                coefficients[ray] = m[i] * problem.residual(i, products[ray]);
            }
        });
    }

    /** The power method. It works on y = M A v, for which ‖Aᵀy‖²_D / ‖y‖²_{1/M} rises to the eigenvalue. */
    private double largestEigenvalue(Block block) {
        double[] d = columnWeights.apply(block);
        double[] v = Vectors.ones(d.length);
        double[] g = new double[d.length];
        if (!block.isNonNegative()) {
            // With entries of both signs, a constant vector may miss the leading direction altogether.
            Random random = new Random(0);
            Arrays.setAll(v, j -> random.nextDouble() - 0.5);
        }
        double estimate = 0;
        for (int step = 0; step < MOST_POWER_STEPS; step++) {
            double[] squaredNorm = {0};
            block.multiply(v, y);
            block.forEachRow(i -> {
                squaredNorm[0] += m[i] * y[i] * y[i];
                y[i] *= m[i];
            });
            double unit = Vectors.inverse(Math.sqrt(squaredNorm[0]));
            block.forEachRow(i -> y[i] *= unit);
            block.multiplyTransposed(y, g);
            Arrays.setAll(v, j -> d[j] * g[j]);
            double previous = estimate;
            estimate = Vectors.dot(v, g);
            if (estimate - previous <= POWER_TOLERANCE * estimate) {
                break;
            }
        }
        return estimate;
    }
}
