package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.rounded;
import static org.superiorize.experiments.settings.Notation.significant;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.superiorize.ct.Beam;
import org.superiorize.ct.measured.GeometrySearch;
import org.superiorize.ct.measured.Neighbours;
import org.superiorize.ct.measured.Profiles;
import org.superiorize.ct.measured.SelectedViews;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Source;

/** Holds the geometry against the data, and names the flags of one that fits far better. */
public final class GeometryWarnings {
    public static final Diagnostic OTHER_SENSE = new Diagnostic(
            Kind.OTHER_SENSE,
            "Opposite views match far better if the scan turned the other way, so the image will be blurred."
                    + " Give --negate-angles, or --angles-deg 0:-360 for 0:360.");

    /** The rows that must bear out a jump lie so many to a panel, which is further apart than most details are high. */
    private static final int ROW_STEPS = 10;

    private GeometryWarnings() {}

    /** The likeliest fault, if any. The profiles are those of the sample row's selected views. */
    public static Optional<Diagnostic> of(Measurements measurements, Profiles profiles) {
        ScanLayout layout = measurements.layout();
        if (!profiles.showAnObject() || !layout.geometry().keepsRays()) {
            return Optional.empty();
        }
        SelectedViews views = layout.selected();
        Neighbours neighbours = new Neighbours(profiles, views.scan());
        // A view that is out of place spoils the moments, and a wrong span leaves a jump where the turn should close.
        return ViewWarnings.misplaced(layout, neighbours)
                .filter(fault ->
                        fault.kind() != Kind.STRAY_VIEWS || isBorneOut(measurements, neighbours, Neighbours::strays))
                .or(() -> repeatedEnd(views, neighbours))
                .or(() -> GeometrySearch.find(views, profiles).map(better -> warning(better, views)))
                .or(() -> ViewWarnings.uneven(layout, neighbours))
                .filter(fault ->
                        fault.kind() != Kind.VIEWS_JUMP || isBorneOut(measurements, neighbours, Neighbours::breaks));
    }

    /**
     * Whether other rows of a panel find one of the sample row's faulty views too, or cannot tell. A whole picture jumps at once,
     * while a thin plate that comes edge on upsets only its own rows.
     */
    private static boolean isBorneOut(
            Measurements measurements, Neighbours sample, Function<Neighbours, BitSet> faulty) {
        ScanLayout layout = measurements.layout();
        int rows = layout.stack().slices();
        List<Profiles> others = IntStream.of(-2, -1, 1, 2)
                .map(k -> measurements.sampleRow() + k * Math.max(1, rows / ROW_STEPS))
                .filter(row -> layout.geometry() instanceof ConeGeometry && row >= 0 && row < rows)
                .mapToObj(row -> Preprocessing.profiles(
                        measurements.steadiedRows().apply(row).select(layout.views()), layout.experiment()))
                .filter(Profiles::showAnObject)
                .toList();
        return others.isEmpty()
                || others.stream()
                        .anyMatch(row -> faulty.apply(
                                        new Neighbours(row, layout.selected().scan()))
                                .intersects(faulty.apply(sample)));
    }

    private static Optional<Diagnostic> repeatedEnd(SelectedViews views, Neighbours neighbours) {
        String text = "The last view repeats the first, so the end of the turn is among the angles. Give "
                + anglesFlag(views, 360, true) + ".";
        boolean repeats = views.views().length == views.recorded().views() && neighbours.endRepeatsStart();
        return repeats ? Optional.of(new Diagnostic(Kind.OTHER_SPAN, text)) : Optional.empty();
    }

    private static Diagnostic warning(GeometrySearch.Alternative better, SelectedViews views) {
        if (better instanceof GeometrySearch.Span span) {
            return new Diagnostic(
                    Kind.OTHER_SPAN,
                    "At the given angles the views are not those of one object. They are if they are spread evenly over "
                            + (span.approximate() ? "about " : "") + brief(Math.abs(span.degrees())) + "°"
                            + (span.endIncluded() ? " with the end included" : "")
                            + ". Check the angles, or give " + anglesFlag(views, span.degrees(), span.endIncluded())
                            + ".");
        } else if (better instanceof GeometrySearch.Fan fan) {
            return new Diagnostic(
                    Kind.OTHER_BEAM, otherFan(fan, views) + (fan.negated() ? ", and negate the angles." : "."));
        }
        return better instanceof GeometrySearch.OtherSense
                ? OTHER_SENSE
                : new Diagnostic(
                        Kind.OTHER_BEAM,
                        "The views do not match as a fan, and they do as parallel rays. Give --geometry parallel and"
                                + " no source, or check that --source-detector and --detector-spacing are in one unit.");
    }

    private static String otherFan(GeometrySearch.Fan fan, SelectedViews views) {
        String distance = significant(fan.sourceDetector(), 3, 1e9);
        if (views.recorded().beam() instanceof Beam.Fan) {
            return "The views match far better as a fan with the source about " + distance
                    + " from the detector. Check --source-detector and --detector-spacing, which must be in one unit";
        }
        return "Opposite views do not match as parallel rays, and they do as a fan. Give its lengths, or try "
                + (fan.fullTurn() ? anglesFlag(views, 360, false) + " " : "") + "--source-origin " + distance
                + " --source-detector " + distance
                + " --detector-spacing " + brief(views.recorded().detector().spacing());
    }

    private static String anglesFlag(SelectedViews views, double degrees, boolean endIncluded) {
        double start = rounded(Math.toDegrees(views.recorded().angle(0)), 6);
        return "--angles-deg " + new Source.Range(start, rounded(start + views.sense() * degrees, 6), endIncluded);
    }
}
