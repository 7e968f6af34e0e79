package org.superiorize.experiments.recording;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.superiorize.core.Iterate;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.run.Snapshot;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.wiring.Meters;

/** Keeps a run's folder in a state from which it can be resumed, and fills it in when the run stops. */
public final class RecordedRun implements AutoCloseable {
    private static final long BYTES_OF_REPORT = 1 << 20;

    private final RunFolder folder;
    private final RunFactory factory;
    private Optional<Checkpoint> from;
    private @Nullable Run open;
    private final Experiment resolved;

    private @Nullable CheckpointPace pace;
    private boolean warnedOfDisk;

    /** Makes the parts, and writes nothing yet. */
    RecordedRun(JobContext context, RunFolder folder, ProblemInstance instance, RunFactory factory) {
        this.folder = folder;
        this.factory = factory;
        Path checkpoint = folder.path().resolve(RunFolder.CHECKPOINT);
        // A preview has made no iteration, and its x lacks the padding that iterations need.
        from = context.job()
                .earlier()
                .filter(record -> record.facts().get(Fact.PREVIEW).isEmpty())
                .filter(record -> Files.exists(checkpoint))
                .map(record -> Checkpoint.read(checkpoint));

        open = factory.create(instance, from.map(Checkpoint::snapshot), context.inputs(), context.workers());
        resolved = run().resolved();
    }

    public Run run() {
        return Objects.requireNonNull(open);
    }

    public RunFolder folder() {
        return folder;
    }

    /** Room for the result in each format, two checkpoints and the report. */
    public long bytesNeeded() {
        int formats = resolved.find(MethodSettings.SAVE_AS).orElse(List.of()).size();
        return BYTES_OF_REPORT
                + (long) Double.BYTES * run().instance().problem().dimension() * (3 + 3 * formats);
    }

    /** Refuses a checkpoint that this run did not make, or that lies past where it is to stop. */
    public void check(List<Checksum> inputs) {
        from.ifPresent(checkpoint -> {
            ResumeCheck.requireSame(FormatOne.identity(checkpoint, folder, inputs, factory), identity(inputs));
            ResumeCheck.requireAhead(checkpoint.snapshot(), resolved);
        });
    }

    private Map<String, String> identity(List<Checksum> inputs) {
        return ResumeCheck.identity(resolved, inputs, run().parts().overridden());
    }

    /** Says where the run starts and what its method is. */
    public void announce() {
        int total = resolved.get(RunSettings.ITERATIONS);
        from.map(saved -> saved.snapshot().last().iteration())
                .ifPresent(done -> factory.messages()
                        .note(
                                done < total
                                        ? "Going on from iterate " + done + "."
                                        : "The run has made its " + total
                                                + " iterations. To extend it, give a larger total with --iterations."));
        run().announce();
    }

    /**
     * Runs, and writes all but the report. The checkpoint comes first and {@code run.toml} last.
     *
     * @param stage what the progress is called
     */
    public Termination execute(String stage, List<Checksum> inputs) {
        JobRecord record = JobRecord.of(run(), inputs);
        Consumer<Snapshot> save =
                reached -> folder.write(new Checkpoint(record.arithmetic(), identity(inputs), Map.of(), reached));
        Termination end = run().execute(iterate -> {
                    observe(iterate, record, save);
                    run().showProgress(stage, iterate);
                })
                .saved();
        run().spareCore().release(); // Files are written on one thread.
        end.reached().ifPresent(reached -> {
            save.accept(reached);
            folder.write(RunFolder.METRICS, Meters.scrape(meters -> {
                meters.add(reached.curve(), reached.counts());
                meters.show(reached.last());
            }));
        });
        RunFiles.write(folder, run(), end, inputs);
        return end;
    }

    private void observe(Iterate iterate, JobRecord record, Consumer<Snapshot> save) {
        long now = System.nanoTime();
        if (pace == null) {
            from.ifPresent(saved ->
                    ResumeCheck.checkValues(saved, iterate, record.arithmetic()).forEach(factory.messages()::warn));
            record.write(folder, resolved, Stop.UNFINISHED);
            pace = new CheckpointPace(resolved, run().point().length, System.nanoTime());
        } else if (pace.isDue(now)) {
            saveOrWarn(run().reached().orElseThrow(), save);
            pace.saved(now, System.nanoTime());
        }
    }

    /** Stopping would lose the work since the last checkpoint for certain, and going on gives time to make room. */
    private void saveOrWarn(Snapshot reached, Consumer<Snapshot> save) {
        try {
            save.accept(reached);
            folder.write(RunFolder.CURVE, CurveFile.csv(reached.curve()));
            warnedOfDisk = false;
        } catch (UncheckedIOException failure) {
            if (!warnedOfDisk) {
                factory.messages()
                        .warn("Cannot save a checkpoint in " + folder.path() + " ("
                                + RunFolder.reason(Objects.requireNonNull(failure.getCause()))
                                + "). The run goes on, and the last one stays. Make room before it ends.");
            }
            warnedOfDisk = true;
        }
    }

    /** Closes the parts, and lets go of the run's arrays so that what comes next has their room. */
    @Override
    public void close() {
        Optional.ofNullable(open).ifPresent(Run::close);
        open = null;
        from = Optional.empty();
    }
}
