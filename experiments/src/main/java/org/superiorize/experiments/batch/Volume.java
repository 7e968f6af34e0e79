package org.superiorize.experiments.batch;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.superiorize.api.Workers;
import org.superiorize.api.batch.TaskExecutor;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobRecord;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.PreparedJob;
import org.superiorize.experiments.recording.ResumeCheck;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.ShiftFile;
import org.superiorize.experiments.recording.Stop;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.scan.CalibratedScan;
import org.superiorize.experiments.scan.Piece;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.tuning.Advice;

/** {@code reconstruct} on a stack or on a cone in slabs: a task for each piece, with one geometry and one set of resolved settings. */
public record Volume(
        CalibratedScan scan,
        Inputs inputs,
        Experiment experiment,
        JobRecord record,
        RunFolder folder,
        RunFactory factory)
        implements Plan {
    private static final int BYTES_OF_SMALL_FILES = 16 << 10;

    /** Prepares the job. The sample settles what the user left unset, and shows at once a method that cannot work. */
    public static PreparedJob prepare(
            Experiment asked,
            CalibratedScan scan,
            ProblemInstance sample,
            JobContext context,
            Optional<TaskExecutor> executor) {
        RunFactory factory = context.factory();
        Optional<ExperimentFile> earlier = context.job().earlier();
        Facts facts = sample.facts()
                .only(fact -> fact != Fact.DEAD_RAYS)
                .with(Fact.VOLUME, scan.volume().toString())
                .and(earlier.map(ExperimentFile::facts).orElse(Facts.NONE).only(Fact.KERNEL::equals));
        Volume volume;
        try (Run run = factory.create(sample, Optional.empty(), context.inputs(), context.workers())) {
            run.announce();
            // A resumed volume is resolved already, and must not gain the defaults of a later version.
            Experiment resolved = earlier.isPresent() ? asked : scan.withSameCuts(run.resolved());
            factory.messages().begin("Taking checksums");
            JobRecord own = JobRecord.of(run, context.checksums(resolved, true));
            List<Diagnostic> warnings = earlier.map(ExperimentFile::warnings).orElse(own.warnings());
            JobRecord record = new JobRecord(facts, own.inputs(), own.plugins(), warnings, own.overridden());
            volume = new Volume(scan, context.inputs(), resolved, record, context.folder(), factory.silent());
        }
        List<Checksum> checksums = volume.record.inputs();
        BatchJob batch = new BatchJob(
                volume,
                context,
                asked,
                ResumeCheck.identity(
                        shared(volume.experiment),
                        checksums,
                        factory.overrides().kinds()));
        batch.requireSame(file -> shared(file.experiment(Map.of(), factory.catalogue())), checksums);
        long bytes = earlier.isPresent() ? 0 : volume.bytesOnDisk();
        // The job must not hold on to the sample, whose memory a task needs.
        Optional<String> advice = Advice.of(sample);
        return new PreparedJob(OutputFiles.of(volume.experiment.texts(), true), checksums, bytes, () -> {
            ShiftFile.write(volume.folder, volume.experiment);
            return batch.run(executor, advice);
        });
    }

    /** What the tasks have in common. Other formats are made from the whole volume, and can be added later. */
    private static List<Experiment> shared(Experiment experiment) {
        return List.of(experiment.without(MethodSettings.SAVE_AS));
    }

    /** The volume that a folder's {@code run.toml} describes. */
    static Volume reopen(ExperimentFile file, RunFolder folder, RunFactory factory) {
        Experiment experiment = file.experiment(Map.of(), factory.catalogue());
        Inputs inputs = new Inputs(factory.catalogue());
        try {
            CalibratedScan scan = CalibratedScan.reopen(experiment, file.warnings(), inputs);
            return new Volume(scan, inputs, experiment, JobRecord.in(file), folder, factory);
        } catch (RuntimeException | Error refusal) {
            inputs.close();
            throw refusal;
        }
    }

    private String task(Piece piece) {
        return TaskFolders.name(scan.pieceUnit(), piece.number());
    }

    /** The slices are there twice while they are gathered, and make room before any other format is written. */
    private long bytesOnDisk() {
        int formats = experiment.find(MethodSettings.SAVE_AS).orElse(List.of()).size();
        return Double.BYTES * scan.volume().count() * (1 + Math.max(1, formats))
                + (long) BYTES_OF_SMALL_FILES * scan.pieces().size();
    }

    @Override
    public List<Stage> stages() {
        return List.of(new Stage(
                scan.isInSlabs() ? "Slabs" : "Slices",
                scan.pieces().stream().map(this::task).toList()));
    }

    @Override
    public void perform(String task, RunFolder into, Workers workers) {
        int number = TaskFolders.number(task);
        Piece piece = scan.pieces().stream()
                .filter(any -> any.number() == number)
                .findFirst()
                .orElseThrow();

        try (Run run = factory.create(scan.poseWith(experiment, piece, workers), Optional.empty(), inputs, workers)) {
            PlanTasks.perform(run, record.inputs(), into);
        }
    }

    @Override
    public boolean isIntact(String task) {
        return Files.exists(new TaskFolders(folder).path(task).resolve(RunFolder.RESULT))
                || Files.exists(folder.path().resolve(RunFolder.RESULT));
    }

    @Override
    public List<String> gather() {
        VolumeFiles files = new VolumeFiles(
                folder.withVoxelsOf(experiment), scan, factory.catalogue().files());
        files.stack(experiment.find(MethodSettings.SAVE_AS).orElse(List.of()));
        return new VolumeReport(files, folder, scan).write(experiment, record);
    }

    @Override
    public void record(Stop stop) {
        record.write(folder, experiment, stop);
    }

    @Override
    public long bytesPerTask() {
        return scan.bytesPerPiece();
    }

    @Override
    public void close() {
        inputs.close();
    }
}
