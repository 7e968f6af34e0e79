package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.ProblemSettings.AXES;
import static org.superiorize.experiments.settings.ProblemSettings.VIEW_ORDER;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Consistency;
import org.superiorize.ct.measured.Neighbours;
import org.superiorize.ct.measured.Profiles;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.scan.read.Stack;
import org.superiorize.experiments.scan.read.ViewPairing;
import org.superiorize.experiments.settings.Axes;
import org.superiorize.experiments.settings.Axes.Axis;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.ViewOrder;

/**
 * Another order of the axes or of the views, in which the data are those of one object though they are not as stored.
 *
 * @param experiment with that order set
 * @param evidence a clause on what is wrong, and what fits
 * @param flag the flag that says so
 * @param asStored the flag that insists on the order as stored
 */
public record Reordering(Kind kind, Experiment experiment, String evidence, String flag, String asStored) {
    private static final int SAMPLED_VIEWS = 48;
    /** No detector is wider, and no scan has more views. */
    private static final int LONGEST_AXIS = 1 << 15;
    /** Taking a column of every frame means going through the whole file, which is done up to so many values. */
    private static final long MOST_VALUES_READ = 1 << 27;
    /** In a transposed sinogram the "views" of the air have no mass at all. */
    private static final double SCATTERED_MASS = 0.15;

    private static final double STEADY_MASS = 0.03;
    /** An order of the views that is this many times smoother is the right one. */
    private static final double FAR_SMOOTHER = 2;
    /** An order that is only so much smoother must fit the moments far better too. */
    private static final double SMOOTHER = 1.1;

    /** Looks for another order, unless the user has given the order. {@code profiles} are of the middle slice as it is read now. */
    public static Optional<Reordering> find(Experiment asked, ScanLayout layout, Profiles profiles, Inputs inputs) {
        if (!layout.geometry().keepsRays()) {
            return Optional.empty();
        }
        Optional<Reordering> order = asked.has(VIEW_ORDER) ? Optional.empty() : ofViews(asked, layout, profiles);
        return order.isPresent() || asked.has(AXES) ? order : ofAxes(asked, layout, profiles, inputs);
    }

    private static Optional<Reordering> ofViews(Experiment asked, ScanLayout layout, Profiles profiles) {
        if (!profiles.showAnObject()) {
            return Optional.empty();
        }
        double[] stored = layout.selected().angles();
        List<String> names = layout.stack().viewInfo().names();
        double rough = new Neighbours(profiles, layout.selected().scan()).roughness();
        double bar = rough / SMOOTHER;
        Consistency consistency = new Consistency(profiles);
        Optional<ViewOrder> best = Optional.empty();
        for (ViewOrder order : ViewPairing.candidates(names)) {
            double[] angles = ViewPairing.angles(order, stored, names);
            if (Arrays.equals(angles, stored)) {
                continue;
            }
            Scan other = layout.selected().withAngles(angles).scan();
            double roughness = new Neighbours(profiles, other).roughness();
            if (roughness < bar
                    && (roughness < rough / FAR_SMOOTHER
                            || consistency.isFarBetter(
                                    consistency.misfit(other),
                                    consistency.misfit(layout.selected().scan())))) {
                best = Optional.of(order);
                bar = roughness / SMOOTHER; // The names come first, since they settle the sense of rotation too.
            }
        }
        return best.map(order -> new Reordering(
                Kind.VIEWS_REORDERED,
                asked.with(VIEW_ORDER, order),
                "The order of the views and that of the angles disagree: neighbouring views match only if "
                        + ViewPairing.describe(order),
                VIEW_ORDER + " " + order,
                VIEW_ORDER + " " + ViewOrder.STORED));
    }

    private static Optional<Reordering> ofAxes(Experiment asked, ScanLayout layout, Profiles profiles, Inputs inputs) {
        Stack stack = layout.stack();
        boolean scattered = !(profiles.massScatter() < SCATTERED_MASS);
        if ((!stack.isVolume() && profiles.massScatter() < STEADY_MASS) || fits(layout, profiles)) {
            return Optional.empty();
        }
        for (Axes axes : Axes.all(stack.axes().rank())) {
            boolean movesViews = axes.of(Axis.VIEWS) > 0;
            boolean slow = movesViews
                    && axes.of(Axis.SLICES) == 2
                    && stack.array().shape().count() > MOST_VALUES_READ;
            Stack read = new Stack(stack.array(), axes);
            if (axes.equals(stack.axes())
                    || slow
                    || Math.max(read.views(), read.cells()) > LONGEST_AXIS
                    || (movesViews && stack.array().frameInfo().areViews())) {
                continue;
            }
            try {
                // The selections may not suit this order, and are no evidence against it.
                Experiment trial = asked.with(AXES, axes).without(ProblemSettings.SLICES, ProblemSettings.VIEWS);
                Measurements other = Measurements.of(new Draft(trial), inputs, new Diagnostics(), Workers.SERIAL);
                Profiles its = Preprocessing.profiles(other.sample(SAMPLED_VIEWS), trial);
                boolean steady = its.showAnObject() && its.holdWholeObject() && its.massScatter() < STEADY_MASS;
                if (fits(other.layout(), its) || (!stack.isVolume() && scattered && steady)) {
                    return Optional.of(new Reordering(
                            Kind.AXES_REORDERED,
                            asked.with(AXES, axes),
                            "The data look " + (stack.isVolume() ? "stored in another order" : "transposed") + ": as "
                                    + stack.order() + " they are not the views of one object, and as " + read.order()
                                    + " they are",
                            AXES + " " + axes,
                            AXES + " " + stack.axes()));
                }
            } catch (InvalidInputException doesNotFitTheAnglesOrTheFlats) {
                Interruption.check();
            }
        }
        return Optional.empty();
    }

    /** The angles may be wrong too, so the usual spans are tried as well. */
    private static boolean fits(ScanLayout layout, Profiles profiles) {
        Consistency consistency = new Consistency(profiles);
        return consistency.explains(layout.selected().scan())
                || DoubleStream.of(180, 360)
                        .anyMatch(span -> consistency.explains(
                                layout.selected().spreadOver(span).scan()));
    }

    /** The warning if the data are read this way. */
    public Diagnostic adopted() {
        return new Diagnostic(
                kind, evidence + ". So they are read with " + flag + ". If that is wrong, give " + asStored + ".");
    }

    /** The warning if the data are still read as stored. */
    public Diagnostic offered() {
        return new Diagnostic(Kind.OTHER_ORDER, evidence + ". Give " + flag + ".");
    }
}
