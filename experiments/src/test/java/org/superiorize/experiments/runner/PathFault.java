package org.superiorize.experiments.runner;

import static org.superiorize.experiments.runner.PathScan.BEAM;
import static org.superiorize.experiments.runner.PathScan.CELLS;
import static org.superiorize.experiments.runner.PathScan.DARK;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ways to spoil a {@link PathScan}, each with the one warning that it must raise on every path. */
enum PathFault {
    NOT_FINITE("not finite", scan -> scan.data[7][0][20] = Double.NaN),
    COUNTS_AS_LINE_INTEGRALS("look like raw counts", scan -> scan.map(p -> BEAM * StrictMath.exp(-p))),
    NEGATIVE("a negative", scan -> scan.map(p -> -p)),
    TRANSMISSIONS_AS_COUNTS("far below the flat", scan -> scan.set("flat=60000").map(p -> StrictMath.exp(-p))),
    AIR_OFFSET("air is not at 0", scan -> scan.map(p -> p + 0.3)),
    AIR_OFFSET_IN_ONE_ROW(
            "air is not at 0", scan -> scan.forRow(0, line -> Arrays.setAll(line, cell -> line[cell] + 0.3))),
    OVERFLOW(
            "overflows the detector in",
            scan -> Stream.of(scan.data)
                    .forEach(view -> Arrays.setAll(view, row -> Arrays.copyOfRange(view[row], 10, CELLS - 10)))),
    SMALL_GRID("outside the image", scan -> scan.set("size=20")),
    SMALL_SUPPORT("outside --support", scan -> scan.set("support=disc:radius=0.5")),
    SOURCE_BEYOND_DETECTOR("is less than --source-origin", scan -> scan.set("source-origin=9")),
    AXIS_ELSEWHERE("--center auto", scan -> scan.measure(360, view -> 3)),
    OTHER_SENSE("other way", scan -> scan.measure(-360, view -> 0)),
    HALF_TURN("over 180°", scan -> scan.measure(180, view -> 0)),
    SHUFFLED("as different as any two", scan -> Collections.shuffle(Arrays.asList(scan.data), scan.random)),
    STRAY_VIEW("Unlike the views on either side", scan -> scan.data[20] = scan.data[35].clone()),
    COPIED_VIEW("exact copy", scan -> scan.data[20] = scan.data[19].clone()),
    ZINGER_IN_LINE_INTEGRALS("--screen all", scan -> scan.data[9][0][24] = -1.2),
    ZINGER("zingers", counts(scan -> scan.data[9][0][24] = 3 * BEAM)),
    ZERO_COUNT("not above the dark", counts(scan -> scan.data[9][0][24] = 0)),
    BLANK_VIEW(
            "having no beam",
            counts(scan -> Stream.of(scan.data[20])
                    .forEach(line -> Arrays.setAll(line, cell -> DARK + 1 + scan.random.nextInt(5))))),
    DIM_VIEW(
            "exposure",
            counts(scan ->
                    Stream.of(scan.data[20]).forEach(line -> Arrays.setAll(line, cell -> (line[cell] + DARK) / 2)))),
    STUCK_CELL("stuck", counts(scan -> scan.forEachLine(line -> line[20] = BEAM / 2))),
    WRAPPED("stored as signed", counts(scan -> scan.map(count -> (short) (int) count))),
    ZINGER_IN_FLAT("flat: outliers", counts(scan -> scan.frames("flat", 5, BEAM + DARK)[20] *= 3)),
    DARK_WITH_BEAM("other darks", counts(scan -> {
        double[] darks = scan.frames("dark", 5, DARK);
        IntStream.range(0, darks.length / 5).forEach(k -> darks[k] += BEAM);
    }));

    final String sign;
    final Consumer<PathScan> spoil;

    PathFault(String sign, Consumer<PathScan> spoil) {
        this.sign = sign;
        this.spoil = spoil;
    }

    private static Consumer<PathScan> counts(Consumer<PathScan> spoil) {
        return ((Consumer<PathScan>) PathScan::expose).andThen(spoil);
    }
}
