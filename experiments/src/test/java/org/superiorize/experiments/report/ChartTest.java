package org.superiorize.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.superiorize.experiments.report.Samples.positions;
import static org.superiorize.experiments.report.Samples.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.superiorize.experiments.report.Axis.Spacing;
import org.superiorize.experiments.report.Axis.Tick;
import org.w3c.dom.Element;

class ChartTest {
    private static String curves(RunRecord run) {
        return Reports.single(run, List.of()).charts().get("curves.svg");
    }

    private static List<String> ticks(Spacing spacing, double... values) {
        return new Axis(spacing, List.of(values))
                .ticks().stream().map(Tick::label).toList();
    }

    @Test
    void marksEveryIterateFromRightToLeftWithDecadesEvenlySpaced() {
        List<double[]> markers = positions(curves(run("r", 1000, 0, 100, 1, 10, 2, 1, 3)), "markers")
                .get(0);
        assertThat(markers).hasSize(4);
        double decade = markers.get(0)[0] - markers.get(1)[0];
        assertThat(decade).isGreaterThan(100);
        assertThat(markers.get(2)[0] - markers.get(3)[0]).isCloseTo(decade, within(0.2));
    }

    @Test
    void theCurveIsStraightInLinearCoordinates() {
        // The line from (100, 99) to (1, 0) is φ = Pr − 1, and a share s of the way from the left Pr is 100^s.
        List<double[]> line = positions(curves(run("r", 100, 99, 1, 0)), "line").get(0);
        double[] right = line.get(0);
        double[] left = line.get(line.size() - 1);
        assertThat(line).hasSizeGreaterThan(50).allSatisfy(point -> {
            double proximity = Math.pow(100, (point[0] - left[0]) / (right[0] - left[0]));
            assertThat(99 * (point[1] - left[1]) / (right[1] - left[1])).isCloseTo(proximity - 1, within(0.2));
        });
    }

    @Test
    void shadesTheOverlap() {
        String svg = Reports.comparison(List.of(run("a", 8, 4, 2, 4), run("b", 10, 3, 4, 1)), 0, List.of())
                .charts()
                .get("curves.svg");
        assertThat(Samples.texts(svg, "text")).contains("t = 4", "u = 8");
        Element band = Samples.elements(svg, "rect").get(1);
        double from = Double.parseDouble(band.getAttribute("x"));
        assertThat(from).isEqualTo(positions(svg, "markers").get(1).get(1)[0]);
        assertThat(from + Double.parseDouble(band.getAttribute("width")))
                .isCloseTo(positions(svg, "markers").get(0).get(0)[0], within(0.11));
    }

    @Test
    void keepsAProximityOfZeroOnALogarithmicAxis() {
        assertThat(ticks(Spacing.LOGARITHMIC_IF_WIDE, 500, 3, 0))
                .containsExactly("0", "1", "3", "10", "30", "100", "300");
        assertThat(positions(curves(run("r", 500, 1, 3, 1, 0, 1)), "markers").get(0))
                .hasSize(3);
    }

    @Test
    void ticksAreRound() {
        assertThat(ticks(Spacing.LINEAR, 0.1, 0.5)).containsExactly("0.1", "0.2", "0.3", "0.4", "0.5");
        assertThat(ticks(Spacing.LINEAR, -2000, 2000)).containsExactly("-2,000", "-1,000", "0", "1,000", "2,000");
        assertThat(ticks(Spacing.WHOLE, 0, 1)).containsExactly("0", "1");
        assertThat(ticks(Spacing.LOGARITHMIC_IF_WIDE, 1e-15, 1))
                .containsExactly("1e-15", "1e-12", "1e-9", "1e-6", "0.001", "1");
    }

    @Test
    void aLongNoisyRunMakesASmallChartThatKeepsItsSpike() {
        Random random = new Random(1);
        double[] values = random.doubles(200_000).toArray();
        values[123_456] = 50;
        Chart chart = new Chart("", "", Spacing.WHOLE, "", Spacing.LINEAR);
        chart.add(Series.indexed("", 0, values));
        String svg = chart.svg();
        assertThat(svg.length()).isLessThan(100_000);
        assertThat(positions(svg, "line").get(0)).anyMatch(point -> point[1] < 30);
    }

    @Provide
    Arbitrary<List<Double>> awkward() {
        return Arbitraries.of(
                        0.0,
                        -0.0,
                        1.0,
                        Math.nextUp(1.0),
                        1.000001,
                        -3.0,
                        77.0,
                        1e-17,
                        1e-289,
                        Double.MIN_VALUE,
                        1e299,
                        -1e299,
                        Double.MAX_VALUE,
                        Double.NaN,
                        Double.POSITIVE_INFINITY)
                .list()
                .ofMinSize(2)
                .ofMaxSize(8);
    }

    @Property(tries = 150, seed = "1")
    void anyCurvesStayInsideTheirCharts(@ForAll("awkward") List<Double> first, @ForAll("awkward") List<Double> second) {
        double[] values = first.stream().mapToDouble(Double::doubleValue).toArray();
        RunRecord a = Samples.with(
                run("a", values), List.of(new Picture("x", values, Optional.empty())), List.of(), Map.of());
        RunRecord b = run("b", second.stream().mapToDouble(Double::doubleValue).toArray());
        for (Report report : List.of(Reports.single(a, List.of()), Reports.comparison(List.of(a, b), 1, List.of()))) {
            for (String svg : report.charts().values()) {
                assertThat(svg).doesNotContain("NaN", "Infinity");
                assertThat(positions(svg, "line").stream().flatMap(List::stream))
                        .allMatch(point -> point[0] > 30 && point[0] < 470 && point[1] > 10 && point[1] < 314);
            }
        }
        assertThat(ticks(Spacing.LINEAR, values)).hasSizeBetween(2, 8).doesNotHaveDuplicates();
        assertThat(ticks(Spacing.LOGARITHMIC_IF_WIDE, values))
                .hasSizeBetween(2, 9)
                .doesNotHaveDuplicates();
        Window window = Window.automatic(values);
        assertThat(window.low()).isLessThan(window.high());
    }
}
