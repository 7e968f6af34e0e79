package org.superiorize.experiments.runner;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.experiments.diagnostics.Kind;

/** Ways to spoil a {@link SeededScan}, each with the kind of the right warning and a place or a flag that it names. */
enum Fault {
    BLANK_VIEWS(Kind.BLANK_VIEWS, "", scan -> scan.raw, scan -> {
        int first = scan.random.nextInt(scan.views / 2);
        IntStream.range(first, first + (int) scan.pick(1, 3, scan.views / 3))
                .forEach(view -> Arrays.setAll(scan.data[view], cell -> scan.counts(0)));
    }),
    DIM_VIEW(
            Kind.ODD_VIEWS,
            "",
            scan -> scan.raw,
            scan -> Arrays.setAll(scan.data[20], cell -> 100 + (scan.data[20][cell] - 100) / 2)),
    FLAT_AMONG_VIEWS(Kind.ODD_VIEWS, "", scan -> scan.raw, scan -> scan.data[20] = scan.flats[0].clone()),
    ZINGERS(
            Kind.ZINGERS,
            "",
            scan -> scan.raw,
            scan -> spikes(scan, count -> count + scan.photons * scan.pick(0.7, 1, 3))),
    LOST_COUNTS(Kind.ZINGERS, "", scan -> scan.raw, scan -> spikes(scan, count -> 103)),
    ZINGERS_IN_LINE_INTEGRALS(Kind.SUSPECT_ZINGERS, "--screen all", scan -> !scan.raw, scan -> spikes(scan, p -> -1.2)),
    MASKED_CELLS(
            Kind.STUCK_CELLS,
            "",
            scan -> scan.raw,
            scan -> Stream.of(scan.data, scan.flats)
                    .flatMap(Stream::of)
                    .forEach(row -> Arrays.fill(row, scan.cells / 2, scan.cells / 2 + 2, 4294967295.0))),
    ZINGER_IN_FLAT(Kind.FLAT_OUTLIERS, "column 20.", scan -> scan.raw, scan -> scan.flats[0][20] *= 3),
    ZINGER_IN_DARK(Kind.DARK_OUTLIERS, "column 20.", scan -> scan.raw, scan -> scan.darks[0][20] += scan.photons),
    FLAT_WITH_NO_BEAM(
            Kind.ODD_FLATS, "frame 0 ", scan -> scan.flats.length > 1, scan -> scan.flats[0] = scan.darks[0].clone()),
    FLAT_WITH_OBJECT(
            Kind.ODD_FLATS, "frame 0 ", scan -> scan.flats.length > 2, scan -> scan.flats[0] = scan.data[0].clone()),
    DARK_WITH_BEAM(Kind.ODD_DARKS, "frame 4 ", scan -> scan.raw, scan -> scan.darks[4] = scan.flats[0].clone()),
    FADING_BEAM(
            Kind.AIR_NOT_ZERO,
            "--air",
            scan -> scan.raw,
            scan -> IntStream.range(0, scan.views)
                    .forEach(view -> Arrays.setAll(
                            scan.data[view],
                            cell -> 100 + (scan.data[view][cell] - 100) * (1 - 0.3 * view / scan.views)))),
    TRANSPOSED(
            Kind.AXES_REORDERED,
            "--axes cells,views",
            scan -> !scan.raw,
            scan -> scan.data = IntStream.range(0, scan.cells)
                    .mapToObj(cell ->
                            Stream.of(scan.data).mapToDouble(row -> row[cell]).toArray())
                    .toArray(double[][]::new)),
    HALF_FOR_FULL_TURN(Kind.OTHER_SPAN, "over 360°", scan -> scan.span == 360, scan -> angles(scan, 180)),
    FULL_FOR_HALF_TURN(Kind.OTHER_SPAN, "over 180°", scan -> scan.span == 180, scan -> angles(scan, 360)),
    SHORTER_ARC(Kind.OTHER_SPAN, "over 180°", scan -> scan.span == 180, scan -> angles(scan, 150)),
    OTHER_SENSE(Kind.OTHER_SENSE, "", scan -> scan.flags.containsKey("geometry"), scan -> angles(scan, -scan.span)),
    FAN_AS_PARALLEL(
            Kind.OTHER_BEAM,
            "",
            scan -> scan.flags.containsKey("geometry"),
            scan -> scan.flags.keySet().removeAll(List.of("geometry", "source-origin", "source-detector"))),
    WRONG_AXIS(
            Kind.AXIS_ELSEWHERE,
            "",
            scan -> true,
            scan -> scan.flags.put("center", String.valueOf(scan.scan.detector().center() + 4))),
    END_REPEATS_START(
            Kind.OTHER_SPAN,
            "..",
            scan -> scan.span == 360,
            scan -> scan.data = Stream.concat(Stream.of(scan.data), Stream.<double[]>of(scan.data[0]))
                    .toArray(double[][]::new)),
    STRAY_VIEW(
            Kind.STRAY_VIEWS,
            "view 20.",
            scan -> !scan.raw,
            scan -> scan.data[20] = scan.data[(20 + (int) (scan.views * 80 / scan.span)) % scan.views]),
    EMPTY_VIEW(Kind.STRAY_VIEWS, "view 20.", scan -> !scan.raw, scan -> scan.data[20] = new double[scan.cells]),
    COPIED_VIEW(Kind.COPIED_VIEWS, "", scan -> true, scan -> scan.data[20] = scan.data[19]),
    SORTED_AS_TEXT(
            Kind.VIEWS_REORDERED,
            "alphabetical:0",
            scan -> true,
            scan -> scan.data = IntStream.range(0, scan.views)
                    .mapToObj(String::valueOf)
                    .sorted()
                    .map(name -> scan.data[Integer.parseInt(name)])
                    .toArray(double[][]::new)),
    SHUFFLED(
            Kind.UNRELATED_VIEWS, "", scan -> true, scan -> Collections.shuffle(Arrays.asList(scan.data), scan.random));

    final Kind kind;
    final String named;

    private final Predicate<SeededScan> suits;
    private final Consumer<SeededScan> spoil;

    Fault(Kind kind, String named, Predicate<SeededScan> suits, Consumer<SeededScan> spoil) {
        this.kind = kind;
        this.named = named;
        this.suits = suits;
        this.spoil = spoil;
    }

    /** Whether the spoilt data are often nearly those of another object. */
    boolean isSubtle() {
        return List.of(SHORTER_ARC, OTHER_SENSE, FAN_AS_PARALLEL, STRAY_VIEW).contains(this);
    }

    boolean suits(SeededScan scan) {
        return suits.test(scan);
    }

    void spoil(SeededScan scan) {
        spoil.accept(scan);
    }

    private static void spikes(SeededScan scan, DoubleUnaryOperator spike) {
        for (int k = 0; k < 3; k++) {
            double[] view = scan.data[scan.random.nextInt(scan.views)];
            int cell = scan.random.nextInt(scan.cells / 4, 3 * scan.cells / 4);
            view[cell] = spike.applyAsDouble(view[cell]);
        }
    }

    /** Keeps the start and the sense. */
    private static void angles(SeededScan scan, double span) {
        double start = Math.toDegrees(scan.scan.angle(0));
        scan.flags.put(
                "angles-deg", start + ":" + (start + Math.signum(scan.scan.angle(1) - scan.scan.angle(0)) * span));
    }
}
