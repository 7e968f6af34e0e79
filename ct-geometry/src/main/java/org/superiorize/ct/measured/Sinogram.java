package org.superiorize.ct.measured;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.Detector;

/** One value for each cell of each view. A value that is not finite marks a dead ray. No method changes it. */
public final class Sinogram {
    private final int views;
    private final int cells;
    private final double[] values;

    /** Wraps, without copying, values that lie one view after another. */
    public Sinogram(int views, int cells, double[] values) {
        if (views < 1 || cells < 1 || (long) views * cells != values.length) {
            throw new InvalidInputException(values.length + " values do not make a sinogram of " + views + " views and "
                    + cells + " cells. Give one value for each ray, and at least one ray.");
        }
        this.views = views;
        this.cells = cells;
        this.values = values;
    }

    public int views() {
        return views;
    }

    public int cells() {
        return cells;
    }

    public double at(int view, int cell) {
        return values[view * cells + cell];
    }

    /** A copy of one view. */
    public double[] view(int view) {
        return Arrays.copyOfRange(values, view * cells, (view + 1) * cells);
    }

    /** The rays that have no finite value. */
    public BitSet deadRays() {
        BitSet dead = new BitSet();
        for (int ray = 0; ray < values.length; ray++) {
            if (!Double.isFinite(values[ray])) {
                dead.set(ray);
            }
        }
        return dead;
    }

    /** The right-hand side h in a new array, with 0 for the dead rays. */
    public double[] rightHandSide() {
        double[] h = new double[values.length];
        for (int ray = 0; ray < h.length; ray++) {
            h[ray] = Double.isFinite(values[ray]) ? values[ray] : 0;
        }
        return h;
    }

    /**
     * Turns counts into line integrals, −ln((count − dark)/(flat − dark)). A ray is dead unless both its count and its
     * flat exceed its dark. Flats and darks have one value for each cell.
     */
    public Sinogram lineIntegrals(IntFunction<double[]> flatOfView, IntFunction<double[]> darkOfView) {
        double[] sums = new double[values.length];
        for (int view = 0; view < views; view++) {
            double[] flat = flatOfView.apply(view);
            double[] dark = darkOfView.apply(view);
            if (flat.length != cells || dark.length != cells) {
                throw new InvalidInputException("The flat has " + flat.length + " cells and the dark " + dark.length
                        + ", but the views have " + cells + ". Give frames from the same detector.");
            }
            for (int cell = 0; cell < cells; cell++) {
                double open = flat[cell] - dark[cell];
                double passed = at(view, cell) - dark[cell];
                sums[view * cells + cell] = open > 0 && passed > 0 ? StrictMath.log(open / passed) : Double.NaN;
            }
        }
        return new Sinogram(views, cells, sums);
    }

    /** All the rays of some views. */
    public BitSet raysOf(BitSet someViews) {
        BitSet rays = new BitSet();
        someViews.stream().forEach(view -> rays.set(view * cells, (view + 1) * cells));
        return rays;
    }

    /** All the rays of some cells. */
    public BitSet raysOfCells(BitSet someCells) {
        BitSet rays = new BitSet();
        someCells.stream().forEach(cell -> IntStream.range(0, views).forEach(view -> rays.set(view * cells + cell)));
        return rays;
    }

    /** This sinogram without the cells at its ends that are dead in every view, unless that is all of them. */
    Sinogram trimmed() {
        IntPredicate live = cell -> IntStream.range(0, views).anyMatch(view -> Double.isFinite(at(view, cell)));
        int first = IntStream.range(0, cells).filter(live).findFirst().orElse(0);
        int width = IntStream.iterate(cells - 1, cell -> cell >= first, cell -> cell - 1)
                        .filter(live)
                        .findFirst()
                        .orElse(cells - 1)
                + 1
                - first;
        if (width == cells) {
            return this;
        }
        double[] kept = new double[views * width];
        Arrays.setAll(kept, ray -> at(ray / width, first + ray % width));
        return new Sinogram(views, width, kept);
    }

    /** This sinogram with these rays dead too. */
    public Sinogram without(BitSet rays) {
        if (rays.isEmpty()) {
            return this;
        }
        double[] kept = values.clone();
        rays.stream().forEach(ray -> kept[ray] = Double.NaN);
        return new Sinogram(views, cells, kept);
    }

    /** With each value replaced by a function of it. */
    Sinogram map(DoubleUnaryOperator function) {
        return new Sinogram(views, cells, Arrays.stream(values).map(function).toArray());
    }

