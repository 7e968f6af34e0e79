package org.superiorize.core.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.superiorize.api.Box;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.OperatorProvider;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.core.Iterate;
import org.superiorize.core.Result;
import org.superiorize.core.StoppingRule;
import org.superiorize.core.Superiorization;
import org.superiorize.core.testing.BandedViews;
import org.superiorize.core.testing.BareContext;
import org.superiorize.core.testing.Systems;

/** What must hold for all the operators, in their usual and their varied forms. */
class EveryOperatorTest {
    private final Random random = new Random(9);

    static Stream<String> operators() {
        return Stream.concat(
                BareContext.operators().stream().map(OperatorProvider::name),
                Stream.of(
                        "art:order=random,decay=0.2",
                        "art:order=symmetric",
                        "art:order=efficient",
                        "landweber:blocks=3",
                        "cimmino:blocks=3",
                        "cav:blocks=3",
                        "drop:blocks=3,decay=0.1",
                        "mlem:subsets=3"));
    }

    private LinearProblem consistent(double[][] a) {
        return LinearProblem.equations(Systems.sparse(a), Systems.times(a, Systems.positive(a[0].length, random)));
    }

    @ParameterizedTest
    @MethodSource("operators")
    void solvesAConsistentSystemAndLeavesAnUnseenCoordinate(String name) {
        LinearProblem problem = consistent(Systems.random(60, 8, !name.startsWith("mlem"), random));
        double[] start = {0, 0, -5, 0, 0, 0, 0, 0};

        double[] x = Systems.after(600, BareContext.operator(name, problem), start);

        assertThat(Systems.residualNorm(problem, x)).isLessThan(1e-6);
        assertThat(x[2]).isEqualTo(-5);
    }

    @ParameterizedTest
    @MethodSource("operators")
    void leavesASolutionAlone(String name) {
        double[][] identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (double[] solution : new double[][] {{0, 0, 0}, {3, 0, 0.5}}) {
            LinearProblem problem = LinearProblem.equations(Systems.dense(identity), solution);

            assertThat(Systems.after(3, BareContext.operator(name, problem), solution))
                    .containsExactly(solution, within(0.0));
        }
    }

    @ParameterizedTest
    @MethodSource("operators")
    void doesNothingWithAMatrixOfZeros(String name) {
        LinearProblem problem = LinearProblem.equations(Systems.sparse(new double[4][2]), new double[] {1, 2, 3, 4});

        assertThat(Systems.after(2, BareContext.operator(name, problem), new double[] {1, 2}))
                .containsExactly(1, 2);
    }

    @ParameterizedTest
    @MethodSource("operators")
    void behavesTheSameInAnyUnits(String name) {
        double[][] a = Systems.random(30, 8, false, random);
        double[] h = Systems.positive(30, random);
        double[] expected = Systems.after(
                4, BareContext.operator(name, LinearProblem.equations(Systems.sparse(a), h)), new double[8]);

        for (double length : new double[] {1e-6, 1e6}) {
            Matrix matrix = Systems.sparse(
                    Arrays.stream(a).map(row -> scaled(row, length)).toArray(double[][]::new));
            FeasibilityOperator operator = BareContext.operator(name, LinearProblem.equations(matrix, scaled(h, 3000)));
            assertThat(scaled(Systems.after(4, operator, new double[8]), length / 3000))
                    .containsExactly(expected, within(1e-11));
        }
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    @ParameterizedTest
    @MethodSource("operators")
    void tenIterationsAndTenMoreAreTwenty(String name) {
        LinearProblem problem =
                LinearProblem.equations(new BandedViews(6, 7, 2, 30, random), Systems.positive(42, random));

        Iterate half = perturbed(name, problem).run(StoppingRule.iterations(10)).last();
        Result resumed =
                perturbed(name, problem).resume(10, half.x(), half.state(), StoppingRule.iterations(20), it -> {});
        Result whole = perturbed(name, problem).run(StoppingRule.iterations(20));

        assertThat(resumed.last().iteration()).isEqualTo(20);
        assertThat(resumed.last().x()).isEqualTo(whole.last().x());
    }

    @ParameterizedTest
    @MethodSource("operators")
    void twoRunsAtOnceOnOneProblemEqualOneAlone(String name) {
        LinearProblem problem = consistent(Systems.random(80, 30, false, random));
        Supplier<double[]> run = () ->
                perturbed(name, problem).run(StoppingRule.iterations(40)).last().x();

        CompletableFuture<double[]> other = CompletableFuture.supplyAsync(run);

        assertThat(run.get()).isEqualTo(other.join()).isEqualTo(run.get());
    }

    private static Superiorization perturbed(String name, LinearProblem problem) {
        FeasibilityOperator operator = BareContext.operator(name, problem).clippedTo(new Box(0, 1.2));
        return new Superiorization(
                problem, x -> Systems.residualNorm(problem, x), operator, x -> x[0], x -> x[0] -= 0.01);
    }

    @ParameterizedTest
    @MethodSource("operators")
    void theRecordedArgumentsRepeatTheRun(String name) {
        LinearProblem problem =
                LinearProblem.equations(new BandedViews(12, 9, 1, 10, random), Systems.positive(108, random));
        List<String> all = BareContext.provider(name).parameters().stream()
                .map(Parameter::name)
                .toList();

        assertThat(repeated(name, problem))
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(key -> !List.of("variance", "fade").contains(key))
                        .toList());
        if (BareContext.provider(name).usesWeights()) {
            assertThat(repeated(name, problem.withWeights(Systems.positive(108, random))))
                    .isSubsetOf(all);
        }
    }

    /** Asserts that the recorded arguments repeat a run, and returns their names. */
    private static Set<String> repeated(String name, LinearProblem problem) {
        OperatorProvider provider = BareContext.provider(name);
        Arguments arguments = BareContext.arguments(name);
        FeasibilityOperator first = provider.create(arguments, new BareContext(problem));
        FeasibilityOperator again =
                provider.create(new Arguments(provider, arguments.resolved()), new BareContext(problem));

        assertThat(Systems.after(3, again, new double[10])).isEqualTo(Systems.after(3, first, new double[10]));
        return arguments.resolved().keySet();
    }

    @ParameterizedTest
    @MethodSource("operators")
    void meetsInequalitiesOrSaysThatItCannot(String name) {
        double[][] a = Systems.random(40, 6, true, random);
        double[] middle = Systems.times(a, Systems.positive(6, random));
        double[] lower = Arrays.stream(middle).map(value -> value - 0.1).toArray();
        double[] upper = Arrays.stream(middle)
                .map(value -> value > 0 ? value + 0.1 : Double.POSITIVE_INFINITY)
                .toArray();
        LinearProblem problem = LinearProblem.between(Systems.sparse(a), lower, upper);

        if (name.startsWith("mlem") || name.equals("resilient-cg")) {
            assertThatThrownBy(() -> BareContext.operator(name, problem)).hasMessageContaining("inequalities");
        } else {
            double[] x = Systems.after(2000, BareContext.operator(name, problem), new double[6]);
            assertThat(Systems.residualNorm(problem, x)).isLessThan(1e-6);
        }
    }
}
