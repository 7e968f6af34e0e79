package org.superiorize.experiments.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.superiorize.api.ImageShape;
import org.superiorize.core.curves.CurveRow;

/**
 * What a report is told about a volume.
 *
 * @param inSlabs whether its tasks are the slabs of a cone, and not single slices
 * @param slices the tasks that are done; at least one
 * @param previews a few of them in full, each with its image; at least one
 * @param sections cuts across the slices; may be empty
 * @param data the scan and the residual of one slice
 */
public record VolumeRecord(
        String name,
        ImageShape shape,
        boolean inSlabs,
        List<Slice> slices,
        List<RunRecord> previews,
        List<Picture> sections,
        Optional<DataRecord> data,
        ShiftRecord shifts,
        Incidents incidents,
        Map<String, String> settings) {
    /** How one slice or slab ended, and the time of all its iterations. */
    public record Slice(int number, CurveRow last, double seconds) {}

    /** What a task is called. */
    String unit() {
        return inSlabs ? "slab" : "slice";
    }
}
