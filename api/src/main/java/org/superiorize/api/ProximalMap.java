package org.superiorize.api;

/** A capability of a target: a nearby point that trades distance for a lower φ. */
@FunctionalInterface
public interface ProximalMap {
    /**
     * Sets z to the minimiser of weight · φ(z) + ‖z − x‖²/2, or close to it. A map that {@linkplain #minimises says so} may give another step of about that strength. x stays as it is.
     *
     * @param weight finite and above 0, in the unit of x² over that of φ
     * @param z another array of the length of x
     */
    void compute(double[] x, double weight, double[] z);

    /** False for a step that only imitates the minimiser, as for a target that is not convex. It is kept only if φ does not rise. */
    default boolean minimises() {
        return true;
    }
}
