package org.superiorize.experiments.problem;

import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Setting;

/** An experiment whose unset settings are being derived from the data, on one thread. */
public final class Draft {
    private Experiment experiment;

    public Draft(Experiment asked) {
        experiment = asked;
    }

    public Experiment experiment() {
        return experiment;
    }

    public <T> T get(Setting<T> setting) {
        return experiment.get(setting);
    }

    public <T> void set(Setting<T> setting, T value) {
        experiment = experiment.with(setting, value);
    }

    /** The given value, or else the fallback, which is then set. */
    public <T> T orElse(Setting<T> setting, T fallback) {
        if (!experiment.has(setting)) {
            set(setting, fallback);
        }
        return get(setting);
    }
}
