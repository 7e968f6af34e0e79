package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.ProblemSettings.AIR;
import static org.superiorize.experiments.settings.ProblemSettings.CROP_ROWS;
import static org.superiorize.experiments.settings.ProblemSettings.ROLL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.Air;
import org.superiorize.ct.measured.BadViews;
import org.superiorize.ct.measured.EdgeShadow;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.Roll;
import org.superiorize.ct.measured.SignalLevels;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.measured.Steadying;
import org.superiorize.ct.measured.WhiteNoise;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.region.Assembler;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.scan.check.DataWarnings;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.scan.read.RecentRows;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Experiment;

/** Reads a region's data a row at a time: each row is screened, corrected, binned and checked. Thread-safe. */
final class Projections {
    private static final int SAMPLED_ROWS = 16;
    /** About so many rows of a panel are checked, since that takes as long as reading them. */
    private static final int CHECKED_ROWS = 32;
    /** A row with under this share of the brightest row's beam measures nothing. */
    private static final double UNLIT = 0.02;
    /** Rows that are read together for each thread, of which the file's reader can keep a band in memory. */
    private static final int ROWS_AT_ONCE = 4;

    private final Measurements measurements;
    /** For some rows of a panel, its first and its last among them, whether they may hold a part of the object. */
    private final SortedMap<Integer, Boolean> filled = new TreeMap<>();
    /** On a panel a view is blank or odd as a whole, and one row may be so because the object ends there. */
    private final Optional<BadViews> badViews;
    /** About the largest line integrals of a panel; 0 for slices, which are each judged by themselves. */
    private final double peak;

    /** Whether the object reaches the top or the bottom of what the views of a panel see. */
    private final boolean overflows;

    /** Rays cannot follow a picture that moves from one slice into another, so slices are moved back in the data. */
    private final Steadying steadying;

    private final RecentRows<Corrected> neighbours;

    /** A stored row's selected views, after all corrections. Their variances are not binned. */
    private record Corrected(Sinogram values, Optional<Sinogram> variances) {}

    /** Takes a first look at the rows of a cone's panel. */
    Projections(Measurements measurements, Region region) {
        this.measurements = measurements;
        ScanLayout layout = measurements.layout();
        boolean separate = !region.raysCrossSlices() && layout.stack().slices() > 1;
        steadying = Steadying.vertical(IntStream.of(layout.views())
                .mapToDouble(view -> separate ? layout.motion().shifts().down().get(view) : 0)
                .toArray());
        neighbours = new RecentRows<>(
                steadying.span() + ROWS_AT_ONCE * layout.experiment().threads());
        int[] rows = region.rows();
        NavigableMap<Integer, Sinogram> sample = new TreeMap<>();
        for (int k = 0; k < SAMPLED_ROWS && region.raysCrossSlices(); k++) {
            int row = rows[k * (rows.length - 1) / (SAMPLED_ROWS - 1)];
            sample.computeIfAbsent(row / region.rowBin(), any -> measurements.unscreened(row + region.rowBin() / 2));
        }
        badViews = sample.isEmpty()
                ? Optional.empty()
                : Optional.of(measurements.badViews(Sinogram.meanOf(List.copyOf(sample.values()))));
        if (measurements.layout().experiment().get(AIR)) {
            sample.replaceAll((row, stored) -> Air.level(stored).levelled());
        }
        peak = sample.values().stream()
                .mapToDouble(row -> row.quantile(0.99))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        sample.forEach((row, values) -> filled.put(row, holdsObject(values)));
        overflows = !sample.isEmpty()
                && (holdsObject(atEnd(sample.firstEntry().getValue(), 1))
                        || holdsObject(atEnd(sample.lastEntry().getValue(), -1)));
    }

    /** A row that cannot be read may hold anything. */
    private boolean holdsObject(Sinogram row) {
        return !(row.quantile(0.99) <= Math.max(0.03 * peak, 4 * WhiteNoise.typical(row)));
    }

