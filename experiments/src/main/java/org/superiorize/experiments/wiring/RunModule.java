package org.superiorize.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.Problem;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.StepSizes;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.MethodProvider;
import org.superiorize.api.plugin.StepScale;
import org.superiorize.core.Inertia;
import org.superiorize.core.StoppingRule;
import org.superiorize.core.Superiorization;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.settings.Weights;

/**
 * The whole object graph of one run. A provider of the catalogue makes each part, and reaches the other parts through
 * the {@link Context}; a part that nothing asks for is never made. {@link Overrides} can replace any of the parts.
 */
final class RunModule extends AbstractModule {
    private final ProblemInstance instance;
    private final Experiment experiment;
    private final Parts parts;
    private final RunResources resources;

    RunModule(ProblemInstance instance, Parts parts, RunResources resources) {
        this.instance = instance;
        this.experiment = instance.resolved();
        this.parts = parts;
        this.resources = resources;
    }

    @Provides
    Problem problem() {
        return instance.problem();
    }

    @Provides
    @Singleton
    Context context(RunContext context) {
        return context;
    }

    @Provides
    @Singleton
    RunContext runContext(
            @Whole Provider<TargetFunction> target,
            Provider<FeasibilityOperator> operator,
            Provider<PerturbationStrategy> strategy,
            Provider<Function<StepScale, StepSizes>> stepSizes) {
        return new RunContext(instance, parts, resources, target, operator, strategy, stepSizes);
    }

    /** x⁰. */
    @Provides
    double[] start(Context context) {
        Source initial = experiment.get(MethodSettings.INITIAL);
        if (initial instanceof Source.Constant constant) {
            double[] x = new double[problem().dimension()];
            Arrays.fill(x, constant.value());
            return x;
        }
        return initial instanceof Source.Computed computed
                ? parts.make(Kind.INITIAL, computed.component(), context)
                : instance.part().padded(instance.part().filled(context.array(((Source.Stored) initial).location())));
    }

    @Provides
    @Singleton
    FeasibilityOperator operator(Context context) {
        return parts.make(Kind.OPERATOR, experiment.get(MethodSettings.OPERATOR), context);
    }

    /** The target as it was made, which is the one that is measured and saved. */
    @Provides
    @Singleton
    @Whole
    TargetFunction wholeTarget(Context context) {
        return parts.make(Kind.TARGET, experiment.get(MethodSettings.TARGET), context);
    }

    /** Perturbations must leave x where the operator is defined, as MLEM is for non-negative x alone. */
    @Provides
    TargetFunction narrowedTarget(RunContext context) {
        // The default operator is defined everywhere, so it need not be made to find that out.
        if (parts.isChosen(MethodSettings.OPERATOR, experiment) && !parts.isBeingMade(Kind.OPERATOR)) {
            context.operator();
        }
        return context.target();
    }

    /** Only the strategy knows how large a step should be, so the sizes are a function of its suggestion. */
    @Provides
    @Singleton
    Function<StepScale, StepSizes> stepSizes(Context context) {
        return parts.make(Kind.STEP_SIZE, experiment.get(MethodSettings.STEP_SIZE), context);
    }

    @Provides
    @Singleton
    PerturbationStrategy strategy(TargetFunction target, Context context) {
        Specification strategy = experiment.get(MethodSettings.PERTURBATION);
        Compatibility.check(strategy, target, instance, parts.catalogue());
        return parts.make(Kind.PERTURBATION, strategy, context);
    }

    @Provides
    @Singleton
    MethodProvider.Iteration iteration(Context context) {
        // A caller's own problem can have weights that no setting shows.
        if (problem() instanceof LinearProblem linear && linear.hasWeights()) {
            Weights.refusal(experiment, parts.catalogue()).ifPresent(refusal -> {
                throw new InvalidInputException(refusal);
            });
        }
        return parts.make(Kind.METHOD, experiment.get(MethodSettings.METHOD), context);
    }

    @Provides
    @Singleton
    ProximityFunction proximity(Context context) {
        return parts.make(Kind.PROXIMITY, experiment.get(MethodSettings.PROXIMITY), context);
    }

    /** The rule of {@code --stop}, if there is one. */
    @Provides
    @Singleton
    StoppingRule rule(Context context) {
        return experiment
                .find(MethodSettings.STOP)
                .<StoppingRule>map(rule -> parts.make(Kind.STOP, rule, context))
                .orElse(iterate -> Optional.empty());
    }

    @Provides
    Meters meters(MethodProvider.Iteration iteration) {
        boolean basic = iteration.perturbation().equals(PerturbationStrategy.NONE);
        return resources.meters().tagged("run", basic ? "basic" : "superiorized");
    }

    /** The use of a spare core depends on every part, so this asks for them all. */
    @SuppressWarnings("UnusedVariable") // Asking for a part makes it.
    @Provides
    @Singleton
    SpareCore spareCore(
            @Whole TargetFunction target,
            MethodProvider.Iteration iteration,
            ProximityFunction proximity,
            StoppingRule rule) {
        return new SpareCore(resources.workers(), SpareUse.of(instance, parts, target, resources.workers()));
    }

    @Provides
    @Singleton
    TimedPerturbations timed(MethodProvider.Iteration iteration, SpareCore spare) {
        PerturbationStrategy perturbations = experiment
                .find(MethodSettings.INERTIA)
                .filter(share -> share > 0)
                .<PerturbationStrategy>map(share -> Inertia.after(
                        iteration.perturbation(), share, iteration.operator().domain()))
                .orElse(iteration.perturbation());
        return new TimedPerturbations(perturbations, experiment.find(MethodSettings.TIME_LIMIT), spare);
    }

    @Provides
    Superiorization loop(
            @Whole TargetFunction target,
            MethodProvider.Iteration iteration,
            TimedPerturbations perturbations,
            ProximityFunction proximity) {
        return new Superiorization(problem(), proximity, instance.bounded(iteration.operator()), target, perturbations);
    }
}
