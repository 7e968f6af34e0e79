package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.matrix.Matrices;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;

class InfeasibilityTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** x + y ≥ 4, x + y ≤ 2 and x = y. The least residual norm is √2, at (1.5, 1.5), and at 0 it is 4. */
    private static final double[] MATRIX = {1, 1, 1, 1, 1, -1};

    private static final double[] LOWER = {4, -INF, 0};
    private static final double[] UPPER = {INF, 2, 0};
    private static final String FILES = "matrix = 'A.npy'\nlower = 'l.npy'\nupper = 'u.npy'\noperator = 'art3-plus'\n";

    private Bench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = new Bench(folder);
        bench.save("A.npy", MATRIX, 3, 2);
        bench.save("l.npy", LOWER, 3);
        bench.save("u.npy", UPPER, 3);
        Files.writeString(bench.path("e.toml"), FILES);
    }

    private RunResult solve(double[] matrix, double[] lower, double[] upper, String... flags) {
        LinearProblem problem = LinearProblem.between(
                Matrices.dense(lower.length, matrix.length / lower.length, matrix, Workers.SERIAL), lower, upper);
        try (MemoryRun run = bench.runner.open(RunRequest.of(problem).with(Bench.flags(flags)))) {
            return run.execute();
        }
    }

    private Outcome run(String out, String... flags) {
        return bench.runner.run(bench.path("e.toml"), Bench.flags(flags), Destination.at(bench.path(out)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"art", "art3-plus", "string-averaging:strings=2", "cimmino", "sirt"})
    void everyOperatorWarnsAndEndsNoWorseThanItBegan(String operator) {
        RunResult result = solve(MATRIX, LOWER, UPPER, "operator=" + operator);

        assertThat(result.warnings())
                .isEqualTo(bench.warnings)
                .singleElement()
                .asString()
                .contains("looks infeasible", "is 1.414, against 4.000", "rows 0, 1");
        double[] x = result.x().values();
        double sum = x[0] + x[1];
        assertThat(Math.hypot(Math.hypot(Math.max(0, 4 - sum), Math.max(0, sum - 2)), x[0] - x[1]))
                .isLessThanOrEqualTo(4);
    }

    /** Each has two equations in two unknowns. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 1 1 1          | 1 3          | operator=resilient-cg | no x meets
            1 1 0 0          | 1 3          | iterations=1          | no x meets
            1e-9 1e-9 1e9 1e9 | 1e-9 3e9    | iterations=1          | no x meets
            1 0 0 1          | 1 3          | bounds=0:2            | within its bounds
            1 0 0 1          | 1 3          | x-lower=2             | within its bounds
            1 1 1 2          | 1 3          | operator=mlem         | the operator's domain
            1 1 1 1          | 1 3          | epsilon=2.5           |
            1 1 1 1.0000001  | 1 3          | iterations=1          |
            3 3 1 1          | 1 0.333333   | iterations=1          |
            1 1 1 2          | 1 2          | bounds=0:1            |
            """)
    void onlyASystemWithNoSolutionIsCalledInfeasible(String matrix, String rhs, String flag, String words) {
        List<Diagnostic> warnings =
                solve(numbers(matrix), numbers(rhs), numbers(rhs), flag).diagnostics();

        if (words == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertOnly(warnings, Kind.INFEASIBLE, words);
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void hilbertsMatrixIsMerelySlow() {
        double[] hilbert = IntStream.range(0, 64)
                .mapToDouble(k -> 1.0 / (k / 8 + k % 8 + 1))
                .toArray();
        double[] h = {1, -1, 1, -1, 1, -1, 1, -1};

        assertThat(solve(hilbert, h, h).warnings()).isEmpty();
    }

    @Test
    void aRunThatRanAwayGivesTheLeastViolationAndKeepsItsIterates() {
        assertThat(run("out", "iterations=10").summary()).anyMatch(line -> line.contains("point of least violation"));
        assertThat(bench.result("out")).containsExactly(new double[] {1.5, 1.5}, within(1e-9));
        bench.resume("out", "iterations=30");

        assertThat(bench.result("out")).containsExactly(new double[] {1.5, 1.5}, within(1e-9));
        // Each sweep reflects x + y twice in 4 and then in 2, which lowers it by 8.
        assertThat(bench.curve("out").get(30).proximity()).isEqualTo(4 + 8 * 30);
        assertThat(bench.text("out/run.toml")).containsOnlyOnce("looks infeasible");
        assertThat(bench.text("out/report.html")).contains("looks infeasible");
    }

    @Test
    void aGoodStartDoesNotCostTheLastIterate() {
        RunResult result = solve(MATRIX, LOWER, UPPER, "initial=1.5");

        assertThat(result.x().values()).containsExactly(new double[] {1, 1}, within(1e-9));
    }

    @Test
    void aRecordWithNoFallbackResumesToItsLastIterate() throws IOException {
        run("out", "iterations=10");
        forgetFallback();
        bench.resume("out", "iterations=20");
        bench.resume("out", "iterations=30");

        assertThat(bench.result("out")).containsExactly(-120, -120);
    }

    @Test
    void aStudySaysWhatItsRunsFoundAndKeepsItsFallback() throws IOException {
        Outcome outcome = bench.runner.study(bench.path("e.toml"), Map.of(), Destination.at(bench.path("out")));
        assertOnly(bench.warned(outcome), Kind.INFEASIBLE);
        assertThat(outcome.summary().get(0))
                .contains("run 0", bench.warned(outcome).get(0).text());
        assertThat(bench.result("out/tasks/run-00000")).containsExactly(new double[] {1.5, 1.5}, within(1e-9));

        forgetFallback();
        Files.delete(bench.path("out/tasks/run-00000/curve.csv"));
        bench.resume("out");
        assertThat(bench.result("out/tasks/run-00000")).containsExactly(-120, -120);
    }

    private void forgetFallback() throws IOException {
        Files.writeString(bench.path("out/run.toml"), bench.text("out/run.toml").replaceAll("(?m)^fallback.*", ""));
    }
}
