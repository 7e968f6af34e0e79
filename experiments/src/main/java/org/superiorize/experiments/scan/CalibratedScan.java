package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.JOINT;
import static org.superiorize.experiments.settings.ProblemSettings.PAD;
import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.PRECISION;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SLICES;
import static org.superiorize.experiments.settings.RunSettings.THREADS;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.ct.measured.GridCoverage;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.Footprint;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.region.Assembler;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.region.ScanGeometry;
import org.superiorize.experiments.scan.check.DataWarnings;
import org.superiorize.experiments.scan.check.DiscEstimates;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.scan.read.ScannerSettings;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.settings.Size;

/**
 * A measured scan with all that its rows share settled: the order of its axes, the angles, the flats, the rotation axis,
 * the grid and the matrix. Its data are always (views, rows, cells), so a sinogram has one row. Several threads may pose
 * its slices at once.
 */
public final class CalibratedScan {
    private final ScanLayout layout;
    private final Diagnostics shared;
    private final Region region;
    private final Projections projections;
    private final Optional<RayWeights> weights;
    private final Assembler assembler;
    private final Facts facts;
    private final Experiment resolved;

    private CalibratedScan(Measurements measurements, Inputs inputs, Diagnostics out, Workers workers) {
        layout = measurements.layout();
        shared = out;
        Draft draft = new Draft(layout.experiment());
        Region unpadded = Regions.of(layout, inputs);
        projections = new Projections(measurements, unpadded);
        region = unpadded instanceof ConeSlab slab
                ? ConeDefaults.settle(slab, projections.rowsWithObject(slab.band()), layout.panel(), draft, out)
                : unpadded;
        region.requireRoom(layout.experiment());
        if (!draft.experiment().has(SIZE) && layout.truth().isPresent()) {
            out.note("The image has the size of --truth.");
        }
        draft.orElse(SIZE, Size.of(region.plane().shape()));
        draft.orElse(PIXEL_SIZE, region.plane().pixelSize());
        assembler = new Assembler(region, draft.experiment(), inputs, workers);
        Facts size = assembler.describe(out);
        ScanGeometry.checkFieldOfView(region.plane(), region.fan(), out);
        DiscEstimates.settle(measurements, draft, out, workers);
        weights = RayWeights.of(measurements, region.rowBin(), draft, inputs, out, workers);
        facts = size.and(assembler.describeKernel(draft)).and(describeCoverage());
        resolved = draft.experiment();
    }

    /** Reads and checks the scan of a {@code reconstruct} job. The inputs must stay open while it is in use. */
    public static CalibratedScan open(Experiment asked, Inputs inputs, Workers workers) {
        Draft draft = new Draft(asked);
        Diagnostics out = new Diagnostics();
        boolean senseIsGuessed = ScannerSettings.apply(draft, inputs, out);
        return new CalibratedScan(
                ScanChecks.settle(draft.experiment(), senseIsGuessed, inputs, out, workers), inputs, out, workers);
    }

    /** Opens a scan whose settings are resolved and have raised these warnings. Its geometry is not checked again. */
    public static CalibratedScan reopen(Experiment resolved, List<Diagnostic> warnings, Inputs inputs) {
        Diagnostics out = new Diagnostics();
        out.assume(warnings);
        return new CalibratedScan(
                Measurements.of(new Draft(resolved), inputs, out, Workers.SERIAL), inputs, out, Workers.SERIAL);
    }

    /** The region that an experiment asks for, with room for an object that fills a cone's panel. No projection is read. */
    public static Region outline(Experiment asked, Inputs inputs) {
        Draft draft = new Draft(asked);
        ScannerSettings.apply(draft, inputs, new Diagnostics());
        Region region = Regions.of(ScanLayout.of(draft, inputs, new Diagnostics(), Workers.SERIAL), inputs);
        return region instanceof ConeSlab cone && asked.number(PAD).isEmpty()
                ? cone.padded(cone.slab().padFor(cone.band()))
                : region;
    }

    private Facts describeCoverage() {
        if (!(assembler.projector() instanceof ScanMatrix matrix)) {
            return Facts.NONE;
        }
        long missing = IntStream.range(0, matrix.rows()).filter(matrix::misses).count();
        int unseen = GridCoverage.unseenPixels(matrix);
        if (missing > 0) {
            shared.note("Skipped for missing the grid: " + count(missing, "ray") + ".");
        }
        if (unseen > 0) {
            shared.note("Met by no ray, and so left alone by the sweeps: " + count(unseen, "pixel") + ".");
        }
        return Facts.NONE.with(Fact.EMPTY_ROWS, missing).with(Fact.UNSEEN_PIXELS, unseen);
    }

    /** Whether the result is a volume whose slices are separate problems. */
    public boolean isStack() {
        return layout.isStack() && !resolved.get(JOINT);
    }

    /** The slices of such a stack, as the file numbers them. */
    public int[] slices() {
        return layout.slices().clone();
    }

    /** The shape of such a stack's volume. */
    public ArrayShape volume() {
        return ArrayShape.of(
                layout.slices().length, region.plane().rows(), region.plane().columns());
    }

    /** About how much memory one more slice of such a stack takes while it is reconstructed. */
    public long bytesPerSlice() {
        Footprint footprint = region.footprint(resolved);
        return footprint.bytesAtPeak() - (layout.isTilted() ? 0 : (long) footprint.matrix());
    }

    /** The warnings that concern every row. */
    public List<Diagnostic> warnings() {
        return shared.warnings();
    }

    /** The experiment with every derived value filled in. Opening it again needs no search. */
    public Experiment resolved() {
        return resolved;
    }

    /** The problem of a scan that is one unknown. */
    public ProblemInstance pose(Workers workers) {
        if (isStack() && layout.slices().length > 1) {
            throw new InvalidInputException(layout.stack() + " gives " + layout.slices().length
                    + " slices, and a run takes one. Choose it, as in --slices " + layout.middleSlice()
                    + ", or give --joint.");
        }
        ProblemInstance instance = pose(region, workers);
        instance = instance.saying(instance.notes(), Diagnostics.union(warnings(), instance.warnings()));
        // The one slice of a preview explains little of the rays that cross it, so it has no residual to show.
        return ConeDefaults.isPreview(region, resolved)
                ? instance.withoutLayout().with(Facts.NONE.with(Fact.PREVIEW, "fdk"))
                : instance;
    }

    /** The problem of one slice of a stack, numbered as in the file. It has only the slice's own warnings. */
    public ProblemInstance pose(int slice, Workers workers) {
        return pose(Regions.slice(layout, slice), workers);
    }

    /** One slice as a task, with the method that was resolved for the volume and the precision of this machine. */
    public ProblemInstance poseWith(Experiment volume, int slice, Workers workers) {
        return pose(slice, workers)
                .with(volume.without(PRECISION)
                        .with(SLICES, Selection.of(slice))
                        .orElse(resolved)
                        .without(MethodSettings.SAVE_AS, THREADS));
    }

    private ProblemInstance pose(Region some, Workers workers) {
        Diagnostics own = shared.forPart();
        ProblemInstance instance =
                assembler.pose(some, resolved, () -> projections.read(some, resolved, weights, own, workers), workers);
        DataWarnings.checkSupport(instance, some, own);
        return instance.with(facts)
                .saying(
                        Stream.concat(shared.notes().stream(), own.notes().stream())
                                .toList(),
                        own.warnings());
    }
}
