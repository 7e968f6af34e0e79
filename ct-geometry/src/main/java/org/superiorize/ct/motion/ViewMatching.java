package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntFunction;
import org.superiorize.api.Workers;
import org.superiorize.ct.Detector;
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

    /** A scan over a wider range of angles than this is no tilt series of a flat specimen. */
    private static final double WIDEST_TILTS = Math.toRadians(160);

    /**
     * A start from 0, and a slab, leave slow errors smaller than their rivals do. So each is taken unless it leaves this many
     * times as much unexplained.
     */
    private static final double CLEARLY = 2;

    /** An uncertainty, in the caller's pixels, at which a finer level would change no reconstruction. */
    private static final double CERTAIN = 0.04;

    /** After a level of this many voxels times views the next takes minutes, so a larger uncertainty will do. */
    private static final double COSTLY = 2e7;

    private static final double CERTAIN_IF_COSTLY = 0.1;

    /** No finer level follows one whose {@link Match#redundancy} is below this. */
    private static final double LEAST_REDUNDANCY = 0.1;

    private final Pictures pictures;

    /** How many of the caller's pixels make one of the pictures', along each axis. */
    private final int[] bin;

    private final Workers workers;

    private ViewMatching(Pictures pictures, int[] bin, Workers workers) {
        this.pictures = pictures;
        this.bin = bin;
        this.workers = workers;
    }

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
                Binning.of(full.cells(), bin[RIGHT], bin[RIGHT] > 1),
                Binning.of(full.rows(), bin[DOWN], bin[DOWN] > 1),
                workers);
        int[] live = all.liveViews();
        if (live.length < FEWEST_VIEWS) {
            return FoundShifts.notFound(full.views(), "fewer than " + FEWEST_VIEWS + " views have data");
        }
        FoundShifts found = new ViewMatching(all.select(live), bin, workers).coarseToFine();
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

    /** The search in the pictures. Its result is in the caller's pixels. */
    private FoundShifts coarseToFine() {
        Panel panel = pictures.panel();
        int coarsest = Integer.highestOneBit(panel.cells() / FEWEST_CELLS);
        double[][] shifts = start(coarsest);
        Support support = support(coarsest, shifts);
        if (support == Support.SLAB && needsNeighbours()) {
            // A volume of a slab mimics a slow drift down, but neighbours show it: their features stay in their rows.
            shifts = level(coarsest, support).match(shifts).map(Match::shifts).orElse(shifts);
            shifts[DOWN] = refined(shifts, coarsest)[DOWN];
        }
        Optional<Verdict> best = Optional.empty();
        for (int factor = coarsest; factor >= 1; factor /= 2) {
            Level level = level(factor, support);
            Optional<Match> found = level.match(shifts);
            if (found.isEmpty()) {
                continue;
            }
            Match match = found.get();
            if (best.isPresent() && !(match.errors()[RIGHT] < best.get().match().errors()[RIGHT])) {
                break;
            }
            best = Optional.of(new Verdict(level, match, panel.scan()));
            shifts = match.shifts();
            if (isEnough(level, match)) {
                break;
            }
        }
        if (best.isEmpty()) {
            return FoundShifts.notFound(panel.views(), "neighbouring views have no features in common");
        }
        if (needsNeighbours()
                && neighbours(coarsest / 2).corrected(shifts, workers).isPresent()) {
            return FoundShifts.notFound(
                    panel.views(), "some views still lie far from their neighbours after the search");
        }
        return best.get().shifts(bin);
    }

    /** The outline of an object in full view guides even large shifts, and a few rows are too few to cross-correlate. */
    private boolean needsNeighbours() {
        return pictures.panel().rows() >= FEWEST_ROWS && pictures.overflows();
    }

    private double[][] start(int factor) {
        double[][] none = new double[2][pictures.panel().views()];
        if (!needsNeighbours()) {
            return none;
        }
        return neighbours(factor / 2)
                .corrected(none, workers)
                .map(shifts -> refined(shifts, factor))
                .filter(shifts -> CLEARLY * unexplained(factor, Support.AROUND, shifts)
                        < unexplained(factor, Support.AROUND, none))
                .orElse(none);
    }

    private double[][] refined(double[][] shifts, int coarsest) {
        return neighbours(coarsest / 8).refined(neighbours(coarsest / 4).refined(shifts, workers), workers);
    }

    private NeighbourShifts neighbours(int wanted) {
        int factor = Math.max(1, wanted);
        return new NeighbourShifts(pictures, Binning.of(pictures.panel().cells(), factor, true), along(factor));
    }

    private Support support(int factor, double[][] shifts) {
        if (!pictures.overflows()) {
            return Support.INSIDE;
        }
        DoubleSummaryStatistics angles = pictures.panel().angles();
        boolean flat = angles.getMax() - angles.getMin() <= WIDEST_TILTS
                && unexplained(factor, Support.SLAB, shifts) < CLEARLY * unexplained(factor, Support.AROUND, shifts);
        return flat ? Support.SLAB : Support.AROUND;
    }

    private double unexplained(int factor, Support support, double[][] shifts) {
        return level(factor, support).match(shifts).map(Match::unexplained).orElse(Double.POSITIVE_INFINITY);
    }

    private Level level(int factor, Support support) {
        // Rays along the grid must pass through the middle of its pixels, or those views would seem to have moved.
        Detector detector = pictures.panel().scan().detector();
        Binning across =
                Binning.about(detector.center(), detector.cells(), factor, support == Support.INSIDE ? AIR : 0);
        return new Level(pictures, across, along(factor), support, workers);
    }

    private Binning along(int factor) {
        Panel panel = pictures.panel();
        return Binning.of(panel.rows(), rowBin(panel, factor * bin[RIGHT] / bin[DOWN]), panel.rows() >= FEWEST_ROWS);
    }

    private boolean isEnough(Level level, Match match) {
        double wanted = level.work() > COSTLY ? CERTAIN_IF_COSTLY : CERTAIN;
        return match.redundancy() < LEAST_REDUNDANCY
                || Axis.BOTH.stream()
                        .map(axis -> match.errors()[axis] * bin[axis])
                        .allMatch(error -> error < wanted || error.isInfinite());
    }
}
