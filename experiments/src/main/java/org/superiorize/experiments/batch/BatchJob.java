package org.superiorize.experiments.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.superiorize.api.batch.Batch;
import org.superiorize.api.batch.TaskExecutor;
import org.superiorize.api.batch.TaskResult;
import org.superiorize.api.batch.TaskSource;
import org.superiorize.api.batch.Tasks;
import org.superiorize.api.support.Memory;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.FormatOne;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobFolder;
import org.superiorize.experiments.recording.JobResult;
import org.superiorize.experiments.recording.ResumeCheck;
import org.superiorize.experiments.recording.Stop;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.FileNames;

/** Sees a volume or a study through: hands the executor the tasks that are not done, and then the gathering. */
final class BatchJob implements Batch {
    private static final int MOST_FAILURES_SHOWN = 10;

    private final Plan plan;
    private final JobFolder job;
    private final TaskFolders folders;
    private final RunFactory factory;
    private final Messages messages;
    private final Experiment asked;
    private final Map<String, String> identity;
    private final Map<String, String> failures = new TreeMap<>();
    private int done;

    /** Of {@code asked}, only the threads count, and whether it was typed or comes from a file. */
    BatchJob(Plan plan, JobContext context, Experiment asked, Map<String, String> identity) {
        this.plan = plan;
        this.job = context.job();
        this.folders = new TaskFolders(job.folder());
        this.factory = context.factory();
        this.messages = factory.messages();
        this.asked = asked;
        this.identity = identity;
    }

    /** Refuses to add tasks with other settings or other data to those that are done. */
    void requireSame(Function<ExperimentFile, List<Experiment>> tasksOf, List<Checksum> inputs) {
        job.earlier().ifPresent(file -> {
            ResumeCheck.requireSame(FormatOne.identity(file, () -> tasksOf.apply(file), inputs, factory), identity);
            file.inputs().stream()
                    .filter(input -> input.sha256().isEmpty())
                    .forEach(input -> messages.warn("The record has no checksum of " + input.file()
                            + ", so only its size shows that it is the same file."));
        });
    }

    /** Call this once the folder has begun. Without an executor it takes the one that is installed, or local threads.
     * The remark joins the summary. */
    JobResult run(Optional<TaskExecutor> chosen, Optional<String> remark) {
        TaskExecutor executor = chosen.or(factory.catalogue()::executor).orElseGet(LocalExecutor::new);
        record(Stop.UNFINISHED);
        folders.deletePartial();
        try (TaskExecutor.Session session = executor.start(this)) {
            for (Plan.Stage stage : plan.stages()) {
                run(stage, session);
            }
            messages.begin("Gathering the results");
            List<TaskResult> gathered = new ArrayList<>();
            session.run(List.of(PlanTasks.GATHER), gathered::add);
            folders.deletePartial();
            job.deletePartialFiles();
            return finish(gathered.get(0), remark);
        } catch (CancellationException interrupted) {
            record(Stop.of(Status.INTERRUPTED));
            long saved = allTasks().filter(folders::isDone).count();
            return job.result(
                    Status.INTERRUPTED,
                    List.of("Interrupted, with " + saved + " of " + allTasks().count() + " tasks done and saved."));
        }
    }

    private Stream<String> allTasks() {
        return plan.stages().stream().flatMap(stage -> stage.tasks().stream());
    }

    private void run(Plan.Stage stage, TaskExecutor.Session session) {
        stage.tasks().stream()
                .filter(task -> folders.isDone(task) && !plan.isIntact(task))
                .forEach(folders::discard);
        stage.tasks().stream().filter(folders::isDone).forEach(folders::forgetFailure);
        List<String> missing =
                stage.tasks().stream().filter(task -> !folders.isDone(task)).toList();
        int total = stage.tasks().size();
        done = total - missing.size();

        messages.note(stage.title() + ": " + (done > 0 ? done + " done before, " : "") + missing.size() + " to do"
                + (missing.isEmpty() ? "." : ", on " + session.description() + "."));
        if (!missing.isEmpty()) {
            messages.progress().accept(stage.title(), done, total, "");
            session.run(missing, result -> {
                note(result);
                messages.progress()
                        .accept(stage.title(), ++done, total, failures.isEmpty() ? "" : failures.size() + " failed");
            });
        }
    }

    private void note(TaskResult result) {
        if (result.succeeded()) {
            folders.forgetFailure(result.task());
            return;
        }
        failures.put(result.task(), result.message());
        if (failures.size() <= MOST_FAILURES_SHOWN) {
            messages.warn(result.task() + " failed: " + result.message());
        }
        folders.recordFailure(result.task(), result.message());
    }

    private JobResult finish(TaskResult gathered, Optional<String> remark) {
        boolean whole = gathered.succeeded() && failures.isEmpty();
        record(Stop.of(whole ? Status.DONE : Status.FAILED));
        List<String> summary = new ArrayList<>(
                gathered.succeeded()
                        ? gathered.message().lines().toList()
                        : List.of("The results could not be gathered: " + gathered.message()));
        failures.entrySet().stream()
                .limit(MOST_FAILURES_SHOWN)
                .forEach(failure -> summary.add(failure.getKey() + " failed: " + failure.getValue()));
        if (failures.size() > MOST_FAILURES_SHOWN) {
            summary.add("And " + (failures.size() - MOST_FAILURES_SHOWN) + " more failed.");
        }
        remark.ifPresent(summary::add);
        if (!whole) {
            summary.add("Try what failed again with: superiorize resume "
                    + FileNames.quoted(job.folder().path()));
        }
        return job.result(whole ? Status.DONE : Status.FAILED, summary);
    }

    private void record(Stop stop) {
        plan.record(stop.with(ExperimentFile.FINGERPRINT, ExperimentFile.fingerprint(identity)));
    }

    private Path path() {
        return job.folder().path().toAbsolutePath();
    }

    @Override
    public String name() {
        return String.valueOf(path().normalize().getFileName());
    }

    @Override
    public Tasks tasks() {
        return new PlanTasks(plan, job.folder(), () -> {});
    }

    @Override
    public TaskSource source() {
        // Another JVM reads the settings from a file, though they may have been typed.
        return new PlanTasks.Remote(
                path().toString(),
                factory.allowsChildProcesses() || asked.fileFolder().isEmpty(),
                !factory.overrides().kinds().isEmpty());
    }

    @Override
    public List<Path> plugins() {
        return factory.catalogue().pluginJars();
    }

    @Override
    public int threads() {
        return asked.threads();
    }

    @Override
    public int mostAtOnce() {
        if (plan.bytesPerTask() > Memory.available() / threads()) {
            System.gc(); // What looks used may be garbage.
        }
        return (int) Math.max(1, Math.min(threads(), Memory.available() / Math.max(1, plan.bytesPerTask())));
    }
}
