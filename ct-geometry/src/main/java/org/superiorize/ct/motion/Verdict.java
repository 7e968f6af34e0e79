package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.Arrays;
import org.superiorize.ct.Scan;
import org.superiorize.ct.motion.FoundShifts.Outcome;

/** Decides whether to believe the most certain match, and which parts of its shifts to keep. */
record Verdict(Level level, Level.Match match, Scan scan) {
    /** A search has not converged if its last step was longer than this, in bins. */
    private static final double UNSETTLED = 0.1;

    /** Views that leave this much unexplained are more like noise than like projections of an object. */
    private static final double MOST_UNEXPLAINED = 0.5;

    /** An uncertainty above this, in bins, is near the size of the features by which the views were matched. */
    private static final double MOST_ERROR = 0.3;

    /** Shifts are kept if they are this many times their uncertainty. At √2, they add as much error as they remove. */
    private static final double CLEAR = 2;

    /** The shifts must cut the misfit to this share. Those of a steady scan cut it a little too, by chance. */
    private static final double BETTER = 0.8;

    /** A scan is not called steady on shifts that are more uncertain than this, in the caller's pixels. */
    private static final double MOST_ERROR_IF_STEADY = 1;

    /** The shifts, in pixels that are {@code bin[axis]} times smaller than those of the match. */
    FoundShifts shifts(int[] bin) {
        int views = scan.views();
        if (match.lastStep() > UNSETTLED) {
            return FoundShifts.notFound(views, "the search for them did not settle");
        }
        if (!(match.unexplained() <= MOST_UNEXPLAINED && match.errors()[RIGHT] <= MOST_ERROR * level.factor(RIGHT))) {
            return FoundShifts.notFound(views, "the views are too noisy, or do not fit one object however they move");
        }
        double[] right = ifClear(Axis.wobble(match.shifts()[RIGHT], scan), RIGHT);
        double[] down = ifClear(Axis.visible(DOWN, match.shifts()[DOWN], scan), DOWN);
        double centre = Axis.centre(match.shifts()[RIGHT], scan);
        if (Vectors.rms(right) > 0 || Math.abs(centre) > CLEAR * match.errors()[RIGHT]) {
            Arrays.setAll(right, view -> right[view] + centre);
        }
        if (Vectors.rms(right) + Vectors.rms(down) == 0
                || level.misfit(match.shifts()) > BETTER * level.misfit(new double[2][views])) {
            return match.errors()[RIGHT] * bin[RIGHT] <= MOST_ERROR_IF_STEADY
                    ? FoundShifts.steady(views)
                    : FoundShifts.notFound(views, "the views do not show their places to within a pixel");
        }
        Arrays.setAll(right, view -> right[view] * bin[RIGHT]);
        Arrays.setAll(down, view -> down[view] * bin[DOWN]);
        return new FoundShifts(right, down, Outcome.FOUND, "");
    }

    private double[] ifClear(double[] shifts, int axis) {
        return Vectors.rms(shifts) > CLEAR * match.errors()[axis] ? shifts : new double[shifts.length];
    }
}
