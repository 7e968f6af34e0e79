package org.superiorize.experiments.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.StepScale;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.wiring.Meters;
import org.superiorize.experiments.wiring.Overrides;
import org.superiorize.experiments.wiring.RunGraph;
import org.superiorize.experiments.wiring.RunResources;

/**
 * Makes the runs of one runner. Immutable, and so shared by jobs on any threads.
 *
 * @param allowsChildProcesses whether an experiment from a file may start a program
 * @param steps see {@link RunResources}
 */
public record RunFactory(
        Catalogue catalogue,
        Overrides overrides,
        Meters meters,
        boolean allowsChildProcesses,
        Messages messages,
        UnaryOperator<StepScale> steps) {

    /** These problems, with the operator of slabs derived as for their whole volume. A search derives its own. */
    public Problems withOperatorOfWhole(Problems problems, Inputs inputs, Workers workers) {
        ProblemInstance sample = problems.first();
        Experiment given = sample.resolved();
        if (given.get(RunSettings.TUNE) || given.get(RunSettings.ITERATIONS) == 0 || given.has(MethodSettings.METHOD)) {
            return problems;
        }
        Experiment basic = given.without(
                        MethodSettings.INITIAL,
                        MethodSettings.TARGET,
                        MethodSettings.STEP_SIZE,
                        MethodSettings.SMOOTHING,
                        MethodSettings.INERTIA,
                        MethodSettings.STOP)
                .with(MethodSettings.PERTURBATION, MethodSettings.NO_PERTURBATION);
        return problems.stack()
                .flatMap(scan -> scan.likeWhole((LinearProblem) sample.problem(), workers))
                .map(likeWhole -> {
                    try (Run run = silent().create(
                                    ProblemInstance.bare(likeWhole, basic), Optional.empty(), inputs, workers)) {
                        Experiment derived = given.with(
                                MethodSettings.OPERATOR, run.resolved().get(MethodSettings.OPERATOR));
                        return new Problems(List.of(sample.with(derived)), problems.stack());
                    }
                })
                .orElse(problems);
    }

    /** Makes the parts of a run, and refuses all that can be refused. It starts from any snapshot, and takes over its x. */
    public Run create(ProblemInstance instance, Optional<Snapshot> from, Inputs inputs, Workers workers) {
        ProblemInstance solvable = instance.with(withTargetForAnyX(instance));
        if (instance.facts().get(Fact.PREVIEW).isPresent()
                && !instance.resolved().has(MethodSettings.PERTURBATION)) {
            solvable = solvable.with(
                    solvable.resolved().with(MethodSettings.PERTURBATION, MethodSettings.NO_PERTURBATION));
        }
        RunResources resources =
                new RunResources(inputs, workers, meters, messages.notes(), allowsChildProcesses, steps);
        RunGraph graph = new RunGraph(solvable, catalogue, overrides, resources);
        try {
            return new Run(solvable, instance.resolved(), graph, from, messages);
        } catch (RuntimeException | Error refusal) {
            graph.close(messages.warnings());
            throw refusal;
        }
    }

    /**
     * The default target needs an image or a volume. For any other x the squared norm is measured, and it is reduced only if a
     * setting or an override asks for superiorization.
     */
    private Experiment withTargetForAnyX(ProblemInstance instance) {
        Experiment experiment = instance.resolved();
        if (instance.problem().extent().length > 1
                || experiment.has(MethodSettings.TARGET)
                || overrides.kinds().contains(Kind.TARGET)) {
            return experiment;
        }
        Experiment plain = experiment.with(MethodSettings.TARGET, new Specification("squared-norm", Map.of()));
        if (experiment.get(MethodSettings.WITH_BASIC)
                || Stream.of(MethodSettings.PERTURBATION, MethodSettings.STEP_SIZE, MethodSettings.METHOD)
                        .anyMatch(setting -> experiment.has(setting)
                                || overrides.kinds().contains(setting.kind().orElseThrow()))) {
            return plain;
        }
        messages.note("x is not an image and no target was given, so this is the basic algorithm. To superiorize it,"
                + " give --target, or --shape RxC if x is an image.");
        return plain.with(MethodSettings.PERTURBATION, MethodSettings.NO_PERTURBATION);
    }

    /** For one job, whose meters stay apart from those of other jobs. */
    public RunFactory named(String job) {
        return new RunFactory(catalogue, overrides, meters.tagged("name", job), allowsChildProcesses, messages, steps);
    }

    /** For the basic algorithm, which takes no perturbations from an override either. */
    public RunFactory basic() {
        Overrides rest = overrides.without(Set.of(Kind.METHOD, Kind.PERTURBATION, Kind.STEP_SIZE));
        return new RunFactory(catalogue, rest, meters, allowsChildProcesses, messages, steps);
    }

    /** For tasks, thousands of which would each say the same. */
    public RunFactory silent() {
        return new RunFactory(catalogue, overrides, meters, allowsChildProcesses, Messages.NONE, steps);
    }

    /** For a trial of a search, which has other steps, perhaps another proximity, no meters and nothing to say. */
    public RunFactory forTrial(UnaryOperator<StepScale> trialSteps, Optional<ProximityFunction> proximity) {
        return new RunFactory(
                catalogue,
                proximity.map(overrides::measuring).orElse(overrides),
                Meters.NONE,
                allowsChildProcesses,
                Messages.NONE,
                trialSteps);
    }
}
