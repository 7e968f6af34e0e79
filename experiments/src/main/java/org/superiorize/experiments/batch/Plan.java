package org.superiorize.experiments.batch;

import java.util.List;
import org.superiorize.api.Workers;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.Stop;

/** What a volume or a study consists of. The job's {@code run.toml} holds it, so any JVM can make it again. */
interface Plan extends AutoCloseable {
    /** Tasks that can run at once, under a plural such as "Slices". */
    record Stage(String title, List<String> tasks) {}

    /** Each may need the results of those before it. */
    List<Stage> stages();

    /** Does a task, or throws why it cannot. Several threads call this at once. */
    void perform(String task, RunFolder into, Workers workers);

    /** Whether the files of a task that was done are still there. */
    boolean isIntact(String task);

    /** Makes the job's own files from those of its tasks, whichever of them are done, and sums them up in sentences. */
    List<String> gather();

    /** Writes the job's {@code run.toml}. */
    void record(Stop stop);

    /** About how much memory one more task takes. */
    long bytesPerTask();

    @Override
    void close();
}
