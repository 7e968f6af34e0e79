package org.superiorize.api.kernel;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where the rays of a panel's column pass from one slice into the next, by rising depth. A ray's height depends on its
 * row and the depth alone, so one list serves every column of a view, and every view of a steady, circular scan. Immutable.
 *
 * <p>Layer k + 1 is slice k. Layers 0 and slices + 1 stand for all that is above and below the grid. Plane b lies between
 * layers b and b + 1.
 */
public final class Crossings {
    private final int rays;
    private final int firstLayer;
    private final int lastLayer;
    private final int[] signs;
    private final int[] codes;
    private final double[] depths;
    private final float[] roughDepths;
    /** The layer of each ray before crossings 0, rays, 2·rays, … */
    private final int[][] layers;

    /**
     * Lists the crossings of rays that are {@code atAxis + rate · depth} slices below the top of the grid.
     *
     * @param reach the greatest magnitude of a depth in the grid
     */
    public Crossings(double[] atAxis, double[] rates, int slices, double reach) {
        rays = rates.length;
        signs = Arrays.stream(rates).mapToInt(rate -> rate < 0 ? -1 : 1).toArray();
        int[] start = new int[rays];
        IntStream.Builder found = IntStream.builder();
        IntSummaryStatistics visited = new IntSummaryStatistics();
        for (int ray = 0; ray < rays; ray++) {
            start[ray] = layer(atAxis[ray] - rates[ray] * reach, slices);
            int end = layer(atAxis[ray] + rates[ray] * reach, slices);
            visited.accept(start[ray]);
            visited.accept(end);
            for (int layer = start[ray]; layer != end; layer += signs[ray]) {
                found.add(ray << 16 | Math.min(layer, layer + signs[ray]));
            }
        }
        firstLayer = visited.getMin();
        lastLayer = visited.getMax();
        codes = found.build().toArray();
        depths = new double[codes.length + 1];
        sort(code -> (plane(code) - atAxis[ray(code)]) / rates[ray(code)], reach);
        roughDepths = new float[depths.length];
        for (int i = 0; i < depths.length; i++) {
            roughDepths[i] = (float) depths[i];
        }
        layers = new int[codes.length / rays + 1][];
        for (int k = 0; k < layers.length; k++) {
            layers[k] = start.clone();
            advance(start, k * rays, Math.min(codes.length, (k + 1) * rays));
        }
    }

    /**
     * Puts the codes in the order of their depths, and sets those. A scan that moves needs this for each view. The depths
     * are spread evenly, so a bucket sort leaves little to do for the insertion sort after it.
     */
    private void sort(IntToDoubleFunction depthOf, double reach) {
        int count = codes.length;
        int[] unsorted = codes.clone();
        IntUnaryOperator bucketOf =
                code -> (int) Math.max(0, Math.min((depthOf.applyAsDouble(code) / reach + 1) * count / 2, count - 1));
        int[] places = new int[count + 1];
        for (int code : unsorted) {
            places[bucketOf.applyAsInt(code) + 1]++;
        }
        for (int bucket = 0; bucket < count; bucket++) {
            places[bucket + 1] += places[bucket];
        }
        for (int code : unsorted) {
            codes[places[bucketOf.applyAsInt(code)]++] = code;
        }
        for (int i = 0; i < count; i++) {
            int code = codes[i];
            double depth = depthOf.applyAsDouble(code);
            int place = i;
            for (; place > 0 && Double.compare(depths[place - 1], depth) > 0; place--) {
                codes[place] = codes[place - 1];
                depths[place] = depths[place - 1];
            }
            codes[place] = code;
            depths[place] = depth;
        }
        depths[count] = Double.POSITIVE_INFINITY;
    }

    private static int layer(double belowTop, int slices) {
        return (int) Math.max(0, Math.min(Math.floor(belowTop) + 1, slices + 1));
    }

    /** The ray of a crossing's code. */
    public static int ray(int code) {
        return code >>> 16;
    }

    /** The plane of a crossing's code. */
    public static int plane(int code) {
        return code & 0xffff;
    }

    /** The number of rays. */
    public int rays() {
        return rays;
    }

    /** The highest layer that a ray meets. In a helix a view meets few, and a kernel leaves the others alone. */
    public int firstLayer() {
        return firstLayer;
    }

    /** The lowest layer that a ray meets. */
    public int lastLayer() {
        return lastLayer;
    }

    /** For each ray, 1 if it runs down into later layers, and −1 if it runs up. Do not change it. */
    public int[] signs() {
        return signs;
    }

    /** The ray and the plane of each crossing. Do not change it. */
    public int[] codes() {
        return codes;
    }

    /** The depth of each crossing, and after the last one infinity. Do not change it. */
    public double[] depths() {
        return depths;
    }

    /** The same in single precision. */
    public float[] roughDepths() {
        return roughDepths;
    }

    /** The first crossing at a depth or beyond it. */
    public int firstFrom(double depth) {
        int low = 0;
        int high = codes.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (depths[middle] < depth) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Sets the layer that each ray is in before a crossing. */
    public void layersBefore(int crossing, int[] into) {
        System.arraycopy(layers[crossing / rays], 0, into, 0, rays);
        advance(into, crossing / rays * rays, crossing);
    }

    private void advance(int[] now, int first, int end) {
        for (int i = first; i < end; i++) {
            now[ray(codes[i])] += signs[ray(codes[i])];
        }
    }
}
