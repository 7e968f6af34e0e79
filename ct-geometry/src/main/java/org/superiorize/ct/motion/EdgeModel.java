package org.superiorize.ct.motion;

import java.util.Arrays;
import java.util.BitSet;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Grid;

/**
 * The product F A. A projects a volume on its {@link Support}, and F filters each row of each view in three steps:
 *
 * <ol>
 *   <li>Smoothed differences remove any offset of the line integrals, and hide the steps of the voxels.
 *   <li>Differences that meet a dead pixel or leave the picture become 0. So the end of the detector is no edge.
 *   <li>A half-integral makes FᵀF the ramp of filtered back-projection, with which least squares converge quickly.
 * </ol>
 */
final class EdgeModel {
    /** The difference (−1, 1), smoothed by (1, 2, 1). */
    private static final double[] DIFFERENCE = {-1, -1, 1, 1};

    private final Panel panel;
    private final Matrix matrix;
    private final Workers workers;
    private final double[] flattening;
    private final double[] rays;

    /** 1 for the pixels of a slice that lie within the support's radius, and else 0. */
    private final double[] support;

    /** The series of (1 − z)^−½, so that convolving with it twice gives a running sum. */
    private final double[] halfIntegral;

    /** The offsets in a picture of the rows that a difference adds up: its own and, to smooth, the next. */
    private final int[] rowOffsets;

    EdgeModel(Panel fine, Binning across, Binning along, Support shape, Workers workers) {
        this.panel = fine.binned(across, along).squared();
        Grid grid = panel.grid(shape, fine.radius());
        this.matrix = panel.matrix(grid, workers);
        this.workers = workers;
        this.rays = new double[matrix.rows()];
        this.rowOffsets = along.smooth() ? new int[] {0, panel.cells()} : new int[] {0};
        this.flattening = new double[panel.pixels()];
        Arrays.setAll(flattening, pixel -> panel.flattening(pixel / panel.cells(), pixel % panel.cells()));
        this.support = new double[grid.size()];
        for (int pixel = 0; pixel < support.length; pixel++) {
            int row = pixel / grid.columns();
            support[pixel] = StrictMath.hypot(grid.x(pixel % grid.columns()), grid.y(row)) <= -grid.x(-0.5) ? 1 : 0;
        }
        this.halfIntegral = new double[panel.cells()];
        for (int k = 0; k < halfIntegral.length; k++) {
            halfIntegral[k] = k == 0 ? 1 : halfIntegral[k - 1] * (k - 0.5) / k;
        }
    }

    int voxels() {
        return matrix.columns();
    }

    /** The differences that meet a dead pixel of any of these pictures, or leave the picture. */
    BitSet unusable(double[]... pictures) {
        BitSet unusable = new BitSet();
        for (double[] picture : pictures) {
            double[] differences = differences(picture, false);
            for (int pixel = 0; pixel < picture.length; pixel++) {
                if (Double.isNaN(differences[pixel])
                        || pixel % panel.cells() + DIFFERENCE.length > panel.cells()
                        || pixel / panel.cells() + rowOffsets.length > panel.rows()) {
                    unusable.set(pixel);
                }
            }
        }
        return unusable;
    }

    /** F of a picture, in a new array of the same size. */
    double[] filtered(double[] picture, BitSet unusable) {
        return halfIntegrals(zeroed(differences(picture, false), unusable), false);
    }

    /** F A x, for each view. */
    double[][] project(double[] x, BitSet[] unusable) {
        Interruption.check();
        matrix.multiply(x, rays);
        double[][] views = new double[panel.views()][];
        workers.forEach(views.length, view -> {
            double[] picture = new double[flattening.length];
            Arrays.setAll(picture, pixel -> flattening[pixel] * rays[view * picture.length + pixel]);
            views[view] = filtered(picture, unusable[view]);
        });
        return views;
    }

    /** Aᵀ Fᵀ of filtered views. */
    double[] backProject(double[][] views, BitSet[] unusable) {
        Interruption.check();
        workers.forEach(views.length, view -> {
            double[] picture = differences(zeroed(halfIntegrals(views[view], true), unusable[view]), true);
            for (int pixel = 0; pixel < picture.length; pixel++) {
                rays[view * picture.length + pixel] = flattening[pixel] * picture[pixel];
            }
        });
        double[] x = new double[voxels()];
        matrix.multiplyTransposed(rays, x);
        Arrays.setAll(x, voxel -> x[voxel] * support[voxel % support.length]);
        return x;
    }

    private double[] differences(double[] picture, boolean transposed) {
        double[] result = new double[picture.length];
        for (int rowOffset : rowOffsets) {
            for (int k = 0; k < DIFFERENCE.length; k++) {
                int to = transposed ? rowOffset + k : 0;
                int from = transposed ? 0 : rowOffset + k;
                for (int pixel = 0; pixel < picture.length - to - from; pixel++) {
                    result[to + pixel] += DIFFERENCE[k] * picture[from + pixel];
                }
            }
        }
        return result;
    }

    private static double[] zeroed(double[] picture, BitSet pixels) {
        for (int pixel = pixels.nextSetBit(0); pixel >= 0; pixel = pixels.nextSetBit(pixel + 1)) {
            picture[pixel] = 0;
        }
        return picture;
    }

    /** Convolves each row from left to right or, for the transpose, from right to left. */
    private double[] halfIntegrals(double[] picture, boolean transposed) {
        double[] result = new double[picture.length];
        int cells = panel.cells();
        for (int start = 0; start < picture.length; start += cells) {
            double[] sums = new double[cells];
            for (int cell = 0; cell < cells; cell++) {
                double value = picture[start + (transposed ? cells - 1 - cell : cell)];
                for (int later = cell; later < cells; later++) {
                    sums[later] += value * halfIntegral[later - cell];
                }
            }
            for (int cell = 0; cell < cells; cell++) {
                result[start + (transposed ? cells - 1 - cell : cell)] = sums[cell];
            }
        }
        return result;
    }
}
