package org.superiorize.experiments.wiring;

import com.google.inject.Provider;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.superiorize.api.Domain;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.Problem;
import org.superiorize.api.StepSizes;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.plugin.StepScale;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.problem.InputContext;
import org.superiorize.experiments.problem.PointArrays;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.MethodSettings;

/** How the provider of one part reaches the run and its other parts. */
final class RunContext extends InputContext {
    private final ProblemInstance instance;
    private final PointArrays arrays;
    private final Parts parts;
    private final boolean allowsChildProcesses;
    private final UnaryOperator<StepScale> steps;
    private final Provider<TargetFunction> target;
    private final Provider<FeasibilityOperator> operator;
    private final Provider<PerturbationStrategy> strategy;
    private final Provider<Function<StepScale, StepSizes>> stepSizes;

    RunContext(
            ProblemInstance instance,
            Parts parts,
            RunResources resources,
            Provider<TargetFunction> target,
            Provider<FeasibilityOperator> operator,
            Provider<PerturbationStrategy> strategy,
            Provider<Function<StepScale, StepSizes>> stepSizes) {
        super(instance.resolved(), resources.inputs(), resources.workers(), resources.notes());
        this.instance = instance;
        this.arrays = new PointArrays(resources.inputs(), instance.part());
        this.parts = parts;
        this.allowsChildProcesses = resources.allowsChildProcesses()
                || instance.resolved().fileFolder().isEmpty();
        this.steps = resources.steps();
        this.target = target;
        this.operator = operator;
        this.strategy = strategy;
        this.stepSizes = stepSizes;
    }

    @Override
    public Problem problem() {
        return instance.problem();
    }

    /** A method that has no operator, such as the penalty method, gets the whole target. */
    @Override
    public TargetFunction target() {
        TargetFunction whole = RunGraph.unwrapped(target);
        Domain domain = parts.has(Kind.OPERATOR) ? operator().domain() : Domain.EVERYTHING;
        return domain.equals(Domain.EVERYTHING) ? whole : whole.restrictedTo(domain);
    }

    @Override
    public TargetFunction target(String specification) {
        return parts.makeNestedTarget(Specification.parse(specification), this);
    }

    @Override
    public FeasibilityOperator operator() {
        return RunGraph.unwrapped(operator);
    }

    @Override
    public PerturbationStrategy perturbation() {
        operator(); // Its domain narrows the strategy's target.
        return RunGraph.unwrapped(strategy);
    }

    @Override
    public StepSizes stepSizes(StepScale suggestion) {
        StepSizes sizes = RunGraph.unwrapped(stepSizes).apply(steps.apply(suggestion));
        return instance.resolved()
                .find(MethodSettings.SMOOTHING)
                .<StepSizes>map(factor -> index -> factor * sizes.at(index))
                .orElse(sizes);
    }

    @Override
    public double[] array(String reference) {
        return arrays.forComponent(locate(reference));
    }

    @Override
    public ProcessBuilder childProcess(List<String> command) {
        if (!allowsChildProcesses) {
            throw new InvalidInputException("This experiment comes from a file, and would start the program " + command
                    + " in " + directory() + ". If you trust the file, allow that with --allow-child-process.");
        }
        return new ProcessBuilder(command).directory(directory().toFile());
    }
}
