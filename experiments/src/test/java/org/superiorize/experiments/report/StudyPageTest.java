package org.superiorize.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.superiorize.core.curves.CurveRow;

/** The expected values are worked out by hand. */
class StudyPageTest {
    private static final Incidents NONE = new Incidents(Map.of(), List.of(), List.of(), Optional.empty());

    /** Proximities and targets in turn. Each iterate takes a second, and its distance is 10 less its number. */
    private static RunRecord run(String point, int seed, double... curve) {
        List<CurveRow> iterates = IntStream.range(0, curve.length / 2)
                .mapToObj(k -> new CurveRow(k, curve[2 * k], curve[2 * k + 1], 0, 1, 0, 10 - k))
                .toList();
        return new RunRecord(
                point,
                iterates,
                List.of(),
                "",
                OptionalDouble.empty(),
                List.of(),
                Map.of("seed", "" + seed),
                Optional.empty(),
                Optional.empty(),
                ShiftRecord.NONE);
    }

    @Test
    void theCommonEpsilonIsTheLeastThatMostCurvesPassAndTheTargetIsReadOffTheCurve() {
        RunRecord slow = run("slow", 1, 100, 0, 8, 10, 4, 20, 5, 30);
        RunRecord fast = run("fast", 1, 100, 0, 6, 40, 2, 60, 1, 90);
        RunRecord farOff = run("far off", 1, 100, 0, 90, 1, 80, 2);
        StudyGroup group = new StudyGroup("", List.of(slow, fast, farOff), 1);

        assertThat(group.epsilon()).isEqualTo(4);
        assertThat(group.atEpsilon(slow)).contains(new StudyGroup.Reached(2, 20, 8, 3));
        assertThat(group.atEpsilon(fast)).contains(new StudyGroup.Reached(2, 50, 8, 3));
        assertThat(group.atEpsilon(farOff)).isEmpty();
        assertThat(Reports.study("t", List.of(group), NONE, Map.of()).verdict())
                .contains("'far off' does not always get down to that proximity.");
    }

    @Test
    void anEpsilonThatAllTheRunsStopAtIsTheCommonOne() {
        RunRecord plain = run("a", 1, 10, 0, 2, 80);
        RunRecord stopped = new RunRecord(
                "a",
                plain.iterates(),
                List.of(),
                "",
                OptionalDouble.of(4),
                List.of(),
                Map.of(),
                Optional.empty(),
                Optional.empty(),
                ShiftRecord.NONE);
        StudyGroup group = new StudyGroup("", List.of(stopped), 0);
        assertThat(group.atEpsilon(stopped)).contains(new StudyGroup.Reached(1, 60, 9, 2));
    }

    @Test
    void pointsAreComparedSeedBySeedWithTheirSpread() {
        List<RunRecord> runs = List.of(
                run("a", 1, 8, 1, 4, 10),
                run("a", 2, 8, 1, 4, 20),
                run("a", 3, 8, 1, 4, 30),
                run("b", 3, 8, 2, 4, 25),
                run("b", 2, 8, 2, 4, 21),
                run("b", 1, 8, 2, 4, 17));
        Report report = Reports.study("t", List.of(new StudyGroup("", runs, 0)), NONE, Map.of());

        assertThat(report.verdict())
                .startsWith(
                        "No point is better targeted than every other point with every seed.",
                        "'a' and 'b': 'a' is better targeted (2 of 3 seeds); the curves cross (1 of 3 seeds).",
                        "At the common proximity 4 the lowest target is 20 ± 10, for 'a'.");
        assertThat(report.html()).contains("<td>21 ± 4</td>", "<td>2/3</td>");
    }

    @Test
    void aPointThatAlwaysWinsIsNamed() {
        List<RunRecord> runs = List.of(run("a", 1, 8, 5, 4, 9), run("b", 1, 8, 1, 4, 2));
        assertThat(Reports.study("t", List.of(new StudyGroup("", runs, 0)), NONE, Map.of())
                        .verdict())
                .startsWith("'b' is better targeted than every other point, with every seed.");
    }
}
