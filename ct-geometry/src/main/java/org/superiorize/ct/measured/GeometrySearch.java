package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;

/**
 * Looks for angles or a beam that fit the views far better than those given. Measured data never fit exactly, so a misfit
 * alone says nothing against a geometry.
 */
public final class GeometrySearch {
    /** Half the angle of the fans that are tried, in degrees. A negative one turns the other way. */
    private static final double[] HALF_FANS = {-40, -30, -22, -15, -10, -6, -3, -1, 0, 1, 3, 6, 10, 15, 22, 30, 40};

    private static final double[] SPANS =
            DoubleStream.iterate(20, span -> span < 760, span -> 1.04 * span).toArray();
    /** A simpler geometry is preferred if its misfit is within this factor of the best. */
    private static final double AS_GOOD = 1.6;
    /** On a narrower detector, the width of a fan is lost in the coarse sampling. */
    private static final int FEWEST_CELLS = 32;

    private final SelectedViews given;
    private final Consistency consistency;
    private final List<Trial> trials = new ArrayList<>();

    /** Another geometry. */
    public sealed interface Alternative {}

    /** The given one with its angles negated. */
    public record OtherSense() implements Alternative {}

    /** Views spread evenly over so many degrees, which are negative if they turn against the given sense. */
    public record Span(double degrees, boolean endIncluded, boolean approximate) implements Alternative {}

    /** Parallel rays, where a fan was given. */
    public record Parallel() implements Alternative {}

    /** A fan with its source so far from the detector, perhaps with the angles negated, or spread over a full turn. */
    public record Fan(double sourceDetector, boolean negated, boolean fullTurn) implements Alternative {}

    private record Trial(Alternative geometry, double misfit) {}

    private GeometrySearch(SelectedViews given, Consistency consistency) {
        this.given = given;
        this.consistency = consistency;
    }

    /** The simplest geometry that fits far better, if there is one. The profiles are those of the selected views. */
    public static Optional<Alternative> find(SelectedViews given, Profiles profiles) {
        boolean whole = profiles.holdWholeObject();
        return new GeometrySearch(given, new Consistency(profiles))
                .search(whole)
                .or(() -> whole && Coverage.of(given.scan()).isClosed()
                        ? new GeometrySearch(given, Consistency.ofOppositeRays(profiles)).search(false)
                        : Optional.empty());
    }

    /** Only moments can tell {@code anySpan}; opposite rays tell a half turn from a full one. */
    private Optional<Alternative> search(boolean anySpan) {
        double asGiven = misfit(given);
        if (!consistency.isLarge(asGiven)) {
            return Optional.empty();
        }
        if (isFan()) {
            trials.add(new Trial(new OtherSense(), misfit(given.reversed())));
        }
        trySpans(given, anySpan);
        // A half turn has one pair of opposite views, which some fan or other will match by chance.
        if (given.recorded().cells() >= FEWEST_CELLS
                && (anySpan || Coverage.of(given.scan()).isClosed())) {
            tryFans(false);
        }
        if (isFan()) {
            trySpans(given.reversed(), anySpan);
        } else if (!Coverage.of(given.recorded()).isClosed()) {
            tryFans(true);
        }
        double best = trials.stream()
                .mapToDouble(Trial::misfit)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        return trials.stream()
                .filter(trial -> trial.misfit <= AS_GOOD * best && consistency.isFarBetter(trial.misfit, asGiven))
                .findFirst()
                .map(Trial::geometry);
    }

    private boolean isFan() {
        return given.recorded().beam() instanceof Beam.Fan;
    }

    private double misfit(SelectedViews other) {
        return consistency.misfit(other.scan());
    }

    /** Tries a half and a full turn, with or without their ends, and then any span. */
    private void trySpans(SelectedViews from, boolean anySpan) {
        for (double turn : new double[] {180, 360}) {
            Trial excluded = span(from, turn, false, false);
            Trial included = span(from, turn, true, false);
            trials.add(anySpan && included.misfit < 0.9 * excluded.misfit ? included : excluded);
        }
        if (anySpan) {
            // With wide steps, many spans give the same directions.
            double[] spans = Arrays.stream(SPANS)
                    .filter(span -> span < 45.0 * given.recorded().views())
                    .toArray();
            double span = Consistency.least(spans, each -> misfit(from.spreadOver(each)));
            trials.add(span(from, 10 * Math.rint(span / 10), false, true));
            trials.add(span(from, Math.rint(span), false, true));
        }
    }

    private Trial span(SelectedViews from, double degrees, boolean endIncluded, boolean approximate) {
        int views = given.recorded().views();
        double misfit = Double.isFinite(degrees)
                ? misfit(from.spreadOver(endIncluded ? degrees * views / (views - 1) : degrees))
                : Double.NaN;
        return new Trial(new Span(from.sense() * given.sense() * degrees, endIncluded, approximate), misfit);
    }

    /** Tries fans of any width and either sense. */
    private void tryFans(boolean fullTurn) {
        SelectedViews from = fullTurn ? given.spreadOver(360) : given;
        double half = Consistency.least(HALF_FANS, degrees -> misfit(withFan(from, degrees)));
        if (Double.isNaN(half)) {
            return;
        }
        double misfit = misfit(withFan(from, half));
        double parallel = misfit(withFan(from, 0));
        if (!(parallel <= AS_GOOD * misfit)) {
            trials.add(new Trial(new Fan(sourceDetector(half), half < 0, fullTurn), misfit));
        } else if (isFan()) {
            trials.add(new Trial(new Parallel(), parallel));
        }
    }

    private double sourceDetector(double halfFanDegrees) {
        Detector detector = given.recorded().detector();
        double half = Math.toRadians(Math.abs(halfFanDegrees));
        return detector.cells()
                * detector.spacing()
                / 2
                / (given.recorded().beam() instanceof Beam.FanArc ? half : Math.tan(half));
    }

    /** Where the source is along the central ray only scales the image, so it is put at the detector's distance. */
    private SelectedViews withFan(SelectedViews from, double halfFanDegrees) {
        double distance = sourceDetector(halfFanDegrees);
        Beam beam = Math.abs(halfFanDegrees) < 0.01
                ? new Beam.Parallel()
                : given.recorded().beam() instanceof Beam.FanArc
                        ? new Beam.FanArc(distance, distance)
                        : new Beam.FanFlat(distance, distance);
        return (halfFanDegrees < 0 ? from.reversed() : from).withBeam(beam);
    }
}
