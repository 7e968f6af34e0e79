package org.superiorize.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.superiorize.experiments.report.Samples.run;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static final RunRecord FLAT = run("flat", 8, 4, 2, 4);

    private static List<String> verdict(RunRecord... runs) {
        Report report = Reports.comparison(List.of(runs), 0, List.of());
        assertThat(Samples.texts(report.html(), "p")).containsSubsequence(report.verdict());
        return report.verdict();
    }

    @Test
    void namesTheBetterRunInEitherOrder() {
        RunRecord low = run("low", 10, 3, 4, 1);
        assertThat(verdict(low, FLAT))
                .containsExactly(
                        "'low' is better targeted than 'flat'.",
                        "Its curve is nowhere above the other's for proximities in [t, u] = [4, 8]. At proximity t the target is 1 for 'low' and 4 for 'flat'.");
        assertThat(verdict(FLAT, low)).first().isEqualTo("'low' is better targeted than 'flat'.");
    }

    @Test
    void hasWordsForTheOtherOutcomes() {
        assertThat(verdict(FLAT, run("same", 9, 4, 3, 4)).get(0)).contains("identical");
        assertThat(verdict(FLAT, run("steep", 8, 5, 2, 3)).get(0)).contains("cross");
        assertThat(verdict(FLAT, run("near", 1, 0, 0.5, 0)))
                .containsExactly(
                        "'flat' and 'near' cannot be compared: their proximities do not overlap.",
                        "'flat' goes from 8 to 2, and 'near' from 1 to 0.5. Give the slower run more iterations.");
    }

    @Test
    void saysWhereARunIsNotMonotoneAndComparesItsStart() {
        assertThat(verdict(FLAT, run("bumpy", 8, 1, 4, 1, 5, 9, 1, 9)))
                .startsWith(
                        "'flat' and 'bumpy' cannot be compared in full: proximity is not monotone.",
                        "The proximity of 'bumpy' rises from 4 by 1 at iterate 2.",
                        "On their monotone starts ('flat' to iterate 1, 'bumpy' to iterate 1): 'bumpy' is better targeted than 'flat'.");
        assertThat(verdict(FLAT, run("broken", Double.NaN, 1)))
                .contains("'broken' has a value that is not finite at iterate 0.");
    }

    @Test
    void leavesOutTheIteratesBeforeTheFirst() {
        List<RunRecord> runs = List.of(run("a", 99, 0, 8, 4, 2, 4), run("b", 99, 1, 8, 3, 2, 3));
        assertThat(Reports.comparison(runs, 0, List.of()).verdict().get(0)).contains("cross");
        assertThat(Reports.comparison(runs, 1, List.of()).verdict().get(0)).startsWith("'b' is better");
    }

    @Test
    void ranksSeveralRuns() {
        RunRecord steep = run("steep", 8, 5, 2, 3);
        assertThat(verdict(FLAT, steep, run("low", 8, 1, 2, 1)).get(0))
                .isEqualTo("'low' is better targeted than every other run.");
        assertThat(verdict(FLAT, steep, run("high", 8, 9, 2, 9)).get(0)).startsWith("No run");
    }

    @Test
    void warnsOfRunsWithDifferentTargets() {
        RunRecord median = Samples.with(FLAT, List.of(), List.of(), Map.of("target", "median"));
        RunRecord variation = Samples.with(FLAT, List.of(), List.of(), Map.of("target", "total-variation"));
        assertThat(verdict(median, variation)).last().asString().contains("differ in their target function");
    }

    @Test
    void describesASingleRun() {
        assertThat(Reports.single(run("r", 2000, 0, 50, 7, 40, 6), List.of()).verdict())
                .containsExactly(
                        "Proximity fell from 2,000 to 40 in 2 iterations, to 2% of the first.",
                        "It ended.", "The target ends at 6. Proximity fell at every iterate.");
        assertThat(Reports.single(run("r", 1, 0, 1, 0), List.of()).verdict().get(0))
                .startsWith("Proximity did not fall");
        assertThat(Reports.single(run("r", 0, 0), List.of()).verdict().get(0)).startsWith("The run made no iteration");
    }

    @Test
    void anInfiniteStartIsNoMeasureOfProgress() {
        assertThat(Reports.single(run("r", Double.POSITIVE_INFINITY, 0, 50, 7, 40, 6), List.of())
                        .verdict())
                .containsExactly(
                        "Proximity fell from 50, its first finite value, to 40 in 1 iteration, to 80% of the first.",
                        "It ended.", "The target ends at 6. Proximity fell at every iterate.");
        assertThat(Reports.single(run("r", Double.POSITIVE_INFINITY, 0, 50, 7), List.of())
                        .verdict()
                        .get(0))
                .doesNotContain("%");
    }
}
