package org.superiorize.core.operators;

import java.util.Optional;
import org.superiorize.api.Interruption;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.rows.Rows;

/**
 * Algorithm 3, the algebraic reconstruction technique, which is Kaczmarz's method. For each row in order,
 *
 * <pre>x ← x − λ (⟨dⁱ, x⟩ − hᵢ)/‖dⁱ‖² · dⁱ.</pre>
 *
 * <p>Rows of zeros are skipped. In an inequality hᵢ is the nearer bound, and a row that is met is skipped too. One call
 * is one sweep, and repeating it is Algorithm 4. If the problem has weights, ‖dⁱ‖² gains the term that {@link Trust} describes.
 *
 * <p>Sources: S. Kaczmarz, "Angenäherte Auflösung von Systemen linearer Gleichungen", 1937. R. Gordon, R. Bender and G.
 * T. Herman, "Algebraic reconstruction techniques (ART) for three-dimensional electron microscopy and X-ray
 * photography", Journal of Theoretical Biology 29(3), 471–481, 1970.
 */
public final class Art extends CountedSweeps {
    private final LinearProblem problem;
    private final Relaxation relaxation;
    private final Trust trust;
    private final RowOrder order;
    private final long seed;
    private final RowLayout layout;

    private final Rows rows;

    private final SweepOrder firstOrder;

    // Set by the first sweep, since on a scan they cost as much as three.
    private double[] inverseNorms = {};
    /** With weights: the inverse norms before they are damped. */
    private double[] plain = {};

    private Optional<Sweep> byViews = Optional.empty();

    /**
     * With a constant relaxation, and the seed 0.
     *
     * @param relaxation λ, in (0, 2). 1 projects onto each row; noisy scans of many views do better with much less,
     *     such as the paper's 0.05.
     * @throws org.superiorize.api.InvalidInputException if it is outside that range
     */
    public Art(LinearProblem problem, double relaxation, RowOrder order) {
        this(problem, Relaxation.constant(relaxation), order, 0);
    }

    /**
     * With a relaxation that may vary.
     *
     * @param seed matters to {@link RowOrder#RANDOM} alone
     */
    public Art(LinearProblem problem, Relaxation relaxation, RowOrder order, long seed) {
        this(problem, relaxation, Trust.of(problem), order, seed);
    }

    /**
     * With a trust of your own, which matters only if the problem has weights.
     *
     * @param seed matters to {@link RowOrder#RANDOM} alone
     */
    public Art(LinearProblem problem, Relaxation relaxation, Trust trust, RowOrder order, long seed) {
        this.problem = problem;
        this.trust = trust;
        this.relaxation = relaxation;
        this.order = order;
        this.seed = seed;
        this.layout = RowLayout.of(problem.matrix());

        this.rows = Rows.of(problem.matrix());

        this.firstOrder = layout.order(order, 0, seed);
    }

    @Override
    void sweep(double[] x, long k) {
        if (inverseNorms.length == 0) {
            inverseNorms = relaxation.inverseNorms(problem.matrix());
            byViews = Sweep.byViews(problem, inverseNorms);
            plain = problem.hasWeights() ? inverseNorms.clone() : plain;
        }
        if (problem.hasWeights()) {
            trust.damp(problem, plain, 1, relaxation, k, inverseNorms);
        }
        boolean varies = order == RowOrder.SYMMETRIC || order == RowOrder.RANDOM;
        SweepOrder sweepOrder = varies ? layout.order(order, k, seed) : firstOrder;
        double lambda = relaxation.at(problem.hasWeights() ? 0 : k);
        if (byViews.isPresent()) {
            byViews.get().run(x, sweepOrder, RowRule.projection(problem, lambda));
        } else {
            rowByRow(x, sweepOrder, lambda);
        }
    }

    /** Algorithm 3 as it is stated. {@link ViewSweep} reaches the same x a view at a time. */
    private void rowByRow(double[] x, SweepOrder sweepOrder, double lambda) {
        for (int i : sweepOrder.blocks()) { // For each row in order; here a block is one row.
            Interruption.check();
            double residual = problem.residual(i, rows.dot(i, x)); // ⟨dⁱ, x⟩ − hᵢ
            double step = -lambda * residual * inverseNorms[i]; // −λ (⟨dⁱ, x⟩ − hᵢ)/‖dⁱ‖², or 0 for a row of zeros
            if (step != 0) {
                rows.addTo(i, step, x); // x ← x + step · dⁱ
            }
        }
    }
}
