package org.superiorize.experiments.wiring;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.plugin.PerturbationProvider;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.MethodSettings;

/** Refuses a perturbation strategy that cannot work with a target, and names the pairs that can. */
final class Compatibility {
    private Compatibility() {}

    static void check(
            Specification perturbation, TargetFunction target, ProblemInstance instance, Catalogue catalogue) {
        Catalogue.Entry strategy = catalogue.find(Kind.PERTURBATION, perturbation);
        Optional<String> missing = missing(strategy, target);
        if (missing.isEmpty()) {
            return;
        }
        String name = instance.resolved().get(MethodSettings.TARGET).name();
        String strategies = names(
                catalogue, Kind.PERTURBATION, other -> missing(other, target).isEmpty());
        DryRun trial = new DryRun(instance.resolved(), instance.problem(), catalogue);
        String targets = names(
                catalogue,
                Kind.TARGET,
                other -> trial.attempt(
                                Kind.TARGET,
                                Specification.parse(other.provider().name()))
                        .filter(made -> missing(strategy, (TargetFunction) made).isEmpty())
                        .isPresent());
        trial.close();
        throw new InvalidInputException("The perturbation '" + perturbation.name() + "' needs " + missing.get()
                + ", which the target '" + name + "' does not offer."
                + (strategies.isEmpty() ? "" : "\nPerturbations that work with '" + name + "': " + strategies + ".")
                + (targets.isEmpty()
                        ? ""
                        : "\nTargets that work with '" + perturbation.name() + "': " + targets + "."));
    }

    private static Optional<String> missing(Catalogue.Entry strategy, TargetFunction target) {
        return ((PerturbationProvider) strategy.provider()).missingFrom(target);
    }

    private static String names(Catalogue catalogue, Kind kind, Predicate<Catalogue.Entry> works) {
        return catalogue.entries().stream()
                .filter(entry -> entry.kind() == kind && passes(works, entry))
                .map(entry -> entry.provider().name())
                .collect(Collectors.joining(", "));
    }

    private static boolean passes(Predicate<Catalogue.Entry> works, Catalogue.Entry entry) {
        try {
            return works.test(entry);
        } catch (RuntimeException | LinkageError broken) {
            return false;
        }
    }
}
