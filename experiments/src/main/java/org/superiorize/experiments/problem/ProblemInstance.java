package org.superiorize.experiments.problem;

import java.util.List;
import java.util.Optional;
import org.superiorize.api.Box;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.Problem;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Views;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Source;

/**
 * A problem, and what was learnt in posing it.
 *
 * @param resolved the experiment with every derived value filled in; posing it again gives the same problem
 * @param truth the true result, if it is known, which is as long as {@code part}
 * @param bounds those of single coordinates, and the support, if any are given
 * @param layout present if the equations are measurements that the result should explain
 */
public record ProblemInstance(
        Problem problem,
        ResultPart part,
        Experiment resolved,
        Optional<double[]> truth,
        Optional<CoordinateBounds> bounds,
        Optional<DataLayout> layout,
        Facts facts,
        List<String> notes,
        List<Diagnostic> warnings) {

    /** A problem of which nothing else is known. */
    public static ProblemInstance bare(Problem problem, Experiment experiment) {
        return of(problem, ResultPart.whole(problem.extent()), experiment, Optional.empty(), Optional.empty());
    }

    /** A problem whose equations are no measurements, and of which nothing has been said. */
    public static ProblemInstance of(
            Problem problem,
            ResultPart part,
            Experiment resolved,
            Optional<double[]> truth,
            Optional<CoordinateBounds> bounds) {
        return new ProblemInstance(
                problem, part, resolved, truth, bounds, Optional.empty(), Facts.NONE, List.of(), List.of());
    }

    /** This problem, to be solved with other settings. If those say {@code --weights none}, a scan loses its weights. */
    public ProblemInstance with(Experiment experiment) {
        boolean alike = experiment.find(MethodSettings.WEIGHTS).equals(Optional.of(Source.Word.NONE));
        Problem same = alike && problem instanceof LinearProblem linear ? linear.withoutWeights() : problem;
        return new ProblemInstance(same, part, experiment, truth, bounds, layout, facts, notes, warnings);
    }

    /** This problem with more facts. */
    public ProblemInstance with(Facts more) {
        return new ProblemInstance(problem, part, resolved, truth, bounds, layout, facts.and(more), notes, warnings);
    }

    /** This problem with these notes and warnings in place of its own. */
    public ProblemInstance saying(List<String> said, List<Diagnostic> warned) {
        return new ProblemInstance(problem, part, resolved, truth, bounds, layout, facts, said, warned);
    }

    /** This problem, whose result is not to be held against its data. */
    public ProblemInstance withoutLayout() {
        return of(problem, part, resolved, truth, bounds).with(facts).saying(notes, warnings);
    }

    /** The operator that sweeps, and then keeps x within {@code --bounds} and those of single coordinates. */
    public FeasibilityOperator bounded(FeasibilityOperator operator) {
        Optional<Box> box = resolved.find(MethodSettings.BOUNDS);
        return bounds.map(each -> each.clip(operator, box))
                .or(() -> box.map(operator::clippedTo))
                .orElse(operator);
    }

    /** The views, if the matrix has any. */
    public Optional<Views> views() {
        return problem instanceof LinearProblem linear ? linear.matrix().views() : Optional.empty();
    }
}
