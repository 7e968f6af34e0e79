package org.superiorize.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.superiorize.experiments.report.Samples.run;
import static org.superiorize.experiments.report.Samples.texts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ReportsTest {
    private static final Picture IMAGE = Samples.image(2, 2, 0.2, 0.21, 0.21, 0.22);

    @Test
    void usersTextStaysText() {
        String text = "<b a=\"1\">&amp;</b>";
        Picture picture = new Picture(text, IMAGE.values(), IMAGE.shape());
        RunRecord run = new RunRecord(
                text,
                run("", 9, 1, 1, 2).iterates(),
                List.of(picture),
                text,
                OptionalDouble.of(2),
                List.of(text, "bell\u0007"),
                Map.of(text, text, "target", text),
                Optional.empty(),
                Optional.empty(),
                ShiftRecord.NONE);
        for (Report report :
                List.of(Reports.single(run, List.of()), Reports.comparison(List.of(run, run, run), 0, List.of()))) {
            assertThat(Samples.elements(report.html(), "b")).isEmpty();
            assertThat(texts(report.html(), "td")).contains(text);
            assertThat(texts(report.html(), "li")).containsExactly(text, "bell\uFFFD");
            assertThat(Samples.elements(report.html(), "img").get(0).getAttribute("alt"))
                    .isEqualTo(text);
            assertThat(texts(report.charts().get("target.svg"), "text")).contains("Target (" + text + ")");
        }
    }

    @Test
    void thePageHoldsItsChartsAndImagesAndPrintsTheWindow() {
        Report report =
                Reports.single(Samples.with(run("r", 90, 1, 1, 2), List.of(IMAGE), List.of(), Map.of()), List.of());
        assertThat(report.charts())
                .containsOnlyKeys(
                        "curves.svg",
                        "curves-linear.svg",
                        "proximity.svg",
                        "target.svg",
                        "profile-row.svg",
                        "profile-column.svg");
        assertThat(report.html())
                .contains(report.charts().values())
                .contains("0.2 to 0.22")
                .doesNotContain("href=", "<script");
        assertThat(Samples.elements(report.html(), "img"))
                .singleElement()
                .matches(image -> image.getAttribute("src").startsWith("data:image/png"));
    }

    @Test
    void aPointThatIsNoImageIsCharted() {
        for (Picture picture :
                List.of(new Picture("x", new double[] {1, 5, 2}, Optional.empty()), Samples.image(1, 3, 1, 5, 2))) {
            Report report =
                    Reports.single(Samples.with(run("r", 1, 1), List.of(picture), List.of(), Map.of()), List.of());
            assertThat(Samples.positions(report.charts().get("coordinates.svg"), "markers")
                            .get(0))
                    .hasSize(3);
            assertThat(report.html()).doesNotContain("<img");
        }
    }

    @Test
    void aReproductionSetsThePapersFiguresBesideThoseOfTheRun() {
        RunRecord basic =
                Samples.with(run("basic", 900, 0, 30, 9, 3, 11), List.of(IMAGE), List.of("both", "one"), Map.of());
        RunRecord perturbed =
                Samples.with(run("superiorized", 900, 0, 30, 9, 5, 3), List.of(IMAGE), List.of("both"), Map.of());
        Report report = Reports.reproduction(basic, perturbed, IMAGE, 4.5, 2100);
        assertThat(report.verdict().get(0)).isEqualTo("'superiorized' is better targeted than 'basic'.");
        assertThat(texts(report.html(), "td"))
                .containsSequence("2,048.57", "2,100", "6.4192", "4.5", "35.4703", "30", "3.4065", "5", "4.7828", "3");
        assertThat(texts(report.html(), "li"))
                .hasSize(5)
                .startsWith("both", "basic: one")
                .anyMatch(item -> item.contains("the sum is 900 and its root is 30"));
        assertThat(texts(report.html(), "figcaption"))
                .filteredOn(caption -> caption.endsWith("0.204 to 0.217"))
                .hasSize(3);
    }

    @Test
    void numbersAreBrief() {
        assertThat(DoubleStream.of(0, 35.4603, -11865.5, 999.99, 1.23456e-7, 2.5e12)
                        .mapToObj(Numbers::brief))
                .containsExactly("0", "35.46", "-11,865", "1,000", "1.235e-7", "2.5e12");
    }
}
