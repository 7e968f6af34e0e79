package org.superiorize.experiments.jobs;

import java.nio.file.Path;
import java.util.List;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobResult;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.PreparedJob;
import org.superiorize.experiments.recording.RunFiles;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.FileNames;
import org.superiorize.experiments.simulation.SimulatedScan;

/** The job {@code simulate}: a phantom, its sinogram, and an experiment file that reconstructs one from the other. */
final class SimulateJob {
    private SimulateJob() {}

    static PreparedJob prepare(Experiment experiment, JobContext context) {
        SimulatedScan scan = simulate(experiment, context);
        List<Checksum> checksums = context.checksums(experiment, false);
        return new PreparedJob(OutputFiles.OF_SCAN, checksums, bytes(scan), () -> {
                    RunFiles.write(context.folder(), scan, checksums);
                    Path path = context.folder().path();
                    String wrote =
                            "Wrote " + RunFiles.PHANTOM + " (" + scan.phantom().shape() + ") and " + RunFiles.SINOGRAM
                                    + " (" + scan.sinogram().shape() + ") to " + path;
                    String next = "Reconstruct them with: superiorize run "
                            + FileNames.quoted(path.resolve(RunFiles.EXPERIMENT));
                    return new JobResult(Status.DONE, path, List.of(wrote, next));
                })
                .exporting(() -> scan.pose().problem());
    }

    static SimulatedScan simulate(Experiment experiment, JobContext context) {
        context.messages().begin("Simulating the scan");
        SimulatedScan scan = new SimulatedScan(experiment, context.inputs(), context.workers());
        context.messages().tell(scan.notes(), scan.warnings());
        return scan;
    }

    static long bytes(SimulatedScan scan) {
        return Double.BYTES
                * (scan.phantom().shape().count() + scan.sinogram().shape().count());
    }
}
