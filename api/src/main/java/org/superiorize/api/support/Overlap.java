package org.superiorize.api.support;

import java.util.function.DoubleSupplier;

/**
 * An observer of the loop that lets Pr(xᵏ) be measured on another thread while the perturbations of iteration k + 1 run. It
 * then hears of xᵏ after those perturbations, which are dropped if the run ends at xᵏ.
 */
public interface Overlap extends PointKeeper {
    /** Whether to measure xᵏ in this way. The proximity must be sure not to fail there, since xᵏ⁻¹ is given up first. */
    boolean overlapsAt(int k, double[] x);

    /**
     * A copy of xᵏ, which stays as it is until the next iterate. The parts are about to move on, so this is also the moment to
     * note whatever they hold for xᵏ.
     */
    double[] setAside(double[] x);

    /** Runs the perturbations on the calling thread, and waits for the measurement even if that thread is interrupted. */
    double measureDuring(Runnable perturbations, DoubleSupplier measurement);
}
