package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Sorts the flats of one slice into the occasions on which they were taken, and interpolates between those. */
public final class FlatSeries {
    /** A set of flats this much dimmer than the brightest was taken with no beam. */
    private static final double NO_BEAM = 0.2;

    private final List<int[]> sets;
    private final double[] setTimes;
    private final double[] viewTimes;

    private FlatSeries(List<int[]> sets, double[] frameTimes, double[] viewTimes) {
        this.sets = sets;
        this.setTimes = sets.stream()
                .mapToDouble(set -> IntStream.of(set)
                        .mapToDouble(frame -> frameTimes[frame])
                        .average()
                        .orElseThrow())
                .toArray();
        this.viewTimes = viewTimes;
    }

    /** All the flats as one set, which holds for every view. */
    public static FlatSeries steady(Sinogram flats, int views) {
        return new FlatSeries(
                List.of(IntStream.range(0, flats.views()).toArray()), new double[flats.views()], new double[views]);
    }

    /** Flats with no view between them are one set. */
    public static FlatSeries timed(Sinogram flats, double[] flatTimes, double[] viewTimes) {
        double[] sorted = Arrays.stream(viewTimes).sorted().toArray();
        Map<Integer, List<Integer>> byViewsBefore = new TreeMap<>();
        for (int frame = 0; frame < flatTimes.length; frame++) {
            int place = Arrays.binarySearch(sorted, flatTimes[frame]);
            byViewsBefore
                    .computeIfAbsent(place < 0 ? -place - 1 : place, key -> new ArrayList<>())
                    .add(frame);
        }
        List<int[]> sets = byViewsBefore.values().stream()
                .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        return new FlatSeries(sets, flatTimes, viewTimes).lit(flats, flatTimes);
    }

    private FlatSeries lit(Sinogram flats, double[] flatTimes) {
        double[] levels = Frames.levels(flats);
        double beam = Medians.quantile(levels, 0.9);
        List<int[]> lit = sets.stream()
                .filter(set -> IntStream.of(set).anyMatch(frame -> levels[frame] > NO_BEAM * beam))
                .toList();
        return lit.isEmpty() ? this : new FlatSeries(lit, flatTimes, viewTimes);
    }

    /**
     * For a file that does not say when its flats were taken. They go with the views one by one if there are as many
     * and they differ by more than noise. They come before and after the views if their level has a step, and the
     * brightest counts change likewise over the scan.
     */
    public static FlatSeries inferred(Sinogram flats, Sinogram counts) {
        double[] viewTimes = IntStream.range(0, counts.views()).asDoubleStream().toArray();
        if (flats.views() == counts.views() && flats.views() > 2 && differ(flats)) {
            return timed(flats, viewTimes, viewTimes);
        }
        double[] levels = Frames.levels(flats);
        int split = step(levels);
        if (split > 0) {
            int few = 1 + counts.views() / 10;
            double inFlats = Math.log(median(levels, split, levels.length) / median(levels, 0, split));
            double inViews = Math.log(brightest(counts, counts.views() - few, few) / brightest(counts, 0, few));
            if (inViews / inFlats > 0.5 && inViews / inFlats < 1.5) {
                double[] flatTimes = new double[levels.length];
                Arrays.setAll(flatTimes, frame -> frame < split ? -1 : counts.views());
                return timed(flats, flatTimes, viewTimes);
            }
        }
        return steady(flats, counts.views());
    }

    /** Whether the frames stray from their mean by more than the white noise in them. */
    static boolean differ(Sinogram flats) {
        double[] mean = flats.meanView();
        double[][] changes = WhiteNoise.sample(flats);
        double[] sizes = new double[changes.length];
        for (int k = 0; k < changes.length; k++) {
            double[] change = changes[k];
            Arrays.setAll(change, cell -> change[cell] - mean[cell]);
            sizes[k] = Medians.quantile(Arrays.stream(change).map(Math::abs).toArray(), 0.5) / 0.6745;
        }
        return Arrays.stream(sizes).average().orElseThrow() > 1.5 * WhiteNoise.of(changes);
    }

    /** The first frame after the largest change of level, if that is 1% and stands out from the others; or 0. */
    private static int step(double[] levels) {
        double[] changes = new double[levels.length];
        int largest = 0;
        for (int frame = 1; frame < levels.length; frame++) {
            changes[frame] = Math.abs(Math.log(levels[frame] / levels[frame - 1]));
            largest = changes[frame] > changes[largest] ? frame : largest;
        }
        return changes[largest] > Math.max(0.01, 4 * Medians.quantile(changes, 0.49)) ? largest : 0;
    }

    private static double median(double[] values, int from, int to) {
        return Medians.quantile(Arrays.copyOfRange(values, from, to), 0.5);
    }

    private static double brightest(Sinogram counts, int first, int views) {
        return Medians.quantile(
                IntStream.range(first, first + views)
                        .mapToDouble(view -> Medians.quantile(counts.view(view), 0.95))
                        .toArray(),
                0.5);
    }

    /** The frames of each set, in the order of time. Sets with no beam are not among them. */
    public List<int[]> sets() {
        return sets;
    }

    /** The flat of a view, given that of each set: linear in time between two sets, and constant beyond the last. */
    public double[] at(int view, List<double[]> flats) {
        int place = Arrays.binarySearch(setTimes, viewTimes[view]);
        int after = place < 0 ? -place - 1 : place;
        if (place >= 0 || after == 0 || after == setTimes.length) {
            return flats.get(Math.min(after, setTimes.length - 1));
        }
        double share = (viewTimes[view] - setTimes[after - 1]) / (setTimes[after] - setTimes[after - 1]);
        double[] earlier = flats.get(after - 1);
        double[] later = flats.get(after);
        double[] flat = new double[earlier.length];
        Arrays.setAll(flat, cell -> earlier[cell] + share * (later[cell] - earlier[cell]));
        return flat;
    }
}
