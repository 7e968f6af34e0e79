package org.superiorize.experiments.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.report.Axis.Spacing;
import org.superiorize.experiments.report.Page.Figure;
import org.superiorize.experiments.report.VolumeRecord.Slice;

/** The report of a volume. */
final class VolumePage {
    private static final int MOST_MARKED_SLICES = 100;

    private VolumePage() {}

    static Report of(VolumeRecord volume, List<TrialRecord> search) {
        Page page = new Page(
                volume.name(),
                Reports.method(volume.previews().get(0)),
                volume.incidents().distrust(),
                verdict(volume));
        volume.incidents().addTo(page);
        List<Picture> previews =
                volume.previews().stream().map(run -> run.pictures().get(0)).toList();
        Window window = Window.automatic(previews.stream()
                .flatMapToDouble(picture -> Arrays.stream(picture.values()))
                .toArray());
        page.heading("Slices");
        page.paragraph(
                volume.inSlabs()
                        ? "The volume was made as overlapping slabs, each from the rows that see it. These slices are from the middles of slabs, and shown in one window."
                        : "Each slice is reconstructed alone, as a two-dimensional problem. These are spread evenly over the volume, numbered as in the data, and shown in one window.");
        page.images(PictureSection.views(previews, window));
        if (!volume.sections().isEmpty()) {
            page.heading("Across the slices");
            page.paragraph("The first slice is at the top. "
                    + (volume.inSlabs()
                            ? "A seam between slabs would show as a level line."
                            : "The height of a slice is not known, so it is not to scale."));
            page.images(PictureSection.views(volume.sections(), window));
        }
        volume.data().ifPresent(data -> DataSection.add(page, data));
        volume.shifts().addTo(page);
        page.heading(volume.inSlabs() ? "Slab by slab" : "Slice by slice");
        page.figures(List.of(
                bySlice(
                        volume,
                        "proximity",
                        "Last proximity",
                        CurveRow::proximity,
                        "A " + volume.unit() + " that stands out may have bad data."),
                bySlice(
                        volume,
                        "target",
                        "Last target",
                        CurveRow::target,
                        "It follows how much detail a " + volume.unit() + " holds.")));
        new CurveSections(page, volume.previews()).addProximityTarget(1, Optional.empty());
        SearchSection.add(page, search);
        SettingsSection.addShared(page, "In every " + volume.unit(), volume.settings());
        return page.finish();
    }

    private static List<String> verdict(VolumeRecord volume) {
        int done = volume.slices().size();
        int failed = volume.incidents().failures().size();
        var proximity = volume.slices().stream()
                .mapToDouble(slice -> slice.last().proximity())
                .summaryStatistics();
        double seconds = volume.slices().stream().mapToDouble(Slice::seconds).sum();
        List<String> verdict = new ArrayList<>();
        verdict.add("Reconstructed " + (failed > 0 ? done + " of " : "") + Numbers.count(done + failed, volume.unit())
                + (volume.inSlabs() ? ", with slices of " : " of ") + volume.shape() + " pixels."
                + (failed > 0 ? " Those that failed are NaN in the result." : ""));
        verdict.add("The last proximity runs from " + Numbers.brief(proximity.getMin()) + " to "
                + Numbers.brief(proximity.getMax()) + ". A " + volume.unit() + "'s iterations took "
                + Numbers.rounded(seconds / done, 3)
                + " s on average.");
        verdict.addAll(volume.incidents().kernels());
        return verdict;
    }

    private static Figure bySlice(
            VolumeRecord volume, String file, String title, ToDoubleFunction<CurveRow> value, String caption) {
        Chart chart = new Chart(
                title + " by " + volume.unit(),
                volume.inSlabs() ? "Slab" : "Slice",
                Spacing.WHOLE,
                title,
                Spacing.LINEAR);
        chart.add(new Series(
                title,
                0,
                volume.slices().stream().mapToDouble(Slice::number).toArray(),
                volume.slices().stream().map(Slice::last).mapToDouble(value).toArray()));
        if (volume.slices().size() > MOST_MARKED_SLICES) {
            chart.omitMarkers();
        }
        return new Figure(file + ".svg", chart, caption);
    }
}
