package org.superiorize.ct.projection;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.superiorize.api.kernel.FanPath;
import org.superiorize.ct.Line;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;

/**
 * The rays of a cone-beam scan in the coordinates of a grid, with the pixel as the unit. A depth is measured along the
 * central ray, from the axis. Immutable.
 */
final class ConeRays {
    /** A ray that moves less than this along an axis, for each unit of its length, is at right angles to it. */
    private static final double STILL = 1e-12;
    /** If it is also this near to a face of the voxels, it lies in that face, and gives half to each side. */
    private static final double IN_FACE = 1e-9;

    private static final int NARROWEST_BAND = 8;

    private final VoxelGrid grid;
    private final ConeScan scan;
    /** The largest magnitudes of {@link #rate} and of {@link #tangent} in any view. */
    private final double steepest;

    private final double widest;

    ConeRays(VoxelGrid grid, ConeScan scan) {
        this.grid = grid;
        this.scan = scan;
        steepest = largest(view -> Math.max(Math.abs(rate(view, 0)), Math.abs(rate(view, scan.rows() - 1))));
        widest = largest(view -> Math.max(Math.abs(tangent(view, 0)), Math.abs(tangent(view, scan.cells() - 1))));
    }

    private double largest(IntToDoubleFunction ofView) {
        return IntStream.range(0, scan.views()).mapToDouble(ofView).max().orElseThrow();
    }

    VoxelGrid grid() {
        return grid;
    }

    ConeScan scan() {
        return scan;
    }

    /** The half diagonal of a slice, which no depth in the grid exceeds. */
    double reach() {
        return StrictMath.hypot(grid.plane().rows(), grid.plane().columns()) / 2;
    }

    private double sourceOrigin() {
        return scan.beam().sourceOrigin() / grid.plane().pixelSize();
    }

    /** The tangent of the angle between a column's rays, seen from above, and the central ray. */
    double tangent(int view, int cell) {
        return scan.fan().detector(view).position(cell) / scan.beam().sourceDetector();
    }

    /** The slices that a row's rays go down for each unit of depth. */
    double rate(int view, int row) {
        double rate = -scan.height(view, row) / scan.beam().sourceDetector();
        return Math.abs(rate) > STILL ? rate : 0;
    }

    /** How many slices below the top of the grid they are at the axis. */
    double atAxis(int view, int row) {
        double aboveSource = grid.height() - scan.fan().displacement(view).lift();
        return grid.slices() / 2.0 + aboveSource / grid.plane().pixelSize() + rate(view, row) * sourceOrigin();
    }

    /** Whether they lie in a face between two slices. */
    boolean liesInFace(int view, int row) {
        return rate(view, row) == 0 && isWhole(atAxis(view, row));
    }

    private static boolean isWhole(double coordinate) {
        return Math.abs(coordinate - Math.rint(coordinate)) < IN_FACE;
    }

    /** The least number of rows by which two rays of a column must be apart so that they never share a voxel. */
    int rowStride() {
        double pitch =
                scan.rowSpacing() * (sourceOrigin() - reach()) / scan.beam().sourceDetector();

        return pitch > 0
                ? (int) Math.min(scan.rows(), Math.floor((1 + Math.sqrt(2) * steepest) / pitch) + 1)
                : scan.rows();
    }

    /**
     * A number of columns that is wider than the shadow of any pixel, even if the grid turns by so many radians and the
     * picture slides by so many cells. Bands of
     * that width that are two apart share no pixel.
     */
    int bandWidth(double turn, double slide) {
        double pitch = scan.fan().detector().spacing()
                * (sourceOrigin() - reach())
                / scan.beam().sourceDetector();

        double shadow = (Math.sqrt(2) + reach() * turn) * Math.sqrt(1 + widest * widest) / pitch + slide;
        return (int)
                Math.min(scan.cells(), pitch > 0 ? Math.max(NARROWEST_BAND, Math.floor(shadow) + 1) : scan.cells());
    }

    /** Refuses a source that is inside the grid in some view. */
    void requireSourceOutside() {
        for (int view = 0; view < scan.views(); view++) {
            new ViewGeometry(grid.plane(), scan.fan(), view).requireSourceOutside();
        }
    }

    /** An empty path with room for the longest one. */
    FanPath newPath() {
        return new FanPath(grid.plane().rows() + grid.plane().columns());
    }

    /**
     * Traces a column of a view through the pixels: one path or, if it runs along an edge, one on each side.
     *
     * @return the share of the rays that each path takes. A path that is not needed, or misses the grid, is empty.
     */
    double trace(int view, int cell, FanPath first, FanPath second) {
        Line ray = scan.fan().ray(view, cell);
        double tangent = tangent(view, cell);
        double perDepth = Math.sqrt(1 + tangent * tangent);
        double pixel = grid.plane().pixelSize();
        double dx = Math.abs(ray.dx()) > STILL ? ray.dx() * perDepth : 0;
        double dy = Math.abs(ray.dy()) > STILL ? -ray.dy() * perDepth : 0;
        // The ray starts at the source. These are its column and its row at the depth of the axis.
        double x = grid.plane().columns() / 2.0 + ray.x() / pixel + dx * sourceOrigin();
        double y = grid.plane().rows() / 2.0 - ray.y() / pixel + dy * sourceOrigin();
        double sideX = dx == 0 && isWhole(x) ? 0.5 : 0;
        double sideY = dy == 0 && isWhole(y) ? 0.5 : 0;
        walk(x - sideX, y - sideY, dx, dy, first);
        second.begin(0);
        if (sideX + sideY == 0) {
            return 1;
        }
        walk(x + sideX, y + sideY, dx, dy, second);
        return 0.5;
    }

    /** Siddon's method, for the line (x + dx · depth, y + dy · depth). */
    private void walk(double x, double y, double dx, double dy, FanPath path) {
        int rows = grid.plane().rows();
        int columns = grid.plane().columns();
        double depth = Math.max(entry(x, dx, columns), entry(y, dy, rows));
        double exit = Math.min(-entry(x, -dx, columns), -entry(y, -dy, rows));
        path.begin(depth < exit ? depth : 0);
        int column = (int) Math.max(0, Math.min(x + dx * depth, columns - 1));
        int row = (int) Math.max(0, Math.min(y + dy * depth, rows - 1));
        int right = dx < 0 ? -1 : 1;
        int down = dy < 0 ? -1 : 1;
        double perColumn = dx == 0 ? Double.POSITIVE_INFINITY : 1 / dx;
        double perRow = dy == 0 ? Double.POSITIVE_INFINITY : 1 / dy;
        double farSideX = (dx < 0 ? 0 : 1) - x;
        double farSideY = (dy < 0 ? 0 : 1) - y;
        while (depth < exit && column >= 0 && column < columns && row >= 0 && row < rows) {
            double atColumn = (column + farSideX) * perColumn;
            double atRow = (row + farSideY) * perRow;
            double next = atColumn < atRow ? atColumn : atRow;
            if (next > depth) {
                depth = next;
                path.add(row * columns + column, depth);
            }
            column += atColumn < atRow ? right : 0;
            row += atColumn < atRow ? 0 : down;
        }
    }

    /** The depth from which {@code start + rate · depth} has been between 0 and a length. */
    static double entry(double start, double rate, int length) {
        if (rate == 0) {
            return start >= 0 && start < length ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return ((rate > 0 ? 0 : length) - start) / rate;
    }
}
