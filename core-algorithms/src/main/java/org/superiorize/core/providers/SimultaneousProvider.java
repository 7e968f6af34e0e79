package org.superiorize.core.providers;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.Views;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.OperatorProvider;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.core.operators.Relaxation;
import org.superiorize.core.operators.Scaling;
import org.superiorize.core.operators.Simultaneous;
import org.superiorize.core.operators.Trust;
import org.superiorize.core.operators.Weighting;

/** Publishes {@link Simultaneous} under one name for each weighting. */
public abstract class SimultaneousProvider implements OperatorProvider {
    /** Nearer to 2 is hardly faster, and makes the mean of x swing for many iterations. */
    private static final double WHOLE_RELAXATION = 1.5;

    private static final Parameter<Integer> BLOCKS =
            Parameter.integer("blocks", "The number of blocks of rows, taken one after another.", 1);
    private static final Parameter<String> SCALING = Parameter.choice(
                    "scaling",
                    "spectral divides the relaxation by the largest eigenvalue of the iteration, for the longest"
                            + " steps that converge. Unset: spectral, unless relaxation is given.",
                    "none",
                    "spectral")
            .derived();

    private final String name;
    private final Weighting weighting;
    private final String summary;

    SimultaneousProvider(String name, Weighting weighting, String summary) {
        this.name = name;
        this.weighting = weighting;
        this.summary = summary;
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
    public List<Parameter<?>> parameters() {
        return fixedScaling().isPresent()
                ? RelaxationParameters.withTrust(blocksParameter())
                : RelaxationParameters.withTrust(blocksParameter(), SCALING);
    }

    @Override
    public boolean usesWeights() {
        return true;
    }

    @Override
    public FeasibilityOperator create(Arguments arguments, Context context) {
        LinearProblem problem = context.linearProblem(name);
        Matrix matrix = problem.matrix();
        int blocks = arguments.get(BLOCKS, () -> usualBlocks(matrix));
        // Before the relaxation is read, which fills it in.
        Scaling scaling = fixedScaling().orElseGet(() -> chosenScaling(arguments));
        Relaxation relaxation = blocks == 1
                ? RelaxationParameters.read(arguments, WHOLE_RELAXATION, 0)
                : RelaxationParameters.read(arguments, problem, (double) Defaults.mostParts(matrix) / blocks);
        return new Simultaneous(
                problem,
                weighting,
                relaxation,
                blocks == 1 ? Trust.of(problem) : RelaxationParameters.trust(arguments, problem),
                scaling,
                blocks);
    }

    Parameter<Integer> blocksParameter() {
        return BLOCKS.withDefault(1);
    }

    int usualBlocks(Matrix matrix) {
        return 1;
    }

    /** Landweber's method is always scaled, and SIRT's eigenvalue is 1 already on a scan. */
    private Optional<Scaling> fixedScaling() {
        return switch (weighting) {
            case LANDWEBER -> Optional.of(Scaling.SPECTRAL);
            case SIRT -> Optional.of(Scaling.NONE);
            case CIMMINO, CAV, DROP -> Optional.empty();
        };
    }

    private static Scaling chosenScaling(Arguments arguments) {
        boolean given = RelaxationParameters.isGiven(arguments);
        return Scaling.valueOf(
                arguments.get(SCALING, () -> given ? "none" : "spectral").toUpperCase(Locale.ROOT));
    }

    /** See {@link Weighting#LANDWEBER}. */
    public static final class Landweber extends SimultaneousProvider {
        public Landweber() {
            super("landweber", Weighting.LANDWEBER, "Gradient descent on the sum of squared residuals.");
        }
    }

    /** See {@link Weighting#CIMMINO}. */
    public static final class Cimmino extends SimultaneousProvider {
        public Cimmino() {
            super("cimmino", Weighting.CIMMINO, "The mean of the projections onto all rows.");
        }
    }

    /** See {@link Weighting#CAV}. */
    public static final class Cav extends SimultaneousProvider {
        public Cav() {
            super("cav", Weighting.CAV, "Component averaging: oblique projections, weighted for sparse rows.");
        }
    }

    /** See {@link Weighting#DROP}. */
    public static final class Drop extends SimultaneousProvider {
        public Drop() {
            super("drop", Weighting.DROP, "Each coordinate averages the projections of the rows that touch it.");
        }
    }

    /** See {@link Weighting#SIRT}. */
    public static final class Sirt extends SimultaneousProvider {
        public Sirt() {
            super("sirt", Weighting.SIRT, "All rows at once, weighted by the sums of the rows and the columns.");
        }
    }

    /** {@link Weighting#SIRT} with one view in each block. */
    public static final class Sart extends SimultaneousProvider {
        private static final int BLOCKS_WITHOUT_VIEWS = 10;

        public Sart() {
            super("sart", Weighting.SIRT, "sirt one view after another; on a stored matrix, in ten blocks.");
        }

        @Override
        Parameter<Integer> blocksParameter() {
            return BLOCKS.derived();
        }

        @Override
        int usualBlocks(Matrix matrix) {
            return matrix.views().map(Views::count).orElse(Math.min(BLOCKS_WITHOUT_VIEWS, matrix.rows()));
        }
    }
}
