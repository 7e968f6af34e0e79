package org.superiorize.experiments.tuning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.superiorize.api.Box;
import org.superiorize.api.plugin.StepScale;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Setting;

/**
 * One method to try.
 *
 * @param experiment the user's, with some of what they left unset filled in
 * @param rung the first step size is 10^(rung/2) times what the strategy suggests
 */
record Candidate(Experiment experiment, double rung) {
    /** The length of run that a strategy's suggested sizes are made for. */
    private static final double USUAL_ITERATIONS = 30;

    /** At one total length, more and shorter steps give a better image, but beyond this not enough for their time. */
    private static final Specification SECANT = new Specification("secant", Map.of("steps", "15"));

    private static final double INERTIA = 0.5;

    /** The basic algorithm, unless the user has asked for perturbations. */
    static Optional<Candidate> basic(Experiment asked, Predicate<Setting<?>> chosen) {
        return hasStrategy(chosen)
                ? Optional.empty()
                : Optional.of(
                        new Candidate(asked.with(MethodSettings.PERTURBATION, MethodSettings.NO_PERTURBATION), 0));
    }

    /** The short list of targets and strategies, each at one strength. What the user has chosen stays. */
    static List<Candidate> perturbed(Experiment asked, Predicate<Setting<?>> chosen, boolean image, int rung) {
        Stream<Experiment> methods;
        if (asked.get(MethodSettings.PERTURBATION).equals(MethodSettings.NO_PERTURBATION)) {
            methods = Stream.of(asked);
        } else if (chosen.test(MethodSettings.TARGET)) {
            methods = hasStrategy(chosen)
                    ? Stream.of(asked)
                    : Stream.of(asked.with(MethodSettings.PERTURBATION, SECANT), asked);
        } else {
            Experiment strategy = hasStrategy(chosen) ? asked : asked.with(MethodSettings.PERTURBATION, SECANT);
            methods = (image ? Stream.of("total-variation", "smoothness") : Stream.of("l1", "squared-norm"))
                    .map(target -> strategy.with(MethodSettings.TARGET, named(target)));
        }
        return methods.map(method -> new Candidate(method, rung)).toList();
    }

    /** The methods of a weighted image, the quickest first, at the strength that they suggest. What the user has chosen stays. */
    static List<Candidate> weighted(Experiment asked, Predicate<Setting<?>> chosen) {
        Experiment moving = chosen.test(MethodSettings.INERTIA) ? asked : asked.with(MethodSettings.INERTIA, INERTIA);
        Experiment secant = hasStrategy(chosen) ? moving : moving.with(MethodSettings.PERTURBATION, SECANT);
        Stream<Experiment> methods = chosen.test(MethodSettings.TARGET)
                        || asked.get(MethodSettings.PERTURBATION).equals(MethodSettings.NO_PERTURBATION)
                ? Stream.of(secant)
                : Stream.concat(
                        Stream.of(secant.with(MethodSettings.TARGET, named("total-variation"))),
                        Stream.of(moving.with(MethodSettings.TARGET, named("patch-rank"))
                                        .with(MethodSettings.PERTURBATION, named("proximal")))
                                .filter(any -> !hasStrategy(chosen)));
        return methods.map(method -> new Candidate(method, 0)).toList();
    }

    private static Specification named(String name) {
        return new Specification(name, Map.of());
    }

    private static boolean hasStrategy(Predicate<Setting<?>> chosen) {
        return chosen.test(MethodSettings.PERTURBATION) || chosen.test(MethodSettings.METHOD);
    }

    boolean isSecant() {
        return experiment.get(MethodSettings.PERTURBATION).name().equals(SECANT.name());
    }

    Candidate nonNegative() {
        return new Candidate(experiment.with(MethodSettings.BOUNDS, Box.NON_NEGATIVE), rung);
    }

    /** So many rungs stronger, or weaker if that is negative. */
    Candidate stronger(double rungs) {
        return new Candidate(experiment, rung + rungs);
    }

    double strength() {
        return StrictMath.pow(10, rung / 2.0);
    }

    /** The sizes to try in the place of those suggested. Over a longer run they shrink as much in all, but more slowly. */
    StepScale steps(StepScale suggestion, int iterations) {
        return new StepScale(
                Notation.rounded(strength() * suggestion.initial(), 3),
                StrictMath.pow(suggestion.ratio(), Math.min(1, USUAL_ITERATIONS / iterations)));
    }
}
