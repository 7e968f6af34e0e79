package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Explains how one view differs from what four others predict by a shift of its picture. A small shift adds a multiple
 * of the picture's slope, so this is a linear fit.
 *
 * @param sideways the shift along the rows
 * @param vertical the shift along the columns
 * @param rest the sum of the squares that the fit leaves
 */
record ShiftFit(Shift sideways, Shift vertical, double rest) {
    /** The view and the two on either side. A cubic through those follows a turning object far better than a line. */
    static final int VIEWS = 5;
    /** With fewer cells, a shift could explain anything. */
    private static final int FEWEST_CELLS = 8;

    private static final int DIFFERENCE = 0;
    private static final int ACROSS = 1;
    private static final int DOWN = 2;
    /** The second derivative along the row takes up the blur of a mean of shifted views. */
    private static final int BEND = 3;
    /** A constant takes up the flicker of the source. */
    private static final int OFFSET = 4;

    private static final int FIELDS = 5;

    /**
     * One component of a shift.
     *
     * @param pixels its size, scaled so that independent shifts of the views keep their deviation
     * @param significance its square over its variance, which comes from the residual where the picture has a slope
     * @param explained the sum of squares that only this component explains
     */
    record Shift(double pixels, double significance, double explained) {}

    /**
     * Fits ever more blurred copies of the views, each with half the cells of the one before. Blur hides noise and the
     * turning of fine detail, and makes a larger shift linear.
     *
     * @param start the place of the first of the five views
     */
    static ShiftFit[] atEachScale(RowPairs rows, int start) {
        double[] weights = weights(rows, start);
        double[][][] fields = new double[rows.pairs()][][];
        Arrays.setAll(fields, pair -> fields(rows, pair, start, weights));
        List<ShiftFit> fits = new ArrayList<>();
        while (fields[0][0].length / 2 + 1 >= FEWEST_CELLS) {
            for (double[][] pair : fields) {
                Arrays.setAll(pair, field -> halved(pair[field]));
            }
            fits.add(fit(fields));
        }
        return fits.toArray(ShiftFit[]::new);
    }

    /** The divided difference, which is 0 for any cubic in the angle, scaled so that its squares sum to 1. */
    private static double[] weights(RowPairs rows, int start) {
        double[] weights = new double[VIEWS];
        for (int k = 0; k < VIEWS; k++) {
            weights[k] = 1;
            for (int other = 0; other < VIEWS; other++) {
                weights[k] /= other == k ? 1 : rows.angle(start + k) - rows.angle(start + other);
            }
        }
        double length = Math.sqrt(Centroids.dot(weights, weights));
        return Arrays.stream(weights).map(weight -> weight / length).toArray();
    }

    /** The difference and what may explain it, in one pair of rows. All are 0 if one of the views is dead there. */
    private static double[][] fields(RowPairs rows, int pair, int start, double[] weights) {
        int cells = rows.cells();
        double[][] fields = new double[FIELDS][cells];
        double[] mean = new double[cells];
        double perRow = 1.0 / (VIEWS * rows.apart());
        for (int k = 0; k < VIEWS; k++) {
            double[] upper = rows.upper(pair, start + k);
            double[] lower = rows.lower(pair, start + k);
            if (!Double.isFinite(upper[0] + lower[0])) {
                return new double[FIELDS][cells];
            }
            for (int cell = 0; cell < cells; cell++) {
                double value = (upper[cell] + lower[cell]) / 2;
                fields[DIFFERENCE][cell] += weights[k] * value;
                fields[DOWN][cell] += (lower[cell] - upper[cell]) * perRow;
                mean[cell] += value * (1.0 / VIEWS);
            }
        }
        for (int cell = 0; cell < cells; cell++) {
            double left = mean[Math.max(cell - 1, 0)];
            double right = mean[Math.min(cell + 1, cells - 1)];
            fields[ACROSS][cell] = (right - left) / (2 * rows.bin());
            fields[BEND][cell] = left - 2 * mean[cell] + right;
            fields[OFFSET][cell] = 1;
        }
        return fields;
    }

    /** Every other cell after a binomial blur, with 0 beyond the ends. The values grow eightfold. */
    static double[] halved(double[] values) {
        double[] padded = new double[values.length + 4];
        System.arraycopy(values, 0, padded, 2, values.length);
        double[] half = new double[values.length / 2 + 1];
        for (int k = 0; k < half.length; k++) {
            half[k] = padded[2 * k] + 3 * (padded[2 * k + 1] + padded[2 * k + 2]) + padded[2 * k + 3];
        }
        return half;
    }

    private static ShiftFit fit(double[][][] pairs) {
        int cells = pairs[0][0].length;
        double[][] fields = new double[FIELDS][pairs.length * cells];
        for (int pair = 0; pair < pairs.length; pair++) {
            for (int field = 0; field < FIELDS; field++) {
                System.arraycopy(pairs[pair][field], 0, fields[field], pair * cells, cells);
            }
        }
        for (int nuisance : new int[] {OFFSET, BEND}) {
            for (int field = 0; field < nuisance; field++) {
                fields[field] = without(fields[field], fields[nuisance]);
            }
        }
        double[] onlyAcross = without(fields[ACROSS], fields[DOWN]);
        double[] onlyDown = without(fields[DOWN], fields[ACROSS]);
        double[] rest = without(without(fields[DIFFERENCE], fields[ACROSS]), onlyDown);
        return new ShiftFit(
                shift(fields[DIFFERENCE], onlyAcross, rest),
                shift(fields[DIFFERENCE], onlyDown, rest),
                Centroids.dot(rest, rest));
    }

    /** The part of a vector that is orthogonal to another. */
    private static double[] without(double[] vector, double[] other) {
        double norm = Centroids.dot(other, other);
        double factor = norm > 0 ? Centroids.dot(vector, other) / norm : 0;
        double[] rest = new double[vector.length];
        for (int k = 0; k < rest.length; k++) {
            rest[k] = vector[k] - factor * other[k];
        }
        return rest;
    }

    /** Not finite if the picture has no slope. */
    private static Shift shift(double[] difference, double[] slope, double[] rest) {
        double norm = Centroids.dot(slope, slope);
        double pixels = Centroids.dot(difference, slope) / norm;
        double explained = pixels * pixels * norm;
        double scatter = 0;
        for (int k = 0; k < rest.length; k++) {
            scatter += slope[k] * rest[k] * slope[k] * rest[k];
        }
        return new Shift(pixels, explained * norm / scatter, explained);
    }
}