    /** A row in the views whose source is highest (direction 1) or lowest (direction −1). In a circular scan that is all of them. */
    private Sinogram atEnd(Sinogram row, int direction) {
        double[] lifts =
                measurements.layout().motion().lifts(measurements.layout().recorded());
        double end = Arrays.stream(lifts).map(lift -> direction * lift).max().orElseThrow();
        return row.select(IntStream.range(0, lifts.length)
                .filter(view -> direction * lifts[view] == end)
                .toArray());
    }

    boolean overflows() {
        return overflows;
    }

    /** The part of a panel's band of rows that may hold the object. */
    SlabGeometry.Rows rowsWithObject(SlabGeometry.Rows band) {
        List<Integer> rows = filled.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
        if (rows.isEmpty()) {
            return band;
        }
        SortedMap<Integer, Boolean> above = filled.headMap(rows.get(0));
        SortedMap<Integer, Boolean> below = filled.tailMap(rows.get(rows.size() - 1) + 1);
        return new SlabGeometry.Rows(
                above.isEmpty() ? band.first() : above.lastKey() + 1, below.isEmpty() ? band.end() : below.firstKey());
    }

    Assembler.Rays read(
            Region region, Experiment resolved, Optional<RayWeights> weighing, Diagnostics out, Workers workers) {
        int[] rows = region.rows();
        int bin = region.rowBin();

        double[] data = new double[rows.length * region.fan().rays()];
        double[] weights = new double[weighing.isPresent() ? data.length : 0];
        Diagnostics[] found = new Diagnostics[rows.length * bin];
        Arrays.setAll(found, any -> out.forPart());
        double[] air = new double[found.length];
        double[] beams = new double[found.length];
        AtomicBoolean sureZinger = new AtomicBoolean();
        int atOnce = ROWS_AT_ONCE * workers.threads();
        for (int start = 0; start < rows.length; start += atOnce) {
            int first = start;
            workers.forEach(Math.min(atOnce, rows.length - first), next -> {
                Interruption.check();
                int k = first + next;
                List<Sinogram> stored = new ArrayList<>();
                List<Sinogram> variances = new ArrayList<>();
                for (int place = k * bin; place < (k + 1) * bin; place++) {
                    int index = rows[k] + place % bin;
                    Measurements.Row read = read(index, found[place]);
                    air[place] = region.raysCrossSlices() ? read.lineIntegrals().quantile(0.05) : 0;
                    beams[place] = read.exposure().map(Exposure::openBeam).orElse(1.0);
                    if (region.raysCrossSlices() && !sureZinger.get() && RowFindings.hasSureZinger(read, peak)) {
                        sureZinger.set(true);
                    }
                    Corrected own = corrected(index, read, resolved, weighing, found[place], workers);
                    if (!steadying.isIdle()) {
                        own = steadied(
                                index,
                                own,
                                row -> corrected(
                                        row,
                                        read(row, new Diagnostics()),
                                        resolved,
                                        weighing,
                                        new Diagnostics(),
                                        Workers.SERIAL));
                    }
                    stored.add(seeing(region, own.values()));
                    own.variances().ifPresent(each -> variances.add(seeing(region, each)));
                }
                Sinogram row = bin == 1 ? stored.get(0) : Sinogram.meanOf(stored);
                check(row, k, region, found[k * bin]);
                place(row, k, rows.length, data);
                weighing.ifPresent(by -> place(by.weights(variances), k, rows.length, weights));
            });
        }
        if (region instanceof ConeSlab cone) {
            checkEdges(air, beams, rows[0], out);
            Roll.undo(data, cone.scan(), resolved.number(ROLL).orElse(0), workers);
        }
        requireLiveRays(Arrays.stream(data).anyMatch(Double::isFinite), "", "");
        RowFindings.gather(found, region, sureZinger.get(), out);
        return new Assembler.Rays(data, weights);
    }

