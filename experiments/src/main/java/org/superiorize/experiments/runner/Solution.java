package org.superiorize.experiments.runner;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.superiorize.api.io.DenseArray;
import org.superiorize.core.StopReason;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.Snapshot;
import org.superiorize.experiments.run.Termination;

/** What one run in memory, or those of all the slices of a stack, came to. {@link RunResult} describes each part. */
record Solution(
        DenseArray x,
        List<CurveRow> curve,
        List<List<CurveRow>> sliceCurves,
        Map<String, Long> counts,
        List<Diagnostic> warnings,
        StopReason reason,
        String sentence,
        Optional<Throwable> failure) {
    static Solution of(Run run, Termination end) {
        return new Solution(
                run.instance().part().of(end.result().orElse(run.point())),
                end.reached().map(Snapshot::curve).orElse(List.of()),
                List.of(),
                end.reached().map(Snapshot::counts).orElse(Map.of()),
                Stream.concat(
                                end.distrust().map(why -> new Diagnostic(Kind.UNEXPLAINED_DATA, why)).stream(),
                                run.instance().warnings().stream())
                        .toList(),
                end.reason(),
                end.sentence(),
                end.failure());
    }

    /** This with another x, so that this one's can be freed. */
    Solution with(DenseArray other) {
        return new Solution(other, curve, sliceCurves, counts, warnings, reason, sentence, failure);
    }

    boolean isCutShort() {
        return reason == StopReason.FAILED || reason == StopReason.INTERRUPTED;
    }
}
