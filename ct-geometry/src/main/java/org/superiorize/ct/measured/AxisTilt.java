package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;

/** A rotation axis that is not upright on the detector, so that its column changes steadily with the slice. */
public record AxisTilt(double columnOfFirstSlice, double columnsPerSlice) {
    private static final int SAMPLED_SLICES = 5;

    /** Finds the axis in a few of some slices, and the tilt if it moves by more than {@code least} cells between them. */
    public static Optional<AxisTilt> search(
            int[] chosen, IntFunction<Sinogram> lineIntegrals, Scan scan, double least, Workers workers) {
        int[] slices = IntStream.of(chosen).sorted().toArray();
        int sampled = Math.min(SAMPLED_SLICES, slices.length);
        SortedMap<Integer, Double> columns = new TreeMap<>();
        for (int k = 0; k < sampled && sampled > 1; k++) {
            int slice = slices[(2 * k + 1) * slices.length / (2 * sampled)];
            Sinogram views = lineIntegrals.apply(slice);
            if (new Profiles(views).showAnObject()) {
                Center.search(views, scan, workers)
                        .filter(center -> center.doubt().isEmpty())
                        .ifPresent(center -> columns.put(slice, center.column()));
            }
        }
        return through(columns, least);
    }

    /**
     * The line through the columns that were found in some slices, by the median of the slopes between them. It is empty
     * unless they lie close to it, and it moves by more than {@code least} between them. Two must differ twice as much.
     */
    public static Optional<AxisTilt> through(SortedMap<Integer, Double> columns, double least) {
        if (columns.size() < 2) {
            return Optional.empty();
        }
        DoubleStream.Builder slopes = DoubleStream.builder();
        columns.forEach((slice, column) ->
                columns.tailMap(slice + 1).forEach((later, its) -> slopes.add((its - column) / (later - slice))));
        double slope = Medians.of(slopes.build().toArray());
        double[] starts = columns.entrySet().stream()
                .mapToDouble(found -> found.getValue() - slope * found.getKey())
                .toArray();
        double start = Medians.quantile(starts, 0.5);
        double scatter = Medians.quantile(
                Arrays.stream(starts).map(each -> Math.abs(each - start)).toArray(), 0.8);
        double moved = Math.abs(slope) * (columns.lastKey() - columns.firstKey());
        return moved > (columns.size() == 2 ? 2 : 1) * least && scatter < moved / 6
                ? Optional.of(new AxisTilt(start, slope))
                : Optional.empty();
    }

    /** The column in a slice, to a hundredth. */
    public double at(int slice) {
        return Math.round(100 * (columnOfFirstSlice + columnsPerSlice * slice)) / 100.0;
    }
}
