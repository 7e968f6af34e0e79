package org.superiorize.experiments.scan.check;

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

/** Tells the user of views that move against each other, which the checks of the geometry would blame on the angles. */
public final class MotionWarnings {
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
        IntFunction<Sinogram> row =
                k -> k == sampled ? sample : measurements.unscreened(first + k).select(layout.views());
        return Optional.of(ViewMotion.find(row, rows, sampled, layout.selected().scan(), workers))
                .filter(motion -> !motion.isSteady())
                .map(MotionWarnings::warning);
    }

    private static Diagnostic warning(ViewMotion motion) {
        if (motion.risePerTurn() != 0) {
            return new Diagnostic(
                    Kind.VIEWS_RISE,
                    "The views move against each other: the picture goes " + (motion.risePerTurn() > 0 ? "down" : "up")
                            + " by about " + pixels(motion.risePerTurn())
                            + " rows in a turn, so views at the same angle do not match. A helical scan does that, and so"
                            + " does a stage that drifts along the axis. The scan is taken to be circular, so the volume will be smeared along the axis.");
        }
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
                "The views move against each other: " + how
                        + ". The image will be blurred and streaked. Align the views first, or give a --bin that is larger than the shifts.");
    }

    private static String pixels(double shift) {
        return significant(Math.abs(shift), 2, 1e9);
    }
}
