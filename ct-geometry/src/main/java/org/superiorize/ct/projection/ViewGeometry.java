package org.superiorize.ct.projection;

import java.util.Locale;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.kernel.CellMap;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/** How the grid looks from the source of one view. */
final class ViewGeometry {
    /** A generous bound on the rounding and the interpolation in a {@link CellMap}, in cells. */
    static final double CELL_MAP_ERROR = 0.01;

    /** Rays on opposite edges of a pixel both count, so a footprint of one cell must not round to less. */
    private static final double ROUNDING = 1e-6;

    private final Grid grid;
    private final Scan scan;
    private final int view;
    private final double cos;
    private final double sin;

    ViewGeometry(Grid grid, Scan scan, int view) {
        this.grid = grid;
        this.scan = scan;
        this.view = view;
        this.cos = StrictMath.cos(scan.angle(view));
        this.sin = StrictMath.sin(scan.angle(view));
    }

    void requireSourceOutside() {
        if (scan.beam() instanceof Beam.Fan fan && sourceGap(fan) == 0) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "The source is inside the grid in view %d: it is %.6g from the axis, and the grid of %s pixels"
                            + " reaches %.6g. Check that all lengths share one unit, or make the grid or its pixels smaller.",
                    view,
                    fan.sourceOrigin(),
                    grid.shape(),
                    radius(grid) * grid.pixelSize()));
        }
    }

    /** The distance from the axis to a corner of the grid, in pixels. */
    static double radius(Grid grid) {
        return StrictMath.hypot(grid.rows(), grid.columns()) / 2;
    }

    /** The distance from the source to the grid, in pixels. */
    private double sourceGap(Beam.Fan fan) {
        double distance = fan.sourceOrigin() / grid.pixelSize();
        return StrictMath.hypot(
                Math.max(0, distance * Math.abs(sin) - grid.columns() / 2.0),
                Math.max(0, distance * Math.abs(cos) - grid.rows() / 2.0));
    }

    /** The map for steep rays: across is the column coordinate and along is the row coordinate. */
    CellMap cellMap() {
        Detector detector = scan.detector(view);
        CellMap.Plane lateral = component(cos, sin, 0);
        if (scan.beam() instanceof Beam.Fan fan) {
            return new CellMap(
                    lateral,
                    component(-sin, cos, fan.sourceOrigin() / grid.pixelSize()),
                    detector.center(),
                    fan.sourceDetector() / detector.spacing(),
                    fan instanceof Beam.FanArc);
        }
        return new CellMap(
                lateral, new CellMap.Plane(1, 0, 0), detector.center(), grid.pixelSize() / detector.spacing(), false);
    }

    private CellMap.Plane component(double x, double y, double atAxis) {
        return new CellMap.Plane(atAxis - x * grid.columns() / 2 + y * grid.rows() / 2, x, -y);
    }

    /** Bounds the width of a pixel's shadow on the cells from {@code first} to {@code last}, in cells. */
    double footprint(int first, int last) {
        Detector detector = scan.detector(view);
        if (!(scan.beam() instanceof Beam.Fan fan)) {
            return (Math.abs(cos) + Math.abs(sin)) * grid.pixelSize() / detector.spacing() + ROUNDING;
        }
        double halfDiagonal = Math.sqrt(0.5);
        double subtended = 2 * StrictMath.asin(Math.min(1, halfDiagonal / (sourceGap(fan) + 0.5)));
        // On a flat detector the outermost cells subtend the least.
        double outermost = Math.max(Math.abs(detector.position(first)), Math.abs(detector.position(last)));
        double leastPerCell = fan.gamma(outermost + detector.spacing()) - fan.gamma(outermost);
        return subtended / leastPerCell + ROUNDING;
    }
}
