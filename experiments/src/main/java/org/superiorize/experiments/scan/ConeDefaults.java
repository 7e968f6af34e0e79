package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.MethodSettings.INITIAL;
import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER_ROW;
import static org.superiorize.experiments.settings.ProblemSettings.PAD;
import static org.superiorize.experiments.settings.ProblemSettings.ROW_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SLICES;
import static org.superiorize.experiments.settings.RunSettings.ITERATIONS;
import static org.superiorize.experiments.settings.RunSettings.TUNE;

import org.superiorize.ct.Detector;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

/** Settles what only a cone has: whether it is previewed, its padding, its slices and the geometry of its rows. */
final class ConeDefaults {
    private ConeDefaults() {}

    /** The slab with its padding, given the rows that may hold the object and all the rows of the file. */
    static ConeSlab settle(ConeSlab cone, SlabGeometry.Rows filled, Detector panel, Draft draft, Diagnostics out) {
        Experiment given = draft.experiment();
        // To iterate on one slice takes all the slices that its rays cross, so that is done only if it is asked for.
        if (cone.isImage() && !given.has(ITERATIONS) && !given.has(INITIAL) && !given.get(TUNE)) {
            draft.set(ITERATIONS, 0);

            out.note(
                    "One slice of a cone is previewed by filtered back-projection (FDK). To iterate on it, give --iterations.");
        }
        if (cone.isImage()) {
            draft.orElse(INITIAL, INITIAL.parse("fbp"));
        }

        int needed = isPreview(cone, draft.experiment()) ? 0 : cone.slab().padFor(filled);
        int pad = (int) given.number(PAD).orElse(needed);
        if (2 * pad < needed
                && (filled.first() == cone.band().first()
                        || filled.end() == cone.band().end())) {
            out.warn(
                    Kind.TOO_LITTLE_PADDING,
                    "The object is longer than the volume, and --pad " + pad
                            + " leaves no room for the rest, so the end slices will come out too bright. Give --pad auto, which is "
                            + needed + ".");
        }
        if (!isPreview(cone, draft.experiment())) {
            draft.set(PAD, new Source.Constant(pad));
        }
        tellOfTruth(cone.slab(), given, out);
        draft.set(SIZE, Size.of(cone.slab().slices(), cone.plane().shape()));
        draft.orElse(ROW_SPACING, panel.spacing());
        draft.orElse(CENTER_ROW, panel.center());
        return cone.padded(pad);
    }

    /** Says so if the number of slices has come from {@code --truth}. */
    private static void tellOfTruth(SlabGeometry slab, Experiment given, Diagnostics out) {

        int seen = SlabGeometry.slicesSeen(slab.fan(), slab.panel(), slab.plane());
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

    /** Whether the result is one slice of a cone that is not iterated on. */
    static boolean isPreview(Region region, Experiment experiment) {
        return region instanceof ConeSlab cone && cone.isImage() && experiment.get(ITERATIONS) == 0;
    }
}
