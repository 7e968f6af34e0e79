package org.superiorize.experiments.region;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.DETECTOR_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_DETECTOR;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_ORIGIN;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.superiorize.api.ImageShape;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.support.Memory;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.SignalLevels;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.ct.projection.Geometry;
import org.superiorize.ct.projection.GeometryProvider;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Component;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.InputContext;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.settings.Conflicts;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

/** The beam, the detector and the grid of a scan: the settings, with defaults for the rest. */
public final class ScanGeometry {
    private ScanGeometry() {}

    /** Makes the geometry that is given, or else the usual one. */
    public static Geometry make(String usual, Draft draft, Inputs inputs, Diagnostics out, Workers workers) {
        Specification given = draft.orElse(GEOMETRY, new Specification(usual, Map.of()));
        Component geometry = inputs.make(
                Catalogue.Kind.GEOMETRY, given, new InputContext(draft.experiment(), inputs, workers, out::note));
        draft.set(GEOMETRY, geometry.resolved());

        List<String> conflicts = Conflicts.ofCone(geometry.part() instanceof ConeGeometry, draft.experiment());
        if (!conflicts.isEmpty()) {
            throw new InvalidInputException(String.join("\n", conflicts));
        }
        return (Geometry) geometry.part();
    }

    /** The provider of the experiment's geometry, which must be set. */
    public static GeometryProvider provider(Experiment experiment, Inputs inputs) {
        return (GeometryProvider) inputs.geometry(experiment.get(GEOMETRY));
    }

    /** Refuses a scan by its size alone, before even its angles are listed. A run holds about four values for each ray. */
    public static void requireRoom(int views, int cells) {
        Memory.requireArray((long) views * cells, 4 * Double.BYTES, "A sinogram of " + views + "x" + cells);
    }

    public static Beam beam(Geometry geometry, Experiment given, Inputs inputs, Diagnostics out) {
        if (!provider(given, inputs).hasSource()) {
            return new Beam.Parallel();
        }
        if (given.job() == Job.RECONSTRUCT) {
            Conflicts.missingLengths(geometry instanceof ConeGeometry, given::has)
                    .ifPresent(fault -> {
                        throw new InvalidInputException(fault);
                    });
        }
        double origin = given.get(SOURCE_ORIGIN);
        double detector = given.get(SOURCE_DETECTOR);
        if (detector < origin) {
            out.warn(
                    Kind.SOURCE_BEYOND_DETECTOR,
                    "--source-detector (" + brief(detector) + ") is less than --source-origin (" + brief(origin)
                            + "). It is measured from the source; add the two if it was measured from the axis.");
        }
        return geometry.fan(origin, detector);
    }

    /** The detector of one of so many slices. */
    public static Detector detector(Draft draft, int cells, int slice, int slices, Diagnostics out) {
        double spacing = draft.orElse(DETECTOR_SPACING, 1.0);
        double middle = (cells - 1) / 2.0;
        if (draft.orElse(CENTER, new Source.Constant(middle)) instanceof Source.Range tilted && slices == 1) {
            throw new InvalidInputException("--center " + tilted
                    + " gives the axis in the first and the last slice, and the data have one slice. Give one column.");
        }
        double center = center(draft.experiment(), cells, slice, slices);
        if (center < -0.5 || center > cells - 0.5) {
            out.warn(
                    Kind.CENTER_OFF_DETECTOR,
                    "--center " + brief(center) + " is off the detector. It is a column from 0 to " + (cells - 1)
                            + ", not an offset from the middle, " + brief(middle) + ".");
        }
        return new Detector(cells, spacing, center);
    }

    /** The column of the axis in a slice; the middle until {@code --center auto} is settled. */
    public static double center(Experiment experiment, int cells, int slice, int slices) {
        Source center = experiment.get(CENTER);
        if (center instanceof Source.Range tilted) {
            return tilted.angles(slices)[slice];
        }
        return center instanceof Source.Constant column ? column.value() : (cells - 1) / 2.0;
    }

    /** Warns if the pixels are so large that the detector sees only a few in the middle. */
    public static void checkFieldOfView(Grid grid, Scan scan, Diagnostics out) {
        double seen = scan.cells() * scan.detector().spacing() / scan.beam().magnification();
        double side = Math.min(grid.rows(), grid.columns()) * grid.pixelSize();
        if (seen < side / 4) {
            out.warn(
                    Kind.SMALL_FIELD_OF_VIEW,
                    "The detector sees " + Notation.significant(seen, 2, 1e9) + " of the " + brief(side)
                            + " units of the image, so most of it"
                            + " will be streaks. A cell at the axis is " + brief(seen / scan.cells())
                            + " wide, and a pixel "
                            + brief(grid.pixelSize())
                            + ". Leave out --pixel-size and --size, or give all lengths in one unit.");
        }
    }

    /** Pixels as large as a cell at the axis, and as many as the detector sees, unless the settings say otherwise. */
    public static Grid grid(Experiment experiment, Scan scan, Optional<ImageShape> truth) {
        double cell = scan.detector().spacing() / scan.beam().magnification();
        double pixel = experiment.find(PIXEL_SIZE).orElse(cell);
        ImageShape shape = experiment
                .find(SIZE)
                .map(Size::image)
                .or(() -> truth)
                .orElseGet(() -> {
                    double center = scan.detector().center();
                    double cells = SignalLevels.isOffset(scan)
                            ? 2 * Math.max(center, scan.cells() - 1 - center) + 1
                            : scan.cells();
                    double side = Math.ceil(cells * cell / pixel - 1e-6);
                    if (scan.beam() instanceof Beam.Fan fan) {
                        // In a wide fan that square would reach the source.
                        double seen = 2
                                * fan.sourceOrigin()
                                * StrictMath.sin(
                                        fan.gamma(cells * scan.detector().spacing() / 2));
                        side = seen < 0.95 * cells * cell
                                ? Math.floor(Math.min(seen, 1.4 * fan.sourceOrigin()) / pixel)
                                : side;
                    }
                    if (side > Grid.longestSide()) {
                        throw new InvalidInputException("Pixels of " + brief(pixel) + " would make an image "
                                + brief(side)
                                + " wide, since a cell at the axis is " + brief(cell) + ". Give --pixel-size and"
                                + " --detector-spacing in one unit, or give --size.");
                    }
                    return new ImageShape(Math.max(1, (int) side), Math.max(1, (int) side));
                });
        return new Grid(shape.rows(), shape.columns(), pixel);
    }
}
