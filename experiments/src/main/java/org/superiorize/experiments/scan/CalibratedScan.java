package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.JOINT;
import static org.superiorize.experiments.settings.ProblemSettings.PAD;
import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.PRECISION;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SLABS;
import static org.superiorize.experiments.settings.ProblemSettings.SLICES;
import static org.superiorize.experiments.settings.RunSettings.ITERATIONS;
import static org.superiorize.experiments.settings.RunSettings.THREADS;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.ct.measured.GridCoverage;
import org.superiorize.ct.projection.Precision;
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
import org.superiorize.experiments.settings.Padding;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

/**
 * A measured scan with all that its rows share settled: the order of its axes, the angles, the flats, the rotation axis,
 * the grid and the matrix. Its data are always (views, rows, cells), so a sinogram has one row. Several threads may pose
 * its {@linkplain Piece pieces} at once.
 */
public final class CalibratedScan {
    private final ScanLayout layout;
    private final Diagnostics shared;
    private final Region region;
    private final Optional<Slabs> slabs;
    /** The pieces that stand for all, the most telling one first; none if the scan is one unknown. */
    private final List<Piece> samples;

    private final Projections projections;
    private final Optional<RayWeights> weights;
    private final Assembler assembler;
    private final Facts facts;
    private final Experiment resolved;

    private CalibratedScan(
            Measurements measurements, boolean maySplit, Inputs inputs, Diagnostics out, Workers workers) {
        layout = measurements.layout();
        shared = out;
        Draft draft = new Draft(layout.experiment());
        Region unpadded = Regions.of(layout, inputs);
        projections = new Projections(measurements, unpadded);
        region = unpadded instanceof ConeSlab slab
                ? ConeDefaults.settle(slab, projections, layout, draft, out)
                : unpadded;
        slabs = Slabs.of(region, draft.experiment().orElse(Slabs.asked(layout, maySplit)));
        samples = chooseSamples();
        if (!draft.experiment().has(SIZE) && layout.truth().isPresent()) {
            out.note("The image has the size of --truth.");
        }
        draft.orElse(SIZE, Size.of(region.plane().shape()));
        draft.orElse(PIXEL_SIZE, region.plane().pixelSize());
        // Each slab makes its own matrix, so that of one slice is enough to learn the kernel.
        Region assembled =
                slabs.isPresent() ? slabs.get().region(samples.get(0)).run(0, 1, 0) : region;
        assembler = new Assembler(assembled, draft.experiment(), inputs, workers);
        Facts size = assembler.describe(region, out);
        slabs.ifPresent(cut -> {
            out.note((draft.experiment().number(SLABS).isEmpty()
                            ? "The volume is too large for one run, so it"
                            : "The volume")
                    + " is made as " + cut.describe());
            draft.set(SLABS, new Source.Constant(cut.pieces().size()));
        });
        ScanGeometry.checkFieldOfView(region.plane(), region.fan(), out);
        DiscEstimates.settle(measurements, draft, out, workers);
        weights = RayWeights.of(measurements, region.rowBin(), draft, inputs, out, workers);
        Facts all = size.and(assembler.describeKernel(draft)).and(describeCoverage());
        facts = ConeDefaults.isFdkAlone(region, draft.experiment()) ? all.with(Fact.PREVIEW, "fdk") : all;
        resolved = slabs.isPresent() ? draft.experiment() : draft.experiment().without(SLABS);
    }

    /** Of a stack the middle slice and two more, and of a cone the slab in the middle of the object. */
    private List<Piece> chooseSamples() {
        if (slabs.isPresent() && region instanceof ConeSlab cone) {
            return List.of(slabs.get().nearest(projections.rowsWithObject(cone.band())));
        }
        List<Piece> all = pieces();
        return all.isEmpty()
                ? all
                : IntStream.of(2, 1, 3)
                        .mapToObj(quarters -> all.get(quarters * all.size() / 4))
                        .distinct()
                        .toList();
    }

    /** Reads and checks the scan of a {@code reconstruct} job. The inputs must stay open while it is in use. */
    public static CalibratedScan open(Experiment asked, Inputs inputs, Workers workers) {
        return open(asked, false, inputs, workers);
    }

    /** Opens a scan that, if it {@code maySplit}, goes into slabs unasked when it is a cone too large for one run. */
    public static CalibratedScan open(Experiment asked, boolean maySplit, Inputs inputs, Workers workers) {
        Draft draft = new Draft(asked);
        Diagnostics out = new Diagnostics();
        boolean senseIsGuessed = ScannerSettings.apply(draft, inputs, out);
        Measurements settled =
                new ScanChecks(maySplit, inputs, out, workers).settle(draft.experiment(), senseIsGuessed);
        return new CalibratedScan(settled, maySplit, inputs, out, workers);
    }

    /** Opens a scan whose settings are resolved and have raised these warnings. Its geometry is not checked again. */
    public static CalibratedScan reopen(Experiment resolved, List<Diagnostic> warnings, Inputs inputs) {
        Diagnostics out = new Diagnostics();
        out.assume(warnings);
        return new CalibratedScan(
                Measurements.of(new Draft(resolved), inputs, out, Workers.SERIAL), false, inputs, out, Workers.SERIAL);
    }

