package org.superiorize.proximity.providers;

import java.util.function.Function;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.ProximityProvider;
import org.superiorize.proximity.Proximities;

/** Publishes each of {@link Proximities}. */
public abstract class LinearProximityProvider implements ProximityProvider {
    private final String name;
    private final String summary;
    private final Function<LinearProblem, ProximityFunction> factory;

    LinearProximityProvider(String name, String summary, Function<LinearProblem, ProximityFunction> factory) {
        this.name = name;
        this.summary = summary;
        this.factory = factory;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public ProximityFunction create(Arguments arguments, Context context) {
        return factory.apply(context.linearProblem(name));
    }

    /** See {@link Proximities#residualNorm}. */
    public static final class ResidualNorm extends LinearProximityProvider {
        public ResidualNorm() {
            super("residual-norm", "The root of the sum of the squared residuals.", Proximities::residualNorm);
        }
    }

    /** See {@link Proximities#weightedResidual}. */
    public static final class WeightedResidual extends LinearProximityProvider {
        public WeightedResidual() {
            super(
                    "weighted-residual",
                    "The residual norm with each square multiplied by its row's weight.",
                    Proximities::weightedResidual);
        }
    }

    /** See {@link Proximities#sumOfSquares}. */
    public static final class SumOfSquares extends LinearProximityProvider {
        public SumOfSquares() {
            super("sum-of-squares", "The sum of the squared residuals (equation 2).", Proximities::sumOfSquares);
        }
    }

    /** See {@link Proximities#largestViolation}. */
    public static final class LargestViolation extends LinearProximityProvider {
        public LargestViolation() {
            super("largest-violation", "The largest residual of any row.", Proximities::largestViolation);
        }
    }

    /** See {@link Proximities#rowDistance}. */
    public static final class RowDistance extends LinearProximityProvider {
        public RowDistance() {
            super("row-distance", "The residual norm with every row scaled to length 1.", Proximities::rowDistance);
        }
    }

    /** See {@link Proximities#kullbackLeibler}. */
    public static final class KullbackLeibler extends LinearProximityProvider {
        public KullbackLeibler() {
            super("kullback-leibler", "The distance between counts that mlem lowers.", Proximities::kullbackLeibler);
        }
    }
}
