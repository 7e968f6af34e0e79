package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the rise of a helix by matching views a full turn apart, which a circular scan makes equal. In a single turn
 * those are the first and the last.
 */
final class TurnRise {
    /** More matches than this remove little more noise. */
    private static final int MOST_MATCHES = 8;
    /** A view whose turn ends among the others misses it by half a step at most, rounding aside. */
    private static final double HALF_A_STEP = 0.51;
    /** Rows are blurred to fewer cells than this, which hides noise and the turn of one step. */
    private static final int MOST_CELLS = 16;
    /** Shifts are tried up to this share of the panel. Beyond it, too little is seen twice. */
    private static final double MOST_SHIFT = 0.7;

    private static final int TRIALS_EACH_WAY = 90;
    /** The shift must leave at most this share of the squared difference. */
    private static final double MOST_LEFT = 0.4;
    /** The squared difference must be this many times what the missing angle explains. */
    private static final double BEYOND_TURNING = 3;

    private final RowPairs rows;
    private final List<Match> matches;

    /** Blurred views about a turn apart, each by sampled row and cell, with the neighbours that lie between them. */
    private final class Match {
        final double[][] early;
        final double[][] afterEarly;
        final double[][] beforeLate;
        final double[][] late;
        final double turns;
        /** By how many steps the two views miss a full turn. */
        final double steps;

        Match(int place) {
            int later = rows.turnAfter(place);
            early = blurred(place);
            afterEarly = blurred(place + 1);
            beforeLate = blurred(later - 1);
            late = blurred(later);
            turns = (rows.angle(later) - rows.angle(place)) / (2 * Math.PI);
            steps = rows.stepsOffTurn(place);
        }
    }

    /** Sums of squared differences, over the rows that one shift compares. */
    private static final class Misfit {
        double shifted;
        double unshifted;
        /** What the angle by which the views miss a full turn explains. */
        double turning;
        /** Between two of the rows. Air matches air, and a plain rod itself, at any shift, but they have no detail. */
        double detail;

        /** Above 0 if the shift clearly explains a difference, and the higher the more it explains. */
        double merit() {
            return unshifted > BEYOND_TURNING * turning ? MOST_LEFT * Math.min(unshifted, detail) - shifted : 0;
        }
    }

    private TurnRise(RowPairs rows) {
        this.rows = rows;
        int[] inside = IntStream.range(0, rows.places() - 1)
                .filter(place -> rows.stepsOffTurn(place) < HALF_A_STEP)
                .toArray();
        int[] places =
                inside.length == 0 && rows.stepsOffTurn(0) < RowPairs.MOST_STEPS_OFF_TURN ? new int[] {0} : inside;
        int count = Math.min(places.length, MOST_MATCHES);
        matches = IntStream.range(0, count)
                .mapToObj(k -> new Match(places[k * places.length / count]))
                .toList();
    }

    /** How many rows the picture moves down in a turn; 0 unless a shift clearly explains a difference. */
    static double risePerTurn(RowPairs rows) {
        TurnRise turn = new TurnRise(rows);
        double step = MOST_SHIFT * rows.row(rows.rows() - 1) / TRIALS_EACH_WAY;
        double best = 0;
        double highest = 0;
        for (int trial = -TRIALS_EACH_WAY; trial <= TRIALS_EACH_WAY; trial++) {
            double merit = turn.misfit(trial * step).merit();
            if (merit > highest) {
                highest = merit;
                best = trial * step;
            }
        }
        return best;
    }

    private double[][] blurred(int place) {
        double[][] view = new double[rows.rows()][];
        for (int row = 0; row < view.length; row++) {
            view[row] = rows.view(row, place);
            while (view[row].length >= MOST_CELLS) {
                view[row] = ShiftFit.halved(view[row]);
            }
        }
        return view;
    }

    private Misfit misfit(double rise) {
        Misfit sums = new Misfit();
        for (Match match : matches) {
            compare(match, match.early, match.late, rise * match.turns, sums);
            compare(match, match.late, match.early, -rise * match.turns, sums);
        }
        return sums;
    }

    /** Holds each sampled row of one view against the other view, which is interpolated between its sampled rows. */
    private void compare(Match match, double[][] one, double[][] other, double shift, Misfit sums) {
        double[] total = new double[one[0].length];
        double squares = 0;
        int compared = 0;
        int below = 1;
        for (int row = 0; row < rows.rows(); row++) {
            double there = rows.row(row) + shift;
            while (below < rows.rows() - 1 && rows.row(below) < there) {
                below++;
            }
            double share = (there - rows.row(below - 1)) / (rows.row(below) - rows.row(below - 1));
            if (share < 0 || share > 1) {
                continue;
            }
            double shifted = 0;
            double unshifted = 0;
            double turning = 0;
            for (int cell = 0; cell < one[row].length; cell++) {
                shifted += square(one[row][cell] - (1 - share) * other[below - 1][cell] - share * other[below][cell]);
                unshifted += square(one[row][cell] - other[row][cell]);
                turning += square(match.afterEarly[row][cell] - match.early[row][cell])
                        + square(match.late[row][cell] - match.beforeLate[row][cell]);
            }
            if (Double.isFinite(shifted + unshifted + turning)) {
                sums.shifted += shifted;
                sums.unshifted += unshifted;
                sums.turning += turning / 2 * square(match.steps);
                double[] values = one[row];
                Arrays.setAll(total, cell -> total[cell] + values[cell]);
                squares += Centroids.dot(values, values);
                compared++;
            }
        }
        sums.detail += compared == 0 ? 0 : 2 * (squares - Centroids.dot(total, total) / compared);
    }

    private static double square(double value) {
        return value * value;
    }
}
