package org.superiorize.ct.measured;

import java.util.function.IntFunction;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;

/**
 * How far the views' pictures move on the detector, beyond what turning explains. Each value is in the file's pixels,
 * and is 0 unless the motion is clearly there.
 *
 * @param sidewaysJitter the root mean square of shifts along the rows that change at random from view to view
 * @param verticalJitter the root mean square of such shifts along the columns. It tends to be a tenth too low.
 * @param sidewaysDrift how far the picture slides to the right from the file's first view to its last. It is looked for
 *     only if nothing else moves.
 * @param risePerTurn how many rows the picture moves down for each +360°, as it does when the source rises on a helix
 */
public record ViewMotion(double sidewaysJitter, double verticalJitter, double sidewaysDrift, double risePerTurn) {
    /** Views that do not move. */
    public static final ViewMotion STEADY = new ViewMotion(0, 0, 0, 0);

    /** With fewer views or cells, no motion can be told from the object's own shape. */
    private static final int FEWEST = 16;
    /** A rise needs four pairs of rows, since a few could agree by chance. */
    private static final int FEWEST_ROWS = 8;
    /** In rows. Two views may be this far apart by jitter that is too small to report. */
    private static final double LEAST_RISE = 2;
    /** Two views may be apart by this many times the jitter that is reported. */
    private static final double RISE_BY_JITTER = 5;

    /**
     * Looks for motion in at most 25 rows. The result does not depend on the number of threads.
     *
     * @param row the line integrals of one row of the detector, with NaN for a dead ray. It is called on this thread, at
     *     most once for each row, in rising order.
     * @param rows how many rows the detector has: 1 for a sinogram
     * @param sampleRow a row that is known to be usable; for a cone, one near the source's plane
     * @param scan the angles, beam and detector of one row. Its centre may be wrong.
     */
    public static ViewMotion find(IntFunction<Sinogram> row, int rows, int sampleRow, Scan scan, Workers workers) {
        if (scan.views() < FEWEST || scan.cells() < FEWEST) {
            return STEADY;
        }
        RowPairs pairs = new RowPairs(row, rows, sampleRow, scan);
        if (pairs.places() < FEWEST) {
            return STEADY;
        }
        Jitter jitter = Jitter.of(pairs, workers);
        double rise = rows < FEWEST_ROWS ? 0 : rise(pairs, scan, jitter);
        ViewMotion motion = new ViewMotion(jitter.sideways(), jitter.vertical(), 0, rise);
        return motion.isSteady() ? new ViewMotion(0, 0, SidewaysDrift.of(pairs, scan), 0) : motion;
    }

    private static double rise(RowPairs pairs, Scan scan, Jitter jitter) {
        double matched = TurnRise.risePerTurn(pairs);
        double rise = matched != 0 ? matched : MassFlow.risePerTurn(pairs, scan);
        return Math.abs(rise) > Math.max(LEAST_RISE, RISE_BY_JITTER * jitter.vertical()) ? rise : 0;
    }

    /** Whether no motion was found. */
    public boolean isSteady() {
        return sidewaysJitter == 0 && verticalJitter == 0 && sidewaysDrift == 0 && risePerTurn == 0;
    }
}
