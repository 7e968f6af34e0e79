package org.superiorize.experiments.runner;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.superiorize.api.io.DenseArray;
import org.superiorize.core.StopReason;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;
import org.superiorize.experiments.settings.Source;

/** What a {@linkplain MemoryRun run in memory} has found. Immutable, except that {@link #x} is not copied. */
public final class RunResult {
    private final Solution reached;
    private final Map<String, String> settings;
    private final Map<String, Double> derived = new LinkedHashMap<>();

    RunResult(Experiment asked, Run run, Solution reached) {
        this.reached = reached;
        settings = Collections.unmodifiableMap(run.resolved()
                .without(Settings.all().stream().filter(Settings::needsFolder).toArray(Setting<?>[]::new))
                .texts());
        Experiment found = run.instance().resolved();
        for (Setting<?> setting : Settings.of(found.job())) {
            found.find(setting)
                    .filter(value -> !asked.find(setting).equals(Optional.of(value)))
                    .ifPresent(value -> derive(setting.name(), value));
        }
        run.parts()
                .components()
                .forEach((role, component) ->
                        component.derived().forEach((key, value) -> derive(role + "." + key, value)));
    }

    private void derive(String name, Object value) {
        if (value instanceof Number number) {
            derived.put(name, number.doubleValue());
        } else if (value instanceof Source.Constant constant) {
            derived.put(name, constant.value());
        }
    }

    /**
     * The last whole iterate, or the ε-output: (rows, columns) for an image, (slices, rows, columns) for a volume, and
     * else a vector. If an infeasible system has left the last iterate worse than the start, it is the point of least violation, and {@link #toString}
     * says so. Of a stack of separate slices, one that is unusable or was not begun is NaN.
     */
    public DenseArray x() {
        return reached.x();
    }

    /** A row for each iterate from x⁰ on; none if the run ended before x⁰ was measured. Of a stack, the middle slice's. */
    public List<CurveRow> curve() {
        return reached.curve();
    }

    /** The curve of each slice if the data are a stack of separate slices, and otherwise none. */
    public List<List<CurveRow>> sliceCurves() {
        return reached.sliceCurves();
    }

    /** Why the run ended. After {@link StopReason#FAILED} or {@link StopReason#INTERRUPTED}, x is only on its way. */
    public StopReason reason() {
        return reached.reason();
    }

    /** What a part threw, if the reason is {@link StopReason#FAILED}. */
    public Optional<Throwable> failure() {
        return reached.failure();
    }

    /** Every setting as a user would type it, with nothing left to derive. With the same arrays they repeat the run. */
    public Map<String, String> settings() {
        return settings;
    }

    /**
     * The numbers that came from the data, in the units of their settings: by the setting's name, such as
     * {@code center}, or as {@code SETTING.KEY} for a component's parameter, such as {@code operator.relaxation}.
     */
    public Map<String, Double> derived() {
        return Collections.unmodifiableMap(derived);
    }

    /** The work that the parts counted, such as {@code trials}, by name. */
    public Map<String, Long> counts() {
        return Collections.unmodifiableMap(reached.counts());
    }

    /** What was found in the data or in the result that may well make the result wrong, a sentence or two each. */
    public List<String> warnings() {
        return Diagnostic.texts(diagnostics());
    }

    List<Diagnostic> diagnostics() {
        return reached.warnings();
    }

    /** A sentence that says why the run ended. */
    @Override
    public String toString() {
        return reached.sentence();
    }
}
