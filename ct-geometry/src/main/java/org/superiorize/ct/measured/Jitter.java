package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.ShiftFit.Shift;

/**
 * Shifts that change at random from view to view. Most of the views must show them, so a stray view,
 * a gap in the angles or a plate that comes edge on does not count.
 *
 * @param sideways the root mean square shift along the rows, in the file's pixels; 0 unless it is clearly there
 * @param vertical the root mean square shift along the columns, likewise
 */
record Jitter(double sideways, double vertical) {
    private static final Jitter NONE = new Jitter(0, 0);

    /** A median of fewer fits is left to chance. */
    private static final int FEWEST_FITS = 12;
    /** This many fits give the deviation to about a tenth. */
    private static final int MOST_FITS = 128;
    /** In pixels: between the 0.4 that good scanners may have, and the 0.7 that blurs an image. */
    private static final double LEAST_SIDEWAYS = 0.5;
    /** Lower, since a slope taken from only two rows makes the fit find about nine tenths of a vertical shift. */
    private static final double LEAST_VERTICAL = 0.45;
    /** The share of the fits that may show no shift. Files sorted as text put a jump into half of the fits. */
    private static final double UNMOVED = 0.35;
    /** The other fits must be this significant. In thousands of sound scans, noise alone stayed below it. */
    private static final double SIGNIFICANT = 5;
    /** This over the number of fits is added, since a few fits are all high by chance more often than many. */
    private static final double CHANCE = 200;
    /** A shift must typically explain this much for each part of the difference that it leaves. */
    private static final double LEAST_EXPLAINED = 0.2;
    /** A square this many times the median is 3.4 deviations out: a stray view rather than jitter. */
    private static final double STRAY = 25;
    /** In a wide cone, turning moves a detail up and down by at most this share of its move sideways. */
    private static final double MOST_PERSPECTIVE = 0.5;

    static Jitter of(RowPairs rows, Workers workers) {
        int last = ShiftFit.VIEWS - 1;
        int[] starts = IntStream.range(0, rows.places() - last)
                .filter(start -> rows.angle(start + last) - rows.angle(start) < last * RowPairs.WIDEST_STEP)
                .toArray();
        if (starts.length < FEWEST_FITS) {
            return NONE;
        }
        ShiftFit[][] fits = new ShiftFit[Math.min(starts.length, MOST_FITS)][];
        workers.forEach(
                fits.length, k -> fits[k] = ShiftFit.atEachScale(rows, starts[k * starts.length / fits.length]));
        Jitter found = new Jitter(
                deviation(fits, ShiftFit::sideways, LEAST_SIDEWAYS),
                deviation(fits, ShiftFit::vertical, LEAST_VERTICAL));
        // Shuffled views of an object beside the axis are shifted against each other too, but hardly up or down.
        return found.equals(NONE) || found.vertical > MOST_PERSPECTIVE * found.sideways || ShapeOrder.isEvident(rows)
                ? found
                : NONE;
    }

    /** The deviation of one component at the scale that shows it most clearly, or 0. */
    private static double deviation(ShiftFit[][] fits, Function<ShiftFit, Shift> component, double least) {
        double clearest = SIGNIFICANT + CHANCE / fits.length;
        double deviation = 0;
        for (int scale = 0; scale < fits[0].length; scale++) {
            int at = scale;
            List<ShiftFit> all = Arrays.stream(fits).map(scales -> scales[at]).toList();
            double significance =
                    quantile(all, UNMOVED, fit -> component.apply(fit).significance());
            if (significance > clearest
                    && quantile(all, 0.5, fit -> component.apply(fit).explained() / fit.rest()) > LEAST_EXPLAINED) {
                clearest = significance;
                deviation = rootMeanSquare(all.stream()
                        .mapToDouble(fit -> component.apply(fit).pixels())
                        .toArray());
            }
        }
        return deviation > least ? deviation : 0;
    }

    /** A fit of views with no slope counts as 0. */
    private static double quantile(List<ShiftFit> fits, double share, ToDoubleFunction<ShiftFit> value) {
        return Medians.quantile(
                fits.stream()
                        .mapToDouble(value)
                        .map(each -> Double.isNaN(each) ? 0 : each)
                        .toArray(),
                share);
    }

    private static double rootMeanSquare(double[] shifts) {
        double[] squares = Arrays.stream(shifts).map(shift -> shift * shift).toArray();
        double limit = STRAY * Medians.quantile(squares, 0.5);
        return Math.sqrt(Arrays.stream(squares)
                .filter(square -> square <= limit)
                .average()
                .orElse(0));
    }
}
