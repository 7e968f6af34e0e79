package org.superiorize.experiments.tuning;

import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.MethodSettings;

/** Says when a scan is of a kind on which patch rank and {@code --tune} usually gain much. */
public final class Advice {
    /** An image n wide needs about 1.6 n views. With a fifth of those, streaks rule its error. */
    private static final double FEW_VIEWS_PER_COLUMN = 1 / 3.0;

    /** The noise, as a share of the mean line integral, from which it rules the error. */
    private static final double NOISY = 0.02;

    private static final int SAMPLES = 10_000;

    private Advice() {}

    /** A sentence for the summary of a run whose steps were left to their defaults; or none. */
    public static Optional<String> of(ProblemInstance instance) {
        if (instance.resolved().has(MethodSettings.STEP_SIZE)
                || instance.resolved().has(MethodSettings.WEIGHTS)
                || instance.facts().get(Fact.TUNED).isPresent()) {
            return Optional.empty();
        }
        int[] extent = instance.problem().extent();
        return instance.views()
                .flatMap(views -> views.count() < FEW_VIEWS_PER_COLUMN * extent[extent.length - 1]
                        ? Optional.of("This scan has few views.")
                        : Optional.of("These data are noisy.")
                                .filter(sentence -> isNoisy((LinearProblem) instance.problem())))
                .map(
                        finding -> finding
                                + " --target patch-rank --bounds 0: may well give a better image, and --tune chooses the method from the data.");
    }

    /** Neighbouring rays differ mostly by noise. For a deviation σ, the median |second difference| is 1.65 σ. */
    private static boolean isNoisy(LinearProblem problem) {
        int rows = problem.matrix().rows();
        int[] rays = IntStream.iterate(1, i -> i < rows - 1, i -> i + 1 + rows / SAMPLES)
                .toArray();
        double[] bends = IntStream.of(rays)
                .mapToDouble(i -> Math.abs(problem.lower(i - 1) - 2 * problem.lower(i) + problem.lower(i + 1)))
                .sorted()
                .toArray();
        double mean = IntStream.of(rays)
                .mapToDouble(i -> Math.abs(problem.lower(i)))
                .average()
                .orElse(0);
        return bends.length > 0 && bends[bends.length / 2] / 1.65 > NOISY * mean;
    }
}
