package org.superiorize.experiments.settings;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.plugin.MethodProvider;
import org.superiorize.api.plugin.OperatorProvider;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Specification;

/** How {@code --weights} is written, and what it goes with. */
public final class Weights {

    private static final Parameter<Double> NOISE = Parameter.positive("noise", "");

    private Weights() {}

    /** The setting that names a part which would ignore weights, if one does. */
    static Optional<Setting<Specification>> ignoredBy(Experiment experiment, Catalogue catalogue) {
        if (!((MethodProvider) catalogue
                        .find(Catalogue.Kind.METHOD, experiment.get(MethodSettings.METHOD))
                        .provider())
                .usesWeights()) {
            return Optional.of(MethodSettings.METHOD);
        }
        return Optional.of(MethodSettings.OPERATOR)
                .filter(operator -> !usesWeights(catalogue.find(Catalogue.Kind.OPERATOR, experiment.get(operator))));
    }

    private static boolean usesWeights(Catalogue.Entry entry) {
        return entry.provider() instanceof OperatorProvider operator && operator.usesWeights();
    }

    /** Why the weights of an experiment cannot be used, if they cannot. */
    static Optional<String> conflict(Experiment experiment, Catalogue catalogue) {
        Source given = experiment.find(MethodSettings.WEIGHTS).orElse(Source.Word.NONE);
        if (given instanceof Source.Photons && experiment.job() != Job.RECONSTRUCT) {
            return Optional.of("--weights photons needs a scan. Give a file with the inverse variance of each row.");
        }
        return given == Source.Word.NONE ? Optional.empty() : refusal(experiment, catalogue);
    }

    /** Why an experiment cannot solve a problem that has weights, if it cannot. */
    public static Optional<String> refusal(Experiment experiment, Catalogue catalogue) {
        return ignoredBy(experiment, catalogue)
                .map(part -> part + " " + experiment.get(part).name()
                        + " cannot use --weights. Leave one of them out. Superiorization can, with the operators "
                        + catalogue.entries().stream()
                                .filter(Weights::usesWeights)
                                .map(entry -> entry.provider().name())
                                .collect(Collectors.joining(", "))
                        + ".");
    }

    static Source parse(String text) {
        if (!text.matches("(?is)(photons|auto)(:.*)?")) {
            return Source.wordOrFile(text, Source.Word.NONE);
        }
        Map<String, String> values =
                Specification.parse(text.toLowerCase(Locale.ROOT)).values();
        Optional<Double> noise = NOISE.parse(values.getOrDefault(NOISE.name(), ""));
        if (values.size() != noise.stream().count()) {
            throw new InvalidInputException(
                    "Write photons, or photons:noise=SIGMA with the deviation of a line integral through air.");
        }
        return new Source.Photons(noise, text.matches("(?is)auto.*"));
    }
}
