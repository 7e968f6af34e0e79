package org.superiorize.core;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.support.Overlap;

/**
 * The perturbations of iteration k + 1, made while Pr(xᵏ) is measured. Their failure or interruption is held back, because
 * it counts only if the run goes on from xᵏ.
 */
final class HeadStart {
    private final Step step;
    private double seconds;
    private long end;
    private @Nullable RuntimeException failure;

    HeadStart(Step step) {
        this.step = step;
    }

    /** Perturbs x in place, and returns the proximity of {@code copy}, which holds x as it was. */
    double perturbAndMeasure(double[] x, double[] copy, Overlap overlap) {
        return overlap.measureDuring(() -> perturb(x), () -> step.proximityAt(copy));
    }

    private void perturb(double[] x) {
        try {
            seconds = step.perturb(x);
        } catch (PartFailed | CancellationException thrown) {
            failure = thrown;
        }
        end = System.nanoTime();
    }

    /** The seconds since the perturbations ended, which are all that the measurement has added to the run. */
    double secondsWaited() {
        return Step.secondsSince(end);
    }

    /** Returns the seconds that the perturbations took, or throws what they threw. */
    double claim() {
        if (failure != null) {
            throw failure;
        }
        return seconds;
    }
}
