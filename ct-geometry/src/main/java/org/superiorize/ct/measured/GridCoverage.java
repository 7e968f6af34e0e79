package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.superiorize.api.linear.RowBlocks;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Line;
import org.superiorize.ct.Scan;
import org.superiorize.ct.projection.ScanMatrix;

/** What the rays of a scan and its grid miss of each other. */
public final class GridCoverage {
    private static final int FIRST_VIEWS = 8;

    private GridCoverage() {}

    /** The number of pixels that no ray meets. */
    public static int unseenPixels(ScanMatrix matrix) {
        RowBlocks views = matrix.blocks().orElseThrow();
        int[] order = views.spreadOrder();
        double[] ones = new double[matrix.rows()];
        Arrays.fill(ones, 1);
        // A few well-spread views nearly always show that every pixel is seen.
        int unseen = unseen(views, Arrays.copyOf(order, Math.min(FIRST_VIEWS, order.length)), ones, matrix.columns());
        return unseen == 0 ? 0 : unseen(views, order, ones, matrix.columns());
    }

    private static int unseen(RowBlocks views, int[] chosen, double[] ones, int pixels) {
        double[] lengths = new double[pixels];
        views.multiplyTransposed(chosen, ones, lengths);
        return (int) Arrays.stream(lengths).filter(length -> length <= 0).count();
    }

    /** The number of rays that miss the grid though their line integrals are signal. */
    public static int signalOutside(Grid grid, Scan scan, Sinogram sinogram, DoublePredicate isSignal) {
        double inscribed = Math.min(grid.rows(), grid.columns()) * grid.pixelSize() / 2;
        int count = 0;
        for (int cell = 0; cell < scan.cells(); cell++) {
            // A cell's ray passes the axis at one distance in every view.
            boolean mayMiss = distanceFromAxis(scan.ray(0, cell)) > inscribed;
            for (int view = 0; mayMiss && view < scan.views(); view++) {
                double value = sinogram.at(view, cell);
                count += Double.isFinite(value) && isSignal.test(value) && misses(scan.ray(view, cell), grid) ? 1 : 0;
            }
        }
        return count;
    }

    /** A ray misses the grid if all four corners lie on one side of it. */
    private static boolean misses(Line ray, Grid grid) {
        return distanceFromAxis(ray)
                > (grid.columns() * Math.abs(ray.dy()) + grid.rows() * Math.abs(ray.dx())) * grid.pixelSize() / 2;
    }

    private static double distanceFromAxis(Line ray) {
        return Math.abs(ray.x() * ray.dy() - ray.y() * ray.dx());
    }
}
