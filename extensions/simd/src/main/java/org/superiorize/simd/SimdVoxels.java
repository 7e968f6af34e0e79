package org.superiorize.simd;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.superiorize.api.kernel.Crossings;
import org.superiorize.api.kernel.FanPath;
import org.superiorize.api.kernel.Voxels;

/** The cone-beam kernel in single precision. Its scalar twin, {@code ScalarVoxels}, explains the method. */
final class SimdVoxels implements Voxels {
    /** Where layer 0 lies in an array, so that no vector straddles two cache lines. */
    private static final int AT = Lanes.ALIGNED;

    private final int pixels;
    private final int slices;
    /** The layers of a pixel, in whole vectors. */
    private final int stride;

    private final float[] voxels;

    SimdVoxels(int pixels, int slices) {
        this.pixels = pixels;
        this.slices = slices;
        stride = (slices + 2 + Lanes.COUNT - 1) / Lanes.COUNT * Lanes.COUNT;
        voxels = new float[AT + pixels * stride];
    }

    @Override
    public void load(double[] x, int firstPixel, int endPixel) {
        for (int slice = 0; slice < slices; slice++) {
            for (int pixel = firstPixel; pixel < endPixel; pixel++) {
                voxels[AT + pixel * stride + slice + 1] = (float) x[slice * pixels + pixel];
            }
        }
    }

    @Override
    public void clear(int firstPixel, int endPixel) {
        Arrays.fill(voxels, AT + firstPixel * stride, AT + endPixel * stride, 0);
    }

    @Override
    public void store(double[] x, int firstPixel, int endPixel) {
        for (int slice = 0; slice < slices; slice++) {
            for (int pixel = firstPixel; pixel < endPixel; pixel++) {
                float voxel = voxels[AT + pixel * stride + slice + 1];
                double old = x[slice * pixels + pixel];
                x[slice * pixels + pixel] = voxel == (float) old ? old : voxel;
            }
        }
    }

    @Override
    public double ulp(double value) {
        return Math.ulp((float) value);
    }

    @Override
    public Tracer tracer(int rays) {
        return new SimdTracer(rays);
    }

    /** Adds multiples of two columns of voxels to the sums, up to an end of those. */
    private static void gatherInLanes(
            float[] sums, int end, float[] voxels, int one, float length, int other, float otherLength) {
        FloatVector lengths = FloatVector.broadcast(Lanes.FLOATS, length);
        FloatVector otherLengths = FloatVector.broadcast(Lanes.FLOATS, otherLength);
        for (int at = AT; at < end; at += Lanes.COUNT) {
            FloatVector sum = FloatVector.fromArray(Lanes.FLOATS, voxels, one + at)
                    .fma(lengths, FloatVector.fromArray(Lanes.FLOATS, sums, at));
            FloatVector.fromArray(Lanes.FLOATS, voxels, other + at)
                    .fma(otherLengths, sum)
                    .intoArray(sums, at);
        }
    }

    /** The transpose of {@link #gatherInLanes}. The two columns may be the same. */
    private static void spreadInLanes(
            float[] weights, int end, float[] voxels, int one, float length, int other, float otherLength) {
        FloatVector lengths = FloatVector.broadcast(Lanes.FLOATS, length);
        FloatVector otherLengths = FloatVector.broadcast(Lanes.FLOATS, otherLength);
        for (int at = AT; at < end; at += Lanes.COUNT) {
            FloatVector weight = FloatVector.fromArray(Lanes.FLOATS, weights, at);
            weight.fma(lengths, FloatVector.fromArray(Lanes.FLOATS, voxels, one + at))
                    .intoArray(voxels, one + at);
            weight.fma(otherLengths, FloatVector.fromArray(Lanes.FLOATS, voxels, other + at))
                    .intoArray(voxels, other + at);
        }
    }

    /**
     * Takes a path's pixels in pairs, which halves the passes over the layers. The crossings in the first of a pair are measured
     * from its start, before that pass, and those in the second from its end, after it. A path of odd length begins with an
     * empty pixel.
     */
    private final class SimdTracer implements Tracer {
        /** It begins with the vector that holds the first layer in use. */
        private final float[] byLayer = new float[AT + stride];

