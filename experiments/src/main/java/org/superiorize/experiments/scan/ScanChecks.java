package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_DEG;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.NEGATE_ANGLES;
import static org.superiorize.experiments.settings.ProblemSettings.VIEWS;

import java.util.Optional;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.Profiles;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.projection.ConeGeometry;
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
import org.superiorize.experiments.scan.check.ViewWarnings;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Source;

/** Holds the settings of a scan against one of its rows, and settles the order of its data and its axis. */
final class ScanChecks {
    private ScanChecks() {}

    /**
     * The measurements, whose layout has the settled experiment. If the data are to be read otherwise, it starts again.
     *
     * @param senseIsGuessed whether the angles are a scanner's, whose signs its makers do not agree on
     */
    static Measurements settle(
            Experiment asked, boolean senseIsGuessed, Inputs inputs, Diagnostics out, Workers workers) {
        Draft draft = new Draft(asked);
        Diagnostics found = out.forPart();
        Measurements unread = Measurements.of(draft, inputs, found, workers);
        ScanLayout layout = unread.layout();
        Regions.of(layout, inputs).requireRoom(layout.experiment());
        ViewWarnings.requireTurning(layout, found);

        Measurements measurements = unread.withUsableSample();
        Measurements.Row sample = measurements.read(measurements.sampleRow());
        Sinogram all = sample.lineIntegrals().without(sample.suspect());
        // The row's own faults are reported when it is read for the problem.
        found.assume(sample.diagnostics().warnings());
        Sinogram views =
                DataWarnings.checkValues(asked.has(VIEWS) ? all.select(layout.views()) : all, measurements, found);
        Profiles profiles = Preprocessing.profiles(views, asked);
        Optional<Reordering> other = Reordering.find(asked, layout, profiles, inputs);
        if (other.isPresent() && layout.screens(Screens.Kind.LAYOUT)) {
            out.add(other.get().adopted());
            return settle(other.get().experiment(), senseIsGuessed, inputs, out, workers);
        }
        other.map(Reordering::offered).ifPresent(found::add);
        if (!found.isExplained(Kind.OTHER_SPAN)) {
            MotionWarnings.of(measurements, views, workers)
                    .or(() -> GeometryWarnings.of(layout, profiles))
                    .ifPresent(found::add);
        }

        boolean otherWay = layout.geometry() instanceof ConeGeometry
                ? PanelAlignment.settle(measurements, senseIsGuessed, draft, found, workers)
                : new RotationAxis(measurements, found, workers).settle(asked.has(CENTER), profiles, draft);
        if (otherWay && senseIsGuessed) {
            out.note("The data show that the scan turned the other way, so the angles are negated.");
            return settle(negated(asked), false, inputs, out, workers);
        } else if (otherWay) {
            found.add(GeometryWarnings.OTHER_SENSE);
        }
        out.addAll(found);
        return measurements.settledAs(draft.experiment());
    }

    private static Experiment negated(Experiment experiment) {
        return experiment.find(ANGLES_DEG).orElse(null) instanceof Source.Range range
                ? experiment.with(ANGLES_DEG, new Source.Range(-range.start(), -range.end(), range.endIncluded()))
                : experiment.with(NEGATE_ANGLES, !experiment.get(NEGATE_ANGLES));
    }
}
