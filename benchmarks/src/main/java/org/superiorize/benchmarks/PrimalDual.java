package org.superiorize.benchmarks;

import java.util.Arrays;
import org.superiorize.api.linear.Matrix;

/**
 * The usual rival of superiorization: the primal-dual method of Chambolle and Pock, written plainly, on our own projector. It
 * minimises ½ Σ uᵢ (B x − b)ᵢ² + α TV(x) over x ≥ 0, where B and b are A and h scaled so that B has the norm of the gradient.
 * The weights uᵢ are those of photons, exp(−hᵢ), over what they are at the mean of h.
 */
final class PrimalDual {
    private static final double SQUARED_GRADIENT_NORM = 8;

    private final Matrix matrix;
    private final double[] data;
    private final double[] variances;
    private final int side;
    private final double scale;
    private final double weight;
    private final double primalStep;
    private final double dualStep;

    private final double[] x;
    private final double[] ahead;
    private final double[] back;
    private final double[] across;
    private final double[] down;
    private final double[] products;
    private final double[] dual;

    /**
     * Starts at 0, on a square image.
     *
     * @param norm ‖A‖
     * @param weight α
     * @param balance the root of the primal step over the dual one
     */
    PrimalDual(Matrix matrix, double[] data, double norm, double weight, double balance) {
        this.matrix = matrix;
        this.data = data;
        this.weight = weight;
        double mean = Arrays.stream(data).average().orElse(0);
        variances = Arrays.stream(data).map(value -> Math.exp(value - mean)).toArray();
        side = (int) Math.sqrt(matrix.columns());
        scale = Math.sqrt(SQUARED_GRADIENT_NORM) / norm;
        // B is large on smooth images and the gradient on rough ones, so together they have hardly more norm than
        // either.
        double step = 1 / Math.sqrt(1.1 * SQUARED_GRADIENT_NORM);
        primalStep = step * balance;
        dualStep = step / balance;
        x = new double[matrix.columns()];
        ahead = new double[x.length];
        back = new double[x.length];
        across = new double[x.length];
        down = new double[x.length];
        products = new double[data.length];
        dual = new double[data.length];
    }

    /** ‖A‖, by the power method. */
    static double norm(Matrix matrix) {
        double[] v = new double[matrix.columns()];
        double[] y = new double[matrix.rows()];
        Arrays.fill(v, 1);
        double eigenvalue = 1;
        for (int step = 0; step < 8; step++) {
            double length =
                    Math.sqrt(Arrays.stream(v).map(value -> value * value).sum());
            Arrays.setAll(v, j -> v[j] / length);
            matrix.multiply(v, y);
            eigenvalue = Arrays.stream(y).map(value -> value * value).sum();
            matrix.multiplyTransposed(y, v);
        }
        return Math.sqrt(eigenvalue);
    }

    /** Makes one iteration, and returns x itself. */
    double[] iterate() {
        matrix.multiply(ahead, products);
        for (int i = 0; i < dual.length; i++) {
            dual[i] = (dual[i] + dualStep * scale * (products[i] - data[i])) / (1 + dualStep * variances[i]);
        }
        matrix.multiplyTransposed(dual, back);
        for (int row = 0; row < side; row++) {
            updateGradientDual(row);
        }
        for (int row = 0; row < side; row++) {
            descend(row);
        }
        return x;
    }

    private void updateGradientDual(int row) {
        for (int j = row * side; j < (row + 1) * side - 1 && row < side - 1; j++) {
            double a = across[j] + dualStep * (ahead[j + 1] - ahead[j]);
            double d = down[j] + dualStep * (ahead[j + side] - ahead[j]);
            double shrink = weight / Math.max(weight, Math.sqrt(a * a + d * d));
            across[j] = a * shrink;
            down[j] = d * shrink;
        }
    }

    private void descend(int row) {
        for (int j = row * side; j < (row + 1) * side; j++) {
            double divergence = across[j] + down[j] - (j > 0 ? across[j - 1] : 0) - (row > 0 ? down[j - side] : 0);
            double next = Math.max(0, x[j] - primalStep * (scale * back[j] - divergence));
            ahead[j] = 2 * next - x[j];
            x[j] = next;
        }
    }
}
