package org.superiorize.experiments.region;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.SHIFTS;
import static org.superiorize.experiments.settings.ProblemSettings.TRAVEL;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.StoredArray;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Displacement;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.SignalLevels;
import org.superiorize.ct.projection.Geometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Shifts;
import org.superiorize.experiments.settings.Source;

/**
 * How the views of a scan differ from those of a steady, circular one: {@code --shifts} and {@code --travel}.
 *
 * @param shifts those of every stored view; all 0 if none are given
 * @param travel how far the source rises in a turn
 */
public record Motion(Shifts shifts, double travel) {
    /** The motion that an experiment gives for a scan. Shifts that are still to be found count as none. */
    public static Motion of(Experiment experiment, Geometry geometry, Scan stored, Inputs inputs, Diagnostics out) {
        Source given = experiment.find(SHIFTS).orElse(Source.Word.NONE);
        double travel = experiment.find(TRAVEL).orElse(0.0);
        if ((given != Source.Word.NONE || travel != 0) && !geometry.followsDisplacements()) {
            throw new InvalidInputException(
                    "--geometry " + experiment.get(GEOMETRY).name()
                            + " cannot move its views, so it would ignore " + (travel != 0 ? TRAVEL : SHIFTS)
                            + ". Leave that out, or choose another geometry.");
        }
        int views = stored.views();
        Shifts shifts = given instanceof Source.Stored file
                ? read(inputs.open(file), views)
                : given instanceof Shifts listed ? listed : Shifts.of(new double[views], new double[views]);
        String name = given instanceof Shifts ? SHIFTS.toString() : SHIFTS + " " + given;
        if (shifts.views() != views) {
            throw new InvalidInputException(name + " lists " + count(shifts.views(), "view") + ", and the data have "
                    + views + ". Give a shift for every stored view, whatever --views chooses.");
        }
        for (int view = 0; view < views; view++) {
            double right = shifts.right().get(view);
            if (Math.abs(right) >= stored.cells() || Math.abs(shifts.down().get(view)) > Grid.longestSide()) {
                throw new InvalidInputException(name + " moves view " + view + " off the detector, by " + brief(right)
                        + " and " + brief(shifts.down().get(view)) + ". Give the shifts in the file's pixels.");
            }
        }
        if (travel != 0) {
            warnOfWrappedAngles(stored, out);
        }
        return new Motion(shifts, travel);
    }

    private static Shifts read(Input file, int views) {
        StoredArray array = file.array(
                SHIFTS + " of " + views + " values or of " + views + "x2, a row for each stored view,",
                any -> any.shape().equals(ArrayShape.of(views, 2))
                        || (any.shape().isVector() && any.shape().count() == views));
        double[] values = array.read().values();
        int each = values.length / views;
        double[][] both = new double[2][views];
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw new InvalidInputException(
                        "The shift of view " + k / each + " in " + array + " is " + values[k]
                                + ". Give finite shifts; for a view whose shift is unknown, give 0 and leave it out with --views.");
            }
            both[k % each][k / each] = values[k];
        }
        return Shifts.of(both[0], both[1]);
    }

    /** The height follows from the angle, so a list that starts again after each turn would fold a helix into one turn. */
    private static void warnOfWrappedAngles(Scan stored, Diagnostics out) {
        IntStream.range(1, stored.views())
                .filter(view -> Math.abs(stored.angle(view) - stored.angle(view - 1)) > 1.5 * Math.PI)
                .findFirst()
                .ifPresent(
                        view -> out.warn(
                                Kind.HELIX_FOLDED,
                                "The angles jump from " + brief(Math.toDegrees(stored.angle(view - 1))) + "° to "
                                        + brief(Math.toDegrees(stored.angle(view))) + "° at view " + view
                                        + ", and with --travel the source's height jumps with them. If the helix went on, give angles that count past 360°."));
    }

    /** Warns of shifts up and down if the data have only one row, which cannot follow them. */
    public void checkRows(int rows, Diagnostics out) {
        List<Double> down = shifts.down();
        int furthest = IntStream.range(0, down.size())
                .boxed()
                .max(Comparator.comparingDouble(view -> Math.abs(down.get(view))))
                .orElseThrow();
        double most = Math.abs(down.get(furthest));
        if (rows == 1 && most > 0.5) {
            out.warn(
                    Kind.SHIFTS_UNUSED,
                    "--shifts moves view " + furthest + " up or down by " + brief(most)
                            + " rows, and the data have one row, so only the sideways shifts are used. Give the whole stack, and choose with --slices.");
        }
    }

    /** The height of the source in each view of a scan, which is 0 half-way between the least and the greatest angle. */
    public double[] lifts(Scan stored) {
        DoubleSummaryStatistics angles =
                IntStream.range(0, stored.views()).mapToDouble(stored::angle).summaryStatistics();
        double middle = (angles.getMin() + angles.getMax()) / 2;
        return IntStream.range(0, stored.views())
                .mapToDouble(view -> travel * (stored.angle(view) - middle) / (2 * Math.PI))
                .toArray();
    }

    /**
     * Each stored view's displacement.
     *
     * @param rowSpacing the height of a panel's row; 0 for slices, whose rays cannot move up or down
     * @param rollDegrees the turn that is taken out of the views, and so out of their shifts
     */
    public List<Displacement> displacements(Scan stored, double rowSpacing, double rollDegrees) {
        double cos = StrictMath.cos(Math.toRadians(rollDegrees));
        double sin = StrictMath.sin(Math.toRadians(rollDegrees));
        double[] lifts = lifts(stored);
        return IntStream.range(0, stored.views())
                .mapToObj(view -> {
                    double right = shifts.right().get(view) * stored.detector().spacing();
                    double down = shifts.down().get(view) * rowSpacing;
                    return new Displacement(right * cos + down * sin, down * cos - right * sin, lifts[view]);
                })
                .toList();
    }

    /** Warns if a panel with so many rows is too short for the helix. */
    public void warnOfGaps(Scan fan, Detector panel, Diagnostics out) {
        if (!(fan.beam() instanceof Beam.Fan beam) || travel == 0) {
            return;
        }
        double gamma =
                beam.gamma(Math.max(-fan.detector().position(0), fan.detector().position(fan.cells() - 1)));
        // A voxel needs half a turn as it sees it (Tam's window), and a whole turn if the panel sees half of the fan.
        double turns = SignalLevels.isOffset(fan)
                ? 1 / (1 - StrictMath.sin(gamma))
                : (0.5 + gamma / Math.PI) / StrictMath.pow(StrictMath.cos(gamma), 2);
        double height = panel.cells() * panel.spacing() / beam.magnification();
        if (Math.abs(travel) * turns > height) {
            out.warn(
                    Kind.HELIX_GAPS,
                    "--travel " + brief(travel) + " leaves gaps. The panel sees a height of " + brief(height)
                            + " at the axis, which is enough for a travel of " + brief(height / turns)
                            + ". Beyond that, some voxels are seen from too few directions, and the volume will have bands and streaks."
                            + " Check that --travel is the rise in a whole turn, in the unit of --source-origin.");
        }
    }
}
