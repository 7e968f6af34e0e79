package org.superiorize.experiments.report;

import java.util.List;
import org.superiorize.experiments.report.Axis.Spacing;

/**
 * The shifts that were found for the views of a scan, in pixels, and their part of a page.
 *
 * @param right empty if none were found
 * @param down empty if no view has moved up or down
 */
public record ShiftRecord(List<Double> right, List<Double> down) {
    public static final ShiftRecord NONE = new ShiftRecord(List.of(), List.of());

    void addTo(Page page) {
        if (right.isEmpty()) {
            return;
        }
        Chart chart = new Chart("Shifts of the views", "View", Spacing.WHOLE, "Pixels", Spacing.LINEAR);
        chart.add(Series.indexed(
                "Right", 0, right.stream().mapToDouble(shift -> shift).toArray()));
        if (!down.isEmpty()) {
            chart.add(Series.indexed(
                    "Down", 1, down.stream().mapToDouble(shift -> shift).toArray()));
        }
        chart.omitMarkers();
        page.heading("Motion");
        page.figures(
                List.of(
                        new Page.Figure(
                                "shifts.svg",
                                chart,
                                "How far the picture of each view has moved. The result allows for these shifts, and shifts.csv lists them.")));
    }
}
