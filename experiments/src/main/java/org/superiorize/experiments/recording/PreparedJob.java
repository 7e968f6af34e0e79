package org.superiorize.experiments.recording;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.superiorize.api.Problem;

/**
 * A job that has made every refusal of its own, and has written nothing yet.
 *
 * @param writes the files that it will write, by folder: "" for the job's own, and else the name of a child
 * @param inputs the files that it reads, which must not be replaced
 * @param bytes the room that it needs on the disk
 * @param problem its linear problem, if it has one for {@code --export-matrix}
 */
public record PreparedJob(
        Map<String, OutputFiles> writes,
        List<Checksum> inputs,
        long bytes,
        Optional<Supplier<Problem>> problem,
        Supplier<JobResult> work) {
    /** A job that has no matrix to export. Any children of its folder get the files of a run. */
    public PreparedJob(OutputFiles files, List<Checksum> inputs, long bytes, Supplier<JobResult> work) {
        this(files.byFolder(), inputs, bytes, Optional.empty(), work);
    }

    public PreparedJob exporting(Supplier<Problem> linear) {
        return new PreparedJob(writes, inputs, bytes, Optional.of(linear), work);
    }
}
