package org.superiorize.api.support;

import org.superiorize.api.ProximityFunction;

/** A proximity function that keeps the product A x from its last value, which spares the check of a result another product. */
public interface ProductKeeper extends ProximityFunction {
    /** A x at the point that was measured last. The array is the function's own, and the next value overwrites it. */
    double[] products();
}
