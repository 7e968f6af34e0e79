package org.superiorize.core.curves;

/**
 * What was measured at one iterate xᵏ: a row of a run's {@code curve.csv}.
 *
 * @param iteration k, from 0
 * @param proximity Pr(xᵏ), from 0 up
 * @param target φ(xᵏ)
 * @param perturbationSeconds the wall-clock time of the perturbations that led here; 0 for x⁰
 * @param operatorSeconds that of the sweep that led here; 0 for x⁰
 * @param proximitySeconds that of computing the proximity, less any part that ran during the next perturbations
 * @param distance ‖xᵏ − truth‖₂, in the unit of x; NaN if the truth is not known
 */
public record CurveRow(
        int iteration,
        double proximity,
        double target,
        double perturbationSeconds,
        double operatorSeconds,
        double proximitySeconds,
        double distance) {
    /** The wall-clock seconds of all three phases. */
    public double seconds() {
        return perturbationSeconds + operatorSeconds + proximitySeconds;
    }
}
