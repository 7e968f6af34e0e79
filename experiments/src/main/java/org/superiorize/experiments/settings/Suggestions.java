package org.superiorize.experiments.settings;

import java.util.Map;
import java.util.TreeMap;
import org.superiorize.api.plugin.TargetProvider;
import org.superiorize.experiments.catalogue.Catalogue;

/** The settings that a target or {@code --tune} brings with it, where the user has left them unset. */
final class Suggestions {
    private Suggestions() {}

    /** Values as they would be typed, by the name of their setting. */
    static Map<String, String> of(Experiment asked, Catalogue catalogue) {
        Map<String, String> values = new TreeMap<>();
        if (!MethodSettings.TARGET.belongsTo(asked.job())
                || asked.get(MethodSettings.PERTURBATION).equals(MethodSettings.NO_PERTURBATION)) {
            return values;
        }
        if (asked.has(MethodSettings.TARGET)) {
            values.putAll(((TargetProvider) catalogue
                            .find(Catalogue.Kind.TARGET, asked.get(MethodSettings.TARGET))
                            .provider())
                    .suggestedSettings());
        }
        if (asked.get(RunSettings.TUNE)) {
            values.putIfAbsent(MethodSettings.WEIGHTS.name(), Source.Word.AUTO.toString());
        }
        if (asked.job() != Job.RECONSTRUCT
                || !asked.has(ProblemSettings.DATA)
                || Weights.ignoredBy(asked, catalogue).isPresent()) {
            values.remove(MethodSettings.WEIGHTS.name());
        }
        values.keySet()
                .removeIf(name -> Settings.named(name)
                        .filter(setting -> asked.has(setting) || !setting.belongsTo(asked.job()))
                        .isPresent());
        return values;
    }
}
