package org.superiorize.perturbations.providers;

import org.superiorize.api.Domain;
import org.superiorize.api.LocalChange;
import org.superiorize.api.Problem;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.StepScale;
import org.superiorize.api.support.Annealing;

/**
 * The steps that a strategy takes when the user sets none. Sizes are in units of {@link Problem#scale()}, so a run
 * behaves the same in any unit of the data. A step of length γ that is spread over the whole image moves a pixel by
 * about γ/√J, so such sizes grow with √J.
 *
 * @param steps N
 * @param size γ₀ over the problem's scale
 * @param decay the factor by which the sizes shrink in N steps
 */
record Defaults(int steps, double size, double decay) {
    /** The paper's 100,000 steps for 485² pixels. */
    private static final double STEPS_PER_COORDINATE = 0.425;

    /** The paper's 0.999999^100,000, which leaves a twentieth of the first size after 30 iterations. */
    private static final double DECAY = 0.905;

    /** Enough steps for a flat patch to grow across the streaks of a few-view scan. */
    private static final int SPREAD_STEPS = 40;

    /**
     * Steps of about the noise that a sweep adds to a clean scan. Larger ones overshoot the neighbours, and roughen the
     * image. On a noisy scan they grow to the noise in a pixel, if the target is one that gains from that.
     */
    static Defaults componentWise(Problem problem, TargetFunction target) {
        double noise = growsLinearly(target, problem) ? NoiseLevel.perCoordinate(problem) / problem.scale() : 0;
        return new Defaults(coordinateSteps(problem), Math.max(0.015, noise), 0.92);
    }

    /**
     * Whether a spike of twice the height costs at least about twice as much, as under total variation. A target that
     * grows more slowly, as the median target does, accepts long steps that make one large outlier out of small ones. Only
     * a local change is asked, since a value may be expensive.
     */
    private static boolean growsLinearly(TargetFunction target, Problem problem) {
        if (!(target.coordinateChange().orElse(null) instanceof LocalChange change)) {
            return false;
        }
        double[] flat = new double[problem.dimension()];
        int j = middle(problem);
        double height = problem.scale();
        Domain domain = target.domain();
        if (!(domain.contains(flat)
                && domain.containsMove(flat, j, height)
                && domain.containsMove(flat, j, 2 * height))) {
            return false;
        }
        change.begin(flat);
        double cost = change.of(flat, j, height);
        return cost > 0 && change.of(flat, j, 2 * height) >= 1.9 * cost;
    }

    /** A coordinate that is away from the borders of an image or a volume. */
    static int middle(Problem problem) {
        int j = 0;
        for (int length : problem.extent()) {
            j = j * length + length / 2;
        }
        return j;
    }

    /** With no operator, the steps themselves must build the whole image. */
    static Defaults penalty(Problem problem) {
        return new Defaults(coordinateSteps(problem), 0.5, DECAY);
    }

    /** Together the first iteration's steps can move every pixel by twice the scale, which can level any streak. */
    static Defaults nonascending(Problem problem) {
        return spread(problem, SPREAD_STEPS, 2.0 / SPREAD_STEPS);
    }

    /**
     * Twice the sizes of {@link #nonascending}, since these steps move a pixel by about half of what their size allows.
     */
    static Defaults clippedDifferences(Problem problem) {
        return spread(problem, SPREAD_STEPS, 4.0 / SPREAD_STEPS);
    }

    /**
     * About the path of {@link #nonascending} in fewer steps, since each costs several evaluations of the target. The
     * faster decay keeps them from blurring a noisy scan at the end.
     */
    static Defaults secant(Problem problem) {
        // Streaks, which come with too few equations, take more steps to level than noise does.
        int steps = problem instanceof LinearProblem linear && linear.matrix().rows() >= problem.dimension() ? 20 : 32;
        if (Annealing.suits(problem)) {
            return annealed(problem, 15, 0.45, 1.25);
        }
        return new Defaults(steps, 2.2 / steps * Math.sqrt(problem.dimension()), 0.89);
    }

    /** One step, which does the work of many gradient steps and none of their zigzag. */
    static Defaults proximal(Problem problem) {
        return Annealing.suits(problem) ? annealed(problem, 1, 0.18, 1) : spread(problem, 1, 1);
    }

    /** The first steps go all the way to the denoised image. */
    static Defaults denoiser(Problem problem) {
        return Annealing.suits(problem) ? annealed(problem, 1, 0.25, 1) : spread(problem, 1, 0.5);
    }

    /** A random direction is nearly orthogonal to the way down, so only a step as small as one coordinate's helps. */
    static Defaults randomDirections(Problem problem) {
        return new Defaults(100, 0.1, DECAY);
    }

    private static int coordinateSteps(Problem problem) {
        return (int) Math.ceil(STEPS_PER_COORDINATE * problem.dimension());
    }

    private static Defaults spread(Problem problem, int steps, double perPixel) {
        return new Defaults(steps, perPixel * Math.sqrt(problem.dimension()), DECAY);
    }

    /** Steps that together move a pixel by a multiple of the level that a weighted operator follows too, or of a power of it. */
    private static Defaults annealed(Problem problem, int steps, double levels, double power) {
        return new Defaults(
                steps, levels / steps * Math.sqrt(problem.dimension()), StrictMath.pow(Annealing.RATIO, power));
    }

    StepScale stepScale(Problem problem, int chosenSteps) {
        return new StepScale(size * problem.scale(), StrictMath.pow(decay, 1.0 / Math.max(chosenSteps, 1)));
    }
}
