package org.superiorize.experiments.runner;

import static org.superiorize.experiments.runner.PathScan.BEAM;
import static org.superiorize.experiments.runner.PathScan.CELLS;
import static org.superiorize.experiments.runner.PathScan.DARK;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.experiments.diagnostics.Kind;

/** Ways to spoil a {@link PathScan}, each with the one warning that it must raise on every path. */
enum PathFault {
    NOT_FINITE(Kind.DEAD_RAYS, scan -> scan.data[7][0][20] = Double.NaN),
    COUNTS_AS_LINE_INTEGRALS(Kind.COUNTS_AS_LINE_INTEGRALS, scan -> scan.map(p -> BEAM * StrictMath.exp(-p))),
    NEGATIVE(Kind.NEGATIVE_LINE_INTEGRALS, scan -> scan.map(p -> -p)),
    TRANSMISSIONS_AS_COUNTS(Kind.FAR_BELOW_FLAT, scan -> scan.set("flat=60000").map(p -> StrictMath.exp(-p))),
    AIR_OFFSET(Kind.AIR_NOT_ZERO, scan -> scan.map(p -> p + 0.3)),
    AIR_OFFSET_IN_ONE_ROW(
            Kind.AIR_NOT_ZERO,
            scan -> scan.forRow(scan.path.rows / 3, line -> Arrays.setAll(line, cell -> line[cell] + 0.3))),
    OVERFLOW(
            Kind.OVERFLOWS_DETECTOR,
            scan -> Stream.of(scan.data)
                    .forEach(view -> Arrays.setAll(view, row -> Arrays.copyOfRange(view[row], 10, CELLS - 10)))),
    SMALL_GRID(Kind.OUTSIDE_GRID, scan -> scan.set("size=20")),
    SMALL_SUPPORT(Kind.OUTSIDE_SUPPORT, scan -> scan.set("support=disc:radius=0.5")),
    SOURCE_BEYOND_DETECTOR(Kind.SOURCE_BEYOND_DETECTOR, scan -> scan.set("source-origin=9")),
    AXIS_ELSEWHERE(Kind.AXIS_ELSEWHERE, scan -> scan.measure(360, view -> 3)),
    OTHER_SENSE(Kind.OTHER_SENSE, scan -> scan.measure(-360, view -> 0)),
    HALF_TURN(Kind.OTHER_SPAN, scan -> scan.measure(180, view -> 0)),
    JITTER(Kind.VIEWS_SHIFTED, scan -> scan.measure(360, view -> scan.random.nextGaussian())),
    DRIFT(Kind.VIEWS_SHIFTED, scan -> scan.measure(360, view -> view / 15 - 2)),
    SHADOWED_ENDS(
            Kind.SHADOWED_COLUMNS,
            scan -> scan.forEachLine(
                    line -> IntStream.of(0, 1, 2, CELLS - 2, CELLS - 1).forEach(cell -> line[cell] += 3))),
    DARK_ENDS(Kind.SHADOWED_COLUMNS, scan -> shadow(scan, 3, 7)),
    OBJECT_IN_SHADOW(Kind.SHADOWED_COLUMNS, scan -> shadow(scan, 12, 3)),
    FLAT_FROM_SHADOW(Kind.SHADOWED_COLUMNS, scan -> shadow(scan, 3, 3).set("flat=auto")),
    SATURATED_AIR(
            Kind.SATURATED_AIR, counts(scan -> scan.set("flat=65535").map(count -> Math.min(2 * count - DARK, 65535)))),
    SATURATED_BELOW_A_TRUE_FLAT(
            Kind.SATURATED_AIR,
            counts(scan -> scan.set("flat=" + (2 * BEAM + DARK)).map(count -> Math.min(2 * count - DARK, 65520)))),
    STARVED(Kind.STARVED_RAYS, scan -> {
        scan.map(p -> p > 0.05 ? 4 * p : p);
        scan.expose();
    }),
    SHUFFLED(Kind.UNRELATED_VIEWS, scan -> Collections.shuffle(Arrays.asList(scan.data), scan.random)),
    STRAY_VIEW(Kind.STRAY_VIEWS, scan -> scan.data[20] = scan.data[35].clone()),
    COPIED_VIEW(Kind.COPIED_VIEWS, scan -> scan.data[20] = scan.data[19].clone()),
    ZINGER_IN_LINE_INTEGRALS(Kind.SUSPECT_ZINGERS, scan -> scan.data[9][0][24] = -1.2),
    ZINGER(Kind.ZINGERS, counts(scan -> scan.data[9][0][24] = 3 * BEAM)),
    ZERO_COUNT(Kind.DEAD_RAYS, counts(scan -> scan.data[9][0][24] = 0)),
    BLANK_VIEW(
            Kind.BLANK_VIEWS,
            counts(scan -> Stream.of(scan.data[20])
                    .forEach(line -> Arrays.setAll(line, cell -> DARK + 1 + scan.random.nextInt(5))))),
    DIM_VIEW(
            Kind.ODD_VIEWS,
            counts(scan ->
                    Stream.of(scan.data[20]).forEach(line -> Arrays.setAll(line, cell -> (line[cell] + DARK) / 2)))),
    STUCK_CELL(Kind.STUCK_CELLS, counts(scan -> scan.forEachLine(line -> line[20] = BEAM / 2))),
    WRAPPED(Kind.WRAPPED_COUNTS, counts(scan -> scan.map(count -> (short) (int) count))),
    ZINGER_IN_FLAT(Kind.FLAT_OUTLIERS, counts(scan -> scan.frames("flat", 5, BEAM + DARK)[20] *= 3)),
    DARK_WITH_BEAM(Kind.ODD_DARKS, counts(scan -> {
        double[] darks = scan.frames("dark", 5, DARK);
        IntStream.range(0, darks.length / 5).forEach(k -> darks[k] += BEAM);
    }));

    final Kind kind;
    final Consumer<PathScan> spoil;

    PathFault(Kind kind, Consumer<PathScan> spoil) {
        this.kind = kind;
        this.spoil = spoil;
    }

    /** Makes counts, with so many cells at each end in a shadow of this depth. */
    private static PathScan shadow(PathScan scan, int width, double depth) {
        scan.forEachLine(line ->
                Arrays.setAll(line, cell -> line[cell] + (Math.min(cell, CELLS - 1 - cell) < width ? depth : 0)));
        scan.expose();
        // Rounding would leave the darkest cells with one count in every view.
        scan.map(count -> count + scan.random.nextInt(3));
        return scan;
    }

    private static Consumer<PathScan> counts(Consumer<PathScan> spoil) {
        return ((Consumer<PathScan>) PathScan::expose).andThen(spoil);
    }
}
