package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.measured.MirrorImages.Row;

/** Finds a cone's axis with no first guess: roughly from single rows, and then from coarse cells to fine ones. */
final class AxisSearch {
    private static final int ROWS_SEARCHED = 7;
    private static final int MOST_CELLS_SEARCHED = 200;
    /** The coarsest cells leave at least this many on the shorter side of the axis. */
    private static final int FEWEST_CELLS = 12;
    /** A fit may settle in the wrong place, so it also starts from this many degrees to either side. */
    private static final double OTHER_ROLL = 3;
    /** Coarse cells bias the roll, so a fit on finer ones is kept unless its error is this many times larger. */
    private static final double MUCH_WORSE = 3;
    /** Sampling a sharp outline leaves up to half this share of the pictures' power unmatched in the right sense. */
    private static final double LEAST_MISFIT = 0.01;
    /** The two senses of an arc pair different rays, whose noise differs by less than this factor. */
    private static final double OTHER_NOISE = 1.5;

    /** From the finest to the coarsest. */
    private final List<SampledRows> levels = new ArrayList<>();

    private final Workers workers;

    AxisSearch(SampledRows panel, Workers workers) {
        this.workers = workers;
        levels.add(panel);
        while (levels.get(levels.size() - 1).scan().cells() >= 4 * FEWEST_CELLS) {
            levels.add(levels.get(levels.size() - 1).halved());
        }
    }

    /** The column of the axis in one row. */
    private record Crossing(int row, double column, double mismatch) {}

    /** The best axis for a sense of rotation, 1 or −1, or none if no row shows anything. */
    Optional<AxisFit> find(int sense, double likelyRoll) {
        List<Crossing> crossings = crossings(sense);
        if (crossings.isEmpty()) {
            return Optional.empty();
        }
        double middle = columnAt(crossings, likelyRoll);
        SampledRows coarse = levels.get(coarsestFor(middle));
        MirrorImages images = new MirrorImages(coarse, middle, likelyRoll, sense, workers);
        AxisFit.Free both = new AxisFit.Free(true, true);
        return DoubleStream.of(likelyRoll, -OTHER_ROLL, OTHER_ROLL)
                .mapToObj(roll -> AxisFit.of(images, coarse, columnAt(crossings, roll), roll, both))
                .min(Comparator.comparingDouble(fit ->
                        Mismatches.of(images.compare(fit.column(), fit.roll())).cost()))
                .map(rough -> refine(rough.column(), rough.roll(), sense, both));
    }

    /** Fits with ever finer cells, unless noise drowns the object in those. */
    AxisFit refine(double column, double roll, int sense, AxisFit.Free free) {
        int coarsest = coarsestFor(column);
        AxisFit best = fit(levels.get(coarsest), column, roll, sense, free);
        for (int level = coarsest - 1; level >= 0; level--) {
            boolean fixed = Double.isFinite(error(best));
            AxisFit finer =
                    fit(levels.get(level), fixed ? best.column() : column, fixed ? best.roll() : roll, sense, free);
            best = error(finer) <= MUCH_WORSE * error(best) ? finer : best;
        }
        return best;
    }

    /** How far a roll moves if the rows are twice as far apart. That shows an error which all of them share. */
    double rollDrift(AxisFit found, int sense, AxisFit.Free free) {
        AxisFit thin = fit(levels.get(0).thinned(), found.column(), found.roll(), sense, free);
        return Math.abs(thin.roll() - found.roll());
    }

    /** The mismatch of the row that matches best, in cells that are coarse enough to tame the noise. */
    double leastMismatch(AxisFit axis, int sense) {
        return judge(coarsestFor(axis.column()), axis.column(), axis.roll(), sense)
                .least();
    }

