package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.MethodSettings.INITIAL;
import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER_ROW;
import static org.superiorize.experiments.settings.ProblemSettings.PAD;
import static org.superiorize.experiments.settings.ProblemSettings.ROW_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SLICES;
import static org.superiorize.experiments.settings.ProblemSettings.TRAVEL;
import static org.superiorize.experiments.settings.RunSettings.ITERATIONS;
import static org.superiorize.experiments.settings.RunSettings.TUNE;

import org.superiorize.ct.Detector;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Padding;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

/** Settles what only a cone has: whether it is previewed, its padding, its slices and the geometry of its rows. */
final class ConeDefaults {
    private ConeDefaults() {}

    /** The slab with the padding that the object in its projections needs. */
    static ConeSlab settle(ConeSlab cone, Projections projections, ScanLayout layout, Draft draft, Diagnostics out) {
        Detector panel = layout.panel();
        Experiment given = draft.experiment();
        // To iterate on one slice takes all the slices that its rays cross, so that is done only if it is asked for.
        boolean hasFdk = cone.isImage() && given.find(TRAVEL).orElse(0.0) == 0;
        if (hasFdk && !given.has(ITERATIONS) && !given.has(INITIAL) && !given.get(TUNE)) {
            draft.set(ITERATIONS, 0);

            out.note(
                    "One slice of a cone is previewed by filtered back-projection (FDK). To iterate on it, give --iterations.");
        }
        if (hasFdk) {
            draft.orElse(INITIAL, INITIAL.parse("fbp"));
        }

        int needed = isPreview(cone, draft.experiment()) ? 0 : cone.padFor(projections.rowsWithObject(cone.band()));
        Padding pad = Padding.in(given).orElse(Padding.of(needed));
        if (pad.above() + pad.below() < needed && projections.overflows()) {
            out.warn(
                    Kind.TOO_LITTLE_PADDING,
                    "The object is longer than the volume, and --pad "
                            + (pad.above() == pad.below() ? String.valueOf(pad.above()) : pad.asSetting())
                            + " leaves no room for the rest, so the end slices will come out too bright. Give --pad auto, which is "
                            + needed + ".");
        }
        if (!isPreview(cone, draft.experiment())) {
            draft.set(PAD, pad.asSetting());
        }
        tellOfTruth(cone.slab(), layout, out);
        layout.motion().warnOfGaps(layout.recorded(), panel, out);
        draft.set(SIZE, Size.of(cone.slab().slices(), cone.plane().shape()));
        draft.orElse(ROW_SPACING, panel.spacing());
        draft.orElse(CENTER_ROW, panel.center());
        return cone.padded(pad);
    }

    /** Says so if the number of slices has come from {@code --truth}. */
    private static void tellOfTruth(SlabGeometry slab, ScanLayout layout, Diagnostics out) {
        Experiment given = layout.experiment();
        int seen = SlabGeometry.slicesSeen(layout.moving(), slab.panel(), slab.plane());
        if (slab.slices() != seen
                && given.find(SIZE).filter(size -> size.slices().isPresent()).isEmpty()) {
            String text = "The volume has " + count(slab.slices(), "slice") + ", as --truth has, where the panel sees "
                    + seen + ".";
            if (given.has(SLICES)) {
                out.warn(
                        Kind.TRUTH_SETS_VOLUME,
                        text + " So --slices would choose other slices without --truth. To settle that, give --size "
                                + Size.of(slab.slices(), slab.plane().shape()) + ".");
            } else {
                out.note(text);
            }
        }
    }

    /** Whether a cone is only back-projected. Deriving a method for it, which is never run, would take longer than that. */
    static boolean isFdkAlone(Region region, Experiment experiment) {
        return isPreview(region, experiment)
                || (region instanceof ConeSlab
                        && experiment.get(ITERATIONS) == 0
                        && experiment.get(INITIAL) instanceof Source.Computed
                        && !experiment.get(TUNE));
    }

    /** Whether the result is one slice of a cone that is not iterated on. */
    static boolean isPreview(Region region, Experiment experiment) {
        return region instanceof ConeSlab cone && cone.isImage() && experiment.get(ITERATIONS) == 0;
    }
}
