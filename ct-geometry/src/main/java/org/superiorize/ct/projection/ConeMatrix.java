package org.superiorize.ct.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.api.linear.Views;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;

/**
 * The system matrix of a cone-beam scan: dⁱ_j is the length of ray i inside voxel j, in the grid's unit. So A x is the
 * projections of a volume x. Entries are worked out as they are needed, and never stored.
 *
 * <p>A ray in a face of the voxels gives half its length to each side. A ray with less than 1% of a voxel's width inside
 * the grid is a row of zeros. Rays do not end at the panel, which may so be a virtual one. Immutable and thread-safe.
 */
public final class ConeMatrix implements Matrix {
    private final ConeRays cone;
    private final KernelChoice choice;
    private final ConeViews.Shared shared;
    private final BitSet leftOut;
    private final Workers workers;
    private final ConeViews views;
    private final int rays;

    private ConeMatrix(ConeRays cone, KernelChoice choice, ConeViews.Shared shared, BitSet leftOut, Workers workers) {
        this.cone = cone;
        this.choice = choice;
        this.shared = shared;
        this.leftOut = leftOut;
        this.workers = workers;
        this.rays = cone.scan().rays();
        this.views = new ConeViews(cone, shared, leftOut, workers);
    }

    /**
     * Prepares the rays.
     *
     * @param precision single precision falls back to double where the SIMD kernel cannot run; see {@link #advice()}
     * @param workers the threads for later products. The matrix does not close them.
     * @throws org.superiorize.api.InvalidInputException if the source is inside the grid
     */
    public static ConeMatrix of(VoxelGrid grid, ConeScan scan, Precision precision, Workers workers) {
        ConeRays cone = new ConeRays(grid, scan);
        cone.requireSourceOutside();
        KernelChoice choice = KernelChoice.of(precision);
        return new ConeMatrix(cone, choice, ConeViews.Shared.of(cone, choice.kernel()), new BitSet(), workers);
    }

    /** This matrix with the rows of some more rays set to zero. It keeps its views and its speed. */
    @Override
    public ConeMatrix without(BitSet rays) {
        BitSet all = (BitSet) leftOut.clone();
        all.or(rays);
        return new ConeMatrix(cone, choice, shared, all, workers);
    }

    /** The rays whose rows were set to zero, in a new set. */
    public BitSet leftOut() {
        return (BitSet) leftOut.clone();
    }

    /** The voxels, which are the columns. */
    public VoxelGrid grid() {
        return cone.grid();
    }

    /** The rays, which are the rows. */
    public ConeScan scan() {
        return cone.scan();
    }

    /** The precision really in use. */
    public Precision precision() {
        return choice.precision();
    }

    /** The kernel in use, in words, such as "simd, 16 lanes". */
    public String kernel() {
        return choice.kernel().description();
    }

    /** Why this is not the fastest kernel, and how to get that; empty if it is. */
    public Optional<String> advice() {
        return choice.advice();
    }

    @Override
    public int rows() {
        return rays;
    }

    @Override
    public int columns() {
        return grid().size();
    }

    @Override
    public void row(int i, SparseVector into) {
        views.row(i, into);
    }

    @Override
    public void multiply(double[] x, double[] y) {
        // Most runs start at 0, and measure that point first.
        if (x.length == columns() && Arrays.stream(x).allMatch(value -> value == 0)) {
            Arrays.fill(y, 0, rays, 0);
        } else {
            views.multiply(allViews(), x, y);
        }
    }

    @Override
    public void multiplyTransposed(double[] y, double[] x) {
        views.multiplyTransposed(allViews(), y, x);
    }

    @Override
    public double[] squaredRowNorms() {
        return views.squaredRowNorms();
    }

    @Override
    public boolean isNonNegative() {
        return true;
    }

    /** {@inheritDoc} They are {@link org.superiorize.api.linear.RowActionViews}. */
    @Override
    public Optional<Views> views() {
        return Optional.of(views);
    }

    private int[] allViews() {
        return IntStream.range(0, views.count()).toArray();
    }
}
