package org.superiorize.experiments.tuning;

import java.util.List;
import java.util.Optional;
import org.superiorize.api.Box;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Source;

/**
 * How a candidate did.
 *
 * @param settings those of its run, with nothing left to derive
 * @param strength its first step size over what its strategy suggests; 0 if that has no effect on it
 * @param errors the held-out error of each iterate from x⁰ on
 * @param stop the iterate that it is judged by
 */
public record Trial(Experiment settings, double strength, List<Double> errors, int stop) {
    /** Infinite if the run failed. */
    public double error() {
        return errors.get(stop);
    }

    boolean isWeighted() {
        return settings.find(MethodSettings.WEIGHTS)
                .filter(given -> given != Source.Word.NONE)
                .isPresent();
    }

    /** The method in a few words, such as "secant, total-variation, x >= 0". */
    public String method() {
        boolean basic = settings.get(MethodSettings.PERTURBATION).equals(MethodSettings.NO_PERTURBATION);
        String strategy = settings.get(
                        settings.has(MethodSettings.PERTURBATION) ? MethodSettings.PERTURBATION : MethodSettings.METHOD)
                .name();
        return (basic ? "no perturbations" : strategy)
                + (basic || !settings.has(MethodSettings.TARGET)
                        ? ""
                        : ", " + settings.get(MethodSettings.TARGET).name())
                + (isWeighted() ? ", weighted" : "")
                + (settings.find(MethodSettings.BOUNDS).equals(Optional.of(Box.NON_NEGATIVE)) ? ", x >= 0" : "");
    }

    @Override
    public String toString() {
        return method() + (strength > 0 ? ", strength " + Notation.significant(strength, 2, 1e9) : "")
                + "; held-out error " + Notation.brief(error()) + " at iterate " + stop;
    }
}
