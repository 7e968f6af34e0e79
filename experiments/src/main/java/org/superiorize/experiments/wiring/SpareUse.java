package org.superiorize.experiments.wiring;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.superiorize.api.LocalChange;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.threads.SharedThreads;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.ct.stack.StackMatrix;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Component;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.MethodSettings;

/** What a run's {@link SpareCore} may be used for. Each use includes those before it. */
enum SpareUse {
    NONE,
    /** Background work, while the run's files are written. */
    AFTER_THE_RUN,
    /** Background work, during the perturbations too. */
    DURING_PERTURBATIONS,
    /** The last iterate's proximity, during the perturbations. */
    PROXIMITY_TOO;

    /** The rays times the grid's side, for a projection of about a millisecond. Less is not worth starting a thread for. */
    private static final double LEAST_WORK = 4e6;

    /** The rays times the side that one thread projects in about two seconds, which is how long Ctrl-C may have to wait. */
    private static final double MOST_WORK_PER_THREAD = 3e9;

    private static final Pattern OUR_PROVIDERS =
            Pattern.compile("org\\.superiorize\\.(core|targets|perturbations|proximity)\\.providers");

    /** The use for a run whose parts have been made. */
    static SpareUse of(ProblemInstance instance, Parts parts, TargetFunction target, Workers workers) {
        // A matrix without a kernel's name is the caller's own, and may work on other threads than the run's.
        if (workers.threads() == 1
                || !(workers instanceof SharedThreads)
                || instance.facts().get(Fact.KERNEL).isEmpty()
                || !(instance.problem() instanceof LinearProblem linear && isOurScan(linear.matrix()))) {
            return NONE;
        }
        double work = (double) linear.matrix().rows()
                * Arrays.stream(linear.extent()).max().orElseThrow();
        if (work < LEAST_WORK) {
            return NONE;
        } else if (!areAllOurs(parts) || !searchesOnOneThread(parts, target)) {
            return AFTER_THE_RUN;
        }
        // A time limit must be read at each iterate, before the next perturbations have used up more of it.
        return instance.resolved().has(MethodSettings.TIME_LIMIT) || work > MOST_WORK_PER_THREAD * workers.threads()
                ? DURING_PERTURBATIONS
                : PROXIMITY_TOO;
    }

    private static boolean isOurScan(Matrix matrix) {
        return matrix instanceof ScanMatrix
                || matrix instanceof ConeMatrix
                || (matrix instanceof StackMatrix stack
                        && stack.slices().stream().allMatch(ScanMatrix.class::isInstance));
    }

    /** A user's part is promised that nothing runs beside it, and could notice perturbations that are dropped. */
    private static boolean areAllOurs(Parts parts) {
        Map<String, Component> components = parts.components();
        return parts.overridden().isEmpty()
                && components.containsKey(Kind.PROXIMITY.toString())
                && components.values().stream()
                        .map(component ->
                                component.entry().provider().getClass().getPackageName())
                        .allMatch(OUR_PROVIDERS.asMatchPredicate());
    }

    /** A target without local changes, such as a black box or patch rank, may keep the other cores busy itself. */
    private static boolean searchesOnOneThread(Parts parts, TargetFunction target) {
        Component strategy = parts.components().get(Kind.PERTURBATION.toString());
        return strategy != null
                && strategy.entry().provider().name().equals("component-wise")
                && target.coordinateChange()
                        .filter(LocalChange.class::isInstance)
                        .isPresent();
    }
}
