package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.Notation.rounded;

import java.util.Arrays;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Detector;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.measured.Air;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.motion.FoundShifts;
import org.superiorize.ct.motion.ViewMatching;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Shifts;
import org.superiorize.experiments.settings.Source;

/** Settles {@code --shifts auto}. */
public final class ShiftSearch {
    /** Of a stack, the search reads at most so many slices about the sample. */
    private static final int MOST_SLICES = 512;

    /**
     * Shifts of less than this many pixels (root mean square) are dropped. They blur less than a pixel's own width does, and the
     * search can see as much in a steady scan whose features hardly tell a shift from a change of shape.
     */
    private static final double HARMLESS = 0.25;

    private ShiftSearch() {}

    /** The shifts of all the stored views, or {@code none}. The axis must be settled, though it may be a little off. */
    public static Source find(Measurements measurements, Diagnostics out, Workers workers) {
        ScanLayout layout = measurements.layout();
        if (!layout.geometry().keepsRays()) {
            throw new InvalidInputException("auto cannot find the shifts of --geometry "
                    + layout.experiment().get(ProblemSettings.GEOMETRY).name()
                    + ", whose rays are its own. Give them as a file.");
        }
        FoundShifts found = match(measurements, workers);
        if (found.outcome() == FoundShifts.Outcome.NOT_FOUND) {
            out.warn(
                    Kind.SHIFTS_NOT_FOUND,
                    "No shifts were found, because " + found.why()
                            + ". The scan is taken to be steady, so any motion will blur the image. If the shifts are known, give --shifts FILE.");
            return Source.Word.NONE;
        }
        double sideways = rootMeanSquare(found.right());
        double upright = rootMeanSquare(found.down());
        if (Math.max(sideways, upright) < HARMLESS) {
            out.note("The views hardly move against each other, so none is shifted.");
            return Source.Word.NONE;
        }
        Shifts shifts = Shifts.of(
                rounded(found.right()), upright < HARMLESS ? new double[found.down().length] : rounded(found.down()));
        out.note("The views were found to move by " + Notation.significant(sideways, 2, 1e9) + " pixels sideways"
                + (shifts.isVertical() ? " and " + Notation.significant(upright, 2, 1e9) + " up and down" : "")
                + " (root mean square).");
        return shifts;
    }

    private static FoundShifts match(Measurements measurements, Workers workers) {
        ScanLayout layout = measurements.layout();
        int rows = layout.stack().slices();
        if (layout.geometry() instanceof ConeGeometry) {
            Detector panel = layout.panel();
            ConeScan scan = new ConeScan(layout.moving(), rows, panel.spacing(), panel.center());
            return ViewMatching.ofCone(row -> levelled(measurements, row), scan, workers);
        }
        int count = Math.min(rows, MOST_SLICES);
        int first = Math.max(0, Math.min(measurements.sampleRow() - count / 2, rows - count));
        return ViewMatching.ofSlices(row -> levelled(measurements, first + row), count, layout.recorded(), workers);
    }

    private static Sinogram levelled(Measurements measurements, int row) {
        Sinogram values = measurements.read(row).trusted();
        return measurements.layout().experiment().get(ProblemSettings.AIR)
                ? Air.level(values).levelled()
                : values;
    }

    /** A thousandth of a pixel is far below what the search can tell, and keeps the record short. */
    private static double[] rounded(double[] shifts) {
        return Arrays.stream(shifts)
                .map(shift -> Math.rint(1000 * shift) / 1000)
                .toArray();
    }

    private static double rootMeanSquare(double[] shifts) {
        return Math.sqrt(
                Arrays.stream(shifts).map(shift -> shift * shift).average().orElse(0));
    }
}
