package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.BitSet;
import org.superiorize.api.Workers;

/**
 * One Gauss-Newton step: minimizes ‖d + G δ − F A x‖² + μ ‖G δ‖² over the volume x and small shifts δ together. Here d holds the
 * filtered views, and G their slopes, which say how each changes with its two shifts.
 *
 * <p>The best δ for any x follows from two equations a view, and leaves P (d − F A x), where P all but removes each
 * view's slopes from it. Conjugate gradients (CGLS) minimize that over x. So x never learns a displacement from the displaced view itself,
 * which would pull δ towards 0.
 *
 * @param slopes G, as {@code [axis][view][pixel]}. A shift whose slopes are 0 stays 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record JointFit(EdgeModel model, BitSet[] unusable, double[][][] slopes, Workers workers) {
    /**
     * The weight μ. Some slow patterns of shifts only deform the volume, and hardly change the misfit. Undamped, they would
     * follow any flaw in the data. A pattern whose effect on the views the volume mimics to within μ moves slowly instead.
     */
    private static final double DAMPING = 0.05;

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
            double length = now / (Vectors.dot(change, change) + penalty(changeOfSteps));
            Vectors.add(x, length, direction);
            Vectors.add(residual, length, change);
            Vectors.add(steps, length, changeOfSteps);
        }
        return new Solution(steps, Vectors.dot(residual, residual));
    }

    /** μ ‖G δ‖², with the two axes counted apart. */
    private double penalty(double[][] steps) {
        double sum = 0;
        for (int axis : Axis.BOTH) {
            for (int view = 0; view < unusable.length; view++) {
                sum += steps[axis][view] * steps[axis][view] * Vectors.dot(slopes[axis][view], slopes[axis][view]);
            }
        }
        return DAMPING * sum;
    }

    /** Applies P in place, and returns how much of each slope it took away. */
    private double[][] removeSlopes(double[][] views) {
        double[][] taken = new double[2][views.length];
        workers.forEach(views.length, view -> {
            double[] u = slopes[RIGHT][view];
            double[] v = slopes[DOWN][view];
            double uu = diagonal(u);
            double vv = diagonal(v);
            double uv = Vectors.dot(u, v);
            double ur = Vectors.dot(u, views[view]);
            double vr = Vectors.dot(v, views[view]);
            taken[RIGHT][view] = (vv * ur - uv * vr) / (uu * vv - uv * uv);
            taken[DOWN][view] = (uu * vr - uv * ur) / (uu * vv - uv * uv);
            Vectors.add(views[view], -taken[RIGHT][view], u);
            Vectors.add(views[view], -taken[DOWN][view], v);
        });
        return taken;
    }

    /** A view's damped equation has this on its diagonal. With no slopes, the equation is 1·δ = 0. */
    private static double diagonal(double[] slope) {
        double squares = Vectors.dot(slope, slope);
        return squares > 0 ? (1 + DAMPING) * squares : 1;
    }
}
