package org.superiorize.experiments.batch;

import static org.superiorize.experiments.settings.ProblemSettings.SLICES;

import io.vavr.Lazy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.batch.TaskExecutor;
import org.superiorize.api.io.Location;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.FormatOne;
import org.superiorize.experiments.recording.InputChecksums;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobFolder;
import org.superiorize.experiments.recording.JobRecord;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.PreparedJob;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.ResumeCheck;
import org.superiorize.experiments.recording.RunFiles;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.Stop;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.report.Window;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.simulation.SimulatedScan;
import org.superiorize.experiments.tuning.Search;
import org.superiorize.experiments.wiring.DryRun;

/** The job {@code study}: a task for each simulated scan, and then one for each run. */
public final class Study implements Plan {
    private static final String SCAN = "scan";

    private final StudyGrid grid;
    private final JobRecord record;
    private final InputChecksums checksums;

    private final RunFolder folder;
    private final TaskFolders tasks;
    private final RunFactory factory;
    private final Lazy<Long> bytesPerTask = Lazy.of(this::largestTask);

    private Study(StudyGrid grid, JobRecord record, RunFolder folder, RunFactory factory) {
        this.grid = grid;
        this.record = record;
        this.checksums = InputChecksums.trusting(record.inputs());

        this.folder = folder;
        this.tasks = new TaskFolders(folder);
        this.factory = factory.silent();
    }

    /** Prepares the job, or what is left of it. */
    public static PreparedJob prepare(StudyGrid grid, JobContext context, Optional<TaskExecutor> executor) {
        JobFolder job = context.job();
        RunFactory factory = context.factory();
        Catalogue catalogue = factory.catalogue();
        List<Checksum> inputs = checkInputs(grid, job, catalogue);
        checkFormats(grid, context);
        job.watch(grid.distinct(), factory);
        Study study = new Study(grid, context.record(job.facts(), inputs, List.of()), job.folder(), factory);
        Map<String, String> identity = ResumeCheck.identity(
                grid.experiments(), inputs, factory.overrides().kinds());
        BatchJob batch = new BatchJob(study, context, grid.common(), identity);
        batch.requireSame(file -> new StudyGrid(file, "", Map.of(), catalogue).experiments(), inputs);
        factory.messages().note("The study has " + grid + ".");
        catalogue.problems().forEach(factory.messages()::warn);
        return new PreparedJob(OutputFiles.OF_STUDY, inputs, 0, () -> batch.run(executor, Optional.empty()));
    }

    /** Refuses a {@code --save-as} that a run would find unfit only after its work. */
    private static void checkFormats(StudyGrid grid, JobContext context) {
        List<Experiment> problems = grid.problems();
        List<Experiment> runs = grid.runs();
        for (int point = 0; point < problems.size(); point++) {
            Experiment run = runs.get(point);
            boolean volume = false;
            try {
                volume = run.has(MethodSettings.SAVE_AS)
                        && run.find(SLICES).filter(Selection::isSingle).isEmpty()
                        && Problems.isVolume(problems.get(point), context.inputs());
            } catch (InvalidInputException reportedByItsTask) {
                Interruption.check();
            }
            if (volume) {
                RunFiles.checkVolumeFormats(run, context.factory().catalogue().files());
            }
        }
    }

    /** No task has run yet, so the files that they will read are found from the settings. */
    private static List<Checksum> checkInputs(StudyGrid grid, JobFolder job, Catalogue catalogue) {
        List<String> named = grid.distinct().stream()
                .flatMap(each -> each.files().stream())
                .distinct()
                .toList();
        job.earlier().ifPresent(record -> job.checksums().requireInPlace(named));
        List<Path> files = Stream.concat(
                        named.stream().map(Location::parse),
                        grid.distinct().stream().flatMap(each -> DryRun.arraysOf(each, catalogue).stream()))
                .map(Location::file)
                .distinct()
                .toList();
        InputChecksums checksums = job.earlier()
                .filter(record -> record.identity().isEmpty())
                .map(record -> FormatOne.studyInputs(record, files, new TaskFolders(job.folder())))
                .orElse(job.checksums());
        List<Checksum> inputs = checksums.of(List.of(), files, true);
        if (job.earlier().isPresent()) {
            checksums.requireUnchanged(new TaskFolders(job.folder()).inputs());
        }
        return inputs;
    }

