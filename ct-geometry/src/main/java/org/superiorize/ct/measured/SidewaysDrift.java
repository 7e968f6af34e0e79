package org.superiorize.ct.measured;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.superiorize.ct.Scan;

/**
 * Finds a steady slide of the picture along the rows, as the one that makes the views most {@linkplain Consistency
 * consistent} when it is undone. Neighbouring views cannot show so slow a change.
 */
final class SidewaysDrift {
    /** In the file's pixels. A slide of this length has a deviation of 0.43, like jitter that does no harm. */
    private static final double LEAST = 1.5;
    /** Over less than about half a turn, a slide is hardly more than another position of the object. */
    private static final double LEAST_SPAN = Math.toRadians(170);
    /** With fewer views, the conditions are too few to tell one cause from another. */
    private static final int FEWEST_VIEWS = 24;
    /** A slide shows as well in this many views, and each trial costs less. */
    private static final int MOST_VIEWS = 60;
    /** Cells are binned to at most this many, for the same reason. */
    private static final int MOST_CELLS = 128;
    /** The first slides that are tried, as a share of the detector. */
    private static final double FIRST_TRIAL = 0.04;
    /** A longer slide, as a share of the detector, is more likely a wrong geometry. */
    private static final double LONGEST = 0.25;
    /** The angles may be wrong by these factors, or any between them. */
    private static final double[] OTHER_SPANS = {
        -1, -0.5, 0.25, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.25
    };
    /** Another span must leave this many times the misfit that the slide leaves. */
    private static final double BETTER_THAN_OTHER_SPAN = 1.5;

    /** How many of the cells of the {@link RowPairs} make one here. */
    private final int bin;

    private final Sinogram views;
    private final Scan scan;
    private final Profiles profiles;
    private final Consistency asGiven;
    /** When each view was taken, from −½ for the file's first to ½ for its last. */
    private final double[] times;

    private SidewaysDrift(RowPairs rows, Scan whole) {
        int count = Math.min(whole.views(), MOST_VIEWS);
        int[] chosen =
                IntStream.range(0, count).map(k -> k * whole.views() / count).toArray();
        bin = (rows.cells() + MOST_CELLS - 1) / MOST_CELLS;
        views = rows.sample().select(chosen).binned(bin);
        profiles = new Profiles(views);
        asGiven = new Consistency(profiles);
        scan = new Scan(
                whole.beam(),
                Sinogram.binned(whole.detector(), rows.bin() * bin),
                IntStream.of(chosen).mapToDouble(whole::angle).toArray());
        times = IntStream.of(chosen)
                .mapToDouble(view -> view / (whole.views() - 1.0) - 0.5)
                .toArray();
    }

    /** How many of the file's pixels the picture moves to the right from the first view to the last; 0 if unclear. */
    static double of(RowPairs rows, Scan scan) {
        if (rows.places() < FEWEST_VIEWS || rows.span() < LEAST_SPAN) {
            return 0;
        }
        double sense = Math.signum(Math.IEEEremainder(scan.angle(1) - scan.angle(0), 2 * Math.PI));
        double matched = TurnSlide.slidePerTurn(rows) * sense * rows.span() / (2 * Math.PI);
        SidewaysDrift drift = new SidewaysDrift(rows, scan);
        int pixels = rows.bin() * drift.bin;
        return pixels * drift.find(matched / drift.bin, LEAST / pixels);
    }

    /** A slide that matched views have shown need only improve the misfit. Any other must remove most of it. */
    private double find(double matched, double least) {
        if (!profiles.showAnObject()) {
            return 0;
        }
        double misfit = asGiven.misfit(scan);
        boolean isMatched = Math.abs(matched) > least;
        double slide = isMatched ? matched : asGiven.isLarge(misfit) ? search(misfit, least) : 0;
        if (!(Math.abs(slide) > least)) {
            return 0;
        }
        double left = misfitWithout(slide);
        boolean explains = isMatched ? left < misfit : asGiven.isFarBetter(left, misfit);
        return explains && !(leastWithOtherSpan() < (isMatched ? 1 : BETTER_THAN_OTHER_SPAN) * left) ? slide : 0;
    }

    /** The slide that leaves the least misfit, by two parabolas; 0 if the first finds none of a likely length. */
    private double search(double misfit, double least) {
        double slide = vertex(0, misfit, FIRST_TRIAL * views.cells());
        return Math.abs(slide) > least / 2 && Math.abs(slide) < LONGEST * views.cells()
                ? vertex(slide, misfitWithout(slide), Math.abs(slide) / 3)
                : 0;
    }

    /** The lowest point of a parabola through three squared misfits; NaN if it has none. */
    private double vertex(double at, double there, double reach) {
        double before = misfitWithout(at - reach);
        double after = misfitWithout(at + reach);
        double bend = before * before - 2 * there * there + after * after;
        return bend > 0 ? at + reach * (before * before - after * after) / (2 * bend) : Double.NaN;
    }

    /** Misfits compare only if they are of one kind, so the views as given settle which. */
    private double misfitWithout(double slide) {
        int cells = views.cells();
        double[] values = new double[views.views() * cells];
        for (int view = 0; view < views.views(); view++) {
            for (int cell = 0; cell < cells; cell++) {
                double from = Math.max(0, Math.min(cell + slide * times[view], cells - 1));
                int left = Math.min((int) from, cells - 2);
                values[view * cells + cell] =
                        (left + 1 - from) * views.at(view, left) + (from - left) * views.at(view, left + 1);
            }
        }
        Profiles undone = new Profiles(new Sinogram(views.views(), cells, values));
        return profiles.holdWholeObject()
                ? Moments.of(undone, scan).misfit()
                : Consistency.ofOppositeRays(undone).misfit(scan);
    }

    /** An object beside the axis seems to slide if the span or the sense is wrong. */
    private double leastWithOtherSpan() {
        DoubleUnaryOperator misfit = factor -> asGiven.misfit(new Scan(
                scan.beam(),
                scan.detector(),
                IntStream.range(0, scan.views())
                        .mapToDouble(view -> factor * scan.angle(view))
                        .toArray()));
        return misfit.applyAsDouble(Consistency.least(OTHER_SPANS, misfit));
    }
}
