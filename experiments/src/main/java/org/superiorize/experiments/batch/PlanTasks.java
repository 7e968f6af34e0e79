package org.superiorize.experiments.batch;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.batch.TaskResult;
import org.superiorize.api.batch.TaskSource;
import org.superiorize.api.batch.Tasks;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.CurveFile;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.RunFiles;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.wiring.Meters;
import org.superiorize.experiments.wiring.Overrides;

/** A plan's tasks as an executor runs them, and one more that gathers their results. */
final class PlanTasks implements Tasks {
    /** Gathering reads every image, so it too is left to the executor, which runs where the data are. */
    static final String GATHER = "gather";

    private final Plan plan;
    private final RunFolder job;
    private final TaskFolders folders;
    private final Runnable release;

    /** A failure that needs no more words than it has. */
    static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failed(String why) {
            super(why);
        }
    }

    /**
     * All that another JVM is sent.
     *
     * @param overridden whether Guice overrides, which cannot be sent, take part in the job
     */
    record Remote(String folder, boolean allowsChildProcesses, boolean overridden) implements TaskSource {
        @Override
        public Tasks open(List<Path> plugins) {
            Path settings = Path.of(folder, RunFolder.SETTINGS);
            if (overridden) {
                throw new InvalidInputException(
                        "Guice overrides cannot be sent to another JVM. Put those parts in a plugin jar.");
            } else if (!Files.exists(settings)) {
                throw new InvalidInputException("An executor cannot see " + settings
                        + ". Put --out and the data on storage that every machine has under the same path.");
            }
            Catalogue catalogue = Catalogue.load(plugins);
            try {
                RunFactory factory = new RunFactory(
                        catalogue,
                        Overrides.NONE,
                        Meters.NONE,
                        allowsChildProcesses,
                        Messages.NONE,
                        UnaryOperator.identity());
                RunFolder job = new RunFolder(Path.of(folder), catalogue.files());
                ExperimentFile file = ExperimentFile.read(settings);
                Plan plan = file.isStudy() ? Study.reopen(file, job, factory) : Volume.reopen(file, job, factory);
                return new PlanTasks(plan, job, catalogue::close);
            } catch (RuntimeException | Error refusal) {
                catalogue.close();
                throw refusal;
            }
        }
    }

    /** {@code release} is called when the tasks are closed. */
    PlanTasks(Plan plan, RunFolder job, Runnable release) {
        this.job = job;
        this.release = release;
        this.plan = plan;
        this.folders = new TaskFolders(job);
    }

    @Override
    public TaskResult run(String task, Workers workers) {
        try {
            if (task.equals(GATHER)) {
                writeMetrics();
                return new TaskResult(task, true, String.join("\n", plan.gather()));
            }
            if (!folders.isDone(task)) {
                folders.attempt(task, into -> plan.perform(task, into, workers));
            }
            return new TaskResult(task, true, "");
        } catch (RuntimeException | Error failure) {
            // An interrupt closes the file that is being read, and libraries report that in many ways.
            Interruption.check();
            return new TaskResult(task, false, explain(failure));
        }
    }

    /** Runs one task's run to the end, writes its folder and returns the result; or throws. */
    static double[] perform(Run run, List<Checksum> inputs, RunFolder into) {
        Termination end = run.execute(iterate -> {});
        if (end.status() == Status.INTERRUPTED) {
            throw new CancellationException("Interrupted");
        } else if (end.status() == Status.FAILED) {
            throw new Failed(end.sentence());
        }
        RunFiles.write(into, run, end, inputs);
        return end.result().orElseThrow();
    }

    /** The totals of the tasks that are done, wherever and whenever they ran. */
    private void writeMetrics() {
        job.write(
                RunFolder.METRICS,
                Meters.scrape(meters -> plan.stages().stream()
                        .flatMap(stage -> stage.tasks().stream())
                        .forEach(task -> {
                            Interruption.check();
                            Path folder = folders.path(task);
                            meters.tagged("status", folders.isDone(task) ? "done" : "failed")
                                    .count("tasks", "Tasks that have ended", 1);
                            if (Files.exists(folder.resolve(RunFolder.CURVE))) {
                                meters.add(
                                        CurveFile.read(folder.resolve(RunFolder.CURVE)),
                                        ExperimentFile.read(folder.resolve(RunFolder.SETTINGS))
                                                .counts());
                            }
                        })));
    }

    private static String explain(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Resume with fewer --threads, or with a larger heap.";
        }
        boolean speaksForItself = failure instanceof Failed
                || failure instanceof InvalidInputException
                || failure instanceof UncheckedIOException;
        return speaksForItself ? String.valueOf(failure.getMessage()) : failure.toString();
    }

    @Override
    public void close() {
        plan.close();
        release.run();
    }
}
