package org.superiorize.core.validation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Problem;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.Views;

/**
 * A twentieth of a problem's equations, which a trial does not get and is judged on.
 *
 * <p>Of a scan, each view gives up one stretch of neighbouring rays. Single rays would be too easy: their neighbours
 * predict them whatever the image, so they show little of what few views leave undetermined. Rays through air are not held
 * out, since they would judge the image by its empty corners. On a detector of several rows the stretch is the same in
 * all of them, or the rows above and below would give it away.
 */
public final class HeldOutRows {
    private static final int ONE_IN = 20;
    private static final int FEWEST = 10;

    /** The share of the mean line integral below which a ray is taken to have met only air. */
    private static final double AIR = 0.2;

    private final LinearProblem whole;
    private final BitSet rows = new BitSet();
    private final double[] products;

    /** The detector has so many rows, or 1 if that is not known. */
    public HeldOutRows(Problem problem, int lines, long seed) {
        if (!(problem instanceof LinearProblem linear)) {
            throw new InvalidInputException(
                    "--tune holds out linear constraints, and this problem has none. Leave it out.");
        }
        whole = linear;
        Matrix matrix = linear.matrix();
        int group = Math.max(ONE_IN, matrix.views().map(Views::size).orElse(0));
        int cells = group / lines >= ONE_IN ? group / lines : group;
        Random random = new Random(seed);
        for (int first = 0; first <= matrix.rows() - group; first += group) {
            int start = random.nextInt(cells);
            for (int line = first; line < first + group; line += cells) {
                for (int k = 0; k < cells / ONE_IN; k++) {
                    rows.set(line + (start + k) % cells);
                }
            }
        }
        if (matrix.views().isPresent()) {
            double air = AIR
                    * IntStream.range(0, matrix.rows())
                            .mapToDouble(i -> Math.abs(linear.residual(i, 0)))
                            .average()
                            .orElse(0);
            for (int i = rows.nextSetBit(0); i >= 0; i = rows.nextSetBit(i + 1)) {
                rows.set(i, Math.abs(linear.residual(i, 0)) >= air);
            }
        }
        if (rows.cardinality() < FEWEST) {
            throw new InvalidInputException(
                    "--tune holds out one equation in " + ONE_IN + ", which leaves " + rows.cardinality()
                            + " that say anything about x. That is too few to judge by; set the method yourself.");
        }
        products = new double[matrix.rows()];
    }

    /** The problem without these equations. They ask nothing, so that not even a step size is derived from them. */
    public LinearProblem training() {
        Matrix matrix = whole.matrix().without(rows);
        LinearProblem rest = whole.isEquations()
                ? LinearProblem.equations(matrix, kept(whole::lower))
                : LinearProblem.between(matrix, kept(whole::lower), kept(whole::upper));
        return (whole.hasWeights() ? rest.withWeights(kept(whole::weight)) : rest).withExtent(whole.extent());
    }

    private double[] kept(IntToDoubleFunction side) {
        double[] values = new double[products.length];
        Arrays.setAll(values, i -> rows.get(i) ? 0 : side.applyAsDouble(i));
        return values;
    }

    /** The root mean square of their residuals at x, each square weighted as its row is. It has the unit of h. */
    public double error(double[] x) {
        whole.matrix().multiply(x, products);
        double sum = 0;
        double weights = 0;
        for (int i = rows.nextSetBit(0); i >= 0; i = rows.nextSetBit(i + 1)) {
            sum += whole.weight(i) * whole.residual(i, products[i]) * whole.residual(i, products[i]);
            weights += whole.weight(i);
        }
        return Math.sqrt(sum / weights);
    }
}
