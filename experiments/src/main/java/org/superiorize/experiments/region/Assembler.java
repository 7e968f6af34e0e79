package org.superiorize.experiments.region;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.PRECISION;

import io.vavr.Lazy;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Disc;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.Precision;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.problem.CoordinateBounds;
import org.superiorize.experiments.problem.DataLayout;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.PointArrays;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.problem.RowWeights;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Padding;
import org.superiorize.experiments.settings.Source;

/** Makes the problem of a region from its line integrals, be they measured or simulated. Thread-safe. */
public final class Assembler {
    private final Region region;
    private final Inputs inputs;
    private final Specification geometry;
    private final Precision precision;
    private final Lazy<Matrix> projector;

    /**
     * Line integrals as (views, rows, cells), in arrays that a problem takes over. Those that are not finite are left out.
     *
     * @param weights their inverse variances, or none at all
     */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    public record Rays(double[] values, double... weights) {}

    /** Makes no matrix yet, since a simulation may need none. */
    public Assembler(Region region, Experiment experiment, Inputs inputs, Workers workers) {
        this.region = region;
        this.inputs = inputs;
        geometry = experiment.get(GEOMETRY);
        precision = precision(experiment);
        projector = Lazy.of(() -> projector(precision, workers));
    }

    static Precision precision(Experiment experiment) {
        return experiment.find(PRECISION).orElse(Precision.SINGLE);
    }

    /** A new matrix of a cone, or of one slice. */
    public Matrix projector(Precision wanted, Workers workers) {
        Matrix matrix = region.projector(wanted, workers);
        int rays = region.fan().rays() * (region.raysCrossSlices() ? region.rows().length : 1);
        int pixels = region.raysCrossSlices()
                ? region.part().dimension()
                : region.plane().size();
        if (matrix.rows() != rays || matrix.columns() != pixels) {
            throw new InvalidInputException(
                    "--geometry " + geometry.name() + " made a matrix of " + matrix.rows() + "x" + matrix.columns()
                            + " for " + count(rays, "ray") + " and " + count(pixels, "pixel") + ". Tell its author.");
        }
        return matrix;
    }

    /** The matrix of a cone, or of one slice. It is made once. */
    public Matrix projector() {
        return projector.get();
    }

    /** Says how large the scan and the result of a region are. It may be one that is too large to be an unknown. */
    public Facts describe(Region whole, Diagnostics out) {
        boolean cone = whole.raysCrossSlices();
        Scan fan = whole.fan();
        Grid plane = whole.plane();
        int slices = whole instanceof ConeSlab slab ? slab.slab().count() : whole.rows().length;
        String panel = (cone ? whole.rows().length + "x" : "") + fan.cells();
        String field = IntStream.of(slices, plane.rows(), plane.columns())
                .skip(cone ? 0 : 1)
                .mapToObj(pixels -> brief(pixels * plane.pixelSize()))
                .collect(Collectors.joining(" x "));
        out.note("Scan: " + geometry + ", " + count(fan.views(), "view") + " of "
                + (cone ? panel + ". Volume: " + slices + "x" : count(fan.cells(), "cell") + ". Image: ")
                + plane.shape() + (cone ? " voxels of " : " pixels of ") + brief(plane.pixelSize())
                + ", a field of view of " + field
                + (whole instanceof ConeSlab slab ? inWords(slab.pad()) : "") + ".");
        Facts facts = Facts.NONE.with(Fact.RAYS, fan.views() + "x" + panel).with(Fact.FIELD_OF_VIEW, field);
        if (cone || !whole.part().isVolume()) {
            return facts;
        }
        out.note("The " + count(slices, "slice") + " make one unknown.");
        return facts.with(Fact.VOLUME, whole.part().shape().toString());
    }

    private static String inWords(Padding pad) {
        if (pad.above() != pad.below()) {
            return ", with " + count(pad.above(), "slice") + " more above and " + pad.below()
                    + " below while iterating";
        }
        return pad.above() > 0 ? ", with " + count(pad.above(), "slice") + " more at each end while iterating" : "";
    }

    /** Names the kernel, and sets the precision really in use, so that a run repeats alike on a JDK that offers another. */
    public Facts describeKernel(Draft draft) {
        if (projector() instanceof ScanMatrix slice) {
            return kernel(slice.kernel(), slice.advice(), slice.precision(), draft);
        }
        return projector() instanceof ConeMatrix cone
                ? kernel(cone.kernel(), cone.advice(), cone.precision(), draft)
                : Facts.NONE;
    }

    private static Facts kernel(String name, Optional<String> advice, Precision used, Draft draft) {
        draft.set(PRECISION, used);
        Facts facts = Facts.NONE.with(Fact.KERNEL, name);
        return advice.map(text -> facts.with(Fact.KERNEL_ADVICE, text)).orElse(facts);
    }

    /**
     * Poses this region, or another slice or slab of the same scan.
     *
     * @param data is asked last, so that a mistake in a small array is found before the scan is read.
     */
    public ProblemInstance pose(Region some, Experiment experiment, Supplier<Rays> data, Workers workers) {
        PointArrays arrays = new PointArrays(inputs, some.part());
        Optional<double[]> truth = arrays.truth(experiment);
        Optional<CoordinateBounds> bounds = CoordinateBounds.read(experiment, arrays, this::pixelsOf);
        Rays rays = data.get();
        double[] h = rays.values();
        double[] weights = rays.weights();
        BitSet dead = new BitSet();
        for (int ray = 0; ray < h.length; ray++) {
            if (!Double.isFinite(h[ray]) || (weights.length > 0 && weights[ray] == 0)) {
                dead.set(ray);
                h[ray] = 0;
            }
        }
        // Each slab has its own rays, and so has each slice under a tilted axis.
        boolean shares = some.raysCrossSlices()
                ? some.equals(region)
                : some.fan().detector().equals(region.fan().detector());
        Matrix own = shares ? projector() : some.projector(precision, workers);
        LinearProblem problem = LinearProblem.equations(
                        some.matrix(own, precision, workers).without(dead), h)
                .withExtent(some.extent());
        if (weights.length > 0) {
            dead.stream().forEach(ray -> weights[ray] = 0);
            problem = RowWeights.apply(problem, weights);
        }
        int[] rows = some.rows();
        DataLayout layout = new DataLayout(
                some.fan().views(),
                rows.length,
                some.fan().cells(),
                some.middleRow(),
                some.rowUnit() + " " + rows[some.middleRow()],
                dead);
        return new ProblemInstance(
                problem,
                some.part(),
                experiment,
                truth,
                bounds,
                Optional.of(layout),
                Facts.NONE.with(Fact.DEAD_RAYS, dead.cardinality()),
                List.of(),
                List.of());
    }

    private BitSet pixelsOf(Source.Circle circle) {
        BitSet inside = new Disc(circle.x(), circle.y(), circle.radius()).pixels(region.plane());
        if (inside.isEmpty()) {
            throw new InvalidInputException(
                    "--support " + circle + " holds no pixel. Give lengths from the axis, in the unit of --pixel-size "
                            + brief(region.plane().pixelSize()) + ".");
        }
        return inside;
    }
}
