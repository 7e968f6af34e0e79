package org.superiorize.experiments.region;

import static org.superiorize.experiments.settings.ProblemSettings.PIXEL_SIZE;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;

import java.util.Locale;
import java.util.stream.IntStream;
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

/**
 * A run of slices in a cone's volume, with the rows of the panel that see them.
 *
 * @param band those rows, counted after binning
 * @param pad the slices that x has beyond each end of the result
 * @param isImage whether the result is an image, as opposed to a volume that may have one slice
 */
public record ConeSlab(
        ConeGeometry geometry, SlabGeometry slab, SlabGeometry.Rows band, int rowBin, int pad, boolean isImage)
        implements Region {
    /** This slab with other padding. */
    public ConeSlab padded(int slices) {
        return new ConeSlab(geometry, slab, band, rowBin, slices, isImage);
    }

    public VoxelGrid grid() {
        return slab.grid(pad);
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
        return new ResultPart(pad * plane().size(), ArrayShape.of(shape), grid().size(), chosen, slab.slices());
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
        double slices = (slab.count() + 2.0 * pad) / coarser * (coarser > 1 ? 1.03 : 1);
        double voxels = slices * plane().size() / (coarser * coarser);
        double rays = (double) band.count() * fan().rays() / (coarser * coarser);
        return new Footprint(
                experiment, voxels, rays, Math.max(1, slices), voxels * (single ? Float.BYTES : Double.BYTES));
    }

    @Override
    public void requireRoom(Experiment experiment) {
        Footprint whole = footprint(experiment);
        whole.require(
                String.format(
                        Locale.ROOT, "A cone of %,.0f voxels and %,.0f rays", whole.unknowns(), whole.equations()),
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
