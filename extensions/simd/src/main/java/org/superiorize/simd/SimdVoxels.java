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

    private static void addInLanes(float[] to, int toStart, float factor, float[] from, int fromStart, int length) {
        FloatVector factors = FloatVector.broadcast(Lanes.FLOATS, factor);
        for (int layer = 0; layer < length; layer += Lanes.COUNT) {
            FloatVector.fromArray(Lanes.FLOATS, from, fromStart + layer)
                    .fma(factors, FloatVector.fromArray(Lanes.FLOATS, to, toStart + layer))
                    .intoArray(to, toStart + layer);
        }
    }

    private final class SimdTracer implements Tracer {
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
            Arrays.fill(sum, 0);
            Arrays.fill(byRay, 0);
            int top = crossings.firstLayer() / Lanes.COUNT * Lanes.COUNT;
            int layers = crossings.lastLayer() + 1 - top;
            int i = crossings.firstFrom(path.depth(0));
            for (int k = 0; k < path.count(); k++) {
                int first = AT + path.pixel(k) * stride;
                float end = (float) path.depth(k + 1);
                addInLanes(sum, AT + top, end - (float) path.depth(k), voxels, first + top, layers);
                for (; depths[i] < end; i++) {
                    int b = Crossings.plane(codes[i]);
                    byRay[Crossings.ray(codes[i])] += sum[AT + b]
                            - sum[AT + b + 1]
                            - (end - depths[i]) * (voxels[first + b] - voxels[first + b + 1]);
                }
            }
            crossings.layersBefore(i, layerOfRay);
            for (int ray = 0; ray < crossings.rays(); ray++) {
                sums[ray] = crossings.signs()[ray] * byRay[ray] + sum[AT + layerOfRay[ray]];
            }
        }

        @Override
        public void back(FanPath path, Crossings crossings, double[] weights) {
            int[] codes = crossings.codes();
            float[] depths = crossings.roughDepths();
            float[] present = byLayer;
            Arrays.fill(present, 0);
            int top = crossings.firstLayer() / Lanes.COUNT * Lanes.COUNT;
            int layers = crossings.lastLayer() + 1 - top;
            int i = crossings.firstFrom(path.depth(0));
            crossings.layersBefore(i, layerOfRay);
            for (int ray = 0; ray < crossings.rays(); ray++) {
                present[AT + layerOfRay[ray]] += (float) weights[ray];
                byRay[ray] = crossings.signs()[ray] * (float) weights[ray];
            }
            for (int k = 0; k < path.count(); k++) {
                int first = AT + path.pixel(k) * stride;
                float end = (float) path.depth(k + 1);
                addInLanes(voxels, first + top, end - (float) path.depth(k), present, AT + top, layers);
                for (; depths[i] < end; i++) {
                    int b = Crossings.plane(codes[i]);
                    float moving = byRay[Crossings.ray(codes[i])];
                    float rest = (end - depths[i]) * moving;
                    voxels[first + b] -= rest;
                    voxels[first + b + 1] += rest;
                    present[AT + b] -= moving;
                    present[AT + b + 1] += moving;
                }
                voxels[first] = 0;
                voxels[first + slices + 1] = 0;
            }
        }
    }
}
