package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.ProblemSettings.ROLL;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Detector;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.measured.ConeAlignment;
import org.superiorize.ct.measured.Sense;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.measured.Steadying;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.region.Motion;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Source;

/** Settles a cone's {@code --center auto} and {@code --roll auto}, and checks the values that are given and the sense. */
public final class PanelAlignment {
    private PanelAlignment() {}

    /**
     * Returns what the views say of the sense of rotation, of which it does not warn.
     *
     * @param senseIsGuessed whether the sense must be found even if the geometry is in doubt
     */
    public static Sense settle(
            Measurements measurements, boolean senseIsGuessed, Draft draft, Diagnostics out, Workers workers) {
        ScanLayout layout = measurements.layout();
        draft.orElse(ROLL, new Source.Constant(0));
        Experiment experiment = draft.experiment();
        OptionalDouble column = experiment.number(ProblemSettings.CENTER);
        OptionalDouble roll = experiment.number(ROLL);
        boolean searches = column.isEmpty() || roll.isEmpty();
        if (searches && !layout.geometry().keepsRays()) {
            throw new InvalidInputException("auto cannot find the axis or the roll of --geometry "
                    + experiment.get(ProblemSettings.GEOMETRY).name() + ", whose rays are its own. Give numbers.");
        } else if (!searches
                && ((out.isExplained(Kind.AXIS_ELSEWHERE) && !senseIsGuessed)
                        || !layout.geometry().keepsRays())) {
            return Sense.OPEN;
        }
        Detector rows = layout.panel();
        // All the views and cells help, whichever are used afterwards. The rays of a whole panel may be too many to
        // number.
        ConeScan scan = new ConeScan(layout.recorded(), rows.cells(), rows.spacing(), rows.center());
        ConeAlignment found = layout.motion().travel() == 0
                ? ConeAlignment.find(measurements.steadiedRows(), scan, column, roll, workers)
                : ofHelix(measurements, scan, column, roll, workers);
        draft.set(ProblemSettings.CENTER, new Source.Constant(found.column()));
        draft.set(ROLL, new Source.Constant(found.rollDegrees()));
        if (searches) {
            String notes = (column.isEmpty() ? "The axis was found at column " + found.column() + ". " : "")
                    + (roll.isEmpty() ? "The panel was found to be rolled by " + found.rollDegrees() + "°." : "");
            out.note(notes.strip());
        }
        // The warning of a guessed sense says itself that what was found rests on the guess.
        found.doubt()
                .or(() -> Optional.of(
                                "the views fit about as well with their angles negated, and then put the axis elsewhere")
                        .filter(any -> found.restsOnSense() && !senseIsGuessed))
                .ifPresent(doubt -> out.warn(
                        searches ? Kind.AXIS_IN_DOUBT : Kind.AXIS_ELSEWHERE,
                        "The centre " + found.column() + " or the roll " + found.rollDegrees()
                                + "° may be wrong: " + doubt
                                + (searches
                                        ? ". Check the angles, or give --center and --roll as numbers."
                                        : ". Give --center auto --roll auto, or those numbers.")));
        return found.sense();
    }

    /**
     * Aligns a helix by its middle turn, with each picture moved so that the axis stands still. Opposite rays through the
     * axis then lie on one line again.
     */
    private static ConeAlignment ofHelix(
            Measurements measurements, ConeScan scan, OptionalDouble column, OptionalDouble roll, Workers workers) {
        Motion motion = measurements.layout().motion();
        double[] lifts = motion.lifts(scan.fan());
        double nearest = Arrays.stream(lifts).map(Math::abs).min().orElseThrow();
        int[] turn = IntStream.range(0, lifts.length)
                .filter(view -> Math.abs(lifts[view]) <= nearest + Math.abs(motion.travel()) / 2)
                .toArray();
        Steadying steadying = new Steadying(
                IntStream.of(turn).mapToDouble(motion.shifts().right()::get).toArray(),
                IntStream.of(turn)
                        .mapToDouble(view -> motion.shifts().down().get(view)
                                + lifts[view] * scan.beam().magnification() / scan.rowSpacing())
                        .toArray());
        IntFunction<Sinogram> rows = measurements.steadied(
                steadying, row -> measurements.read(row).lineIntegrals().select(turn));
        return ConeAlignment.find(rows, scan.select(turn), column, roll, workers);
    }
}
