package org.superiorize.experiments.recording;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.superiorize.core.StopReason;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.run.Termination;

/** How far a job has come, as the keys of {@code [run]} in its record. */
public record Stop(Map<String, Object> keys) {
    /** The key that every job but a simulation has. */
    static final String STOPPED = "stopped";

    static final String OUTCOME = "outcome";
    /** The key that says why the result should not be trusted. Unlike a warning, a resume can lift it. */
    static final String DISTRUST = "distrust";
    /** How the keys begin that hold the totals which the components counted. */
    static final String COUNT = "count-";

    public static final Stop UNFINISHED = new Stop(Map.of(STOPPED, "unfinished"));
    public static final Stop SEARCHING = new Stop(Map.of(STOPPED, "searching"));

    /** A job that has ended with a {@link Status}, or for a {@link StopReason}. */
    public static Stop of(Enum<?> end) {
        return new Stop(Map.of(STOPPED, end.name().toLowerCase(Locale.ROOT)));
    }

    /** A run that has stopped. */
    static Stop of(Termination end, int threads) {
        Map<String, Object> keys = new LinkedHashMap<>(of(end.reason()).keys);
        keys.put(OUTCOME, end.sentence());
        end.distrust().ifPresent(reason -> keys.put(DISTRUST, reason));
        end.reached().ifPresent(reached -> {
            keys.put("last-iteration", reached.last().iteration());
            keys.put("last-proximity", reached.last().proximity());
            keys.put("last-target", reached.last().target());
            reached.counts().forEach((name, count) -> keys.put(COUNT + name, count));
        });
        keys.put("threads-used", threads);
        return new Stop(keys);
    }

    public Stop with(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(keys);
        more.put(key, value);
        return new Stop(more);
    }

    /** Whether a record says that its job has come this far. */
    public boolean isIn(ExperimentFile record) {
        return record.recorded(STOPPED).equals(Optional.ofNullable(keys.get(STOPPED)));
    }
}