    /** The sum of a view with its dead rays bridged; NaN if the whole view is dead. */
    double mass(int view) {
        return bridgedView(view).map(row -> Arrays.stream(row).sum()).orElse(Double.NaN);
    }

    /** Each cell's mean over the views in which it is finite, as for a stack of flats. */
    public double[] meanView() {
        double[] mean = new double[cells];
        Arrays.setAll(mean, cell -> finiteMean(cell, views, cells));
        return mean;
    }

    /** Each ray's mean over those of several sinograms of one shape in which it is live. */
    public static Sinogram meanOf(List<Sinogram> several) {
        Sinogram first = several.get(0);
        double[] sums = new double[first.values.length];
        int[] live = new int[sums.length];
        for (Sinogram one : several) {
            for (int ray = 0; ray < sums.length; ray++) {
                if (Double.isFinite(one.values[ray])) {
                    sums[ray] += one.values[ray];
                    live[ray]++;
                }
            }
        }
        Arrays.setAll(sums, ray -> sums[ray] / live[ray]);
        return new Sinogram(first.views, first.cells, sums);
    }

    /** With views and cells exchanged. */
    public Sinogram transposed() {
        double[] turned = new double[values.length];
        Arrays.setAll(turned, ray -> at(ray % views, ray / views));
        return new Sinogram(cells, views, turned);
    }

    /** These views, in this order. */
    public Sinogram select(int[] chosen) {
        double[] kept = new double[Math.multiplyExact(chosen.length, cells)];
        for (int k = 0; k < chosen.length; k++) {
            System.arraycopy(values, chosen[k] * cells, kept, k * cells, cells);
        }
        return new Sinogram(chosen.length, cells, kept);
    }

    /** The means of the live cells in each run of {@code factor}. Cells left over at the end are dropped. */
    public Sinogram binned(int factor) {
        int bins = cells / factor;
        double[] means = new double[views * bins];
        Arrays.setAll(means, ray -> finiteMean(ray / bins * cells + ray % bins * factor, factor, 1));
        return new Sinogram(views, bins, means);
    }

    /** The detector that {@link #binned(int)} stands for. */
    public static Detector binned(Detector detector, int factor) {
        return new Detector(
                detector.cells() / factor,
                detector.spacing() * factor,
                (detector.center() - (factor - 1) / 2.0) / factor);
    }

    private double finiteMean(int first, int count, int stride) {
        double sum = 0;
        int live = 0;
        for (int k = 0; k < count; k++) {
            double value = values[first + k * stride];
            if (Double.isFinite(value)) {
                sum += value;
                live++;
            }
        }
        return sum / live;
    }

    /**
     * A copy of a view with its dead rays bridged by straight lines, for methods that cannot leave a ray out. Empty if
     * the whole view is dead.
     */
    public Optional<double[]> bridgedView(int view) {
        double[] row = view(view);
        int last = -1;
        for (int cell = 0; cell < cells; cell++) {
            if (Double.isFinite(row[cell])) {
                for (int gap = last + 1; gap < cell; gap++) {
                    row[gap] =
                            last < 0 ? row[cell] : row[last] + (row[cell] - row[last]) * (gap - last) / (cell - last);
                }
                last = cell;
            }
        }
        if (last < 0) {
            return Optional.empty();
        }
        Arrays.fill(row, last + 1, cells, row[last]);
        return Optional.of(row);
    }

    /** The views that have a live ray. */
    public int[] liveViews() {
        return IntStream.range(0, views)
                .filter(view ->
                        Arrays.stream(values, view * cells, (view + 1) * cells).anyMatch(Double::isFinite))
                .toArray();
    }

    /** The value that this share of the live rays lie below, from a sample if there are many. NaN if none is live. */
    public double quantile(double share) {
        // A step that shares no factor with the width visits every cell.
        int step = 1 + values.length / 20_000;
        while (BigInteger.valueOf(step).gcd(BigInteger.valueOf(cells)).intValue() > 1) {
            step++;
        }
        double[] sample = new double[values.length / step + 1];
        int count = 0;
        for (int ray = 0; ray < values.length; ray += step) {
            if (Double.isFinite(values[ray])) {
                sample[count++] = values[ray];
            }
        }
        Arrays.sort(sample, 0, count);
        return count == 0 ? Double.NaN : sample[(int) Math.round(share * (count - 1))];
    }
}
