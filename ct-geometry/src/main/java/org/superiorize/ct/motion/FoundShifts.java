package org.superiorize.ct.motion;

/**
 * How far each view's picture has moved, in the pixels of the rows that were searched. The shifts add to the scan's
 * centre and central row. They are all 0 unless the outcome is {@link Outcome#FOUND}, and always 0 for a dead view.
 *
 * @param right towards later cells, for each view
 * @param down towards later rows, for each view
 * @param why completes the sentence "No shifts were found, because …", with no full stop. Empty for other outcomes.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are handed over to the one caller.
public record FoundShifts(double[] right, double[] down, Outcome outcome, String why) {
    /** What the search concluded. */
    public enum Outcome {
        /** The views fit one object as they are, as far as the data can tell. */
        STEADY,
        /** The views fit one object clearly better with the shifts. */
        FOUND,
        /** The data do not tell whether the views have moved, or how far. */
        NOT_FOUND
    }

    static FoundShifts steady(int views) {
        return new FoundShifts(new double[views], new double[views], Outcome.STEADY, "");
    }

    static FoundShifts notFound(int views, String why) {
        return new FoundShifts(new double[views], new double[views], Outcome.NOT_FOUND, why);
    }
}
