package org.superiorize.api.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.superiorize.api.ImageShape;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Problem;

/**
 * The constraints lᵢ ≤ ⟨dⁱ, x⟩ ≤ uᵢ, where dⁱ is row i of a matrix A. Equations have lᵢ = uᵢ = hᵢ, and a half-space has
 * one infinite bound. Rows count from 0. Immutable and thread-safe.
 */
public final class LinearProblem implements Problem {
    private final Matrix matrix;
    private final double[] lower;
    private final double[] upper;
    /** None if the rows are trusted alike. */
    private final double[] weights;

    private final boolean equations;
    private final int[] extent;
    private volatile double scale;

    private LinearProblem(Matrix matrix, double[] lower, double[] upper, double[] weights, int... extent) {
        this.weights = weights;
        this.matrix = matrix;
        this.lower = lower;
        this.upper = upper;
        this.equations = Arrays.equals(lower, upper);
        this.extent = extent;
    }

    /**
     * The equations A x = h.
     *
     * @param h a finite value for each row, such as a sinogram. The array is copied.
     * @throws InvalidInputException if h has the wrong length or a value that is not finite
     */
    public static LinearProblem equations(Matrix matrix, double[] h) {
        double[] copy = h.clone();
        check(matrix, copy, copy);
        return new LinearProblem(matrix, copy, copy, new double[0], matrix.columns());
    }

    /**
     * The inequalities lower ≤ A x ≤ upper. The arrays are copied.
     *
     * @param lower lᵢ for each row, or −∞ where there is none
     * @param upper uᵢ for each row, or +∞ where there is none
     * @throws InvalidInputException if an array has the wrong length, or no finite number lies between the bounds of a
     *     row
     */
    public static LinearProblem between(Matrix matrix, double[] lower, double[] upper) {
        check(matrix, lower, upper);
        return new LinearProblem(matrix, lower.clone(), upper.clone(), new double[0], matrix.columns());
    }

    private static void check(Matrix matrix, double[] lower, double[] upper) {
        for (double[] side : List.of(lower, upper)) {
            if (side.length != matrix.rows()) {
                throw new InvalidInputException("The matrix has " + matrix.rows() + " rows but a right-hand side has "
                        + side.length + " values. Give one value for each row.");
            }
        }
        for (int i = 0; i < lower.length; i++) {
            if (!(lower[i] <= upper[i]) || (lower[i] == upper[i] && Double.isInfinite(lower[i]))) {
                throw new InvalidInputException("Row " + i + " asks for a value from " + lower[i] + " to " + upper[i]
                        + ", and no finite number is. Correct that value, or leave the row out.");
            }
        }
    }

    /**
     * The same constraints, on an x that is an image. Targets such as total variation need that.
     *
     * @throws InvalidInputException unless the image has one pixel for each column
     */
    public LinearProblem withShape(ImageShape image) {
        if (image.size() != dimension()) {
            throw new InvalidInputException(
                    "An image of " + image + " has " + image.size() + " pixels but the matrix has " + dimension()
                            + " columns. Give a shape with one pixel for each column.");
        }
        return new LinearProblem(matrix, lower, upper, weights, image.rows(), image.columns());
    }

    /**
     * The same constraints, on an x with these axes, slowest first: slices, rows and columns for a volume.
     *
     * @throws InvalidInputException unless there are one to three axes, with one point for each column
     */
    public LinearProblem withExtent(int... lengths) {
        double points = Arrays.stream(lengths).asDoubleStream().reduce(1, (a, b) -> a * Math.max(b, 0));
        if (lengths.length < 1 || lengths.length > 3 || points != dimension()) {
            throw new InvalidInputException(
                    "A grid of " + Arrays.toString(lengths) + " does not fit the matrix, which has " + dimension()
                            + " columns. Give up to three axes, with one point for each column.");
        }
        return new LinearProblem(matrix, lower, upper, weights, lengths.clone());
    }

    /**
     * The same constraints, each with a weight wᵢ = 1/σᵢ², the inverse variance of its noise. A row of weight 0 is left out:
     * it becomes a row of zeros that asks for 0.
     *
     * @param inverseVariances a finite number from 0 up for each row. The array is copied.
     * @throws InvalidInputException if it has the wrong length, or another value
     */
    public LinearProblem withWeights(double[] inverseVariances) {
        if (inverseVariances.length != matrix.rows()) {
            throw new InvalidInputException("The matrix has " + matrix.rows() + " rows but there are "
                    + inverseVariances.length + " weights. Give one for each row.");
        }
        BitSet leftOut = new BitSet();
        boolean asks = false;
        for (int i = 0; i < inverseVariances.length; i++) {
            if (!(inverseVariances[i] >= 0 && Double.isFinite(inverseVariances[i]))) {
                throw new InvalidInputException("Row " + i + " has the weight " + inverseVariances[i]
                        + ". Give a finite number, or 0 to leave the row out.");
            } else if (inverseVariances[i] == 0) {
                leftOut.set(i);
                asks |= lower[i] != 0 || upper[i] != 0;
            }
        }
        double[] least = asks ? zeroed(lower, leftOut) : lower;
        double[] most = equations ? least : zeroed(upper, leftOut);
        return new LinearProblem(
                leftOut.isEmpty() ? matrix : matrix.without(leftOut), least, most, inverseVariances.clone(), extent);
    }

    /** The same constraints, all trusted alike. Rows that a weight of 0 has left out stay out. */
    public LinearProblem withoutWeights() {
        return hasWeights() ? new LinearProblem(matrix, lower, upper, new double[0], extent) : this;
    }

    private static double[] zeroed(double[] side, BitSet rows) {
        double[] copy = side.clone();
        rows.stream().forEach(i -> copy[i] = 0);
        return copy;
    }

    /** Whether the rows have {@linkplain #withWeights weights}. */
    public boolean hasWeights() {
        return weights.length > 0;
    }

    /** The weight wᵢ of row i, in the unit of 1/hᵢ²; 1 if the problem has none. */
    public double weight(int i) {
        return weights.length > 0 ? weights[i] : 1;
    }

    /** The matrix A, which has a row for each constraint and a column for each coordinate of x. */
    public Matrix matrix() {
        return matrix;
    }

    /** Whether every constraint is an equation. */
    public boolean isEquations() {
        return equations;
    }

    /** The lower bound lᵢ of row i, which is hᵢ in an equation. It may be −∞. */
    public double lower(int i) {
        return lower[i];
    }

    /** The upper bound uᵢ of row i, which is hᵢ in an equation. It may be +∞. */
    public double upper(int i) {
        return upper[i];
    }

    /** How far a product ⟨dⁱ, x⟩ lies above uᵢ (positive) or below lᵢ (negative); 0 between them, NaN for NaN. */
    public double residual(int i, double product) {
        return product - (equations ? lower[i] : Math.min(Math.max(product, lower[i]), upper[i]));
    }

    @Override
    public int dimension() {
        return matrix.columns();
    }

    @Override
    public Optional<ImageShape> shape() {
        return extent.length == 2 ? Optional.of(new ImageShape(extent[0], extent[1])) : Optional.empty();
    }

    @Override
    public int[] extent() {
        return extent.clone();
    }

    /** {@inheritDoc} It is proportional to the data, and costs two products with the matrix, once. */
    @Override
    public double scale() {
        if (scale == 0) {
            scale = SolutionScale.of(this);
        }
        return scale;
    }
}
