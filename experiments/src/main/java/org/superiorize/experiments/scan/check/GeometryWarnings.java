package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.rounded;
import static org.superiorize.experiments.settings.Notation.significant;

import java.util.Optional;
import org.superiorize.ct.Beam;
import org.superiorize.ct.measured.GeometrySearch;
import org.superiorize.ct.measured.Neighbours;
import org.superiorize.ct.measured.Profiles;
import org.superiorize.ct.measured.SelectedViews;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Source;

/** Holds the geometry against the data, and names the flags of one that fits far better. */
public final class GeometryWarnings {
    public static final Diagnostic OTHER_SENSE = new Diagnostic(
            Kind.OTHER_SENSE,
            "Opposite views match far better if the scan turned the other way, so the image will be blurred."
                    + " Give --negate-angles, or --angles-deg 0:-360 for 0:360.");

    private GeometryWarnings() {}

    /** The likeliest fault, if any. The profiles are those of the selected views. */
    public static Optional<Diagnostic> of(ScanLayout layout, Profiles profiles) {
        if (!profiles.showAnObject() || !layout.geometry().keepsRays()) {
            return Optional.empty();
        }
        SelectedViews views = layout.selected();
        Neighbours neighbours = new Neighbours(profiles, views.scan());
        // A view that is out of place spoils the moments, and a wrong span leaves a jump where the turn should close.
        return ViewWarnings.misplaced(layout, neighbours)
                .or(() -> repeatedEnd(views, neighbours))
                .or(() -> GeometrySearch.find(views, profiles).map(better -> warning(better, views)))
                .or(() -> ViewWarnings.uneven(layout, neighbours));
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
