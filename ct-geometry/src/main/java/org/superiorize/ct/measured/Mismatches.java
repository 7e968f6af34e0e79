package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.superiorize.ct.measured.MirrorImages.Row;

/** How badly the rows' opposite rays match. They are judged by logarithms, so a row that matches closely says most. */
record Mismatches(List<Row> rows) {
    /** A row with a greater mismatch shows little but noise. */
    private static final double TELLING = 0.9;
    /** A gain of a few per cent in a row counts for little, however steady it is. */
    private static final double LEAST_SCATTER = 0.05;

    /** Larger gains, as in the source's plane, would only widen the scatter. */
    private static final double MOST_GAIN = 0.25;

    static Mismatches of(Row[] rows) {
        return new Mismatches(List.of(rows));
    }

    /** Less is better. */
    double cost() {
        return rows.stream().mapToDouble(row -> StrictMath.log(row.mismatch())).sum();
    }

    /** That of the best row: 0 for a perfect match, and 1 for none. */
    double least() {
        return rows.stream()
                .mapToDouble(row -> Math.min(row.mismatch(), row.movingMismatch()))
                .min()
                .orElse(1);
    }

    /** The squared difference of what changes with the direction, as a share of the whole power of all the rows. */
    double movingShare() {
        return rows.stream().mapToDouble(row -> row.moving().difference()).sum()
                / rows.stream()
                        .mapToDouble(row -> row.moving().power() + row.still().power())
                        .sum();
    }

    /** By how many standard errors these rows match better than the same rows do in another geometry. */
    double leadOver(Mismatches other, ToDoubleFunction<Row> mismatch) {
        double[] gains = IntStream.range(0, rows.size())
                .mapToObj(k ->
                        new double[] {mismatch.applyAsDouble(rows.get(k)), mismatch.applyAsDouble(other.rows.get(k))})
                .filter(pair -> Math.min(pair[0], pair[1]) < TELLING)
                .mapToDouble(pair -> Math.max(-MOST_GAIN, Math.min(StrictMath.log(pair[1] / pair[0]), MOST_GAIN)))
                .toArray();
        double mean = Arrays.stream(gains).average().orElse(0);
        double variance =
                Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).sum() / Math.max(1, gains.length - 1);
        return mean * Math.sqrt(gains.length / (variance + LEAST_SCATTER * LEAST_SCATTER));
    }
}
