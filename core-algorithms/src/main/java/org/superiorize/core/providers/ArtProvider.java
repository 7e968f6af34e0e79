package org.superiorize.core.providers;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.OperatorProvider;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.core.operators.Art;
import org.superiorize.core.operators.Relaxation;
import org.superiorize.core.operators.RowOrder;

/** Publishes {@link Art}. */
public final class ArtProvider implements OperatorProvider {
    private static final Parameter<String> ORDER = Parameter.choice(
                    "order",
                    "The order of the rows. Unset: spread for a scan, sequential for a matrix.",
                    Arrays.stream(RowOrder.values()).map(ArtProvider::word).toArray(String[]::new))
            .derived();

    @Override
    public String name() {
        return "art";
    }

    @Override
    public String summary() {
        return "Projects onto one row after another (Kaczmarz; Algorithm 3).";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return RelaxationParameters.withTrust(ORDER);
    }

    @Override
    public boolean usesWeights() {
        return true;
    }

    @Override
    public FeasibilityOperator create(Arguments arguments, Context context) {
        LinearProblem problem = context.linearProblem(name());
        Relaxation relaxation = RelaxationParameters.read(arguments, problem, 1);
        String order = arguments.get(ORDER, () -> word(Defaults.order(problem.matrix())));
        return new Art(
                problem,
                relaxation,
                RelaxationParameters.trust(arguments, problem),
                RowOrder.valueOf(order.toUpperCase(Locale.ROOT)),
                context.seed());
    }

    private static String word(RowOrder order) {
        return order.name().toLowerCase(Locale.ROOT);
    }
}
