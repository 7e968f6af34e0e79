package org.superiorize.experiments.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.superiorize.api.io.DenseArray;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobFolder;
import org.superiorize.experiments.recording.JobResult;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.PreparedJob;
import org.superiorize.experiments.recording.RecordedRun;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.RunFiles;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.Stop;
import org.superiorize.experiments.report.Picture;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.Reports;
import org.superiorize.experiments.report.RunRecord;
import org.superiorize.experiments.report.Window;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.simulation.SimulatedScan;

/** The job {@code reproduce}: the paper's experiment, as two ordinary runs on one simulated scan. */
final class ReproduceJob {
    /** Algorithm 4, with the values that the paper states. */
    private static final Map<Setting<Specification>, String> BASIC = Map.of(
            MethodSettings.OPERATOR, "art:relaxation=0.05,order=efficient",
            MethodSettings.TARGET, "median",
            MethodSettings.PROXIMITY, "residual-norm",
            MethodSettings.PERTURBATION, "none");

    /** What Algorithm 2 adds, likewise. */
    private static final Map<Setting<Specification>, String> PERTURBATIONS = Map.of(
            MethodSettings.PERTURBATION, "component-wise:steps=100000",
            MethodSettings.STEP_SIZE, "geometric:initial=0.02,ratio=0.999999");

    private final JobContext context;
    private final SimulatedScan scan;
    private final RecordedRun basic;
    private final RecordedRun superiorized;

    /** Simulates the scan and makes the parts of both runs. The context's threads must be {@link SideBySide}. */
    ReproduceJob(Experiment experiment, JobContext context) {
        this.context = context;
        scan = SimulateJob.simulate(experiment, context);
        RunFolder folder = context.folder();
        ProblemInstance instance = scan.pose();
        Experiment plain =
                with(scan.resolved().as(Job.RECONSTRUCT).orElse(RunFiles.reconstruction(scan, folder)), BASIC);
        basic = context.newRun(
                folder.child(OutputFiles.BASIC),
                instance.with(plain),
                context.factory().basic());
        superiorized = context.newRun(
                folder.child(OutputFiles.SUPERIORIZED), instance.with(with(plain, PERTURBATIONS)), context.factory());
    }

    PreparedJob prepared() {
        return new PreparedJob(
                OutputFiles.OF_PAPER, List.of(), SimulateJob.bytes(scan) + 3 * basic.bytesNeeded(), this::run);
    }

    private static Experiment with(Experiment experiment, Map<Setting<Specification>, String> components) {
        Experiment result = experiment;
        for (Map.Entry<Setting<Specification>, String> component : components.entrySet()) {
            result = result.with(component.getKey(), Specification.parse(component.getValue()));
        }
        return result;
    }

    private JobResult run() {
        JobFolder job = context.job();
        if (job.earlier().isEmpty()) {
            record(List.of(), Stop.UNFINISHED);
        }
        List<Path> kept = List.of(keep(RunFiles.SINOGRAM, scan.sinogram()), keep(RunFiles.PHANTOM, scan.phantom()));
        List<Checksum> arrays = job.checksums().of(List.of(), kept, false);
        basic.check(arrays);
        superiorized.check(arrays);
        record(arrays, Stop.UNFINISHED);
        superiorized.announce();
        List<Termination> ends = ((SideBySide) context.workers())
                .both(
                        () -> execute(OutputFiles.SUPERIORIZED, superiorized, arrays),
                        () -> execute(OutputFiles.BASIC, basic, arrays));
        Termination worst = Collections.max(ends, Comparator.comparing(Termination::status));
        List<String> summary = new ArrayList<>(
                worst.status() == Status.DONE
                        ? report(ends.get(1), ends.get(0))
                        : List.of(
                                "basic: " + ends.get(1).sentence(),
                                "superiorized: " + ends.get(0).sentence()));
        record(arrays, Stop.of(worst.reason()));
        summary.addAll(Reporting.kernel(basic.run().instance()));
        return job.result(worst.status(), summary);
    }

    private Path keep(String name, DenseArray array) {
        Path file = context.folder().path().resolve(name);
        if (!Files.exists(file)) {
            context.folder().write(name, array);
        }
        return file;
    }

    private void record(List<Checksum> arrays, Stop stop) {
        context.record(scan.facts(), arrays, scan.warnings())
                .write(context.folder(), scan.resolved().withDefaults(), stop);
    }

    private Termination execute(String name, RecordedRun run, List<Checksum> arrays) {
        Termination end = run.execute(name, arrays);
        end.reached()
                .map(reached -> new Picture(
                        name, reached.x(), basic.run().instance().part().image()))
                .ifPresent(result -> Reporting.writePicture(run.folder(), result, x -> Window.SOFT_TISSUE));
        return end;
    }

    private List<String> report(Termination ofBasic, Termination ofSuperiorized) {
        RunRecord plain = Reporting.record(OutputFiles.BASIC, basic, ofBasic);
        RunRecord perturbed = Reporting.record(OutputFiles.SUPERIORIZED, superiorized, ofSuperiorized);
        double[] x = scan.phantom().values();
        // The runs are safe by now, so an interrupt need not cost the report.
        boolean interrupted = Thread.interrupted();
        CurveRow atPhantom = basic.run().measure(x);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Picture phantom =
                new Picture("Phantom", x, basic.run().instance().part().image());
        Report report = Reports.reproduction(plain, perturbed, phantom, atPhantom.proximity(), atPhantom.target());
        Reporting.write(context.folder(), report);
        List<String> summary = new ArrayList<>(report.verdict());
        for (RunRecord run : List.of(plain, perturbed)) {
            CurveRow last = run.last();
            summary.add(String.format(
                    Locale.ROOT,
                    "%s, iterate %d: proximity %.5g, target %.5g, distance to the phantom %.4g.",
                    run.name(),
                    last.iteration(),
                    last.proximity(),
                    last.target(),
                    last.distance()));
        }
        return summary;
    }
}
