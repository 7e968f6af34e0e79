package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.superiorize.api.Workers;
import org.superiorize.ct.cone.ConeScan;

/**
 * Where the rotation axis lies on the panel of a cone-beam scan, from lines that were measured from both ends.
 *
 * @param column that of the axis in the scan's central row, counted from 0; to a hundredth if it was found
 * @param rollDegrees the panel's {@link Roll} about that point; to a thousandth if it was found
 * @param doubt why the values may be wrong, if there is a reason
 * @param sense if it favours the negated angles, the column and the roll are those for the negated angles
 * @param restsOnSense whether the two senses fit about as well, and a value that was found differs between them
 */
public record ConeAlignment(
        double column, double rollDegrees, Optional<String> doubt, Sense sense, boolean restsOnSense) {
    private static final int ROWS_TO_FIND_ROLL = 48;
    private static final int ROWS_OTHERWISE = 16;
    /** In standard errors: a difference that is clear, and one that is worth a word. */
    private static final double CLEAR = 4;

    private static final double SUGGESTIVE = 2.5;
    /** An error of fewer cells than this hardly shows in a reconstruction. */
    private static final double HARMLESS_CELLS = 0.6;
    /** With a standard error above this, a roll that is not clearly there is better left at 0. */
    private static final double VAGUE_DEGREES = 0.25;
    /** Unrelated pictures have a mismatch near 1. */
    private static final double POOR_MISMATCH = 0.6;
    /** Opposite rays beside the source's plane differ. On an arc that looks like a roll of up to this share of half the cone's angle. */
    private static final double ROLL_BY_CONE = 0.1;

    private static final int FEWEST_CELLS = 12;

    /**
     * Keeps the values that are given, finds the others, and checks them all and the sense of rotation. What the data do
     * not show is left at the scan's centre, or at no roll, with a doubt.
     *
     * @param row one row of the panel as line integrals, with NaN for dead rays. It is called on this thread and in
     *     rising order, for at most 48 rows, or 16 if the roll is given.
     */
    public static ConeAlignment find(
            IntFunction<Sinogram> row,
            ConeScan scan,
            OptionalDouble column,
            OptionalDouble rollDegrees,
            Workers workers) {
        Asked asked = new Asked(scan, column, rollDegrees);
        if (!OppositeRays.existIn(Coverage.of(scan.fan())) || scan.views() < 2) {
            return withoutOpposites(row, asked, workers);
        }
        SampledRows panel =
                SampledRows.read(row, scan, rollDegrees.isEmpty() ? ROWS_TO_FIND_ROLL : ROWS_OTHERWISE, workers);
        if (panel.count() == 0 || scan.cells() < FEWEST_CELLS) {
            return asked.unanswered("the views show too little");
        }
        AxisSearch search = new AxisSearch(panel, workers);
        Optional<AxisFit> forward = search.find(1, rollDegrees.orElse(0));
        Optional<AxisFit> backward = search.find(-1, rollDegrees.orElse(0));
        if (forward.isEmpty() && backward.isEmpty()) {
            return asked.unanswered("the views show too little");
        }
        AxisFit stated = forward.or(() -> backward).orElseThrow();
        AxisFit negated = backward.orElse(stated);
        double lead = search.leadOfNegated(stated, negated);
        boolean otherWay = lead > CLEAR;
        if (search.leastMismatch(otherWay ? negated : stated, otherWay ? -1 : 1) > POOR_MISMATCH) {
            return asked.unanswered("opposite views match poorly for every axis");
        }
        List<String> doubts = new ArrayList<>();
        AxisFit kept = settle(search, otherWay ? negated : stated, otherWay ? -1 : 1, asked, doubts);
        boolean clear = Math.abs(lead) > CLEAR
                && (panel.coverage().isClosed()
                        || (otherWay ? search.rulesOut(negated, -1, stated) : search.rulesOut(stated, 1, negated)));
        Sense sense =
                otherWay ? (clear ? Sense.REVERSED : Sense.LIKELY_REVERSED) : (clear ? Sense.CONFIRMED : Sense.OPEN);
        return new ConeAlignment(
                column.orElse(rounded(kept.column(), 100)),
                rollDegrees.orElse(rounded(kept.roll(), 1000)),
                doubts.stream().reduce((one, other) -> one + ", and " + other),
                sense,
                !clear && lead > -SUGGESTIVE && asked.dependsOn(stated, negated));
    }

    /** Holds what is given, or what the data leave open, and fits the rest again. */
    private static AxisFit settle(AxisSearch search, AxisFit best, int sense, Asked asked, List<String> doubts) {
        double harmlessRoll = asked.harmlessRoll();
        double lead = asked.column.isPresent() || asked.roll.isPresent()
                ? search.lead(best, asked.column.orElse(best.column()), asked.roll.orElse(best.roll()), sense)
                : 0;
        boolean beaten = lead > SUGGESTIVE;
        boolean vague = best.rollError() > VAGUE_DEGREES && !(Math.abs(best.roll()) > SUGGESTIVE * best.rollError());
        // The few rows of a check cannot measure a large roll well, so only one of another order counts against it.
        // Interpolating between rows smooths their noise, which gives any roll a small lead over none.
        boolean otherRoll = lead > CLEAR
                && disagree(
                        asked.roll,
                        best.roll(),
                        best.rollError(),
                        harmlessRoll + asked.falseRoll() + Math.abs(asked.roll.orElse(0)));
        boolean holdsRoll = asked.roll.isPresent() || vague;
        AxisFit kept = holdsRoll
                ? search.refine(best.column(), asked.roll.orElse(0), sense, new AxisFit.Free(true, false))
                : best;
        AxisFit suggested = otherRoll ? best : kept;
        if (beaten && disagree(asked.column, suggested.column(), suggested.columnError(), HARMLESS_CELLS)) {
            doubts.add("opposite views put the axis at column " + rounded(suggested.column(), 10));
        } else if (asked.column.isPresent() && !holdsRoll) {
            kept = search.refine(asked.column.getAsDouble(), best.roll(), sense, new AxisFit.Free(false, true));
        }
        if (otherRoll) {
            doubts.add("opposite views show a roll of about " + rounded(best.roll(), 100) + "°");
        }
        if (asked.column.isEmpty() && SUGGESTIVE * kept.columnError() > HARMLESS_CELLS) {
            doubts.add("the rows agree on the column only " + within(SUGGESTIVE * kept.columnError(), " cells"));
        }
        if (asked.roll.isEmpty() && vague) {
            doubts.add("the object does not show the roll, which is left at 0");
        } else if (asked.roll.isEmpty()) {
            double drift = search.rollDrift(kept, sense, new AxisFit.Free(asked.column.isEmpty(), true));
            double margin = SUGGESTIVE * kept.rollError() + drift;
            if (margin > Math.max(harmlessRoll, VAGUE_DEGREES / 2)) {
                doubts.add("the rows agree on the roll only " + within(margin, "°"));
            }
        }
        return kept;
    }

    private static boolean disagree(OptionalDouble given, double found, double error, double harmless) {
        return given.isPresent() && Math.abs(given.getAsDouble() - found) > Math.max(harmless, CLEAR * error);
    }

    private static String within(double margin, String unit) {
        return Double.isFinite(margin) ? "to within " + rounded(margin, 100) + unit : "by chance";
    }

    /** On an arc of less than half a turn, only the centre of mass in the central row says anything. */
    private static ConeAlignment withoutOpposites(IntFunction<Sinogram> row, Asked asked, Workers workers) {
        int central = (int) Math.max(0, Math.min(Math.round(asked.scan.centerRow()), asked.scan.rows() - 1));
        Optional<Center> center = asked.column.isEmpty()
                ? Center.search(row.apply(central), asked.scan.fan(), workers)
                : Optional.empty();
        return center.map(found -> new ConeAlignment(
                        found.column(),
                        asked.roll.orElse(0),
                        found.doubt().map(why -> why + (asked.roll.isEmpty() ? ", and the roll is left at 0" : "")),
                        Sense.OPEN,
                        false))
                .orElseGet(() -> asked.unanswered("no two views are opposite"));
    }

    /** Adding 0 turns −0 into 0. */
    private static double rounded(double value, int parts) {
        return Math.rint(value * parts) / parts + 0.0;
    }

    private record Asked(ConeScan scan, OptionalDouble column, OptionalDouble roll) {
        /** The roll that moves the edge of the panel by a harmless length. */
        double harmlessRoll() {
            return Math.toDegrees(HARMLESS_CELLS * 2 / Math.max(scan.cells(), scan.rows()));
        }

        /** The roll that an upright panel may seem to have. Over a full turn, the errors of a wide cone cancel. */
        double falseRoll() {
            double halfCone = StrictMath.atan2(
                    scan.rows() * scan.rowSpacing() / 2, scan.beam().sourceDetector());
            return Coverage.of(scan.fan()).isClosed() ? 0 : ROLL_BY_CONE * Math.toDegrees(halfCone);
        }

        /** Whether it matters, for what is to be found, which of two axes is right. */
        boolean dependsOn(AxisFit one, AxisFit other) {
            return (column.isEmpty() && Math.abs(one.column() - other.column()) > HARMLESS_CELLS)
                    || (roll.isEmpty()
                            && Math.abs(one.roll() - other.roll()) > Math.max(harmlessRoll(), VAGUE_DEGREES));
        }

        /** Values that were given stand, since nothing speaks against them. */
        ConeAlignment unanswered(String why) {
            double center = column.orElse(scan.fan().detector().center());
            List<String> left = new ArrayList<>();
            if (column.isEmpty()) {
                left.add("the axis is left at column " + rounded(center, 100));
            }
            if (roll.isEmpty()) {
                left.add("the roll is left at 0");
            }
            return new ConeAlignment(
                    center,
                    roll.orElse(0),
                    left.isEmpty() ? Optional.empty() : Optional.of(why + ", so " + String.join(" and ", left)),
                    Sense.OPEN,
                    false);
        }
    }
}
