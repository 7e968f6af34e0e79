package org.superiorize.experiments.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.superiorize.api.Box;
import org.superiorize.api.Domain;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.infeasible.Conflict;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.ProblemInstance;

/**
 * The finding that a linear system has no solution within the bounds on x. It rests on a search of its own, and not on
 * the iterates, so a slow operator cannot cause it and every operator gets the same answer.
 */
record Infeasibility(Diagnostic warning, Conflict conflict) {
    private static final int MOST_ROWS_NAMED = 5;

    /**
     * Tests the system on which a run has ended.
     *
     * @param domain that of the operator, which bounds x too if it is a box
     */
    static Optional<Infeasibility> of(LinearProblem problem, ProblemInstance instance, Domain domain) {
        FeasibilityOperator nothing = x -> {};
        FeasibilityOperator clip = instance.bounded(domain instanceof Box own ? nothing.clippedTo(own) : nothing);
        return Conflict.find(problem, clip).map(conflict -> {
            String within = !conflict.involvesBox()
                    ? ""
                    : domain instanceof Box ? " within its bounds and the operator's domain" : " within its bounds";
            return new Infeasibility(
                    new Diagnostic(Kind.INFEASIBLE, warning(problem, within, conflict.squares())), conflict);
        });
    }

    private static String warning(LinearProblem problem, String within, double[] squares) {
        double sum = Arrays.stream(squares).sum();
        double atZero = IntStream.range(0, squares.length)
                .mapToDouble(i -> Math.pow(problem.residual(i, 0), 2))
                .sum();
        return String.format(
                Locale.ROOT,
                "The system looks infeasible: a weighted sum of its rows shows that no x%s meets them all, so more"
                        + " iterations cannot solve it. The least residual norm that a search found is %.4g, against"
                        + " %.4g at x = 0, and its largest part is in %s (counted from 0). %s",
                within,
                Math.sqrt(sum),
                Math.sqrt(atZero),
                worstRows(squares, sum),
                (problem.isEquations()
                                ? "Check the data, unless their noise explains that."
                                : "Check the limits of the rows, or widen them.")
                        + " To accept such a violation, give an --epsilon above it; --operator landweber tends to the"
                        + " least.");
    }

    private static String worstRows(double[] squares, double sum) {
        List<Integer> rows = IntStream.range(0, squares.length)
                .filter(i -> squares[i] >= sum / (4.0 * squares.length))
                .boxed()
                .sorted(Comparator.comparing(i -> (float) -squares[i]))
                .limit(MOST_ROWS_NAMED)
                .toList();
        return rows.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", ", rows.size() > 1 ? "rows " : "row ", ""));
    }
}