    /** The region that an experiment asks for, with room for an object that fills a cone's panel. No projection is read. */
    public static Region outline(Experiment asked, Inputs inputs) {
        Draft draft = new Draft(asked);
        ScannerSettings.apply(draft, inputs, new Diagnostics());
        Region region = Regions.of(ScanLayout.of(draft, inputs, new Diagnostics(), Workers.SERIAL), inputs);
        return region instanceof ConeSlab cone && Padding.in(asked).isEmpty()
                ? cone.padded(Padding.of(cone.padFor(cone.band())))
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

    /** The separate problems that the result is made of, from its top down; none if it is one unknown. */
    public List<Piece> pieces() {
        if (slabs.isPresent()) {
            return slabs.get().pieces();
        }
        int[] slices = layout.isStack() && !layout.experiment().get(JOINT) ? layout.slices() : new int[0];
        return IntStream.range(0, slices.length)
                .mapToObj(k -> new Piece(slices[k], k, 1, 0))
                .toList();
    }

    /** The pieces on which settings are derived, the most telling one first. */
    public List<Piece> samples() {
        return samples;
    }

    /** Whether the pieces are the slabs of a cone, and not the slices of a stack. */
    public boolean isInSlabs() {
        return slabs.isPresent();
    }

    /** Slabs that are not iterated on are cut otherwise. So where a search has chosen no iteration at all, they make one. */
    public Experiment withSameCuts(Experiment tuned) {
        return isInSlabs() && resolved.get(ITERATIONS) > 0 && tuned.get(ITERATIONS) == 0
                ? tuned.with(ITERATIONS, 1)
                : tuned;
    }

    /**
     * The equations of the first sample, with as many unknowns for each as the whole volume has; empty unless it is a slab.
     * An operator's derived settings follow that ratio, which a slab's padding inflates.
     */
    public Optional<LinearProblem> likeWhole(LinearProblem sample, Workers workers) {
        return slabs.map(cut -> {
            ConeSlab slab = cut.likeWhole(samples.get(0));
            int rays = sample.matrix().rows();
            LinearProblem problem = LinearProblem.equations(
                            slab.projector(resolved.find(PRECISION).orElse(Precision.SINGLE), workers),
                            IntStream.range(0, rays).mapToDouble(sample::lower).toArray())
                    .withExtent(slab.extent());
            return sample.hasWeights()
                    ? problem.withWeights(
                            IntStream.range(0, rays).mapToDouble(sample::weight).toArray())
                    : problem;
        });
    }

    /** What the user calls a piece. */
    public String pieceUnit() {
        return isInSlabs() ? "slab" : "slice";
    }

    /** The slices of a volume that is made of pieces, as {@code --slices} numbers them. */
    public int[] slices() {
        return region instanceof ConeSlab cone
                ? IntStream.range(0, cone.slab().count())
                        .map(k -> cone.slab().first() + k)
                        .toArray()
                : layout.slices().clone();
    }

    /** The shape of a volume that is made of pieces. */
    public ArrayShape volume() {
        return ArrayShape.of(
                slices().length, region.plane().rows(), region.plane().columns());
    }

    /** About how much memory one more piece takes while it is reconstructed. */
    public long bytesPerPiece() {
        if (slabs.isPresent()) {
            return slabs.get().bytesOfLargest(resolved);
        }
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
        if (isInSlabs()) {
            throw new InvalidInputException(
                    "--slabs makes several runs of one volume, and here it must be one. Leave it out, or give --slices A:B for a part.");
        } else if (pieces().size() > 1) {
            throw new InvalidInputException(layout.stack() + " gives " + layout.slices().length
                    + " slices, and a run takes one. Choose it, as in --slices " + layout.middleSlice()
                    + ", or give --joint.");
        }
        ProblemInstance instance = pose(region, workers);
        instance = instance.saying(instance.notes(), Diagnostics.union(warnings(), instance.warnings()));
        // The one slice of a preview explains little of the rays that cross it, so it has no residual to show.
        return ConeDefaults.isPreview(region, resolved) ? instance.withoutLayout() : instance;
    }

    /** The problem of one piece. It has only the piece's own warnings. */
    public ProblemInstance pose(Piece piece, Workers workers) {
        return pose(
                slabs.<Region>map(cut -> cut.region(piece)).orElseGet(() -> Regions.slice(layout, piece.number())),
                workers);
    }

    /**
     * One piece as a task, with the method that was resolved for the volume and the precision of this machine. Its settings
     * pose this piece alone.
     */
    public ProblemInstance poseWith(Experiment volume, Piece piece, Workers workers) {
        ProblemInstance instance = pose(piece, workers);
        Experiment own = volume.without(PRECISION).orElse(resolved).without(MethodSettings.SAVE_AS, THREADS, SLABS);
        if (slabs.isEmpty()) {
            return instance.with(own.with(SLICES, Selection.of(piece.number())));
        }
        BitSet slices = new BitSet();
        IntStream.of(instance.part().chosen()).forEach(slices::set);
        return instance.with(own.with(SLICES, Selection.of(slices))
                .with(PAD, slabs.get().region(piece).pad().asSetting()));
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
