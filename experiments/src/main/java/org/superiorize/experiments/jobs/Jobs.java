package org.superiorize.experiments.jobs;

import static org.superiorize.experiments.settings.ProblemSettings.EXPORT_MATRIX;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.batch.TaskExecutor;
import org.superiorize.experiments.batch.Study;
import org.superiorize.experiments.batch.StudyGrid;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobFolder;
import org.superiorize.experiments.recording.JobResult;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.FileNames;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Settings;

/** Starts each command that writes a folder: it checks the settings, locks the folder and hands the job to the {@link JobDriver}. */
public final class Jobs {
    private final RunFactory factory;
    private final Catalogue catalogue;
    private final Messages messages;
    private final Optional<TaskExecutor> executor;

    /** Without an executor, tasks run on the one that is installed, or else on local threads. */
    public Jobs(RunFactory factory, Optional<TaskExecutor> executor) {
        this.factory = factory;
        this.catalogue = factory.catalogue();
        this.messages = factory.messages();
        this.executor = executor;
    }

    /** Reads an experiment file, such as a run's {@code run.toml}, and lets flags override it. */
    public Experiment read(Path file, Map<String, String> flags) {
        ExperimentFile read = open(inFolder(file));
        Experiment experiment = read.experiment(flags, catalogue);
        read.inputs().stream()
                .filter(then -> Files.exists(then.file()) && !then.sameContent(Checksum.of(then.file(), false)))
                .forEach(then -> messages.warn("The input " + then.file() + " has changed since the run read it."));
        // Strategies need steps of very different sizes, and a run's file has those of its own strategy written in.
        Specification steps = experiment.get(MethodSettings.STEP_SIZE);
        if (flags.containsKey(MethodSettings.PERTURBATION.name())
                && !flags.containsKey(MethodSettings.STEP_SIZE.name())
                && !steps.values().isEmpty()
                && !experiment.get(MethodSettings.PERTURBATION).equals(MethodSettings.NO_PERTURBATION)) {
            messages.note("The step sizes are still the file's. To derive them for this perturbation, add --step-size "
                    + steps.name() + ".");
        }
        lacking(read)
                .ifPresent(parts -> messages.warn("The run that wrote " + file + " had its " + parts
                        + " overridden in code, which the file does not hold."));
        return experiment;
    }

    private ExperimentFile open(Path file) {
        ExperimentFile read = ExperimentFile.read(file);
        read.guesses().forEach(messages::warn);
        return read;
    }

    private static Path inFolder(Path file) {
        return Files.exists(file.resolve(RunFolder.SETTINGS)) ? file.resolve(RunFolder.SETTINGS) : file;
    }

    /** The parts that a record says were overridden, unless this runner overrides them too. */
    private Optional<String> lacking(ExperimentFile record) {
        List<String> here =
                factory.overrides().kinds().stream().map(String::valueOf).toList();
        return record.recorded("overridden").filter(parts -> !here.containsAll(List.of(parts.split(", "))));
    }

    public JobResult run(Experiment experiment, JobFolder.Place place) {
        prepareFor(experiment);
        OutputFiles kind = switch (experiment.job()) {
            case RECONSTRUCT, SOLVE -> OutputFiles.of(experiment.texts(), false);
            case SIMULATE -> OutputFiles.OF_SCAN;
            case REPRODUCE -> OutputFiles.OF_PAPER;
        };
        try (JobFolder job = JobFolder.open(place, experiment.title(), kind, catalogue.files())) {
            return run(experiment, job);
        }
    }

