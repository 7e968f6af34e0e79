package org.superiorize.api.support;

import org.superiorize.api.ProximityFunction;
import org.superiorize.api.linear.LinearProblem;

/** A proximity function that keeps the product A x from its last value, which spares the check of a result another product. */
public interface ProductKeeper extends ProximityFunction {
    /** The problem whose matrix A is. A plugin may measure another than the run's. */
    LinearProblem problem();

    /** A x at the point that was measured last. The array is the function's own, and the next value overwrites it. */
    double[] products();
}
