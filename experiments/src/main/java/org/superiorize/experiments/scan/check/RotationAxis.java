package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.ProblemSettings.CENTER;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.AxisTilt;
import org.superiorize.ct.measured.Center;
import org.superiorize.ct.measured.Coverage;
import org.superiorize.ct.measured.Neighbours;
import org.superiorize.ct.measured.Profiles;
import org.superiorize.ct.measured.Sense;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Source;

/** Looks for the rotation axis in the data: to settle {@code --center auto}, or to check any other centre. */
public record RotationAxis(Measurements measurements, Diagnostics out, Workers workers) {

    /**
     * Finds or checks the axis, and returns what the views say of the sense of rotation, of which it does not warn.
     *
     * @param given whether the user has set {@code --center}
     * @param senseIsGuessed whether the sense must be found even if the axis needs no search
     */
    public Sense settle(boolean given, boolean senseIsGuessed, Profiles profiles, Draft draft) {
        ScanLayout layout = measurements.layout();
        boolean keepsRays = layout.geometry().keepsRays();
        Optional<Center> found = Optional.empty();
        if (draft.get(CENTER) == Source.Word.AUTO) {
            found = find(draft);
        } else if (keepsRays && !layout.isTilted() && !out.isExplained(Kind.AXIS_ELSEWHERE)) {
            // A geometry that is already in doubt would mislead the search, so its axis is not checked.
            found = check(given, profiles);
        }
        return found.or(() -> senseIsGuessed && keepsRays ? search() : Optional.empty())
                .map(Center::sense)
                .orElse(Sense.OPEN);
    }

    private Optional<Center> search() {
        return Center.search(
                views(measurements.sampleRow()), measurements.layout().recorded(), workers);
    }

    /** Sets the axis, and returns what the sample row says of it, unless it is tilted. */
    private Optional<Center> find(Draft draft) {
        ScanLayout layout = measurements.layout();
        if (!layout.geometry().keepsRays()) {
            throw new InvalidInputException("--center auto cannot find the axis of --geometry "
                    + draft.get(ProblemSettings.GEOMETRY).name()
                    + ", whose rays are its own. Give a column.");
        }
        Optional<Source.Range> tilted = tilt(0.5);
        if (tilted.isPresent()) {
            draft.set(CENTER, tilted.get());
            out.note("The axis is tilted: it was found at columns " + tilted.get()
                    + ", from the first slice of the data to the last.");
            return Optional.empty();
        }
        Center center = Center.find(views(measurements.sampleRow()), layout.recorded(), workers);
        draft.set(CENTER, new Source.Constant(center.column()));
        out.note("The axis was found at column " + center.column() + ".");
        center.doubt()
                .ifPresent(doubt -> out.warn(
                        Kind.AXIS_IN_DOUBT,
                        "The centre " + center.column() + " may be wrong: " + doubt
                                + ". Check the angles, or give --center as a number."));
        return Optional.of(center);
    }

    /** Warns if the axis is clearly not where it is taken to be. Returns what the sample row says, if it was searched. */
    private Optional<Center> check(boolean given, Profiles profiles) {
        ScanLayout layout = measurements.layout();
        Scan scan = layout.recorded();
        double taken = scan.detector().center();

        Optional<Source.Range> tilted = tilt(1);
        if (tilted.isPresent()) {
            out.warn(
                    Kind.AXIS_ELSEWHERE,
                    "The axis is taken to be at column " + taken
                            + " in every slice, but the end slices put it elsewhere: it runs from "
                            + tilted.get().start() + " to " + tilted.get().end() + ". Give --center auto, or --center "
                            + tilted.get() + ".");
        } else if (!given || profiles.putAxisElsewhere(layout.selected().scan())) {
            Optional<Center> found = search();
            found.filter(center -> center.doubt().isEmpty() && Math.abs(center.column() - taken) > 1 + uncertainty())
                    .ifPresent(center -> out.warn(
                            Kind.AXIS_ELSEWHERE,
                            "The axis is taken to be "
                                    + (given ? "at column " : "the middle column, ") + taken
                                    + ", but the data put it at "
                                    + center.column() + ". Give --center auto, or " + (given ? "that" : "a")
                                    + " column."));
            return found;
        }
        return Optional.empty();
    }

    /** The search is good to well under a cell, unless features move far from one view to the next. */
    private double uncertainty() {
        Scan scan = measurements.layout().recorded();
        return 0.05 * scan.cells() * Coverage.of(scan).step();
    }

    /** All the views and cells help to find the axis, but for stray views that the user has left out. */
    private Sinogram views(int slice) {
        ScanLayout layout = measurements.layout();
        Sinogram all = measurements.steadiedRows().apply(slice);
        if (layout.views().length == all.views() || !layout.screens(Screens.Kind.LAYOUT)) {
            return all;
        }
        Profiles profiles = new Profiles(all);
        BitSet strays = profiles.showAnObject() ? new Neighbours(profiles, layout.recorded()).strays() : new BitSet();
        IntStream.of(layout.views()).forEach(strays::clear);
        return all.without(all.raysOf(strays));
    }

    /** The axis as a line through the slices, if it moves by more than so many cells and the uncertainty over those chosen. */
    private Optional<Source.Range> tilt(double cells) {
        ScanLayout layout = measurements.layout();
        return AxisTilt.search(layout.slices(), this::views, layout.recorded(), cells + uncertainty(), workers)
                .map(line -> new Source.Range(line.at(0), line.at(layout.stack().slices() - 1), true));
    }
}
