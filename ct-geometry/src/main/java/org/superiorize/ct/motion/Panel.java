package org.superiorize.ct.motion;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Displacement;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Line;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.Precision;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.ct.stack.StackMatrix;

/**
 * The rays of a cone or of a stack of slices, at any resolution.
 *
 * @param scan the rays of one row. Of its displacements only the lifts count.
 * @param rowSpacing as in {@link ConeScan}, like {@code centerRow}. A stack ignores both.
 */
record Panel(Scan scan, int rows, boolean cone, double rowSpacing, double centerRow) {
    /** Half the side of a grid, as a share of the source's distance. The corners must stay clear of the source. */
    private static final double WIDEST_GRID = 0.6;

    int views() {
        return scan.views();
    }

    int cells() {
        return scan.cells();
    }

    int pixels() {
        return rows * cells();
    }

    int[] viewsByAngle() {
        return IntStream.range(0, views())
                .boxed()
                .sorted(Comparator.comparingDouble(scan::angle))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    DoubleSummaryStatistics angles() {
        return IntStream.range(0, views()).mapToDouble(scan::angle).summaryStatistics();
    }

    Panel select(int[] views) {
        return new Panel(scan.select(views), rows, cone, rowSpacing, centerRow);
    }

    Panel binned(Binning across, Binning along) {
        Detector fine = scan.detector();
        Scan coarse =
                rebuilt(new Detector(across.bins(), fine.spacing() * across.factor(), across.place(fine.center())), 1);
        return new Panel(coarse, along.bins(), cone, rowSpacing * along.factor(), along.place(centerRow));
    }

    /**
     * This panel with heights scaled so that its pixels are square, and one slice of cubic voxels serves one row. The
     * scaling changes no line integral that has been multiplied by {@link #flattening}.
     */
    Panel squared() {
        double spacing = scan.detector().spacing();
        return new Panel(rebuilt(scan.detector(), spacing / rowSpacing), rows, cone, spacing, centerRow);
    }

    /** The scan on another detector, with its lifts stretched, and turned so that its middle view is at angle 0. */
    private Scan rebuilt(Detector detector, double stretch) {
        double middle = (angles().getMin() + angles().getMax()) / 2;
        double[] angles = IntStream.range(0, views())
                .mapToDouble(view -> scan.angle(view) - middle)
                .toArray();
        return new Scan(scan.beam(), detector, angles)
                .displaced(IntStream.range(0, views())
                        .mapToObj(view -> new Displacement(0, 0, stretch * lift(view)))
                        .toList());
    }

    private double lift(int view) {
        return scan.displacement(view).lift();
    }

    /** The cosine of a ray's slope. Multiplied by it, all rows of an object that is constant along the axis agree. */
    double flattening(int row, int cell) {
        if (!(cone && scan.beam() instanceof Beam.Fan fan)) {
            return 1;
        }
        double u = scan.detector().position(cell);
        double v = (centerRow - row) * rowSpacing;
        return 1 / Math.sqrt(1 + v * v / (fan.sourceDetector() * fan.sourceDetector() + u * u));
    }

    /** The radius of the field of view. */
    double radius() {
        return Math.max(distanceFromAxis(-0.5), distanceFromAxis(cells() - 0.5));
    }

    /** Pixels as large as the cells are at the axis, and one centred on it, over a support's share of a radius. */
    Grid grid(Support support, double radius) {
        double pixel = scan.detector().spacing() / scan.beam().magnification();
        double most = scan.beam() instanceof Beam.Fan fan ? WIDEST_GRID * fan.sourceOrigin() : Double.MAX_VALUE;
        return new Grid(
                2 * (int) (Math.min(support.depth * radius, most) / pixel) + 1,
                2 * (int) (Math.min(support.radius * radius, most) / pixel) + 1,
                pixel);
    }

    /** The matrix of a {@link #squared} panel. Its rows are (views, rows, cells), and its columns whole slices. */
    Matrix matrix(Grid plane, Workers workers) {
        if (!cone) {
            Matrix slice = ScanMatrix.of(plane, scan, Precision.SINGLE, workers);
            return StackMatrix.of(Collections.nCopies(rows, slice), views(), workers);
        }
        ConeScan rays = new ConeScan(scan, rows, rowSpacing, centerRow);
        return ConeMatrix.of(volume(rays, plane, -plane.x(-0.5)), rays, Precision.SINGLE, workers);
    }

    private double distanceFromAxis(double cell) {
        Line ray = scan.beam().ray(scan.detector().position(cell));
        return Math.abs(ray.x() * ray.dy() - ray.y() * ray.dx());
    }

    /** As many slices as hold every ray while it is within a radius of the axis. */
    private VoxelGrid volume(ConeScan rays, Grid plane, double radius) {
        double near = (rays.beam().sourceOrigin() - radius) / rays.beam().sourceDetector();
        double far = (rays.beam().sourceOrigin() + radius) / rays.beam().sourceDetector();
        double upper = rays.height(-0.5);
        double lower = rays.height(rows - 0.5);
        DoubleSummaryStatistics lifts =
                IntStream.range(0, views()).mapToDouble(this::lift).summaryStatistics();
        double top = lifts.getMax() + Math.max(near * upper, far * upper);
        double bottom = lifts.getMin() + Math.min(near * lower, far * lower);
        return new VoxelGrid((int) Math.ceil((top - bottom) / plane.pixelSize()), plane, (top + bottom) / 2);
    }
}
