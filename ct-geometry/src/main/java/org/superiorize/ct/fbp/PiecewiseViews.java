package org.superiorize.ct.fbp;

import java.util.Arrays;
import org.superiorize.api.kernel.FilteredViews;

/**
 * FDK's back projection in plain Java and double precision.
 *
 * <p>Each column of the panel is kept as straight pieces, intercept + slope · h, where h is the height above the
 * source's plane in rows. Piece p lies between rows p − 1 and p, and the first and the last are level and endless. So a
 * voxel needs only the number of its piece, and no fraction.
 */
final class PiecewiseViews implements FilteredViews {
    /** Blending two whole columns of the panel first pays only if enough voxels then use the blend. */
    private static final int FEWEST_SLICES_TO_BLEND = 8;

    private static final double MOST_ROWS_PER_VOXEL_TO_BLEND = 6;

    /** By view, sample and piece. */
    private final double[][][] intercepts;

    private final double[][][] slopes;
    private final double[] centerRows;
    /** Of each slice above the source, in voxels. */
    private final double[] heights;

    private final int rows;

    PiecewiseViews(Sizes sizes) {
        rows = sizes.rows();
        intercepts = new double[sizes.views()][sizes.samples()][rows + 1];
        slopes = new double[sizes.views()][sizes.samples()][rows + 1];
        centerRows = new double[sizes.views()];
        heights = new double[sizes.slices()];
        Arrays.setAll(heights, slice -> sizes.top() - slice);
    }

    @Override
    public void set(int view, double[][] columns, double centerRow) {
        centerRows[view] = centerRow;
        for (int sample = 0; sample < columns.length; sample++) {
            double[] column = columns[sample];
            double[] intercept = intercepts[view][sample];
            double[] slope = slopes[view][sample];
            intercept[0] = column[0];
            for (int row = 1; row < rows; row++) {
                slope[row] = column[row - 1] - column[row];
                intercept[row] = column[row] - slope[row] * (centerRow - row);
            }
            intercept[rows] = column[rows - 1];
        }
    }

    @Override
    public Sums sums(int columns) {
        return new PiecewiseSums(columns);
    }

    private static void blend(double[] one, double share, double[] other, double otherShare, double[] blend) {
        for (int p = 0; p < blend.length; p++) {
            blend[p] = share * one[p] + otherShare * other[p];
        }
    }

    private final class PiecewiseSums implements Sums {
        private final double[][] sums;
        private final ColumnAdder adder = new ColumnAdder(heights, rows);
        /** The column for which the adder may hold a line back. */
        private int current;

        PiecewiseSums(int columns) {
            sums = new double[columns][heights.length];
        }

        @Override
        public void add(int column, int view, int sample, double left, double right, double step) {
            if (column != current) {
                adder.flush(sums[current]);
                current = column;
            }
            double[][] intercept = intercepts[view];
            double[][] slope = slopes[view];
            if (heights.length < FEWEST_SLICES_TO_BLEND || step > MOST_ROWS_PER_VOXEL_TO_BLEND) {
                for (int slice = 0; slice < heights.length; slice++) {
                    double h = heights[slice] * step;
                    int p = Math.max(0, Math.min((int) (centerRows[view] + 1 - h), rows));
                    sums[column][slice] += left * (intercept[sample][p] + h * slope[sample][p])
                            + right * (intercept[sample + 1][p] + h * slope[sample + 1][p]);
                }
                return;
            }
            ColumnAdder.Line line = adder.next();
            blend(intercept[sample], left, intercept[sample + 1], right, line.intercepts);
            blend(slope[sample], left * step, slope[sample + 1], right * step, line.slopes);
            adder.add(sums[column], centerRows[view] + 1 - heights[0] * step, step);
        }

        @Override
        public void moveTo(int firstColumn, int count, double[] volume, int start, int stride) {
            adder.flush(sums[current]);
            for (int slice = 0; slice < heights.length; slice++) {
                for (int k = 0; k < count; k++) {
                    volume[start + slice * stride + k] += sums[firstColumn + k][slice];
                }
            }
            for (int k = 0; k < count; k++) {
                Arrays.fill(sums[firstColumn + k], 0);
            }
        }
    }
}
