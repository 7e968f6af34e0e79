package org.superiorize.core;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.Interruption;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.TargetFunction;

/** One iteration, x ← P(x + perturbations), and the measurement of its end point. */
record Step(
        ProximityFunction proximity,
        FeasibilityOperator operator,
        TargetFunction target,
        PerturbationStrategy perturbation) {

    /** The first half of the way from xᵏ⁻¹ to xᵏ, in place. Returns its seconds. */
    double perturb(double[] x) {
        return move(Part.PERTURBATION, perturbation::perturb, x);
    }

    /** The second half, x ← P(x). Returns its seconds. */
    double sweep(double[] x) {
        return move(Part.OPERATOR, operator::apply, x);
    }

    Measurement measure(double[] x, double perturbationSeconds, double operatorSeconds) {
        long start = System.nanoTime();
        double pr = proximityAt(x);
        PhaseTimes times = new PhaseTimes(perturbationSeconds, operatorSeconds, secondsSince(start));
        return new Measurement(pr, targetAt(x), times);
    }

    double proximityAt(double[] x) {
        return value(Part.PROXIMITY, () -> proximity.value(x));
    }

    double targetAt(double[] x) {
        return value(Part.TARGET, () -> target.value(x));
    }

    private static double move(Part part, Consumer<double[]> action, double[] x) {
        Interruption.check();
        long start = System.nanoTime();
        PartFailed.run(part, () -> action.accept(x));
        double seconds = secondsSince(start);
        int j = firstNotFinite(x);
        if (j >= 0) {
            throw new PartFailed(part, new ArithmeticException("it left " + x[j] + " at index " + j + " of x"));
        }
        return seconds;
    }

    private static double value(Part part, Supplier<Double> function) {
        double value = PartFailed.call(part, function);
        if (Double.isNaN(value)) {
            throw new PartFailed(part, new ArithmeticException("it returned NaN"));
        }
        return value;
    }

    static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    /** The index of the first NaN or infinity, or −1. */
    static int firstNotFinite(double[] x) {
        for (int j = 0; j < x.length; j++) {
            if (!Double.isFinite(x[j])) {
                return j;
            }
        }
        return -1;
    }

    record Measurement(double proximity, double target, PhaseTimes times) {
        static final Measurement UNKNOWN = new Measurement(Double.NaN, Double.NaN, new PhaseTimes(0, 0, 0));
    }
}
