package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.BitSet;
import org.superiorize.api.Workers;

/**
 * One Gauss-Newton step: minimizes ‖d + G δ − F A x‖² over the volume x and small shifts δ together. Here d holds the
 * filtered views, and G their slopes, which say how each changes with its two shifts.
 *
 * <p>The best δ for any x follows from two equations a view, and leaves P (d − F A x), where P removes each view's slopes
 * from it. Conjugate gradients (CGLS) minimize that over x. So x never learns a displacement from the displaced view itself,
 * which would pull δ towards 0.
 *
 * @param slopes G, as {@code [axis][view][pixel]}. A shift whose slopes are 0 stays 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record JointFit(EdgeModel model, BitSet[] unusable, double[][][] slopes, Workers workers) {
    /** This share of a view's squared slopes is added to the diagonal of its equations, so they are never singular. */
    private static final double DAMPING = 1e-6;

    /** The shifts δ, as {@code [axis][view]}, and the sum of squares that is left. */
    @SuppressWarnings("ArrayRecordComponent")
    record Solution(double[][] steps, double misfit) {}

    /** Improves x in place. */
    Solution solve(double[][] d, double[] x, int iterations) {
        double[][] residual = model.project(x, unusable);
        Vectors.add(residual, -1, d);
        double[][] steps = removeSlopes(residual);
        double[] direction = new double[x.length];
        double before = Double.POSITIVE_INFINITY;
        for (int k = 0; k < iterations; k++) {
            double[] gradient = model.backProject(residual, unusable);
            double now = Vectors.dot(gradient, gradient);
            if (now == 0) {
                break;
            }
            for (int voxel = 0; voxel < x.length; voxel++) {
                direction[voxel] = now / before * direction[voxel] - gradient[voxel];
            }
            before = now;
            double[][] change = model.project(direction, unusable);
            double[][] changeOfSteps = removeSlopes(change);
            double length = now / Vectors.dot(change, change);
            Vectors.add(x, length, direction);
            Vectors.add(residual, length, change);
            Vectors.add(steps, length, changeOfSteps);
        }
        return new Solution(steps, Vectors.dot(residual, residual));
    }

    /** Applies P in place, and returns how much of each slope it took away. */
    private double[][] removeSlopes(double[][] views) {
        double[][] taken = new double[2][views.length];
        workers.forEach(views.length, view -> {
            double[] u = slopes[RIGHT][view];
            double[] v = slopes[DOWN][view];
            double uu = Vectors.dot(u, u);
            double vv = Vectors.dot(v, v);
            if (uu + vv > 0) {
                double damping = DAMPING * (uu + vv);
                double uv = Vectors.dot(u, v);
                double ur = Vectors.dot(u, views[view]);
                double vr = Vectors.dot(v, views[view]);
                double determinant = (uu + damping) * (vv + damping) - uv * uv;
                taken[RIGHT][view] = ((vv + damping) * ur - uv * vr) / determinant;
                taken[DOWN][view] = ((uu + damping) * vr - uv * ur) / determinant;
                Vectors.add(views[view], -taken[RIGHT][view], u);
                Vectors.add(views[view], -taken[DOWN][view], v);
            }
        });
        return taken;
    }
}
