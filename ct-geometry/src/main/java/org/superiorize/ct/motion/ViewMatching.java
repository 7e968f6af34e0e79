package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.Optional;
import java.util.function.IntFunction;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.motion.Level.Match;

/**
 * Finds how far each view has moved, by projection matching: it seeks the shifts with which all views are projections of
 * one volume. It starts with about 16 bins across the detector, where even a large shift is less than a bin, and halves
 * the bins while that makes the shifts more certain. Results do not depend on the number of threads.
 *
 * <p>A move of the whole object cannot be seen, so the shifts contain none. An error of the scan's centre stays in them.
 */
public final class ViewMatching {
    /** Fewer live views than this cannot check each other even on the coarsest grid. */
    private static final int FEWEST_VIEWS = 12;

    /** The coarsest level has from this many cells to twice as many. */
    private static final int FEWEST_CELLS = 16;

    /** Rows are binned as cells are, but to no fewer than this. */
    private static final int FEWEST_BINNED_ROWS = 12;

    /** Smoothing loses three rows, so with fewer than this the rows stay as they are and no shift down is sought. */
    private static final int FEWEST_ROWS = 8;

    /** Limits of the finest level: its cells, its rays (60 bytes each), and its voxels times views (its time). */
    private static final int MOST_CELLS = 512;

    private static final double MOST_RAYS = 8e6;
    private static final double MOST_WORK = 5e8;

    /** The bins of air that are added at each side of an object that the detector sees whole: the reach of the filters. */
    private static final int AIR = 4;

    /** The radius of the volume for an object that overflows, over that of the field of view. */
    private static final double OVERFLOW_RADIUS = 1.6;

    /** No finer level follows one that is this certain, in the caller's pixels, or has this little redundancy. */
    private static final double CERTAIN = 0.02;

    private static final double LEAST_REDUNDANCY = 0.1;

    private ViewMatching() {}

    /**
     * The shifts of a parallel or fan scan: of one sinogram, or of a stack of neighbouring slices. Only with 8 rows or more
     * are shifts down sought.
     *
     * @param row the line integrals of a row, with NaN for dead rays. It is called once for each row, from any thread.
     * @param scan its displacements are ignored
     */
    public static FoundShifts ofSlices(IntFunction<Sinogram> row, int rows, Scan scan, Workers workers) {
        return find(row, new Panel(scan, rows, false, 1, 0), workers);
    }

    /**
     * The shifts of a cone-beam scan, circular or helical.
     *
     * @param row as for {@link #ofSlices}
     * @param scan of its displacements only the lifts count
     */
    public static FoundShifts ofCone(IntFunction<Sinogram> row, ConeScan scan, Workers workers) {
        return find(row, new Panel(scan.fan(), scan.rows(), true, scan.rowSpacing(), scan.centerRow()), workers);
    }

    private static FoundShifts find(IntFunction<Sinogram> row, Panel full, Workers workers) {
        if (full.cells() < FEWEST_CELLS) {
            return FoundShifts.notFound(full.views(), "the detector has fewer than " + FEWEST_CELLS + " cells");
        }
        int[] bin = {finestBin(full), rowBin(full, finestBin(full))};
        Pictures all = Pictures.read(
                row,
                full,
                new Binning(full.cells(), bin[RIGHT], bin[RIGHT] > 1, 0),
                new Binning(full.rows(), bin[DOWN], bin[DOWN] > 1, 0),
                workers);
        int[] live = all.liveViews();
        if (live.length < FEWEST_VIEWS) {
            return FoundShifts.notFound(full.views(), "fewer than " + FEWEST_VIEWS + " views have data");
        }
        FoundShifts found = coarseToFine(all.select(live), bin, workers);
        double[][] shifts = new double[2][full.views()];
        for (int k = 0; k < live.length; k++) {
            shifts[RIGHT][live[k]] = found.right()[k];
            shifts[DOWN][live[k]] = found.down()[k];
        }
        return new FoundShifts(shifts[RIGHT], shifts[DOWN], found.outcome(), found.why());
    }

    private static int finestBin(Panel full) {
        for (int bin = 1; ; bin++) {
            int cells = full.cells() / bin;
            int rows = full.rows() / rowBin(full, bin);
            double rays = (double) full.views() * rows * cells;
            if (full.cells() / (bin + 1) < FEWEST_CELLS
                    || (cells <= MOST_CELLS && rays <= MOST_RAYS && rays * cells <= MOST_WORK)) {
                return bin;
            }
        }
    }

    private static int rowBin(Panel panel, int wanted) {
        return Math.max(1, Math.min(wanted, panel.rows() / FEWEST_BINNED_ROWS));
    }

    /** The search in pictures that were binned by {@code bin[axis]}. Its result is in the pixels before that. */
    private static FoundShifts coarseToFine(Pictures pictures, int[] bin, Workers workers) {
        Panel panel = pictures.panel();
        boolean overflows = pictures.overflows();
        double radius = panel.radius() * (overflows ? OVERFLOW_RADIUS : 1);
        Optional<Verdict> best = Optional.empty();
        double[][] shifts = new double[2][panel.views()];
        for (int factor = Integer.highestOneBit(panel.cells() / FEWEST_CELLS); factor >= 1; factor /= 2) {
            Binning across = new Binning(panel.cells(), factor, true, overflows ? 0 : AIR);
            Binning along = new Binning(
                    panel.rows(), rowBin(panel, factor * bin[RIGHT] / bin[DOWN]), panel.rows() >= FEWEST_ROWS, 0);
            Level level = new Level(pictures, across, along, radius, workers);
            Optional<Match> found = level.match(shifts);
            if (found.isEmpty()) {
                continue;
            }
            Match match = found.get();
            double error = match.errors()[RIGHT];
            if (best.isPresent() && !(error < best.get().match().errors()[RIGHT])) {
                break;
            }
            best = Optional.of(new Verdict(level, match, panel.scan()));
            shifts = match.shifts();
            if (error * bin[RIGHT] < CERTAIN || match.redundancy() < LEAST_REDUNDANCY) {
                break;
            }
        }
        return best.map(verdict -> verdict.shifts(bin))
                .orElseGet(() -> FoundShifts.notFound(panel.views(), "neighbouring views have no features in common"));
    }
}
