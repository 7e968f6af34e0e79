package org.superiorize.experiments.tuning;

import java.util.List;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/**
 * What a search has chosen.
 *
 * @param withStop whether the number of iterations was its to choose
 * @param settings those of the winner on the problem to be solved
 * @param where what the trials were made on if that was a part of it, such as " of slices 120:136"; else ""
 */
public record Choice(Trial winner, boolean withStop, Experiment settings, String where) {
    /** A problem with the winner's settings, as plain ones that need no search. */
    public ProblemInstance apply(ProblemInstance instance) {
        Experiment tuned = instance.resolved().with(RunSettings.TUNE, false);
        for (Setting<?> setting : List.of(
                MethodSettings.TARGET,
                MethodSettings.PERTURBATION,
                MethodSettings.STEP_SIZE,
                MethodSettings.BOUNDS,
                MethodSettings.INERTIA)) {
            boolean kept = setting.equals(MethodSettings.BOUNDS) && tuned.has(setting);
            tuned = settings.has(setting) && !kept ? copy(setting, tuned) : tuned;
        }
        if (tuned.find(MethodSettings.WEIGHTS).orElse(null) instanceof Source.Photons photons) {
            tuned = tuned.with(
                    MethodSettings.WEIGHTS,
                    winner.isWeighted() ? new Source.Photons(photons.noise(), false) : Source.Word.NONE);
        }
        return instance.with(withStop ? tuned.with(RunSettings.ITERATIONS, winner.stop()) : tuned)
                .with(Facts.NONE.with(Fact.TUNED, toString()));
    }

    private <T> Experiment copy(Setting<T> setting, Experiment into) {
        return into.with(setting, settings.get(setting));
    }

    @Override
    public String toString() {
        return "Tuned on held-out data" + where + ": " + winner.method()
                + (winner.strength() > 0
                        ? ", at " + Notation.significant(winner.strength(), 2, 1e9) + " times the usual strength"
                        : "")
                + (withStop ? ", for " + Notation.count(winner.stop(), "iteration") : "") + ".";
    }
}