    private Corrected corrected(
            int row,
            Measurements.Row read,
            Experiment resolved,
            Optional<RayWeights> weighing,
            Diagnostics out,
            Workers workers) {
        Sinogram levelled = Preprocessing.levelled(read.lineIntegrals(), measurements, out, workers);
        Optional<Sinogram> variances = weighing.map(by -> by.variances(row, read, levelled));
        // A ray of weight 0 must not get into the mean of a bin.
        Sinogram kept = variances.map(each -> levelled.without(each.deadRays())).orElse(levelled);
        return new Corrected(Preprocessing.finished(kept, resolved, out), variances);
    }

    /** A slice as a steady scan would have measured it. Each ray has the variance of the nearest stored one. */
    private Corrected steadied(int row, Corrected own, IntFunction<Corrected> reader) {
        IntFunction<Corrected> stored = k -> neighbours.get(k, any -> k == row ? own : reader.apply(k));
        int rows = measurements.layout().stack().slices();
        return new Corrected(
                steadying.row(row, k -> stored.apply(k).values(), rows),
                own.variances()
                        .map(any -> steadying
                                .rounded()
                                .row(row, k -> stored.apply(k).variances().orElseThrow(), rows)));
    }

    /** The views of a row that see a region. */
    private static Sinogram seeing(Region region, Sinogram row) {
        return region.fan().views() == row.views() ? row : row.select(region.views());
    }

    private static void place(Sinogram row, int k, int rows, double[] all) {
        for (int view = 0; view < row.views(); view++) {
            System.arraycopy(row.view(view), 0, all, (view * rows + k) * row.cells(), row.cells());
        }
    }

    private Measurements.Row read(int row, Diagnostics out) {
        Measurements.Row read = badViews.isPresent() ? measurements.screened(row, badViews) : measurements.read(row);
        read.diagnostics().notes().forEach(out::note);
        read.diagnostics().warnings().forEach(out::add);
        return read;
    }

    /** Warns of a shadow on the first or the last rows that were read. A row that has next to no beam lies in one too. */
    private void checkEdges(double[] air, double[] beams, int firstRow, Diagnostics out) {
        double brightest = Arrays.stream(beams).filter(Double::isFinite).max().orElse(0);
        Arrays.setAll(
                air, k -> beams[k] < UNLIT * brightest && !Double.isNaN(air[k]) ? peak - Math.log(UNLIT) : air[k]);
        int all = measurements.layout().stack().slices();
        double noise =
                WhiteNoise.typical(measurements.read(measurements.sampleRow()).lineIntegrals());
        EdgeShadow.ofRows(air, peak, noise)
                .ifPresent(edges -> out.add(DataWarnings.shadowed(
                        Kind.SHADOWED_ROWS,
                        "row",
                        CROP_ROWS,
                        edges.first() > 0 ? firstRow + edges.first() : 0,
                        edges.end() < air.length ? firstRow + edges.end() : all,
                        all)));
    }

    /** Every slice is checked, and of a panel some rows, evenly spread about the middle one. */
    private void check(Sinogram row, int k, Region region, Diagnostics out) {
        if (!region.raysCrossSlices() && region.rows().length > 1) {
            requireLiveRays(
                    row.liveViews().length > 0, "Slice " + region.rows()[k] + ": ", " Or leave it out with --slices.");
        }
        if (!region.raysCrossSlices()) {
            DataWarnings.checkRow(row, new SignalLevels(row), region, measurements, out);
        } else if ((k - region.middleRow()) % (1 + region.rows().length / CHECKED_ROWS) == 0) {
            DataWarnings.checkRow(row, new SignalLevels(row, peak), region, measurements, out);
        }
    }

    private void requireLiveRays(boolean any, String place, String advice) {
        if (!any) {
            throw new InvalidInputException(place
                    + (measurements.areCounts()
                            ? "Every ray has a count or a flat that is not finite or not above the dark, or was screened out. Check the data, --flat and"
                                    + " --dark; for transmissions give --flat 1 --dark 0, and for line integrals --flat none."
                            : "Every ray has a value that is not finite. Check the data.")
                    + advice);
        }
    }
}
