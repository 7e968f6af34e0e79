package org.superiorize.targets.patches;

import static org.superiorize.api.kernel.PatchKernel.SIDE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.ProximalMap;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.Workers;
import org.superiorize.api.kernel.PatchKernel;

/**
 * The rank of groups of like patches. A patch of 6×6 pixels lies at every eighth row and column, and each is grouped with the 15 nearby
 * patches that are most like it, in a volume also from the slices beside its own. φ is the sum of the groups' singular
 * values, after each group's mean patch is subtracted. It has kinks, and jumps where the groups change.
 */
public final class PatchRank implements TargetFunction, ProximalMap, Stateful {
    /** A smaller image has too few patches to fill a group. */
    private static final int LEAST_SIDE = SIDE + 3;
    /** The pixels from one patch of φ to the next. Their groups still cover the image nine times. */
    private static final int VALUE_STRIDE = 8;

    /** The patches of a step tile the image. Their groups make every pixel the mean of about 16 estimates. */
    private static final int STRIDE = SIDE;

    /** The threshold on singular values for each unit of the proximal map's weight. It smooths about as much as that unit of total variation. */
    private static final double THRESHOLD = 8.3;

    private static final int TILES_PER_THREAD = 4;

    private final int[] extent;
    private final Workers workers;
    private final List<PatchTile> tiles;
    private float[] weights = {};
    /** How many steps have been made, each on a grid that is shifted from the last. */
    private long steps;
    /** A step begins by asking for the value that the run has just measured. */
    private long lastHash;

    private double lastValue = Double.NaN;

    /**
     * Takes the axes of an image or a volume.
     *
     * @throws InvalidInputException if a slice is too small
     */
    public PatchRank(int[] axes, PatchKernel kernel, Workers workers) {
        extent = axes.length == 2 ? new int[] {1, axes[0], axes[1]} : axes.clone();
        if (Math.min(extent[1], extent[2]) < LEAST_SIDE) {
            throw new InvalidInputException(
                    "'patch-rank' needs at least " + LEAST_SIDE + "x" + LEAST_SIDE + " pixels, and the image has "
                            + extent[1] + "x" + extent[2] + ". Give a larger --size, or another target.");
        }
        this.workers = workers;
        tiles = Stream.generate(() -> new PatchTile(extent, kernel))
                .limit((long) TILES_PER_THREAD * workers.threads())
                .toList();
    }

    @Override
    public double value(double[] x) {
        long hash = 0;
        double zero = 0;
        for (double value : x) {
            hash = Long.rotateLeft((hash ^ Double.doubleToRawLongBits(value)) * 0x9E3779B97F4A7C15L, 29);
            zero += 0 * value;
        }
        checkSize(x);
        if (Double.isNaN(zero)) {
            return Double.NaN;
        } else if (hash != lastHash || Double.isNaN(lastValue)) {
            double[] values = new double[tiles.size()];
            double[] sum = {0};
            forEachPart(
                    VALUE_STRIDE, 0, 0, (part, k) -> values[k] = tiles.get(k).value(x, part), k -> sum[0] += values[k]);
            lastHash = hash;
            lastValue = sum[0];
        }
        return lastValue;
    }

    private void checkSize(double[] x) {
        if (x.length != extent[0] * extent[1] * extent[2]) {
            throw new InvalidInputException("The target is for " + extent[0] + "x" + extent[1] + "x" + extent[2]
                    + " values, but x has " + x.length + ". Give the target the shape of x.");
        }
    }

    @Override
    public double lowerBound() {
        return 0;
    }

    @Override
    public Optional<ProximalMap> proximalMap() {
        return Optional.of(this);
    }

    @Override
    public boolean minimises() {
        return false;
    }

    /** Shrinks the singular values of each group, and gives each pixel the weighted mean of what its patches become. */
    @Override
    public void compute(double[] x, double weight, double[] z) {
        checkSize(x);
        weights = weights.length == x.length ? weights : new float[x.length];
        Arrays.fill(weights, 0);
        Arrays.fill(z, 0);
        // The shifts go through all places, and no two in a row share a row or a column.
        int down = (int) (steps % STRIDE);
        int right = (int) ((steps * (STRIDE - 1) + steps / STRIDE) % STRIDE);
        steps++;
        forEachPart(
                STRIDE,
                down,
                right,
                (part, k) -> tiles.get(k).shrink(x, part, THRESHOLD * weight),
                k -> tiles.get(k).addTo(z, weights));
        for (int j = 0; j < x.length; j++) {
            z[j] = x[j] + z[j] / weights[j];
        }
    }

    /** Works on a few parts side by side, each in its own tile, and then gathers them in an order that is always the same. */
    private void forEachPart(int stride, int down, int right, ObjIntConsumer<PatchTile.Part> work, IntConsumer gather) {
        List<int[]> rows = runs(extent[1], stride, down);
        List<int[]> columns = runs(extent[2], stride, right);
        int inSlice = rows.size() * columns.size();
        for (int start = 0; start < extent[0] * inSlice; start += tiles.size()) {
            Interruption.check();
            int first = start;
            int count = Math.min(tiles.size(), extent[0] * inSlice - first);
            workers.forEach(count, k -> {
                int place = (first + k) % inSlice;
                work.accept(
                        new PatchTile.Part(
                                (first + k) / inSlice,
                                rows.get(place / columns.size()),
                                columns.get(place % columns.size())),
                        k);
            });
            IntStream.range(0, count).forEach(gather);
        }
    }

    /** Where patches begin along an axis, cut into runs that fit a tile. The first and the last lie on the borders. */
    private static List<int[]> runs(int length, int stride, int shift) {
        int last = length - SIDE;
        Map<Integer, List<Integer>> starts = IntStream.rangeClosed(0, last)
                .filter(start -> start == 0 || start == last || start % stride == shift)
                .boxed()
                .collect(Collectors.groupingBy(start -> start / PatchTile.SPAN, TreeMap::new, Collectors.toList()));
        return starts.values().stream()
                .map(run -> run.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    @Override
    public State save() {
        return State.EMPTY.with("steps", steps);
    }

    @Override
    public void restore(State state) {
        steps = state.number("steps");
    }
}
