package org.superiorize.experiments.tuning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.superiorize.api.Workers;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Selection;

/**
 * The middle slices of a large volume, as a problem of their own. A search makes some hundreds of iterations, which on
 * the whole would take hours.
 */
record Slab(ProblemInstance problem, Selection slices) {
    /** Enough to judge by, and quick to iterate on. */
    static final int VOXELS = 1 << 18;
    /** With fewer, a target would couple the slices much less than it does in the whole. */
    private static final int FEWEST_SLICES = 8;

    /** Empty unless the problem is a scan of a volume that is more than twice as large as a slab of so many voxels. */
    static Optional<Slab> of(ProblemInstance whole, int voxels, Inputs inputs, Workers workers) {
        Experiment experiment = whole.resolved();
        // What the user's own stopping rules ask of the whole says nothing of a part.
        if (whole.layout().isEmpty() || experiment.has(MethodSettings.EPSILON) || experiment.has(MethodSettings.STOP)) {
            return Optional.empty();
        }
        int[] all = whole.part().chosen();
        int count = Math.max(
                FEWEST_SLICES, voxels / (whole.part().count() / whole.part().slices()));
        if (all.length <= 2 * count) {
            return Optional.empty();
        }
        BitSet middle = new BitSet();
        Arrays.stream(all).skip((all.length - count) / 2).limit(count).forEach(middle::set);
        Selection slices = Selection.of(middle);
        Experiment part = experiment
                .with(ProblemSettings.SLICES, slices)
                .without(ProblemSettings.TRUTH, ProblemSettings.PAD, ProblemSettings.SLABS);
        return Optional.of(new Slab(Problems.pose(part, inputs, workers), slices));
    }
}
