package org.superiorize.experiments.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.superiorize.api.InvalidInputException;
import org.superiorize.core.curves.CurveRow;

/**
 * What a report is told about one run.
 *
 * @param iterates every iterate, from x⁰ on
 * @param pictures the result, then anything to hold it against; may be empty
 * @param outcome a sentence that says why the run stopped
 * @param epsilon the proximity at which the run was to stop, if any
 * @param settings every setting as resolved, in the order to show them
 * @param distrust why the result should not be trusted, if it should not
 * @param data the scan and the residual, if they are at hand
 */
public record RunRecord(
        String name,
        List<CurveRow> iterates,
        List<Picture> pictures,
        String outcome,
        OptionalDouble epsilon,
        List<String> warnings,
        Map<String, String> settings,
        Optional<String> distrust,
        Optional<DataRecord> data,
        ShiftRecord shifts) {
    public RunRecord {
        if (iterates.isEmpty()) {
            throw new InvalidInputException("The run '" + name + "' has no iterates. Run it again.");
        }
        iterates = List.copyOf(iterates);
        pictures = List.copyOf(pictures);
        warnings = List.copyOf(warnings);
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    /** This run with other pictures. */
    public RunRecord with(List<Picture> others) {
        return new RunRecord(name, iterates, others, outcome, epsilon, warnings, settings, distrust, data, shifts);
    }

    /** This run with its settings spelt otherwise. */
    public RunRecord with(Map<String, String> spelt) {
        return new RunRecord(name, iterates, pictures, outcome, epsilon, warnings, spelt, distrust, data, shifts);
    }

    CurveRow first() {
        return iterates.get(0);
    }

    public CurveRow last() {
        return iterates.get(iterates.size() - 1);
    }

    /** The iterates from this one on, or the last alone if the run stopped before it. */
    List<CurveRow> from(long iteration) {
        int start = 0;
        while (start < iterates.size() - 1 && iterates.get(start).iteration() < iteration) {
            start++;
        }
        return iterates.subList(start, iterates.size());
    }

    /** The iterate nearest to the true solution, if that is known. */
    Optional<CurveRow> nearest() {
        CurveRow nearest = null;
        for (CurveRow iterate : iterates) {
            if (Double.isFinite(iterate.distance()) && (nearest == null || iterate.distance() < nearest.distance())) {
                nearest = iterate;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** The time of all the iterations. */
    public double seconds() {
        double sum = 0;
        for (CurveRow iterate : iterates) {
            sum += iterate.seconds();
        }
        return sum;
    }

    /** The name of the component that a setting such as {@code target} chose, without its parameters; or "". */
    String component(String setting) {
        String value = settings.getOrDefault(setting, "");
        int colon = value.indexOf(':');
        return colon < 0 ? value : value.substring(0, colon);
    }
}