        private final float[] byRay;
        private final int[] layerOfRay;

        SimdTracer(int rays) {
            byRay = new float[rays];
            layerOfRay = new int[rays];
        }

        @Override
        public void forward(FanPath path, Crossings crossings, double[] sums) {
            int[] codes = crossings.codes();
            float[] depths = crossings.roughDepths();
            float[] sum = byLayer;
            int top = crossings.firstLayer() / Lanes.COUNT * Lanes.COUNT;
            int layerZero = AT - top;
            Arrays.fill(sum, 0);
            Arrays.fill(byRay, 0);
            int i = crossings.firstFrom(path.depth(0));
            for (int k = 1 - path.count() % 2; k < path.count(); k += 2) {
                int one = path.pixel(Math.max(0, k - 1)) * stride + top;
                int other = path.pixel(k) * stride + top;
                float start = (float) path.depth(Math.max(0, k - 1));
                float middle = (float) path.depth(k);
                float end = (float) path.depth(k + 1);
                for (; depths[i] < middle; i++) {
                    int b = layerZero + Crossings.plane(codes[i]);
                    byRay[Crossings.ray(codes[i])] +=
                            sum[b] - sum[b + 1] + (depths[i] - start) * (voxels[one + b] - voxels[one + b + 1]);
                }
                gatherInLanes(
                        sum, layerZero + crossings.lastLayer() + 1, voxels, one, middle - start, other, end - middle);
                for (; depths[i] < end; i++) {
                    int b = layerZero + Crossings.plane(codes[i]);
                    byRay[Crossings.ray(codes[i])] +=
                            sum[b] - sum[b + 1] - (end - depths[i]) * (voxels[other + b] - voxels[other + b + 1]);
                }
            }
            crossings.layersBefore(i, layerOfRay);
            for (int ray = 0; ray < crossings.rays(); ray++) {
                sums[ray] = crossings.signs()[ray] * byRay[ray] + sum[layerZero + layerOfRay[ray]];
            }
        }

        @Override
        public void back(FanPath path, Crossings crossings, double[] weights) {
            int[] codes = crossings.codes();
            float[] depths = crossings.roughDepths();
            float[] present = byLayer;
            int top = crossings.firstLayer() / Lanes.COUNT * Lanes.COUNT;
            int layerZero = AT - top;
            Arrays.fill(present, 0);
            int i = crossings.firstFrom(path.depth(0));
            crossings.layersBefore(i, layerOfRay);
            for (int ray = 0; ray < crossings.rays(); ray++) {
                present[layerZero + layerOfRay[ray]] += (float) weights[ray];
                byRay[ray] = crossings.signs()[ray] * (float) weights[ray];
            }
            for (int k = 1 - path.count() % 2; k < path.count(); k += 2) {
                int one = path.pixel(Math.max(0, k - 1)) * stride + top;
                int other = path.pixel(k) * stride + top;
                float start = (float) path.depth(Math.max(0, k - 1));
                float middle = (float) path.depth(k);
                float end = (float) path.depth(k + 1);
                for (; depths[i] < middle; i++) {
                    cross(layerZero, codes[i], one, start - depths[i]);
                }
                spreadInLanes(
                        present,
                        layerZero + crossings.lastLayer() + 1,
                        voxels,
                        one,
                        middle - start,
                        other,
                        end - middle);
                for (; depths[i] < end; i++) {
                    cross(layerZero, codes[i], other, end - depths[i]);
                }
                emptyOutside(one + layerZero);
                emptyOutside(other + layerZero);
            }
        }

        /** Moves a ray into its next layer, with so much of its length in a column of voxels. */
        private void cross(int layerZero, int code, int column, float length) {
            int b = layerZero + Crossings.plane(code);
            float moving = byRay[Crossings.ray(code)];
            voxels[column + b] -= length * moving;
            voxels[column + b + 1] += length * moving;
            byLayer[b] -= moving;
            byLayer[b + 1] += moving;
        }

        /** The first and the last layer of a column stand for what is outside the grid. */
        private void emptyOutside(int column) {
            voxels[column] = 0;
            voxels[column + slices + 1] = 0;
        }
    }
}
