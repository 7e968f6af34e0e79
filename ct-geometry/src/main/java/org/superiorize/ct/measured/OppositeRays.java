package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Scan;

/**
 * Finds the axis from lines that were measured from both ends. The rays of direction φ are the mirror image, about the
 * axis, of those of direction φ + π. A full turn has such a pair for every φ. A half turn has them where its two ends
 * meet, and there each end is extrapolated to the middle of the gap. The object may overflow the detector.
 */
final class OppositeRays {
    private static final double WIDEST_GAP = Math.toRadians(6.1);

    private static final int MOST_DIRECTIONS = 48;
    private static final int MOST_ROUNDS = 8;
    /** Unrelated profiles have a mismatch near 1, and measured scans a few thousandths. */
    private static final double POOR_MISMATCH = 0.25;
    /** A match this close leaves nothing to explain. */
    private static final double CLOSE_MISMATCH = 1e-3;
    /** The stated sense is overruled only by one that leaves a third of its mismatch. */
    private static final double OVERRULES = 3;
    /** Noise is in the mismatch of both senses, so a smaller factor confirms one. Chance gives up to 1.05. */
    private static final double CONFIRMS = 1.2;

    private final ParallelViews views;
    private final Coverage coverage;
    private final Scan scan;
    private final Workers workers;
    private final int cells;

    OppositeRays(double[][] views, Coverage coverage, Scan scan, Workers workers) {
        this.views = new ParallelViews(views, coverage);
        this.coverage = coverage;
        this.scan = scan;
        this.workers = workers;
        this.cells = scan.cells();
    }

    static boolean existIn(Coverage coverage) {
        return coverage.span() >= Math.PI - WIDEST_GAP;
    }

    /** Only a fan can show the sense of rotation: the other sense pairs each ray with another one. */
    Center center() {
        Match match = settle(1);
        if (!(scan.beam() instanceof Beam.Fan && coverage.isClosed())) {
            return match.center;
        }
        Match mirrored = settle(-1);
        if (match.mismatch > CLOSE_MISMATCH && mirrored.beats(match, OVERRULES)) {
            return new Center(mirrored.center.column(), Optional.empty(), Sense.REVERSED);
        }
        return match.beats(mirrored, CONFIRMS)
                ? new Center(match.center.column(), Optional.empty(), Sense.CONFIRMED)
                : match.center;
    }

    /** The mismatch at the best axis: the squared difference of opposite rays, as a share of their variance. */
    double leastMismatch() {
        double mismatch = settle(1).mismatch;
        return mismatch < Double.MAX_VALUE ? mismatch : Double.NaN;
    }

    record Match(Center center, double mismatch) {
        boolean beats(Match other, double factor) {
            return mismatch < other.mismatch / factor && center.doubt().isEmpty();
        }
    }

    /** A fan's directions depend a little on the centre, so the search is repeated until it stands still. */
    Match settle(int sense) {
        Match match = search((cells - 1) / 2.0, sense);
        for (int round = 1; round < MOST_ROUNDS && scan.beam() instanceof Beam.Fan; round++) {
            double before = match.center.column();
            match = search(before, sense);
            if (Math.abs(match.center.column() - before) < 0.02) {
                break;
            }
        }
        return match;
    }

    private Match search(double assumed, int sense) {
        double[] gammas = gammas(scan, assumed, sense);
        double[] directions = directions(coverage, Math.max(-gammas[0], gammas[cells - 1]));
        double[][] forth = new double[directions.length][];
        double[][] back = new double[directions.length][];
        workers.forEach(directions.length, k -> {
            forth[k] = views.extended(directions[k], gammas);
            back[k] = views.extended(directions[k] + Math.PI, gammas);
        });
        // Candidates lie half a cell apart, so that cells mirror onto cells. Only a full turn can have the axis near an
        // end of the detector.
        int margin = Math.max(4, cells / (coverage.isClosed() ? 20 : 5));
        double[] mismatches = new double[2 * (cells - 1 - margin) + 1];
        workers.forEach(mismatches.length, k -> mismatches[k] = mismatch(forth, back, margin + k));
        return new Match(
                best(mismatches, margin), Arrays.stream(mismatches).min().orElseThrow());
    }

    /** The angle of each cell's ray from the one through the axis. A sense of −1 stands for negated view angles. */
    static double[] gammas(Scan scan, double axis, int sense) {
        double[] gammas = new double[scan.cells()];
        if (scan.beam() instanceof Beam.Fan fan) {
            Arrays.setAll(
                    gammas,
                    cell -> sense * fan.gamma((cell - axis) * scan.detector().spacing()));
        }
        return gammas;
    }

    /** Directions φ for which φ + π was measured too, at least by some cells. */
    static double[] directions(Coverage coverage, double halfFan) {
        double overlap = coverage.isClosed() ? Math.PI : Math.max(coverage.span() - Math.PI, 0) + halfFan;
        int each = (int) Math.min(overlap / 2 / coverage.step(), MOST_DIRECTIONS / 2.0);
        double middle = coverage.start() + (coverage.span() - Math.PI) / 2;
        return IntStream.rangeClosed(-each, each)
                .mapToDouble(k -> middle + k * overlap / (2 * each + 1))
                .toArray();
    }

    /** The squared difference of the mirrored profiles, as a share of their variance, so that air does not match air. */
    private double mismatch(double[][] forth, double[][] back, int twiceCenter) {
        Interruption.check();
        int first = Math.max(0, twiceCenter - (cells - 1));
        int last = Math.min(cells - 1, twiceCenter);
        double differences = 0;
        double sum = 0;
        double squares = 0;
        long count = 0;
        for (int k = 0; k < forth.length; k++) {
            for (int cell = first; cell <= last; cell++) {
                double a = forth[k][cell];
                double b = back[k][twiceCenter - cell];
                if (!Double.isNaN(a - b)) {
                    differences += (a - b) * (a - b);
                    sum += a + b;
                    squares += a * a + b * b;
                    count += 2;
                }
            }
        }
        double variance = squares - sum * sum / count;
        return count >= 8 && variance > 1e-9 * squares ? differences / variance : Double.MAX_VALUE;
    }

    private static Center best(double[] mismatches, int margin) {
        int best = 0;
        for (int k = 1; k < mismatches.length; k++) {
            best = mismatches[k] < mismatches[best] ? k : best;
        }
        String range = "columns " + margin / 2.0 + " to " + (margin + mismatches.length - 1) / 2.0;
        if (best == 0 || best == mismatches.length - 1) {
            return new Center(
                    (margin + best) / 2.0, Optional.of("the search ended on its bound, having tried " + range));
        }
        double left = mismatches[best - 1] - mismatches[best];
        double right = mismatches[best + 1] - mismatches[best];
        double vertex = (left - right) / (left + right) / 2;
        return new Center(
                (margin + best + (Double.isFinite(vertex) ? vertex : 0)) / 2,
                mismatches[best] > POOR_MISMATCH
                        ? Optional.of("opposite views match poorly for every axis in " + range)
                        : Optional.empty());
    }
}
