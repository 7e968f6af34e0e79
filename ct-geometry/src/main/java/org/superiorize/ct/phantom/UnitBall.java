package org.superiorize.ct.phantom;

import org.superiorize.ct.Detector;
import org.superiorize.ct.cone.ConeScan;

/** Cuts an ellipsoid with lines, in the coordinates in which it is the unit ball. Immutable. */
final class UnitBall {
    private final Ellipsoid shape;
    private final double cos;
    private final double sin;

    UnitBall(Ellipsoid shape) {
        this.shape = shape;
        this.cos = StrictMath.cos(Math.toRadians(shape.degrees()));
        this.sin = StrictMath.sin(Math.toRadians(shape.degrees()));
    }

    private record Vector(double x, double y, double z) {
        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Vector cross(Vector other) {
            return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
        }
    }

    private Vector direction(double x, double y, double z) {
        return new Vector((cos * x + sin * y) / shape.a(), (cos * y - sin * x) / shape.b(), z / shape.c());
    }

    private Vector point(double x, double y, double z) {
        return direction(x - shape.x(), y - shape.y(), z - shape.z());
    }

    double density() {
        return shape.density();
    }

    /** The largest |x| of its points. */
    double reachInX() {
        return Math.abs(shape.x()) + StrictMath.hypot(shape.a() * cos, shape.b() * sin);
    }

    /** The largest |y| of its points. */
    double reachInY() {
        return Math.abs(shape.y()) + StrictMath.hypot(shape.a() * sin, shape.b() * cos);
    }

    /** Counts the points inside it on the line that starts at (x, y, z) and runs along x. */
    void cut(double x, double y, double z, InsidePoints inside) {
        Vector p = point(x, y, z);
        Vector d = direction(1, 0, 0);
        Vector moment = p.cross(d);
        double room = d.dot(d) - moment.dot(moment);
        if (room >= 0) {
            inside.add((-p.dot(d) - Math.sqrt(room)) / d.dot(d), (-p.dot(d) + Math.sqrt(room)) / d.dot(d));
        }
    }

    /**
     * Adds its integral along the rays of one row, as a multiple of each ray's length from the source to the panel. The
     * line p + t·d is inside the ball for a range of t that is 2·√(|d|² − |p × d|²)/|d|² long.
     */
    void project(ConeScan scan, int view, double viewCos, double viewSin, int row, double[] sums) {
        double origin = scan.beam().sourceOrigin();
        double panel = scan.beam().sourceDetector();
        Vector p = point(
                origin * viewSin,
                -origin * viewCos,
                scan.fan().displacement(view).lift());
        // The ray to the panel's coordinate u has d = middle + u·across.
        Vector middle = direction(-panel * viewSin, panel * viewCos, scan.height(view, row));
        Vector across = direction(viewCos, viewSin, 0);
        Vector moment = p.cross(middle);
        Vector turn = p.cross(across);
        Detector detector = scan.fan().detector(view);
        double first = 0;
        double last = sums.length - 1;
        // What is under the root is a parabola in u. If it opens downwards, the shadow lies between its zeros.
        double bend = turn.dot(turn) - across.dot(across);
        if (bend > 0) {
            double vertex = (middle.dot(across) - moment.dot(turn)) / bend;
            double half = Math.sqrt(Math.max(0, vertex * vertex + (middle.dot(middle) - moment.dot(moment)) / bend));
            first = Math.max(first, Math.floor(detector.center() + (vertex - half) / detector.spacing()));
            last = Math.min(last, Math.ceil(detector.center() + (vertex + half) / detector.spacing()));
        }
        for (int cell = (int) first; cell <= last; cell++) {
            double u = detector.position(cell);
            double length = squaredNorm(middle, u, across);
            double room = length - squaredNorm(moment, u, turn);
            if (room > 0) {
                sums[cell] += 2 * shape.density() * Math.sqrt(room) / length;
            }
        }
    }

    private static double squaredNorm(Vector start, double u, Vector step) {
        double x = start.x + u * step.x;
        double y = start.y + u * step.y;
        double z = start.z + u * step.z;
        return x * x + y * y + z * z;
    }
}
