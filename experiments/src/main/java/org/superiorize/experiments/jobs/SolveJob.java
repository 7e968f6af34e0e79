package org.superiorize.experiments.jobs;

import static org.superiorize.experiments.settings.MethodSettings.WITH_BASIC;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.batch.TaskExecutor;
import org.superiorize.experiments.batch.Volume;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobResult;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.PreparedJob;
import org.superiorize.experiments.recording.RecordedRun;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.RunFiles;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.SearchFile;
import org.superiorize.experiments.recording.ShiftFile;
import org.superiorize.experiments.report.BasicComparison;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.Reports;
import org.superiorize.experiments.report.RunRecord;
import org.superiorize.experiments.report.TrialRecord;
import org.superiorize.experiments.report.Window;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.scan.CalibratedScan;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.tuning.Advice;

/** The jobs {@code reconstruct} and {@code solve}: one run, and if asked the basic algorithm after it. */
record SolveJob(JobContext context) {
    static PreparedJob prepare(Experiment experiment, JobContext context, Optional<TaskExecutor> executor) {
        context.messages().begin("Preparing");
        context.job().watch(List.of(experiment), context.factory());
        // A run that has begun stays as it is, and a comparison needs one run.
        boolean maySplit = context.job().earlier().isEmpty() && !experiment.get(WITH_BASIC);
        Problems problems = context.factory()
                .withOperatorOfWhole(
                        Problems.of(experiment, maySplit, context.inputs(), context.workers()),
                        context.inputs(),
                        context.workers());
        ProblemInstance first = problems.first();
        Optional<CalibratedScan> stack = problems.stack();
        if (stack.isPresent() && experiment.get(WITH_BASIC)) {
            throw new InvalidInputException(
                    stack.get().isInSlabs()
                            ? "--with-basic compares two runs, and with --slabs there are many. Leave out one of the two."
                            : "--with-basic is for one slice, and this is a volume. Leave it out, choose a slice, as in --slices 0, or give --joint.");
        } else if (stack.isPresent() || first.part().isVolume()) {
            RunFiles.checkVolumeFormats(
                    experiment, context.factory().catalogue().files());
        }
        context.messages().tell(first.notes(), first.warnings());
        return stack.isPresent()
                ? TuneJob.prepare(
                        problems,
                        context,
                        instance -> Volume.prepare(experiment, stack.get(), instance, context, executor))
                : TuneJob.prepare(problems, context, new SolveJob(context)::prepare)
                        .exporting(first::problem);
    }

    private PreparedJob prepare(ProblemInstance found) {
        // What was found wrong at the start still holds, though it is not looked for again.
        List<Diagnostic> earlier =
                context.job().earlier().map(ExperimentFile::warnings).orElse(List.of());
        ProblemInstance instance = found.saying(found.notes(), Diagnostics.union(found.warnings(), earlier));
        RecordedRun run = context.newRun(context.folder(), instance, context.factory());
        Experiment resolved = run.run().resolved();
        List<Checksum> checksums = context.checksums(resolved, false);
        run.check(checksums);
        long bytes = run.bytesNeeded() * (resolved.get(WITH_BASIC) ? 2 : 1);
        return new PreparedJob(
                OutputFiles.of(resolved.texts(), false), checksums, bytes, () -> solve(instance, run, checksums));
    }

    /**
     * What is left of a run once its files are written. It holds none of the run's large arrays.
     *
     * @param instance with every setting resolved
     * @param record empty if not even the start was measured
     */
    private record Finished(
            ProblemInstance instance,
            List<Checksum> checksums,
            Status status,
            String sentence,
            Optional<RunRecord> record) {
        /** Executes a run, and closes it. */
        static Finished of(String name, String stage, RecordedRun run, List<Checksum> checksums) {
            try (run) {
                Termination end = run.execute(stage, checksums);
                ProblemInstance instance = run.run().instance().with(run.run().resolved());
                return new Finished(
                        instance,
                        checksums,
                        end.status(),
                        end.sentence(),
                        end.reached().map(any -> Reporting.record(name, run, end)));
            }
        }
    }

    private JobResult solve(ProblemInstance instance, RecordedRun prepared, List<Checksum> checksums) {
        boolean withBasic = instance.resolved().get(WITH_BASIC);
        ShiftFile.write(context.folder(), instance.resolved());
        prepared.announce();
        String name = withBasic ? OutputFiles.SUPERIORIZED : instance.resolved().title();
        Finished run;
        RunRecord record;
        try (References references = new References(prepared.run())) {
            run = Finished.of(name, "Iterating", prepared, checksums);
            if (run.record.isEmpty()) {
                return context.job().result(run.status, List.of(run.sentence));
            }
            record = run.record
                    .get()
                    .with(Stream.concat(run.record.get().pictures().stream(), references.pictures().stream())
                            .toList());
        }
        List<String> summary = new ArrayList<>(report(context.folder(), record, search(instance)));
        instance.facts().get(Fact.TUNED).or(() -> Advice.of(instance)).ifPresent(summary::add);
        Status status = withBasic && run.status == Status.DONE ? compareWithBasic(run, record, summary) : run.status;
        summary.addAll(Reporting.kernel(instance));
        return context.job().result(status, summary);
    }

    private List<TrialRecord> search(ProblemInstance instance) {
        return instance.facts().get(Fact.TUNED).isPresent() ? SearchFile.read(context.folder()) : List.of();
    }

    private static List<String> report(RunFolder folder, RunRecord record, List<TrialRecord> search) {
        String range = Reporting.writePicture(folder, record.pictures().get(0), Window::automatic);
        Report report = Reports.single(record, search);
        Reporting.write(folder, report);
        return Stream.concat(report.verdict().stream(), Stream.of(range)).toList();
    }

    /** The basic algorithm gets the operator as it was resolved, so that the perturbations are all that differs. */
    private Finished iterateBasic(Finished first, RunFolder folder) {
        ProblemInstance instance = first.instance.with(first.instance
                .resolved()
                .without(
                        MethodSettings.WITH_BASIC,
                        MethodSettings.METHOD,
                        MethodSettings.STEP_SIZE,
                        MethodSettings.SMOOTHING,
                        MethodSettings.INERTIA)
                .with(MethodSettings.PERTURBATION, MethodSettings.NO_PERTURBATION));
        RecordedRun run = context.newRun(folder, instance, context.factory().basic());
        run.check(first.checksums);
        return Finished.of(OutputFiles.BASIC, "Basic algorithm", run, first.checksums);
    }

    private Status compareWithBasic(Finished done, RunRecord superiorized, List<String> summary) {
        RunFolder folder = context.folder().child(OutputFiles.BASIC);
        try {
            Finished run = iterateBasic(done, folder);
            if (run.status != Status.DONE) {
                summary.add("The basic algorithm did not finish. " + run.sentence);
                return run.status;
            }
            RunRecord basic = run.record.orElseThrow();
            report(folder, basic, List.of());
            // Each record names files from its own folder, and the comparison must see that they are the same.
            List<RunRecord> both = List.of(
                    basic.with(
                            context.folder().relative(run.instance.resolved()).texts()),
                    superiorized);
            int first = Reporting.firstIteration(both);
            Report report = Reports.comparison(both, first, search(done.instance));
            Reporting.write(context.folder(), report);
            summary.addAll(BasicComparison.of(superiorized.iterates(), basic.iterates(), first));
            summary.addAll(report.findings());
            return Status.DONE;
        } catch (CancellationException interrupted) {
            return Status.INTERRUPTED;
        }
    }
}
