package org.superiorize.api.kernel;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Which detector cell sees a point, in one view. It only picks the rays worth trying for a pixel; weights come from the
 * {@link Pencil}. A point is a position across the strips and one along the rays, in pixels.
 *
 * <p>With t = lateral / depth, the cell is center + scale · t, or center + scale · atan t on an arc. A parallel beam has
 * a depth of 1 everywhere; in a fan, both are measured from the source in pixels.
 */
public record CellMap(Plane lateral, Plane depth, double center, double scale, boolean arc) {
    private static final int NODES = 1024;
    private static final double[] ARCTANGENTS = IntStream.rangeClosed(0, NODES + 1)
            .mapToDouble(k -> StrictMath.atan((double) k / NODES))
            .toArray();

    /** A linear function of a point. */
    public record Plane(double constant, double perAcross, double perAlong) {
        public double at(double across, double along) {
            return constant + perAcross * across + perAlong * along;
        }

        Plane transposed() {
            return new Plane(constant, perAlong, perAcross);
        }
    }

    /** The same map for strips that run the other way. */
    public CellMap transposed() {
        return new CellMap(lateral.transposed(), depth.transposed(), center, scale, arc);
    }

    /** The ratio t at a point. */
    public double ratio(double across, double along) {
        return lateral.at(across, along) / depth.at(across, along);
    }

    /** The cell, with its fraction, for a ratio t. */
    public double cell(double t) {
        return center + scale * (arc ? arctangent(t) : t);
    }

    /** The derivative of {@link #cell}. */
    public double cellsPerRatio(double t) {
        return arc ? scale / (1 + t * t) : scale;
    }

    /** Good to 1e-7, and many times faster than the JDK's. */
    private static double arctangent(double t) {
        double size = Math.abs(t);
        double position = (size > 1 ? 1 / size : size) * NODES;
        int node = (int) position;
        double angle = ARCTANGENTS[node] + (position - node) * (ARCTANGENTS[node + 1] - ARCTANGENTS[node]);
        return Math.copySign(size > 1 ? Math.PI / 2 - angle : angle, t);
    }

    /** The cells that see the corners of some strips. They have no bounds unless all are in front of the source. */
    DoubleSummaryStatistics shadow(Region.Strips strips) {
        DoubleSummaryStatistics cells = new DoubleSummaryStatistics();
        for (int corner = 0; corner < 4; corner++) {
            double across = strips.across(corner);
            double along = strips.along(corner);
            if (depth.at(across, along) > 0) {
                cells.accept(cell(ratio(across, along)));
            } else {
                cells.accept(Double.NEGATIVE_INFINITY);
                cells.accept(Double.POSITIVE_INFINITY);
            }
        }
        return cells;
    }

    /**
     * Bounds how many cells a ray through a pixel can be from an estimate for the pixel's centre, where the estimate is
     * the map's tangent plane at the middle of a square of pixels. The bend grows with the square's area.
     */
    public record Reach(double inPixel, double bend) {
        public double inSquare(int side) {
            return inPixel + bend * side * side;
        }
    }

    /** The reach in some strips, which must lie in front of the source. */
    public Reach reach(Region.Strips strips) {
        if (depth.perAcross == 0 && depth.perAlong == 0) {
            return new Reach(scale * (Math.abs(lateral.perAcross) + Math.abs(lateral.perAlong)) / 2, 0);
        }
        double nearest = Double.POSITIVE_INFINITY;
        double widest = 0;
        double slant = 0;
        for (int corner = 0; corner < 4; corner++) {
            double across = strips.across(corner);
            double along = strips.along(corner);
            nearest = Math.min(nearest, depth.at(across, along));
            double t = ratio(across, along);
            widest = Math.max(widest, Math.abs(t));
            slant = Math.max(
                    slant,
                    Math.abs(lateral.perAcross - t * depth.perAcross)
                            + Math.abs(lateral.perAlong - t * depth.perAlong));
        }
        double steepest = scale * (arc ? 1 : Math.sqrt(1 + widest * widest)) / nearest;
        double curvature = (1 + widest) / (2 * nearest);
        // A pixel's shadow is at most that of its diagonal, and less where the rays run near an axis.
        return new Reach(Math.min(steepest * Math.sqrt(0.5), scale * slant / (2 * nearest)), steepest * curvature / 2);
    }
}
