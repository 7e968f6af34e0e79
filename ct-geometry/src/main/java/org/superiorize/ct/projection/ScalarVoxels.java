package org.superiorize.ct.projection;

import java.util.Arrays;
import org.superiorize.api.kernel.Crossings;
import org.superiorize.api.kernel.FanPath;
import org.superiorize.api.kernel.Voxels;

/**
 * The cone-beam kernel in plain Java and double precision.
 *
 * <p>Rays seldom change their slice. So the forward projection keeps, for every layer, the sum S along the path so far.
 * A ray that stayed in one layer would end with that layer's S. One that passes from layer a to b at depth t keeps what
 * it has gathered by adding S_a(t) − S_b(t). The back projection is the transpose: it keeps, for every layer, the weight
 * of the rays that are in it.
 */
final class ScalarVoxels implements Voxels {
    /** By pixel and layer. Arrays of their own let the compiler vectorise the loops over the layers. */
    private final double[][] columns;

    private final int slices;

    ScalarVoxels(int pixels, int slices) {
        this.columns = new double[pixels][slices + 2];
        this.slices = slices;
    }

    @Override
    public void load(double[] x, int firstPixel, int endPixel) {
        for (int slice = 0; slice < slices; slice++) {
            for (int pixel = firstPixel; pixel < endPixel; pixel++) {
                columns[pixel][slice + 1] = x[slice * columns.length + pixel];
            }
        }
    }

    @Override
    public void clear(int firstPixel, int endPixel) {
        for (int pixel = firstPixel; pixel < endPixel; pixel++) {
            Arrays.fill(columns[pixel], 0);
        }
    }

    @Override
    public void store(double[] x, int firstPixel, int endPixel) {
        for (int slice = 0; slice < slices; slice++) {
            for (int pixel = firstPixel; pixel < endPixel; pixel++) {
                x[slice * columns.length + pixel] = columns[pixel][slice + 1];
            }
        }
    }

    @Override
    public double ulp(double value) {
        return Math.ulp(value);
    }

    @Override
    public Tracer tracer(int rays) {
        return new ScalarTracer(rays);
    }

    private static void addMultiple(double[] to, double factor, double[] from, Crossings rays) {
        for (int layer = rays.firstLayer(); layer <= rays.lastLayer(); layer++) {
            to[layer] += factor * from[layer];
        }
    }

    private final class ScalarTracer implements Tracer {
        private final double[] byLayer = new double[slices + 2];
        private final double[] byRay;
        private final int[] layerOfRay;

        ScalarTracer(int rays) {
            byRay = new double[rays];
            layerOfRay = new int[rays];
        }

        @Override
        public void forward(FanPath path, Crossings crossings, double[] sums) {
            int[] codes = crossings.codes();
            double[] depths = crossings.depths();
            double[] sum = byLayer;
            Arrays.fill(sum, 0);
            Arrays.fill(byRay, 0);
            int i = crossings.firstFrom(path.depth(0));
            for (int k = 0; k < path.count(); k++) {
                double[] voxels = columns[path.pixel(k)];
                double end = path.depth(k + 1);
                addMultiple(sum, end - path.depth(k), voxels, crossings);
                for (; depths[i] < end; i++) {
                    int b = Crossings.plane(codes[i]);
                    byRay[Crossings.ray(codes[i])] +=
                            sum[b] - sum[b + 1] - (end - depths[i]) * (voxels[b] - voxels[b + 1]);
                }
            }
            crossings.layersBefore(i, layerOfRay);
            for (int ray = 0; ray < crossings.rays(); ray++) {
                sums[ray] = crossings.signs()[ray] * byRay[ray] + sum[layerOfRay[ray]];
            }
        }

        @Override
        public void back(FanPath path, Crossings crossings, double[] weights) {
            int[] codes = crossings.codes();
            double[] depths = crossings.depths();
            double[] present = byLayer;
            Arrays.fill(present, 0);
            int i = crossings.firstFrom(path.depth(0));
            crossings.layersBefore(i, layerOfRay);
            for (int ray = 0; ray < crossings.rays(); ray++) {
                present[layerOfRay[ray]] += weights[ray];
                byRay[ray] = crossings.signs()[ray] * weights[ray];
            }
            for (int k = 0; k < path.count(); k++) {
                double[] voxels = columns[path.pixel(k)];
                double end = path.depth(k + 1);
                addMultiple(voxels, end - path.depth(k), present, crossings);
                for (; depths[i] < end; i++) {
                    int b = Crossings.plane(codes[i]);
                    double moving = byRay[Crossings.ray(codes[i])];
                    double rest = (end - depths[i]) * moving;
                    voxels[b] -= rest;
                    voxels[b + 1] += rest;
                    present[b] -= moving;
                    present[b + 1] += moving;
                }
                voxels[0] = 0;
                voxels[slices + 1] = 0;
            }
        }
    }
}
