package org.superiorize.experiments.recording;

import java.util.ArrayList;
import java.util.List;
import org.superiorize.api.Workers;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;

/** What a job works with, from its preparation to its end. Closing it closes the runs, the inputs and the threads. */
public record JobContext(JobFolder job, RunFactory factory, Inputs inputs, Workers workers, List<RecordedRun> runs)
        implements AutoCloseable {
    public JobContext(JobFolder job, RunFactory factory, Workers workers) {
        this(job, factory, new Inputs(factory.catalogue()), workers, new ArrayList<>());
    }

    public RunFolder folder() {
        return job.folder();
    }

    public Messages messages() {
        return factory.messages();
    }

    /** The checksums of what has been read for an experiment; with {@code whole}, of files of any size. */
    public List<Checksum> checksums(Experiment experiment, boolean whole) {
        return job.checksums().of(List.of(experiment), inputs.files(), whole);
    }

    /** The record of a job that is no single run, and so has no parts of its own. */
    public JobRecord record(Facts facts, List<Checksum> read, List<Diagnostic> warnings) {
        return new JobRecord(
                facts, read, List.of(), warnings, factory.overrides().kinds());
    }

    /** Makes the parts of a run in a folder. If the job is resumed, it goes on from any checkpoint there. */
    public RecordedRun newRun(RunFolder into, ProblemInstance instance, RunFactory maker) {
        runs.add(new RecordedRun(this, into, instance, maker));
        return runs.get(runs.size() - 1);
    }

    @Override
    public void close() {
        try (workers;
                inputs) {
            runs.forEach(RecordedRun::close);
        }
    }
}