    /** By how many standard errors the negated angles fit better than the stated ones, in the cells that show it best. */
    double leadOfNegated(AxisFit stated, AxisFit negated) {
        return IntStream.rangeClosed(0, Math.min(coarsestFor(stated.column()), coarsestFor(negated.column())))
                .mapToObj(level -> judge(level, negated.column(), negated.roll(), -1)
                        .leadOver(judge(level, stated.column(), stated.roll(), 1), Row::movingMismatch))
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    /**
     * Whether the other sense leaves a mismatch that neither noise nor sampling explains. On an arc a lead is not enough:
     * a shifted axis makes up for the wrong sense of a round object, and all the rows of a long one err alike.
     */
    boolean rulesOut(AxisFit better, int sense, AxisFit other) {
        return IntStream.rangeClosed(0, Math.min(coarsestFor(better.column()), coarsestFor(other.column())))
                .anyMatch(level -> {
                    double own =
                            judge(level, better.column(), better.roll(), sense).movingShare();
                    return judge(level, other.column(), other.roll(), -sense).movingShare()
                            > OTHER_NOISE * own + LEAST_MISFIT;
                });
    }

    /** By how many standard errors an axis fits better than another column and roll. */
    double lead(AxisFit axis, double column, double roll, int sense) {
        return judge(0, axis.column(), axis.roll(), sense).leadOver(judge(0, column, roll, sense), Row::mismatch);
    }

    private Mismatches judge(int level, double column, double roll, int sense) {
        return Mismatches.of(new MirrorImages(levels.get(level), column, roll, sense, workers).compare(column, roll));
    }

    private AxisFit fit(SampledRows panel, double column, double roll, int sense, AxisFit.Free free) {
        return AxisFit.of(new MirrorImages(panel, column, roll, sense, workers), panel, column, roll, free);
    }

    /** In cells, at the side of the panel. */
    private double error(AxisFit fit) {
        SampledRows panel = levels.get(0);
        return fit.columnError()
                + Math.toRadians(fit.rollError()) * panel.column(panel.scan().cells() / 2.0);
    }

    private int coarsestFor(double column) {
        SampledRows finest = levels.get(0);
        double shorterSide = Math.min(column, finest.column(finest.scan().cells() - 1) - column);
        int level = 0;
        while (level + 1 < levels.size() && shorterSide / levels.get(level + 1).bin() >= FEWEST_CELLS) {
            level++;
        }
        return level;
    }

    /** The better half of what rows say on their own, among those with most contrast. */
    private List<Crossing> crossings(int sense) {
        SampledRows panel = levels.stream()
                .filter(level -> level.scan().cells() <= MOST_CELLS_SEARCHED)
                .findFirst()
                .orElseThrow();
        double[] contrasts = IntStream.range(0, panel.count())
                .mapToDouble(k -> contrast(panel.views(k)))
                .toArray();
        double enough = Math.max(1e-9, Medians.quantile(contrasts, 0.95) / 3);
        int[] showing = IntStream.range(0, panel.count())
                .filter(k -> contrasts[k] > enough)
                .toArray();
        int count = Math.min(showing.length, ROWS_SEARCHED);
        List<Crossing> crossings = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int k = showing[(2 * i + 1) * showing.length / (2 * count)];
            OppositeRays.Match match = new OppositeRays(
                            panel.views(k), panel.coverage(), panel.scan().fan(), workers)
                    .settle(sense);
            if (match.mismatch() < 1) {
                crossings.add(
                        new Crossing(panel.row(k), panel.column(match.center().column()), match.mismatch()));
            }
        }
        crossings.sort(Comparator.comparingDouble(Crossing::mismatch));
        return crossings.subList(0, Math.min(crossings.size(), crossings.size() / 2 + 2));
    }

    /** The usual range of the values in a view. */
    private static double contrast(double[][] views) {
        double[] ranges = IntStream.range(0, 8)
                .mapToObj(k -> views[k * views.length / 8])
                .mapToDouble(view -> Medians.quantile(view, 0.98) - Medians.quantile(view, 0.02))
                .toArray();
        return Medians.quantile(ranges, 0.5);
    }

    /** Where an axis with this roll through the crossings meets the source's plane. */
    private double columnAt(List<Crossing> crossings, double roll) {
        ConeScan scan = levels.get(0).scan();
        double lean = StrictMath.tan(Math.toRadians(roll))
                * levels.get(0).bin()
                / scan.fan().detector().spacing();
        return Medians.of(crossings.stream()
                .mapToDouble(crossing -> crossing.column() - lean * scan.height(crossing.row()))
                .toArray());
    }
}
