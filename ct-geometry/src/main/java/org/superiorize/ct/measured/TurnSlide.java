package org.superiorize.ct.measured;

/**
 * Matches the first view with the one a full turn later by a shift along the rows. This uses all the sampled rows, and
 * needs no air beside the object.
 */
final class TurnSlide {
    /** Shifts are tried up to this share of the detector. */
    private static final double MOST_SHIFT = 0.25;
    /** In blurred cells, which are two wide. */
    private static final double TRIAL_STEP = 0.125;
    /** The shift must leave at most this share of the squared difference. */
    private static final double MOST_LEFT = 0.3;
    /** The squared difference must be this many times that of one step. A turn that lacks its last view gives 4. */
    private static final double BEYOND_TURNING = 6;
    /** What the shift leaves may be this many times the squared difference of one step. */
    private static final double AS_NEIGHBOURS = 2;
    /** Interpolating sharp edges leaves this share of the squared difference besides. */
    private static final double INTERPOLATION = 0.05;

    private TurnSlide() {}

    /** How many cells the picture moves to the right in +360°; 0 unless a shift clearly explains a difference. */
    static double slidePerTurn(RowPairs rows) {
        int late = rows.turnAfter(0);
        if (rows.stepsOffTurn(0) > RowPairs.MOST_STEPS_OFF_TURN) {
            return 0;
        }
        double[][] first = blurred(rows, 0);
        double[][] last = blurred(rows, late);
        double turning = (misfit(first, blurred(rows, 1), 0) + misfit(blurred(rows, late - 1), last, 0)) / 2;
        double unshifted = misfit(first, last, 0);
        if (!(unshifted > BEYOND_TURNING * turning)) {
            return 0;
        }
        double best = 0;
        double least = Math.min(MOST_LEFT * unshifted, AS_NEIGHBOURS * turning + INTERPOLATION * unshifted);
        int trials = (int) (MOST_SHIFT * first[0].length / TRIAL_STEP);
        for (int trial = -trials; trial <= trials; trial++) {
            double misfit = misfit(first, last, trial * TRIAL_STEP);
            if (misfit < least) {
                least = misfit;
                best = trial * TRIAL_STEP;
            }
        }
        return 2 * best * 2 * Math.PI / (rows.angle(late) - rows.angle(0));
    }

    private static double[][] blurred(RowPairs rows, int place) {
        double[][] view = new double[rows.rows()][];
        for (int row = 0; row < view.length; row++) {
            view[row] = ShiftFit.halved(rows.view(row, place));
        }
        return view;
    }

    /** The mean squared difference where the views overlap. The cells at the ends, which the blur dims, are left out. */
    private static double misfit(double[][] early, double[][] late, double shift) {
        int whole = (int) Math.floor(shift);
        double share = shift - whole;
        int end = early[0].length - 1;
        double sum = 0;
        int count = 0;
        for (int row = 0; row < early.length; row++) {
            for (int cell = Math.max(1, 1 - whole); cell < end && cell + whole + 1 < end; cell++) {
                double difference =
                        early[row][cell] - (1 - share) * late[row][cell + whole] - share * late[row][cell + whole + 1];
                if (Double.isFinite(difference)) {
                    sum += difference * difference;
                    count++;
                }
            }
        }
        return sum / count;
    }
}