    /** The study that a folder's {@code run.toml} describes. */
    static Study reopen(ExperimentFile file, RunFolder folder, RunFactory factory) {
        return new Study(new StudyGrid(file, "", Map.of(), factory.catalogue()), JobRecord.in(file), folder, factory);
    }

    static String task(int run) {
        return TaskFolders.name("run", run);
    }

    private static String scanTask(int scan) {
        return TaskFolders.name(SCAN, scan);
    }

    @Override
    public List<Stage> stages() {
        Stage runs = new Stage(
                "Runs",
                IntStream.range(0, grid.cells().size()).mapToObj(Study::task).toList());
        Stage scans = new Stage(
                "Scans",
                IntStream.range(0, grid.scans().size())
                        .mapToObj(Study::scanTask)
                        .toList());
        return scans.tasks().isEmpty() ? List.of(runs) : List.of(scans, runs);
    }

    @Override
    public void perform(String task, RunFolder into, Workers workers) {
        int number = TaskFolders.number(task);
        try (Inputs opened = new Inputs(factory.catalogue())) {
            if (task.startsWith(SCAN)) {
                SimulatedScan scan = new SimulatedScan(grid.scans().get(number), opened, workers);
                RunFiles.write(into, scan, checksums.of(List.of(), opened.files(), false));
                return;
            }
            ProblemInstance instance = Search.tuned(
                    List.of(Problems.pose(experiment(grid.cells().get(number)), opened, workers)),
                    factory,
                    opened,
                    workers);
            if (instance.resolved().job() == Job.SOLVE) {
                instance = instance.with(Facts.NONE.with(
                        Fact.FALLBACK, record.facts().get(Fact.FALLBACK).orElse(Run.NO_FALLBACK)));
            }
            try (Run run = factory.create(instance, Optional.empty(), opened, workers)) {
                List<Checksum> read = checksums.of(List.of(), opened.files(), false);
                double[] x = PlanTasks.perform(run, read, into);
                Reporting.writePicture(into, Reporting.picture("", instance, x), Window::automatic);
            }
        }
    }

    /** A run's experiment, with the data and the geometry of its scan if that is simulated. */
    private Experiment experiment(StudyGrid.Cell cell) {
        if (cell.scan().isEmpty()) {
            return cell.experiment();
        }
        String scan = scanTask(cell.scan().getAsInt());
        if (!tasks.isDone(scan)) {
            throw new PlanTasks.Failed("It needs " + scan + ", which failed: " + tasks.failure(scan));
        }
        return cell.experiment()
                .orElse(ExperimentFile.read(tasks.path(scan).resolve(RunFiles.EXPERIMENT))
                        .experiment(Map.of(), factory.catalogue()));
    }

    @Override
    public boolean isIntact(String task) {
        return Files.exists(tasks.path(task).resolve(task.startsWith(SCAN) ? RunFiles.SINOGRAM : RunFolder.CURVE));
    }

    @Override
    public List<String> gather() {
        return new StudyFiles(grid, folder, factory.catalogue().files()).write();
    }

    @Override
    public void record(Stop stop) {
        record.write(folder, grid.study(folder), stop);
    }

    @Override
    public long bytesPerTask() {
        return bytesPerTask.get();
    }

    private long largestTask() {
        long largest = 0;
        try (Inputs opened = new Inputs(factory.catalogue())) {
            for (Experiment experiment : grid.problems()) {
                try {
                    largest = Math.max(
                            largest, Problems.footprint(experiment, opened).bytesAtPeak());
                } catch (InvalidInputException reportedByItsTask) {
                    Interruption.check();
                }
            }
        }
        return largest;
    }

    @Override
    public void close() {}
}
