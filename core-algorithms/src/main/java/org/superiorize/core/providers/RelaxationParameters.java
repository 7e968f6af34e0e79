package org.superiorize.core.providers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.core.operators.Relaxation;
import org.superiorize.core.operators.Trust;

/** The parameters that the relaxed operators share. */
final class RelaxationParameters {
    private static final Parameter<Double> RELAXATION = Parameter.real(
                    "relaxation",
                    "The share of each correction that is applied. Smaller is slower and less noisy.",
                    "a number in (0, 2)",
                    lambda -> lambda > 0 && lambda < 2)
            .derived();
    private static final Parameter<Double> DECAY = Parameter.real(
                    "decay",
                    "Sweep k = 1, 2, ... uses relaxation / k^decay.",
                    "a number in [0, 1]",
                    decay -> decay >= 0 && decay <= 1)
            .withDefault(0.0);
    private static final Parameter<Double> FLOOR = Parameter.real(
                    "floor",
                    "Rows whose squared norm is below this share of the largest take shorter steps, against hot corner"
                            + " pixels. Unset: 0.1 on a scan taken in parts, unless relaxation is given; else 0.",
                    "a number in [0, 1]",
                    floor -> floor >= 0 && floor <= 1)
            .derived();

    private static final Parameter<Double> VARIANCE = Parameter.positive(
                    "variance",
                    "With --weights: how far the first sweep lets a coordinate be off, as a variance. Larger follows noisy rows more.")
            .derived();
    private static final Parameter<Double> FADE = Parameter.real(
                    "fade",
                    "With --weights: the factor from each sweep's variance to the next one's.",
                    "a number in (0, 1]",
                    fade -> fade > 0 && fade <= 1)
            .derived();

    private RelaxationParameters() {}

    /** These parameters and those of a {@link Trust}, around an operator's own. */
    static List<Parameter<?>> withTrust(Parameter<?>... others) {
        return Stream.concat(with(others).stream(), Stream.of(VARIANCE, FADE)).toList();
    }

    /** Nothing is derived for a problem with no weights, whose record stays as it would be without these parameters. */
    static Trust trust(Arguments arguments, LinearProblem problem) {
        Trust usual = Trust.of(problem);
        return problem.hasWeights()
                ? new Trust(arguments.get(VARIANCE, usual::variance), arguments.get(FADE, usual::fade))
                : usual;
    }

    /** These parameters, around an operator's own. */
    static List<Parameter<?>> with(Parameter<?>... others) {
        List<Parameter<?>> all = new ArrayList<>(List.of(RELAXATION, DECAY, FLOOR));
        all.addAll(1, List.of(others));
        return List.copyOf(all);
    }

    /** Whether the user chose λ, and so gets the textbook's formula with it. Ask before {@link #read}. */
    static boolean isGiven(Arguments arguments) {
        return arguments.resolved().containsKey(RELAXATION.name());
    }

    static Relaxation read(Arguments arguments, double usualRelaxation, double usualFloor) {
        double floor = arguments.get(FLOOR, () -> isGiven(arguments) ? 0 : usualFloor);
        return new Relaxation(arguments.get(RELAXATION, () -> usualRelaxation), arguments.get(DECAY), floor);
    }

    /** For an operator that averages the corrections of so many views; ART has 1. */
    static Relaxation read(Arguments arguments, LinearProblem problem, double averaged) {
        // With weights, the trust holds the noise back in the place of a small λ.
        return read(
                arguments,
                problem.hasWeights() ? 1 : Defaults.relaxation(problem, averaged),
                Defaults.floor(problem.matrix()));
    }
}
