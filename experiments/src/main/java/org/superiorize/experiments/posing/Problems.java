package org.superiorize.experiments.posing;

import static org.superiorize.experiments.settings.ProblemSettings.SHAPE;
import static org.superiorize.experiments.settings.ProblemSettings.TRUTH;
import static org.superiorize.experiments.settings.RunSettings.TUNE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Problem;
import org.superiorize.api.Workers;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.CoordinateBounds;
import org.superiorize.experiments.problem.Footprint;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.LinearSystem;
import org.superiorize.experiments.problem.PointArrays;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.scan.CalibratedScan;
import org.superiorize.experiments.scan.Piece;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.simulation.SimulatedScan;

/**
 * The problems on which a job settles its settings. Whatever is wrong with the input is an {@link InvalidInputException}.
 *
 * @param samples the job's one problem, or the pieces that stand for all of a volume
 * @param stack present if the result is a volume whose slices or slabs are separate problems
 */
public record Problems(List<ProblemInstance> samples, Optional<CalibratedScan> stack) {
    /**
     * Reads the data of a {@code reconstruct} or {@code solve} job.
     *
     * @param maySplit whether a cone that is too large for one run goes into slabs unasked
     */
    public static Problems of(Experiment experiment, boolean maySplit, Inputs inputs, Workers workers) {
        if (experiment.job() != Job.RECONSTRUCT) {
            return of(pose(experiment, inputs, workers));
        }
        CalibratedScan scan = CalibratedScan.open(experiment, maySplit, inputs, workers);
        return scan.samples().isEmpty()
                ? of(scan.pose(workers))
                : new Problems(somePieces(scan, workers), Optional.of(scan));
    }

    /** A problem that the caller has made. */
    public static Problems given(Problem problem, Experiment experiment, Inputs inputs) {
        PointArrays arrays = new PointArrays(inputs, ResultPart.whole(problem.extent()));
        return of(ProblemInstance.of(
                problem,
                arrays.part(),
                experiment,
                arrays.truth(experiment),
                CoordinateBounds.read(experiment, arrays)));
    }

    private static Problems of(ProblemInstance only) {
        return new Problems(List.of(only), Optional.empty());
    }

    /** The problem of an experiment that is one unknown. */
    public static ProblemInstance pose(Experiment experiment, Inputs inputs, Workers workers) {
        return switch (experiment.job()) {
            case RECONSTRUCT -> CalibratedScan.open(experiment, inputs, workers).pose(workers);
            case SOLVE -> LinearSystem.pose(experiment, inputs, workers);
            case SIMULATE, REPRODUCE -> new SimulatedScan(experiment, inputs, workers).pose();
        };
    }

    /** The memory that an experiment's problem and one run on it take. No large array is read. */
    public static Footprint footprint(Experiment experiment, Inputs inputs) {
        return switch (experiment.job()) {
            case RECONSTRUCT -> CalibratedScan.outline(experiment, inputs).footprint(experiment);
            case SOLVE -> LinearSystem.footprint(experiment, inputs);
            // A run on a simulated scan also holds the truth.
            case SIMULATE, REPRODUCE ->
                SimulatedScan.outline(experiment, inputs).footprint(experiment.with(TRUTH, new Source.Stored("")));
        };
    }

    /** Whether the result of an experiment, or the phantom of a simulation, is a volume. No large array is read. */
    public static boolean isVolume(Experiment experiment, Inputs inputs) {
        return switch (experiment.job()) {
            case RECONSTRUCT ->
                CalibratedScan.outline(experiment, inputs).part().isVolume();
            case SOLVE ->
                experiment
                        .find(SHAPE)
                        .filter(shape -> shape.slices().isPresent())
                        .isPresent();
            case SIMULATE, REPRODUCE ->
                SimulatedScan.outline(experiment, inputs).part().isVolume();
        };
    }

    /** The sample that has the job's settings, notes and warnings. */
    public ProblemInstance first() {
        return samples.get(0);
    }

    /** The first usable sample, and for a search all of them. One that is unusable must not stop the others, so it is passed over. */
    private static List<ProblemInstance> somePieces(CalibratedScan scan, Workers workers) {
        List<ProblemInstance> samples = new ArrayList<>();
        for (Piece piece : scan.samples()) {
            try {
                if (samples.isEmpty() || scan.resolved().get(TUNE)) {
                    samples.add(sample(scan, piece, workers));
                }
            } catch (InvalidInputException unusable) {
                Interruption.check();
            }
        }
        Piece fallback =
                scan.isInSlabs() ? scan.samples().get(0) : scan.pieces().get(0);
        return samples.isEmpty() ? List.of(sample(scan, fallback, workers)) : samples;
    }

    /** What would spoil a piece is said before the long work. Faulty rays are counted after it, in all the pieces. */
    private static ProblemInstance sample(CalibratedScan scan, Piece piece, Workers workers) {
        ProblemInstance instance = scan.pose(piece, workers);
        List<Diagnostic> early = instance.warnings().stream()
                .filter(warning -> warning.rays().isEmpty() || warning.kind() == Kind.SATURATED_AIR)
                .map(warning -> warning.at(scan.pieceUnit(), piece.number()))
                .toList();
        return instance.saying(instance.notes(), Diagnostics.union(scan.warnings(), early));
    }
}
