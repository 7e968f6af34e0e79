package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_DEG;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.NEGATE_ANGLES;
import static org.superiorize.experiments.settings.ProblemSettings.ROLL;
import static org.superiorize.experiments.settings.ProblemSettings.VIEWS;

import java.util.Optional;
import java.util.stream.Stream;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.Profiles;
import org.superiorize.ct.measured.Sense;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.scan.check.DataWarnings;
import org.superiorize.experiments.scan.check.GeometryWarnings;
import org.superiorize.experiments.scan.check.MotionWarnings;
import org.superiorize.experiments.scan.check.PanelAlignment;
import org.superiorize.experiments.scan.check.Reordering;
import org.superiorize.experiments.scan.check.RotationAxis;
import org.superiorize.experiments.scan.check.ShiftSearch;
import org.superiorize.experiments.scan.check.ViewWarnings;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Shifts;
import org.superiorize.experiments.settings.Source;

/** Holds the settings of a scan against one of its rows, and settles the order of its data and its axis. */
final class ScanChecks {
    private final boolean maySplit;
    private final Inputs inputs;
    private final Diagnostics out;
    private final Workers workers;

    /** If it {@code maySplit}, a cone that is too large for one run is not refused. */
    ScanChecks(boolean maySplit, Inputs inputs, Diagnostics out, Workers workers) {
        this.maySplit = maySplit;
        this.inputs = inputs;
        this.out = out;
        this.workers = workers;
    }

    /**
     * The measurements, whose layout has the settled experiment. If the data are to be read otherwise, it starts again.
     *
     * @param senseIsGuessed whether the angles are a scanner's, whose signs its makers do not agree on
     */
    Measurements settle(Experiment asked, boolean senseIsGuessed) {
        Draft draft = new Draft(asked);
        Diagnostics found = out.forPart();
        Measurements unread = Measurements.of(draft, inputs, found, workers);
        ScanLayout layout = unread.layout();
        Slabs.of(Regions.of(layout, inputs), Slabs.asked(layout, maySplit));
        ViewWarnings.requireTurning(layout, found);

        Measurements measurements = unread.withUsableSample();
        // In a helix a row sees another part of the object in each view, which the checks of the order and the angles
        // do not allow for.
        boolean helix = layout.motion().travel() != 0;
        // The row's own faults are reported when it is read for the problem.
        found.assume(measurements.read(measurements.sampleRow()).diagnostics().warnings());
        Sinogram all =
                measurements.steadied(row -> measurements.read(row).trusted()).apply(measurements.sampleRow());
        Sinogram views =
                DataWarnings.checkValues(asked.has(VIEWS) ? all.select(layout.views()) : all, measurements, found);
        Profiles profiles = Preprocessing.profiles(views, asked);
        Optional<Reordering> other = helix ? Optional.empty() : Reordering.find(asked, layout, profiles, inputs);
        if (other.isPresent() && layout.screens(Screens.Kind.LAYOUT)) {
            out.add(other.get().adopted());
            return settle(other.get().experiment(), senseIsGuessed);
        }
        other.map(Reordering::offered).ifPresent(found::add);
        Optional<Diagnostic> misfit = found.isExplained(Kind.OTHER_SPAN)
                ? Optional.empty()
                : MotionWarnings.of(measurements, views, workers)
                        .or(() -> helix ? Optional.empty() : GeometryWarnings.of(measurements, profiles));
        misfit.ifPresent(found::add);

        // Whoever gives --negate-angles has chosen the sense.
        boolean guessed = senseIsGuessed && !asked.has(NEGATE_ANGLES);
        Sense byAxis = layout.geometry() instanceof ConeGeometry
                ? PanelAlignment.settle(measurements, guessed, draft, found, workers)
                : new RotationAxis(measurements, found, workers).settle(asked.has(CENTER), guessed, profiles, draft);
        boolean misfitsSense =
                misfit.filter(fault -> fault.kind() == Kind.OTHER_SENSE).isPresent();
        Sense sense = misfitsSense && byAxis != Sense.CONFIRMED ? Sense.REVERSED : byAxis;
        if (guessed && sense.favoursNegated()) {
            out.note("The data " + (sense == Sense.REVERSED ? "show" : "suggest")
                    + " that the scan turned the other way, so the angles are negated.");
            if (sense != Sense.REVERSED) {
                out.add(guessedSense(negated(asked)));
            }
            return settle(negated(asked), false);
        } else if (guessed && sense == Sense.OPEN) {
            found.add(guessedSense(asked));
        } else if (sense == Sense.REVERSED) {
            found.add(GeometryWarnings.OTHER_SENSE);
        }
        if (asked.find(ProblemSettings.SHIFTS).equals(Optional.of(Source.Word.AUTO))) {
            draft.set(
                    ProblemSettings.SHIFTS, ShiftSearch.find(measurements.settledAs(draft.experiment()), out, workers));
            if (draft.get(ProblemSettings.SHIFTS) instanceof Shifts shifts) {
                return settleWith(shifts, draft.get(CENTER), asked, senseIsGuessed);
            }
        }
        out.addAll(found);
        return measurements.settledAs(draft.experiment());
    }

    /** Checks the scan again, without its motion. The axis stays where it was, since the shifts were measured from there. */
    private Measurements settleWith(Shifts shifts, Source center, Experiment asked, boolean senseIsGuessed) {
        if (asked.find(CENTER).equals(Optional.of(Source.Word.AUTO))) {
            out.note("The axis was found at column " + center + ", and the shifts add to that.");
        }
        return settle(asked.with(ProblemSettings.SHIFTS, shifts).with(CENTER, center), senseIsGuessed);
    }

    /** The warning that the angles in use may have the wrong sign. */
    private static Diagnostic guessedSense(Experiment used) {
        String flags = used.find(ANGLES_DEG).orElse(null) instanceof Source.Range range
                ? ANGLES_DEG + " " + negated(used).get(ANGLES_DEG) + "; to keep this one, " + ANGLES_DEG + " " + range
                : used.get(NEGATE_ANGLES) ? "the file's list of angles as " + ANGLES_DEG : NEGATE_ANGLES.toString();
        boolean searched =
                Stream.of(CENTER, ROLL).anyMatch(each -> used.find(each).equals(Optional.of(Source.Word.AUTO)));
        return new Diagnostic(
                Kind.SENSE_GUESSED,
                "The sense of rotation is a guess: scanners' files do not agree on it, and these views cannot confirm it."
                        + " So the volume may be mirrored"
                        + (searched ? ", and a centre or a roll that auto has found may be wrong with it" : "")
                        + ". To try the other sense, give " + flags + ".");
    }

    /** The scan that turned the other way. A helix still rises from view to view as it did. */
    private static Experiment negated(Experiment asked) {
        Experiment experiment = asked.find(ProblemSettings.TRAVEL)
                .map(travel -> asked.with(ProblemSettings.TRAVEL, 0 - travel))
                .orElse(asked);
        return experiment.find(ANGLES_DEG).orElse(null) instanceof Source.Range range
                ? experiment.with(ANGLES_DEG, new Source.Range(-range.start(), -range.end(), range.endIncluded()))
                : experiment.with(NEGATE_ANGLES, !experiment.get(NEGATE_ANGLES));
    }
}
