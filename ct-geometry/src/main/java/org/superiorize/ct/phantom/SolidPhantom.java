package org.superiorize.ct.phantom;

import java.util.Arrays;
import java.util.List;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;

/**
 * A three-dimensional object made of ellipsoids, whose densities add where they overlap. {@link Phantoms} has the
 * standard ones. Immutable.
 */
public final class SolidPhantom {
    /** A voxel is the mean of this many points along each edge. */
    private static final int SAMPLES = 3;

    private final List<Ellipsoid> ellipsoids;
    private final UnitBall[] balls;

    /**
     * A phantom of these ellipsoids. The list is copied.
     *
     * @throws InvalidInputException if it is empty
     */
    public SolidPhantom(List<Ellipsoid> ellipsoids) {
        if (ellipsoids.isEmpty()) {
            throw new InvalidInputException("The phantom has no ellipsoids. Give at least one.");
        }
        this.ellipsoids = List.copyOf(ellipsoids);
        this.balls = this.ellipsoids.stream().map(UnitBall::new).toArray(UnitBall[]::new);
    }

    /** The ellipsoids, in the order given. The list cannot be changed. */
    public List<Ellipsoid> ellipsoids() {
        return ellipsoids;
    }

    /** The radius of a cylinder about the rotation axis that holds every ellipsoid. It need not be the smallest. */
    public double reach() {
        return ellipsoids.stream()
                .mapToDouble(each -> StrictMath.hypot(each.x(), each.y()) + Math.max(each.a(), each.b()))
                .max()
                .orElseThrow();
    }

    /** Whether no ellipsoid leaves the grid. */
    public boolean liesWithin(VoxelGrid grid) {
        Grid plane = grid.plane();
        return ellipsoids.stream()
                        .allMatch(each -> Math.abs(each.z() - grid.height()) + each.c() <= grid.z(-0.5) - grid.height())
                && Arrays.stream(balls)
                        .allMatch(ball -> ball.reachInX() <= -plane.x(-0.5) && ball.reachInY() <= plane.y(-0.5));
    }

    /** The voxels of a grid, slice after slice from the top, in a new array. Each is the mean density at 3×3×3 points. */
    public double[] volume(VoxelGrid grid, Workers workers) {
        double[] volume = new double[grid.size()];
        draw(grid, volume, workers);
        return volume;
    }

    /** Adds the phantom to a volume. */
    void draw(VoxelGrid grid, double[] volume, Workers workers) {
        Grid plane = grid.plane();
        double x = plane.x(InsidePoints.offset(0, SAMPLES));
        workers.forEach(grid.slices(), slice -> {
            InsidePoints inside = new InsidePoints(plane, SAMPLES, SAMPLES * SAMPLES);
            for (int k = 0; k < balls.length; k++) {
                Interruption.check();
                Ellipsoid shape = ellipsoids.get(k);
                boolean near = Math.abs(grid.z(slice) - shape.z()) <= shape.c() + plane.pixelSize();
                for (int row = 0; near && row < plane.rows(); row++) {
                    for (int line = 0; line < SAMPLES * SAMPLES; line++) {
                        double y = plane.y(row + InsidePoints.offset(line % SAMPLES, SAMPLES));
                        balls[k].cut(x, y, grid.z(slice + InsidePoints.offset(line / SAMPLES, SAMPLES)), inside);
                    }
                    inside.paint(balls[k].density(), volume, (slice * plane.rows() + row) * plane.columns());
                }
            }
        });
    }

    /**
     * The exact integral of the density along every ray, as (views, rows, cells), in a new array.
     *
     * @throws InvalidInputException if the source is within {@link #reach()} of the axis
     */
    public double[] lineIntegrals(ConeScan scan, Workers workers) {
        double[] sums = new double[scan.rays()];
        project(scan, sums, workers);
        return sums;
    }

    /** Adds each ray's integral to its sum. */
    void project(ConeScan scan, double[] sums, Workers workers) {
        Phantom.requireSourceOutside(scan.beam(), reach());
        double panel = scan.beam().sourceDetector();
        workers.forEach(scan.views(), view -> {
            double cos = StrictMath.cos(scan.fan().angle(view));
            double sin = StrictMath.sin(scan.fan().angle(view));
            Detector detector = scan.fan().detector(view);
            double[] shares = new double[scan.cells()];
            for (int row = 0; row < scan.rows(); row++) {
                Interruption.check();
                Arrays.fill(shares, 0);
                for (UnitBall ball : balls) {
                    ball.project(scan, view, cos, sin, row, shares);
                }
                double v = scan.height(view, row);
                int start = (view * scan.rows() + row) * scan.cells();
                for (int cell = 0; cell < shares.length; cell++) {
                    double u = detector.position(cell);
                    sums[start + cell] += shares[cell] * Math.sqrt(panel * panel + u * u + v * v);
                }
            }
        });
    }
}
