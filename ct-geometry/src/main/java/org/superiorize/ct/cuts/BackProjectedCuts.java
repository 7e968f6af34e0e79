package org.superiorize.ct.cuts;

import java.util.Optional;
import java.util.function.IntFunction;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.fbp.Feldkamp;
import org.superiorize.ct.fbp.Filter;
import org.superiorize.ct.fbp.FilteredBackProjection;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.ct.stack.StackMatrix;

/**
 * The filtered back-projection of a volume, in the three cuts through its middle alone. A grid of the middle rows, or of
 * the middle columns, is centred like the whole, and so can be reconstructed by itself in a fraction of the time.
 */
public final class BackProjectedCuts {
    /** Reconstructs some slices of the result on a grid. */
    @FunctionalInterface
    private interface Method {
        double[] on(Grid plane, int first, int count);
    }

    private BackProjectedCuts() {}

    /**
     * So many slices of a scan's volume, after those that pad it. All but the middle one have values only in their middle
     * row and column. Empty unless the matrix is one of our circular cones or stacks.
     */
    public static Optional<IntFunction<double[]>> of(LinearProblem problem, int pad, int slices, Workers workers) {
        if (problem.matrix() instanceof ConeMatrix cone && !cone.scan().rises()) {
            return Optional.of(cuts(cone.grid().plane(), slices, (plane, first, count) -> {
                VoxelGrid grid = new VoxelGrid(
                        count, plane, cone.grid().slab(pad + first, count).height());
                return Feldkamp.of(grid, problem, Filter.SHEPP_LOGAN, workers);
            }));
        } else if (problem.matrix() instanceof StackMatrix stack
                && stack.slices().get(0) instanceof ScanMatrix any) {
            return Optional.of(cuts(any.grid(), slices, (plane, first, count) -> {
                double[] volume = new double[count * plane.size()];
                workers.forEach(count, k -> {
                    Scan scan = ((ScanMatrix) stack.slices().get(first + k)).scan();
                    double[] data = stack.sinogram(first + k, problem::lower);
                    double[] image = FilteredBackProjection.of(plane, scan, data, Filter.SHEPP_LOGAN, workers);
                    System.arraycopy(image, 0, volume, k * image.length, image.length);
                });
                return volume;
            }));
        }
        return Optional.empty();
    }

    private static IntFunction<double[]> cuts(Grid plane, int slices, Method method) {
        int rows = plane.rows();
        int columns = plane.columns();
        // An even number has two in the middle, of which the second is shown.
        Grid wide = new Grid(2 - rows % 2, columns, plane.pixelSize());
        Grid tall = new Grid(rows, 2 - columns % 2, plane.pixelSize());
        double[] middle = method.on(plane, slices / 2, 1);
        double[] alongRow = method.on(wide, 0, slices);
        double[] alongColumn = method.on(tall, 0, slices);
        return slice -> {
            if (slice == slices / 2) {
                return middle;
            }
            double[] image = new double[plane.size()];
            System.arraycopy(alongRow, (slice + 1) * wide.size() - columns, image, rows / 2 * columns, columns);
            for (int row = 0; row < rows; row++) {
                image[row * columns + columns / 2] = alongColumn[(slice * rows + row + 1) * tall.columns() - 1];
            }
            return image;
        };
    }
}
