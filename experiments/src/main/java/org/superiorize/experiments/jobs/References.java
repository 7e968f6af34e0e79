package org.superiorize.experiments.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.support.Memory;
import org.superiorize.ct.cuts.BackProjectedCuts;
import org.superiorize.ct.fbp.Filter;
import org.superiorize.ct.fbp.FilteredBackProjection;
import org.superiorize.experiments.problem.Footprint;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.report.Cuts;
import org.superiorize.experiments.report.Picture;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.wiring.Background;

/** The pictures that a run's result is held against. The back-projection is begun while the run has a core to spare. */
final class References implements AutoCloseable {
    /** For a cone's batch of filtered views, and the work on it. */
    private static final long BYTES_OF_BATCH = 128 << 20;

    private final ProblemInstance instance;
    private final Background<Optional<IntFunction<double[]>>> slices;

    /** For a run that is about to be executed. It holds none of the run's large arrays. */
    References(Run run) {
        ProblemInstance posed = run.instance();
        boolean wanted = !isBackProjection(run.resolved());
        instance = posed;
        slices = run.spareCore()
                .begin(workers -> wanted ? backProjection(posed, workers) : Optional.empty(), fitsBesideRun(posed));
    }

    /** The run may not have made its arrays yet, so all of them are counted, and a copy of x for the kernel. */
    private static boolean fitsBesideRun(ProblemInstance instance) {
        if (!(instance.problem() instanceof LinearProblem linear)) {
            return false;
        }
        double unknowns = linear.dimension();
        Footprint run = new Footprint(
                instance.resolved(),
                unknowns,
                linear.matrix().rows(),
                instance.part().slices(),
                Double.BYTES * unknowns);
        return run.bytesAtPeak() + BYTES_OF_BATCH <= Memory.available();
    }

    /** The truth and the back-projection, where there are any. An interrupted run does not wait for the latter. */
    List<Picture> pictures() {
        List<Picture> pictures = new ArrayList<>();
        instance.truth().ifPresent(truth -> pictures.add(Reporting.picture("Truth", instance, truth)));
        try {
            Interruption.check();
            ResultPart part = instance.part();
            slices.finish()
                    .flatMap(each ->
                            part.image().map(image -> Cuts.of("Filtered back-projection", part.slices(), image, each)))
                    .ifPresent(pictures::add);
            return pictures;
        } catch (CancellationException interrupted) {
            return pictures;
        }
    }

    /** The slices of a scan's filtered back-projection. Of a volume, only the three cuts that a report shows. */
    private static Optional<IntFunction<double[]>> backProjection(ProblemInstance instance, Workers workers) {
        ResultPart part = instance.part();
        return part.isVolume() && instance.problem() instanceof LinearProblem linear
                ? BackProjectedCuts.of(linear, part.offset() / part.sliceSize(), part.slices(), workers)
                : FilteredBackProjection.of(instance.problem(), Filter.SHEPP_LOGAN, workers)
                        .map(x -> slice -> part.slice(x, slice));
    }

    /** Whether the result is itself the filtered back-projection that it would be held against. */
    private static boolean isBackProjection(Experiment resolved) {
        return resolved.get(RunSettings.ITERATIONS) == 0
                && resolved.get(MethodSettings.INITIAL).toString().equals("fbp:filter=shepp-logan");
    }

    @Override
    public void close() {
        slices.close();
    }
}
