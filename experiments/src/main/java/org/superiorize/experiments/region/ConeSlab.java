package org.superiorize.experiments.region;

import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;

import java.util.Locale;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.ct.projection.Precision;
import org.superiorize.ct.stack.SlabGeometry;
import org.superiorize.experiments.problem.Footprint;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Padding;

/**
 * A run of slices in a cone's volume, with the views and the rows of the panel that see them.
 *
 * @param views the views of {@code slab}, as the scan counts them after {@code --views}
 * @param band those rows, counted after binning
 * @param pad the slices that x has beyond each end of the result
 * @param isImage whether the result is an image, as opposed to a volume that may have one slice
 */
@SuppressWarnings("ArrayRecordComponent") // A slab is only ever compared with itself.
public record ConeSlab(
        ConeGeometry geometry,
        SlabGeometry slab,
        int[] views,
        SlabGeometry.Rows band,
        int rowBin,
        Padding pad,
        boolean isImage)
        implements Region {
    /** Some slices with no padding, and the views and rows that see them on a panel with this roll. */
    public static ConeSlab of(ConeGeometry geometry, SlabGeometry slices, double roll, int rowBin, boolean isImage) {
        int[] views = slices.views();
        SlabGeometry seen = slices.seenBy(views);
        return new ConeSlab(geometry, seen, views, seen.rows(roll), rowBin, Padding.of(0), isImage);
    }

    /** So many of this slab's slices from one of them on, with no padding. */
    public ConeSlab run(int first, int count, double roll) {
        ConeSlab part = of(geometry, slab.run(slab.first() + first, count), roll, rowBin, false);
        int[] ofScan = IntStream.of(part.views).map(view -> views[view]).toArray();
        return new ConeSlab(geometry, part.slab, ofScan, part.band, rowBin, part.pad, false);
    }

    /** This slab with other padding. */
    public ConeSlab padded(Padding slices) {
        return new ConeSlab(geometry, slab, views, band, rowBin, slices, isImage);
    }

    /** The padding at each end that keeps the rays of some rows inside the grid. */
    public int padFor(SlabGeometry.Rows rows) {
        return Math.max(slab.padAbove(rows), slab.padBelow(rows));
    }

    /** The slices of x. */
    public int height() {
        return pad.above() + slab.count() + pad.below();
    }

    /** Refuses slices that no ray meets. */
    public void requireSeen() {
        if (band.count() == 0) {
            throw new InvalidInputException("No row of the panel sees slices " + slab.first() + " to "
                    + (slab.first() + slab.count() - 1) + " of the volume. Check --center-row, --size and --slices.");
        }
    }

    public VoxelGrid grid() {
        return slab.grid(pad.above(), pad.below());
    }

    public ConeScan scan() {
        return slab.scan(band);
    }

    @Override
    public Grid plane() {
        return slab.plane();
    }

    @Override
    public Scan fan() {
        return slab.fan();
    }

    @Override
    public int[] rows() {
        return IntStream.range(band.first(), band.end())
                .map(row -> row * rowBin)
                .toArray();
    }

    @Override
    public int middleRow() {
        return slab.middleRow(band);
    }

    @Override
    public boolean raysCrossSlices() {
        return true;
    }

    @Override
    public int[] extent() {
        return grid().extent();
    }

    @Override
    public ResultPart part() {
        int[] shape = IntStream.of(slab.count(), plane().rows(), plane().columns())
                .skip(isImage ? 1 : 0)
                .toArray();
        int[] chosen =
                IntStream.range(slab.first(), slab.first() + slab.count()).toArray();
        return new ResultPart(pad.above() * plane().size(), ArrayShape.of(shape), grid().size(), chosen, slab.slices());
    }

    @Override
    public Matrix projector(Precision precision, Workers workers) {
        return geometry.matrix(grid(), scan(), precision, workers);
    }

    @Override
    public Matrix matrix(Matrix projector, Precision precision, Workers workers) {
        return projector;
    }

    @Override
    public Footprint footprint(Experiment experiment) {
        return footprint(experiment, 1);
    }

    /** The footprint with voxels and pixels that are so many times as large. The kernel has its own copy of x. */
    private Footprint footprint(Experiment experiment, double coarser) {
        boolean single = Runtime.version().feature() >= 25 && Assembler.precision(experiment) == Precision.SINGLE;
        // Rounding may add a slice or two.
        double slices = height() / coarser * (coarser > 1 ? 1.03 : 1);
        double voxels = slices * plane().size() / (coarser * coarser);
        double rays = (double) band.count() * fan().rays() / (coarser * coarser);
        return new Footprint(
                experiment, voxels, rays, Math.max(1, slices), voxels * (single ? Float.BYTES : Double.BYTES));
    }

    @Override
    public void requireRoom(Experiment experiment) {
        requireRoom(experiment, "A cone");
    }

    /** Refuses a run that cannot fit, in a sentence that begins with a subject. */
    public void requireRoom(Experiment experiment, String subject) {
        Footprint whole = footprint(experiment);
        whole.require(
                String.format(
                        Locale.ROOT, "%s of %,.0f voxels and %,.0f rays", subject, whole.unknowns(), whole.equations()),
                () -> {
                    int bin = rowBin + 1;
                    while (bin < 1000 * rowBin
                            && !footprint(experiment, (double) bin / rowBin).fits()) {
                        bin++;
                    }
                    boolean gridIsGiven = experiment.has(SIZE) || experiment.has(PIXEL_SIZE);
                    return " With --bin " + bin
                            + (gridIsGiven ? ", and with no --size or --pixel-size of a finer grid," : "")
                            + " it would fit. Or take a part, as with --slices A:B or --views ::2.";
                });
    }
}
