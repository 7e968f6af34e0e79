package org.superiorize.experiments.simulation;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.ImageShape;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.ct.projection.Geometry;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.region.Angles;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Motion;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.region.ScanGeometry;
import org.superiorize.experiments.region.Slices;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Padding;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

/** The phantom and the geometry of a simulation. What is unset is the paper's, scaled to the phantom and the grid. */
record SimulatedGeometry(PhantomSource phantom, Region region) {
    static final int PAPER_SIZE = 485;
    static final double PAPER_PIXEL = 0.0376;
    static final int CONE_SIZE = 128;

    private static final int PAPER_VIEWS = 720;
    private static final int CONE_VIEWS = 180;
    private static final double PAPER_SOURCE_ORIGIN = 78;
    private static final double PAPER_SOURCE_DETECTOR = 110.735;
    private static final double PAPER_SPACING = 0.0533;
    private static final double PAPER_MAGNIFICATION = PAPER_SOURCE_DETECTOR / PAPER_SOURCE_ORIGIN;

    static SimulatedGeometry of(Draft draft, Inputs inputs, Diagnostics out, Workers workers) {
        Geometry rays = ScanGeometry.make("fan-arc", draft, inputs, out, workers);
        boolean cone = rays instanceof ConeGeometry;
        if (cone) {
            draft.orElse(ProblemSettings.PHANTOM, Source.Word.SHEPP_LOGAN);
        }
        PhantomSource phantom = PhantomSource.of(draft.get(ProblemSettings.PHANTOM), cone, inputs);
        ImageShape shape = draft.orElse(SIZE, phantom.size()).image();
        double fitting = Notation.rounded(phantom.width() / Math.min(shape.rows(), shape.columns()), 9);
        Grid grid = new Grid(shape.rows(), shape.columns(), draft.orElse(ProblemSettings.PIXEL_SIZE, fitting));
        if (ScanGeometry.provider(draft.experiment(), inputs).hasSource()) {
            placeSource(grid, draft);
        }
        Beam beam = ScanGeometry.beam(rays, draft.experiment(), inputs, out);
        double cell = beam instanceof Beam.Fan
                ? Notation.rounded(
                        PAPER_SPACING * grid.pixelSize() / PAPER_PIXEL * beam.magnification() / PAPER_MAGNIFICATION, 6)
                : grid.pixelSize();
        double spacing = draft.orElse(ProblemSettings.DETECTOR_SPACING, cell);
        int cells = draft.orElse(ProblemSettings.CELLS, cellsToSeeCorners(grid, beam, spacing));

        Optional<double[]> listed = Angles.listed(draft.experiment(), inputs, out);
        int views = draft.orElse(
                ProblemSettings.VIEW_COUNT,
                listed.map(angles -> angles.length).orElse(cone ? CONE_VIEWS : PAPER_VIEWS));
        ScanGeometry.requireRoom(views, cells);
        double[] angles = listed.orElseGet(() -> Angles.spread(draft, views, beam, out));
        if (angles.length != views) {
            throw new InvalidInputException("--view-count is " + views + ", but " + angles.length
                    + " angles are listed. Leave out --view-count.");
        }
        Scan scan = new Scan(beam, ScanGeometry.detector(draft, cells, 0, 1, out), angles);
        return new SimulatedGeometry(
                phantom,
                rays instanceof ConeGeometry solid
                        ? cone(solid, grid, scan, Motion.of(draft.experiment(), rays, scan, inputs, out), draft, out)
                        : new Slices(rays, grid, List.of(scan), new int[] {0}, 0, true));
    }

    /** Gives the volume as many slices as its shorter side has voxels, and the panel rows enough to see them all. */
    private static ConeSlab cone(ConeGeometry rays, Grid plane, Scan fan, Motion motion, Draft draft, Diagnostics out) {
        if (!(fan.beam() instanceof Beam.Fan beam)) {
            throw new InvalidInputException(
                    "This geometry is a cone, but says that it has no source. Tell its author.");
        }
        int slices = draft.get(SIZE).slices().orElse(Math.min(plane.rows(), plane.columns()));
        draft.set(SIZE, Size.of(slices, plane.shape()));
        double spacing =
                draft.orElse(ProblemSettings.ROW_SPACING, fan.detector().spacing());
        double nearest = Math.max(beam.sourceOrigin() - halfDiagonal(plane), beam.sourceOrigin() / 4);
        double top = new VoxelGrid(slices, plane, 0).z(-0.5);
        // An odd number, so that one row lies in the source's plane.
        int rows = draft.orElse(
                ProblemSettings.ROWS, (int) (2 * Math.ceil(top * beam.sourceDetector() / nearest / spacing) + 1));
        double centerRow = draft.orElse(ProblemSettings.CENTER_ROW, (rows - 1) / 2.0);
        if (centerRow < -0.5 || centerRow > rows - 0.5) {
            out.warn(
                    Kind.CENTER_ROW_OFF_PANEL,
                    "--center-row " + brief(centerRow) + " is off the panel. It is a row from 0 to " + (rows - 1)
                            + ", not an offset from the middle.");
        }
        // Inhomogeneity would take a projection of the whole volume, which costs far more than the exact integrals.
        draft.orElse(ProblemSettings.INHOMOGENEITY, 0.0);
        Detector panel = new Detector(rows, spacing, centerRow);
        motion.warnOfGaps(fan, panel, out);
        SlabGeometry whole =
                new SlabGeometry(fan.displaced(motion.displacements(fan, spacing, 0)), panel, plane, slices, 0, slices);
        return new ConeSlab(
                rays,
                whole,
                IntStream.range(0, fan.views()).toArray(),
                new SlabGeometry.Rows(0, rows),
                1,
                Padding.of(0),
                false);
    }

    /** Whether the source may pass through the grid in some view. */
    boolean sourceIsNearGrid() {
        return region.fan().beam() instanceof Beam.Fan fan && fan.sourceOrigin() <= halfDiagonal(region.plane());
    }

    private static void placeSource(Grid grid, Draft draft) {
        double scale = halfDiagonal(grid) / halfDiagonal(new Grid(PAPER_SIZE, PAPER_SIZE, PAPER_PIXEL));
        double origin = draft.experiment()
                .find(ProblemSettings.SOURCE_DETECTOR)
                .map(detector -> detector / PAPER_MAGNIFICATION)
                .orElse(PAPER_SOURCE_ORIGIN * scale);
        origin = draft.orElse(ProblemSettings.SOURCE_ORIGIN, Notation.rounded(origin, 6));
        draft.orElse(ProblemSettings.SOURCE_DETECTOR, Notation.rounded(origin * PAPER_MAGNIFICATION, 6));
    }

    /** An odd number, which for the paper's scan is its 693. */
    private static int cellsToSeeCorners(Grid grid, Beam beam, double spacing) {
        double u = halfDiagonal(grid);
        if (beam instanceof Beam.Fan fan) {
            double gamma = StrictMath.asin(Math.min(u / fan.sourceOrigin(), 0.95));
            u = fan.sourceDetector() * (fan instanceof Beam.FanArc ? gamma : StrictMath.tan(gamma));
        }
        return (int) (2 * Math.ceil(u / spacing) + 1);
    }

    private static double halfDiagonal(Grid grid) {
        return grid.pixelSize()
                * Math.sqrt((double) grid.rows() * grid.rows() + (double) grid.columns() * grid.columns())
                / 2;
    }
}
