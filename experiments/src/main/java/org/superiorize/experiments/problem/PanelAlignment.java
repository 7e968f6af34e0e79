package org.superiorize.experiments.problem;

import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.ROLL;

import java.util.OptionalDouble;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Detector;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.measured.ConeAlignment;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Source;

/** Settles a cone's {@code --center auto} and {@code --roll auto}, and checks the values that are given and the sense. */
final class PanelAlignment {
    private PanelAlignment() {}

    /**
     * Returns whether the scan turned the other way, of which it does not warn.
     *
     * @param explained whether an earlier warning would make any doubt here misleading
     * @param senseIsOpen whether the sense must be found even so
     */
    static boolean settle(
            Measurements measurements, boolean explained, boolean senseIsOpen, Findings findings, Workers workers) {
        ScanLayout layout = measurements.layout();
        Experiment experiment = findings.experiment();
        OptionalDouble column = number(experiment.get(CENTER));
        OptionalDouble roll = number(findings.orElse(ROLL, new Source.Constant(0)));
        boolean searches = column.isEmpty() || roll.isEmpty();
        if (searches && !layout.geometry().keepsRays()) {
            throw new InvalidInputException("auto cannot find the axis or the roll of --geometry "
                    + experiment.get(ProblemSettings.GEOMETRY).name() + ", whose rays are its own. Give numbers.");
        } else if (!searches
                && ((explained && !senseIsOpen) || !layout.geometry().keepsRays())) {
            return false;
        }
        Detector rows = ConeLayout.recordedRows(layout);
        // All the views and cells help, whichever are used afterwards. The rays of a whole panel may be too many to
        // number.
        ConeScan scan = new ConeScan(layout.recorded(), rows.cells(), rows.spacing(), rows.center());
        ConeAlignment found =
                ConeAlignment.find(row -> measurements.read(row).lineIntegrals(), scan, column, roll, workers);
        findings.resolve(CENTER, new Source.Constant(found.column()));
        findings.resolve(ROLL, new Source.Constant(found.rollDegrees()));
        if (searches) {
            String notes = (column.isEmpty() ? "The axis was found at column " + found.column() + ". " : "")
                    + (roll.isEmpty() ? "The panel was found to be rolled by " + found.rollDegrees() + "°." : "");
            findings.note(notes.strip());
        }
        found.doubt()
                .filter(doubt -> !explained)
                .ifPresent(doubt -> findings.warn("The centre " + found.column() + " or the roll " + found.rollDegrees()
                        + "° may be wrong: " + doubt
                        + (searches
                                ? ". Check the angles, or give --center and --roll as numbers."
                                : ". Give --center auto --roll auto, or those numbers.")));
        return found.turnsTheOtherWay();
    }

    private static OptionalDouble number(Source value) {
        return value instanceof Source.Constant constant ? OptionalDouble.of(constant.value()) : OptionalDouble.empty();
    }
}