    public JobResult resume(Path folder, Map<String, String> given) {
        try (JobFolder job = JobFolder.reopen(folder, catalogue.files())) {
            ExperimentFile record = job.earlier().orElseThrow();
            record.guesses().forEach(messages::warn);
            given.forEach((name, text) -> requireChangeable(name, text, folder));
            lacking(record).ifPresent(parts -> {
                throw new InvalidInputException(
                        "The run in " + folder + " had its " + parts
                                + " overridden in code, which its folder does not hold. Resume it from a program with the same overrides.");
            });
            if (record.isStudy()) {
                return study(new StudyGrid(record, "", given, catalogue), job);
            }
            // The formats that are there already must not be left at an earlier iterate.
            Map<String, String> flags = new LinkedHashMap<>(given);
            String saveAs = MethodSettings.SAVE_AS.name();
            Stream.of(record.savedAs().orElse(null), record.values().get(saveAs), given.get(saveAs))
                    .filter(Objects::nonNull)
                    .distinct()
                    .reduce((some, more) -> some + "," + more)
                    .ifPresent(all -> flags.put(saveAs, all));
            Experiment experiment = record.experiment(flags, catalogue);
            job.checksums().requireInPlace(experiment.files());
            prepareFor(experiment);
            return run(experiment, job);
        }
    }

    /**
     * A setting that names files may be given again, to say where they now are, and {@code auto} may derive what the run
     * has. Whether they do is checked later.
     */
    private void requireChangeable(String name, String text, Path folder) {
        if (Settings.named(name)
                .filter(setting -> !Settings.mayChangeOnResume(setting)
                        && !text.equals("auto")
                        && !setting.mentionsFile(text, catalogue))
                .isPresent()) {
            throw new InvalidInputException(
                    "--" + name + " cannot change in the course of a run. Start a new one: superiorize run "
                            + FileNames.quoted(folder.resolve(RunFolder.SETTINGS)) + " --" + name + " ...");
        }
    }

    public JobResult study(Path given, Map<String, String> flags, JobFolder.Place place) {
        Path file = inFolder(given);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        StudyGrid grid = new StudyGrid(open(file), name, flags, catalogue);
        try (JobFolder job = JobFolder.open(place, name, OutputFiles.OF_STUDY, catalogue.files())) {
            return study(grid, job);
        }
    }

    public JobResult compare(List<Path> folders, JobFolder.Place place) {
        try (JobFolder job = JobFolder.open(place, "compare", OutputFiles.OF_COMPARISON, catalogue.files())) {
            return JobDriver.run(
                    context(job, Workers.SERIAL), Optional.empty(), context -> CompareJob.prepare(folders, context));
        }
    }

    private JobResult study(StudyGrid grid, JobFolder job) {
        return JobDriver.run(
                context(job, Workers.SERIAL), Optional.empty(), context -> Study.prepare(grid, context, executor));
    }

    /** Does, beside the reading of the data, what would otherwise delay the first iteration. */
    private void prepareFor(Experiment experiment) {
        if (experiment.job() != Job.SIMULATE) {
            WarmUp.kernelsFor(experiment);
            WarmUp.libraries(catalogue);
        }
        catalogue.problems().forEach(messages::warn);
    }

    private JobResult run(Experiment asked, JobFolder job) {
        // To repeat a run is not to repeat its export, so no record has that setting.
        Experiment experiment = asked.without(EXPORT_MATRIX);
        Workers workers = asked.job() == Job.REPRODUCE ? new SideBySide(asked.threads()) : Workers.of(asked.threads());
        return JobDriver.run(context(job, workers), asked.find(EXPORT_MATRIX), context -> switch (asked.job()) {
            case RECONSTRUCT, SOLVE -> SolveJob.prepare(experiment, context, executor);
            case SIMULATE -> SimulateJob.prepare(experiment, context);
            case REPRODUCE -> new ReproduceJob(experiment, context).prepared();
        });
    }

    /** A job's meters are named after its folder, and count on only if it is resumed. */
    private JobContext context(JobFolder job, Workers workers) {
        RunFactory named =
                factory.named(job.folder().path().toAbsolutePath().normalize().toString());
        if (job.earlier().isEmpty()) {
            named.meters().reset();
        }
        return new JobContext(job, named, workers);
    }
}
