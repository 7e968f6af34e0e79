package org.superiorize.experiments.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.simulation.SimulatedScan;

/** Writes what a run or a simulation leaves in its folder. */
public final class RunFiles {
    public static final String PHANTOM = "phantom.npy";
    public static final String SINOGRAM = "sinogram.npy";
    public static final String EXPERIMENT = "experiment.toml";

    private RunFiles() {}

    /** Refuses, before the work, a format of {@code --save-as} that cannot hold a volume. */
    public static void checkVolumeFormats(Experiment experiment, DataFiles files) {
        for (String extension : experiment.find(MethodSettings.SAVE_AS).orElse(List.of())) {
            files.checkFormat(Path.of("result." + extension), OutputFormat.Content.VOLUME);
        }
    }

    /** The result, the curve and then the record, be it of a run on its own or of a task. */
    public static void write(RunFolder folder, Run run, Termination end, List<Checksum> inputs) {
        Experiment resolved = run.resolved();
        end.reached().ifPresent(reached -> {
            ResultPart part = run.instance().part();
            double[] x = end.result().orElseThrow();
            folder.write(RunFolder.RESULT, part, x);
            for (String extension : resolved.find(MethodSettings.SAVE_AS).orElse(List.of())) {
                folder.withVoxelsOf(resolved).write("result." + extension, part, x);
            }
            folder.write(RunFolder.CURVE, CurveFile.csv(reached.curve()));
        });
        JobRecord.of(run, inputs).write(folder, resolved, Stop.of(end, run.threads()));
    }

    /** A simulated scan. Its record comes first, since that is what marks the arrays as ours. */
    public static void write(RunFolder folder, SimulatedScan scan, List<Checksum> inputs) {
        Toml settings =
                ExperimentFile.toml(folder.relative(reconstruction(scan, folder).without(RunSettings.THREADS)));
        new JobRecord(scan.facts(), inputs, List.of(), scan.warnings(), Set.of())
                .write(
                        folder,
                        EXPERIMENT,
                        settings,
                        folder.relative(scan.resolved().withDefaults()).texts(),
                        new Stop(Map.of()));
        folder.write(PHANTOM, scan.phantom());
        folder.write(SINOGRAM, scan.sinogram());
    }

    /** The experiment that reconstructs a simulated scan from its files in a folder. */
    public static Experiment reconstruction(SimulatedScan scan, RunFolder folder) {
        Path path = folder.path().toAbsolutePath();
        return scan.reconstruction()
                .with(
                        ProblemSettings.DATA,
                        new Source.Stored(path.resolve(SINOGRAM).toString()))
                .with(
                        ProblemSettings.TRUTH,
                        new Source.Stored(path.resolve(PHANTOM).toString()));
    }
}
