package org.superiorize.proximity;

import java.util.function.ToDoubleFunction;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.support.ProductKeeper;

/**
 * Proximity functions for linear constraints. The residual rᵢ is ⟨dⁱ, x⟩ − hᵢ in an equation, and the distance past the
 * nearer bound in an inequality. A value costs one product A x, and is NaN if that holds a NaN. Each function has a
 * buffer, so it belongs to one run.
 */
public final class Proximities {
    private Proximities() {}

    /**
     * Σ rᵢ², the paper's equation (2). Rows of zeros count. It has the unit of h². Source: Censor, Garduño, Helou and
     * Herman, "Derivative-Free Superiorization: Principle and Algorithm" (arXiv 1908.10100).
     */
    public static ProximityFunction sumOfSquares(LinearProblem problem) {
        return ofProducts(problem, products -> sumOfSquares(problem, products));
    }

    private static double sumOfSquares(LinearProblem problem, double[] products) {
        double sum = 0;
        for (int i = 0; i < products.length; i++) {
            double r = problem.residual(i, products[i]);
            sum += r * r;
        }
        return sum;
    }

    /** √Σ rᵢ², which the paper's reported figures fit. It has the unit of h. */
    public static ProximityFunction residualNorm(LinearProblem problem) {
        return ofProducts(problem, products -> Math.sqrt(sumOfSquares(problem, products)));
    }

    /**
     * √Σ wᵢ rᵢ², with the problem's weights, or 1 if it has none. With inverse variances it has no unit, and at the true x it
     * is about the root of the number of rows.
     */
    public static ProximityFunction weightedResidual(LinearProblem problem) {
        return ofProducts(problem, products -> {
            double sum = 0;
            for (int i = 0; i < products.length; i++) {
                double r = problem.residual(i, products[i]);
                sum += problem.weight(i) * r * r;
            }
            return Math.sqrt(sum);
        });
    }

    /** max |rᵢ|. Rows of zeros count. It has the unit of h. */
    public static ProximityFunction largestViolation(LinearProblem problem) {
        return ofProducts(problem, products -> {
            double largest = 0;
            for (int i = 0; i < products.length; i++) {
                largest = Math.max(largest, Math.abs(problem.residual(i, products[i])));
            }
            return largest;
        });
    }

    /**
     * √Σ rᵢ²/‖dⁱ‖², from the distances of x to the rows' sets, so scaling a row changes nothing. Skips zero rows. It
     * has the unit of x.
     */
    public static ProximityFunction rowDistance(LinearProblem problem) {
        double[] norms = problem.matrix().squaredRowNorms();
        return ofProducts(problem, products -> {
            double sum = 0;
            for (int i = 0; i < products.length; i++) {
                if (norms[i] > 0) {
                    double r = problem.residual(i, products[i]);
                    sum += r * r / norms[i];
                }
            }
            return Math.sqrt(sum);
        });
    }

    /**
     * Σ hᵢ ln(hᵢ/pᵢ) − hᵢ + pᵢ with p = A x, for equations. A negative hᵢ counts as 0, and rows of zeros are skipped.
     * It is infinite if some pᵢ is negative, or is 0 where hᵢ is not, as at x = 0. It has the unit of h.
     *
     * @throws InvalidInputException if the problem has inequalities
     */
    public static ProximityFunction kullbackLeibler(LinearProblem problem) {
        if (!problem.isEquations()) {
            throw new InvalidInputException("The Kullback-Leibler distance needs equations, and this problem has"
                    + " inequalities. Choose residual-norm, row-distance or largest-violation.");
        }
        double[] norms = problem.matrix().squaredRowNorms();
        return ofProducts(problem, products -> {
            double sum = 0;
            for (int i = 0; i < products.length; i++) {
                if (norms[i] > 0) {
                    sum += divergence(problem.lower(i), products[i]);
                }
            }
            return sum;
        });
    }

    private static double divergence(double h, double p) {
        if (p < 0) {
            return Double.POSITIVE_INFINITY;
        }
        // Rounding could make a term slightly negative when p is near h.
        return h <= 0 ? p : Math.max(0, h * StrictMath.log(h / p) + (p - h));
    }

    private static ProximityFunction ofProducts(LinearProblem problem, ToDoubleFunction<double[]> measure) {
        double[] products = new double[problem.matrix().rows()];
        return new ProductKeeper() {
            @Override
            public double value(double[] x) {
                problem.matrix().multiply(x, products);
                return measure.applyAsDouble(products);
            }

            @Override
            public LinearProblem problem() {
                return problem;
            }

            @Override
            public double[] products() {
                return products;
            }
        };
    }
}
