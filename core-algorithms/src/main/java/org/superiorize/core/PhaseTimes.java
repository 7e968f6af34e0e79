package org.superiorize.core;

/**
 * The wall-clock seconds that the three phases of one iteration took.
 *
 * @param perturbationSeconds for all its perturbations
 * @param operatorSeconds for the sweep of the feasibility operator
 * @param proximitySeconds for measuring the proximity of its end point. Where a runner measures it during the next
 *     perturbations, this is only the wait after those.
 */
public record PhaseTimes(double perturbationSeconds, double operatorSeconds, double proximitySeconds) {}
