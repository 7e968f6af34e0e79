package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.significant;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.measured.ViewMotion;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Source;

/** Tells the user of views that move against each other, which the checks of the geometry would blame on the angles. */
public final class MotionWarnings {
    /** The rise that the views show is good to about this share, since near parts of the object move faster than far ones. */
    private static final double TRAVEL_TOLERANCE = 0.35;

    private MotionWarnings() {}

    /** Looks at the whole of a panel, and at the chosen slices of a stack if they are neighbours. */
    public static Optional<Diagnostic> of(Measurements measurements, Sinogram sample, Workers workers) {
        ScanLayout layout = measurements.layout();
        if (!layout.geometry().keepsRays()) {
            return Optional.empty();
        }
        int[] slices = layout.slices();
        boolean panel = layout.geometry() instanceof ConeGeometry;
        boolean neighbours = IntStream.range(0, slices.length).allMatch(k -> slices[k] == slices[0] + k);
        int first = panel ? 0 : neighbours ? slices[0] : measurements.sampleRow();
        int rows = panel ? layout.stack().slices() : neighbours ? slices.length : 1;
        int sampled = measurements.sampleRow() - first;
        IntFunction<Sinogram> steadied = measurements.steadied(measurements::unscreened);
        IntFunction<Sinogram> row =
                k -> k == sampled ? sample : steadied.apply(first + k).select(layout.views());
        ViewMotion found = ViewMotion.find(row, rows, sampled, layout.selected().scan(), workers);
        if (found.risePerTurn() != 0) {
            return ofRise(found.risePerTurn(), layout);
        }
        // A helix moves the object through the rows, which the search for a drift would mistake for one.
        boolean jitters = found.sidewaysJitter() + found.verticalJitter() > 0;
        return jitters || (found.sidewaysDrift() != 0 && layout.motion().travel() == 0)
                ? Optional.of(ofShifts(found, layout))
                : Optional.empty();
    }

    /** A warning of a picture that goes down by so many rows in a turn, unless {@code --travel} says about as much. */
    private static Optional<Diagnostic> ofRise(double rows, ScanLayout layout) {
        double travel = layout.motion().travel();
        double shown =
                rows * layout.panel().spacing() / layout.recorded().beam().magnification();
        if (Math.abs(shown - travel) < TRAVEL_TOLERANCE * Math.abs(travel)) {
            return Optional.empty();
        }
        String seen =
                "the picture goes " + (rows > 0 ? "down" : "up") + " by about " + pixels(rows) + " rows in a turn";
        String flag = "--travel " + significant(shown, 2, 1e9);
        return Optional.of(new Diagnostic(
                Kind.VIEWS_RISE,
                travel != 0
                        ? "The views do not move as --travel " + brief(travel) + " says: " + seen + ", as with about "
                                + flag + ". Check its sign and its unit."
                        : "The views move against each other: " + seen
                                + ", so views at the same angle do not match, and the volume will be smeared along the axis. "
                                + (layout.geometry() instanceof ConeGeometry
                                        ? "For a helical scan, give its rise in a turn, about " + flag + ". "
                                        : "")
                                + "For a stage that drifts along the axis, " + advice(layout)));
    }

    private static String advice(ScanLayout layout) {
        Source given = layout.experiment().find(ProblemSettings.SHIFTS).orElse(Source.Word.NONE);
        if (given == Source.Word.AUTO) {
            return "give --shifts FILE, since auto has not found them.";
        }
        return given == Source.Word.NONE
                ? "give --shifts auto, or --shifts FILE if they are known."
                : "check --shifts, which are taken out already: a shift is how far the picture has moved to the right and down, in the file's pixels.";
    }

    private static Diagnostic ofShifts(ViewMotion motion, ScanLayout layout) {
        String how = motion.sidewaysDrift() != 0
                ? "the picture drifts " + (motion.sidewaysDrift() > 0 ? "right" : "left") + " by about "
                        + pixels(motion.sidewaysDrift()) + " pixels over the scan"
                : "they are shifted at random, by about "
                        + Stream.of(
                                        Optional.of(motion.sidewaysJitter())
                                                .filter(size -> size > 0)
                                                .map(size -> pixels(size) + " pixels sideways"),
                                        Optional.of(motion.verticalJitter())
                                                .filter(size -> size > 0)
                                                .map(size -> pixels(size) + " pixels up and down"))
                                .flatMap(Optional::stream)
                                .collect(Collectors.joining(" and "));
        return new Diagnostic(
                Kind.VIEWS_SHIFTED,
                "The views move against each other: " + how + ". The image will be blurred and streaked. To mend that, "
                        + advice(layout));
    }

    private static String pixels(double shift) {
        return significant(Math.abs(shift), 2, 1e9);
    }
}
