package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.ProblemSettings.AIR;
import static org.superiorize.experiments.settings.ProblemSettings.ROLL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.Air;
import org.superiorize.ct.measured.BadViews;
import org.superiorize.ct.measured.Roll;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.measured.WhiteNoise;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.scan.check.DataWarnings;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.settings.Experiment;

/** Reads a region's data a row at a time: each row is screened, corrected, binned and checked. Thread-safe. */
final class Projections {
    private static final int SAMPLED_ROWS = 16;
    /** Rows that are read together for each thread, of which the file's reader can keep a band in memory. */
    private static final int ROWS_AT_ONCE = 4;

    private final Measurements measurements;
    /** For some rows of a panel, its first and its last among them, whether they may hold a part of the object. */
    private final SortedMap<Integer, Boolean> filled = new TreeMap<>();
    /** On a panel a view is blank or odd as a whole, and one row may be so because the object ends there. */
    private final Optional<BadViews> badViews;

    /** Takes a first look at the rows of a cone's panel. */
    Projections(Measurements measurements, Region region) {
        this.measurements = measurements;
        int[] rows = region.rows();
        SortedMap<Integer, Sinogram> sample = new TreeMap<>();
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
        double peak = sample.values().stream()
                .mapToDouble(row -> row.quantile(0.99))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        // A row that cannot be read may hold anything.
        sample.forEach((row, values) ->
                filled.put(row, !(values.quantile(0.99) <= Math.max(0.03 * peak, 4 * WhiteNoise.typical(values)))));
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

    /** The line integrals as (views, rows, cells), with NaN for the rays that are left out. */
    double[] read(Region region, Experiment resolved, Diagnostics out, Workers workers) {
        int[] rows = region.rows();
        int bin = region.rowBin();
        int cells = region.fan().cells();
        double[] data = new double[rows.length * region.fan().rays()];
        Diagnostics[] found = new Diagnostics[rows.length * bin];
        Arrays.setAll(found, any -> out.forPart());
        int atOnce = ROWS_AT_ONCE * workers.threads();
        for (int start = 0; start < rows.length; start += atOnce) {
            int first = start;
            workers.forEach(Math.min(atOnce, rows.length - first), next -> {
                Interruption.check();
                int k = first + next;
                List<Sinogram> stored = IntStream.range(0, bin)
                        .mapToObj(j -> corrected(rows[k] + j, resolved, found[k * bin + j], workers))
                        .toList();
                Sinogram row = bin == 1 ? stored.get(0) : Sinogram.meanOf(stored);
                check(row, k, region, found[k * bin]);
                for (int view = 0; view < row.views(); view++) {
                    System.arraycopy(row.view(view), 0, data, (view * rows.length + k) * cells, cells);
                }
            });
        }
        if (region instanceof ConeSlab cone) {
            Roll.undo(data, cone.scan(), resolved.number(ROLL).orElse(0), workers);
        }
        requireLiveRays(Arrays.stream(data).anyMatch(Double::isFinite), "", "");
        if (found.length == 1) {
            out.addAll(found[0]);
            return data;
        }
        found[region.middleRow() * bin]
                .notes()
                .forEach(note -> out.note("In " + region.rowUnit() + " " + rows[region.middleRow()] + ": " + note));
        for (int k = 0; k < found.length; k++) {
            int row = rows[k / bin] + k % bin;
            found[k].warnings().forEach(warning -> out.add(warning.at(region.rowUnit(), row)));
        }
        return data;
    }

    private Sinogram corrected(int row, Experiment resolved, Diagnostics out, Workers workers) {
        Measurements.Row read = badViews.isPresent() ? measurements.screened(row, badViews) : measurements.read(row);
        read.diagnostics().notes().forEach(out::note);
        read.diagnostics().warnings().forEach(out::add);
        return Preprocessing.finished(
                Preprocessing.levelled(read.lineIntegrals(), measurements, out, workers), resolved, out);
    }

    /** Every slice is checked, and of a panel the middle row, which is nearly a fan. */
    private void check(Sinogram row, int k, Region region, Diagnostics out) {
        if (!region.raysCrossSlices() && region.rows().length > 1) {
            requireLiveRays(
                    row.liveViews().length > 0, "Slice " + region.rows()[k] + ": ", " Or leave it out with --slices.");
        }
        if (!region.raysCrossSlices() || k == region.middleRow()) {
            DataWarnings.checkRow(row, region, measurements, out);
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
