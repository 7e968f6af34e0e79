package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.ct.Scan;

/**
 * A few pairs of close rows, spread over a panel, with their cells binned and their views in the order of the angles.
 * The two rows of a pair show how the picture changes downwards. A sinogram is one row paired with itself. Immutable.
 */
final class RowPairs {
    /** Reading rows is most of the cost on a panel. */
    private static final int MOST_PAIRS = 12;
    /** The rows of a pair must see the same details, but differ by more than noise. */
    private static final int WIDEST_PAIR = 3;
    /** A shift shows as well in binned cells, which have less noise. */
    private static final int MOST_CELLS = 192;
    /** Views further apart than this say too little of each other. */
    static final double WIDEST_STEP = Math.toRadians(18.5);
    /** Views may miss a full turn by this many steps and still be matched. The ends of a single turn miss it by one. */
    static final double MOST_STEPS_OFF_TURN = 1.6;
    /** Angles closer than this are repeats of one view. */
    private static final double SAME_ANGLE = 1e-5;

    private final int bin;
    private final int[] rows;
    private final double[] angles;
    /** By sampled row, place in the order of the angles, and binned cell. A view with no live ray in a row is NaN. */
    private final double[][][] values;

    private final Sinogram sample;

    /** Reads each row once, in rising order. The sample row is read too. */
    RowPairs(IntFunction<Sinogram> source, int panelRows, int sampleRow, Scan scan) {
        bin = (scan.cells() + MOST_CELLS - 1) / MOST_CELLS;
        rows = spread(panelRows);
        double[] turned = turnedAngles(scan);
        int[] views = inOrder(turned);
        angles = Arrays.stream(views).mapToDouble(view -> turned[view]).toArray();
        List<double[][]> kept = new ArrayList<>();
        List<Sinogram> samples = new ArrayList<>();
        for (int row : IntStream.concat(Arrays.stream(rows), IntStream.of(sampleRow))
                .distinct()
                .sorted()
                .toArray()) {
            Interruption.check();
            Sinogram whole = source.apply(row);
            Sinogram binned = bin == 1 ? whole : whole.binned(bin);
            if (row == sampleRow) {
                samples.add(binned);
            }
            if (Arrays.binarySearch(rows, row) >= 0) {
                kept.add(Arrays.stream(views)
                        .mapToObj(view -> binned.bridgedView(view).orElseGet(() -> binned.view(view)))
                        .toArray(double[][]::new));
            }
        }
        values = kept.toArray(double[][][]::new);
        sample = samples.get(0);
    }

    private static int[] spread(int panelRows) {
        if (panelRows == 1) {
            return new int[] {0};
        }
        int pairs = Math.min(MOST_PAIRS, panelRows / 2);
        int apart = Math.min(WIDEST_PAIR, panelRows / (2 * pairs));
        return IntStream.range(0, pairs)
                .map(pair -> (int) ((pair + 0.5) * panelRows / pairs - apart / 2.0))
                .flatMap(upper -> IntStream.of(upper, upper + apart))
                .toArray();
    }

    /**
     * The angles with their turns counted, so that those of a helix stay apart even if each is written as 0° to 360°.
     * Angles that leap from view to view, as golden angles do, are put on one circle instead.
     */
    private static double[] turnedAngles(Scan scan) {
        double[] turned =
                IntStream.range(0, scan.views()).mapToDouble(scan::angle).toArray();
        double travelled = 0;
        for (int view = 1; view < turned.length; view++) {
            double step = Math.IEEEremainder(turned[view] - turned[view - 1], 2 * Math.PI);
            turned[view] = turned[view - 1] + step;
            travelled += Math.abs(step);
        }
        return travelled > 2 * WIDEST_STEP * turned.length
                ? Arrays.stream(turned).map(Coverage.of(scan)::position).toArray()
                : turned;
    }

    /** The views by rising angle, with only the first of those that repeat one. */
    private static int[] inOrder(double[] angles) {
        int[] sorted = IntStream.range(0, angles.length)
                .boxed()
                .sorted(Comparator.comparingDouble(view -> angles[view]))
                .mapToInt(Integer::intValue)
                .toArray();
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || angles[sorted[k]] - angles[sorted[k - 1]] > SAME_ANGLE)
                .map(k -> sorted[k])
                .toArray();
    }

    /** How many of the file's cells make one here. */
    int bin() {
        return bin;
    }

    int cells() {
        return sample.cells();
    }

    /** The sample row, binned, with its views in the file's order. */
    Sinogram sample() {
        return sample;
    }

    /** The number of distinct angles. */
    int places() {
        return angles.length;
    }

    /** The angle of a place, in radians. It rises with the place. */
    double angle(int place) {
        return angles[place];
    }

    /** The angle from the first place to the last. */
    double span() {
        return angles[angles.length - 1] - angles[0];
    }

    /** By how many mean steps the place {@link #turnAfter} this one misses a full turn. */
    double stepsOffTurn(int place) {
        return Math.abs(angles[turnAfter(place)] - angles[place] - 2 * Math.PI) * (angles.length - 1) / span();
    }

    /** The place whose angle is nearest to a full turn after this one's. */
    int turnAfter(int place) {
        double angle = angles[place] + 2 * Math.PI;
        int found = Arrays.binarySearch(angles, angle);
        int after = Math.min(found < 0 ? -found - 1 : found, angles.length - 1);
        return after > 0 && angle - angles[after - 1] < angles[after] - angle ? after - 1 : after;
    }

    /** The number of sampled rows. Pair k has the sampled rows 2k and 2k + 1. */
    int rows() {
        return rows.length;
    }

    /** Which row of the panel a sampled row is. */
    int row(int sampled) {
        return rows[sampled];
    }

    /** One view in one sampled row, which must not be changed. */
    double[] view(int sampled, int place) {
        return values[sampled][place];
    }

    int pairs() {
        return (rows.length + 1) / 2;
    }

    double[] upper(int pair, int place) {
        return values[2 * pair][place];
    }

    double[] lower(int pair, int place) {
        return values[Math.min(2 * pair + 1, rows.length - 1)][place];
    }

    /** How many of the panel's rows the lower row of a pair lies below the upper one; 1 for a sinogram. */
    int apart() {
        return rows.length == 1 ? 1 : rows[1] - rows[0];
    }
}
