package org.superiorize.ct.measured;

import java.util.Arrays;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Scan;

/**
 * Finds the rise of a helix from the masses of the rows. Turning leaves a row's mass alone, so if the picture moves down
 * at a speed v, the mass changes by −v times its slope down the panel. This needs no view to be seen twice, so it serves
 * for a steep helix and for part of a turn.
 */
final class MassFlow {
    /** Masses are compared across this share of the views, so that their change stands out from noise. */
    private static final double WINDOW = 1.0 / 8;
    /** The rise must explain this share of the squared changes. */
    private static final double LEAST_EXPLAINED = 0.6;
    /** An axis or a panel may lean by this many radians, about 3°, which moves details up and down as they turn. */
    private static final double MOST_LEAN = 0.05;

    private MassFlow() {}

    /** How many rows the picture moves down in a turn; 0 unless it clearly does, and further than turning can move it. */
    static double risePerTurn(RowPairs rows, Scan scan) {
        double[][] masses = new double[rows.places()][rows.pairs()];
        double[][] slopeIntegrals = new double[rows.places()][rows.pairs()];
        for (int pair = 0; pair < rows.pairs(); pair++) {
            follow(rows, pair, masses, slopeIntegrals);
        }
        int window = (int) Math.ceil(WINDOW * rows.places());
        double changes = 0;
        double slopes = 0;
        double products = 0;
        for (int place = window; place < rows.places(); place++) {
            double[] change = unshared(masses[place], masses[place - window]);
            double[] slope = unshared(slopeIntegrals[place], slopeIntegrals[place - window]);
            changes += Centroids.dot(change, change);
            slopes += Centroids.dot(slope, slope);
            products += Centroids.dot(change, slope);
        }
        double speed = -products / slopes;
        return products * products > LEAST_EXPLAINED * changes * slopes
                        && Math.abs(speed) * rows.span() > mostByTurning(rows, scan)
                ? 2 * Math.PI * speed
                : 0;
    }

    /** Fills in one pair's mass, and the integral of its slope over the angle. A dead view repeats the one before. */
    private static void follow(RowPairs rows, int pair, double[][] masses, double[][] slopeIntegrals) {
        double mass = Double.NaN;
        double slope = 0;
        for (int place = 0; place < rows.places(); place++) {
            double upper = sum(rows.upper(pair, place));
            double lower = sum(rows.lower(pair, place));
            double slopeBefore = slope;
            if (Double.isFinite(upper + lower)) {
                mass = (upper + lower) / 2;
                slope = (lower - upper) / rows.apart();
            }
            masses[place][pair] = mass;
            if (place > 0) {
                slopeIntegrals[place][pair] = slopeIntegrals[place - 1][pair]
                        + (slopeBefore + slope) / 2 * (rows.angle(place) - rows.angle(place - 1));
            }
        }
    }

    private static double sum(double[] view) {
        double sum = 0;
        for (double value : view) {
            sum += value;
        }
        return sum;
    }

    /** The change of each pair less that of them all, which a fading source or a long body's magnification gives. */
    private static double[] unshared(double[] now, double[] before) {
        double[] changes = new double[now.length];
        Arrays.setAll(changes, pair -> now[pair] - before[pair]);
        double mean = Arrays.stream(changes).filter(Double::isFinite).average().orElse(0);
        return Arrays.stream(changes)
                .map(change -> Double.isFinite(change) ? change - mean : 0)
                .toArray();
    }

    /** How many rows a detail can move in a circular scan, as it nears the source and by a lean. */
    private static double mostByTurning(RowPairs rows, Scan scan) {
        double halfFan = scan.beam() instanceof Beam.Fan fan
                ? fan.gamma(scan.cells() * scan.detector().spacing() / 2)
                : 0;
        return halfFan * rows.row(rows.rows() - 1) + MOST_LEAN * scan.cells();
    }
}
