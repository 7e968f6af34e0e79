package org.superiorize.ct.projection;

import java.util.Arrays;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Line;
import org.superiorize.ct.Scan;

/** The definition, literally: each line, from the formulas of the conventions, clipped against each pixel's square. */
final class ClippedMatrix {
    private ClippedMatrix() {}

    static double[][] of(Grid grid, Scan scan) {
        double[][] matrix = new double[scan.rays()][grid.size()];
        for (int i = 0; i < scan.rays(); i++) {
            Line line = line(scan, i / scan.cells(), i % scan.cells());
            for (int j = 0; j < grid.size(); j++) {
                double half = grid.pixelSize() / 2;
                matrix[i][j] = chord(line, grid.x(j % grid.columns()), grid.y(j / grid.columns()), half, half);
            }
            if (Arrays.stream(matrix[i]).sum() < 0.01 * grid.pixelSize()) {
                Arrays.fill(matrix[i], 0);
            }
        }
        return matrix;
    }

    static Line line(Scan scan, int view, int cell) {
        double theta = scan.angle(view);
        double u = (cell - scan.detector().center()) * scan.detector().spacing()
                - scan.displacement(view).right();
        if (!(scan.beam() instanceof Beam.Fan fan)) {
            return new Line(u * Math.cos(theta), u * Math.sin(theta), -Math.sin(theta), Math.cos(theta));
        }
        double ratio = u / fan.sourceDetector();
        double gamma = fan instanceof Beam.FanArc ? ratio : Math.atan(ratio);
        return new Line(
                fan.sourceOrigin() * Math.sin(theta),
                -fan.sourceOrigin() * Math.cos(theta),
                -Math.sin(theta - gamma),
                Math.cos(theta - gamma));
    }

    /** The length of a line inside the rectangle about (x, y) with these half-sides. */
    static double chord(Line line, double x, double y, double halfWidth, double halfHeight) {
        double left = (x - halfWidth - line.x()) / line.dx();
        double right = (x + halfWidth - line.x()) / line.dx();
        double bottom = (y - halfHeight - line.y()) / line.dy();
        double top = (y + halfHeight - line.y()) / line.dy();
        double enters = Math.max(Math.min(left, right), Math.min(bottom, top));
        double leaves = Math.min(Math.max(left, right), Math.max(bottom, top));
        return Math.max(0, leaves - enters);
    }
}
