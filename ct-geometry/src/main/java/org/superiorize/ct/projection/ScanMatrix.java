package org.superiorize.ct.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Band;
import org.superiorize.api.linear.Columns;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.RowBlocks;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/**
 * The system matrix of a scan on a grid: dⁱ_j is the length of ray i inside pixel j, in the grid's unit. So A x is the
 * sinogram of an image x. Its blocks are the views. Entries are worked out as they are needed, and never stored.
 *
 * <p>A ray along a pixel edge gives half its length to each side. A ray with less than 1% of a pixel's width inside the
 * grid is a row of zeros. Immutable and thread-safe.
 */
public final class ScanMatrix implements Matrix {
    private final Prepared prepared;
    private final BitSet leftOut;
    private final Workers workers;
    private final ViewBlocks views;

    /** What takes time to make, and is shared by the matrices that differ only in threads or in rays left out. */
    private record Prepared(Grid grid, Scan scan, KernelChoice choice, Projector projector, GramBands grams) {}

    private ScanMatrix(Prepared prepared, BitSet leftOut, Workers workers) {
        this.prepared = prepared;
        this.leftOut = leftOut;
        this.workers = workers;
        this.views = new ViewBlocks(prepared.grid, prepared.scan, prepared.projector, prepared.grams, leftOut, workers);
    }

    /**
     * Prepares the rays.
     *
     * @param precision single precision falls back to double where the SIMD kernel cannot run; see {@link #advice()}
     * @param workers the threads for this and for later products. The matrix does not close them.
     * @throws org.superiorize.api.InvalidInputException if the source is inside the grid
     */
    public static ScanMatrix of(Grid grid, Scan scan, Precision precision, Workers workers) {
        for (int view = 0; view < scan.views(); view++) {
            new ViewGeometry(grid, scan, view).requireSourceOutside();
        }
        KernelChoice choice = KernelChoice.of(grid, scan, precision);
        Projector projector = new Projector(grid, scan, choice.kernel(), workers);
        Prepared prepared = new Prepared(grid, scan, choice, projector, new GramBands(projector, scan));
        return new ScanMatrix(prepared, new BitSet(), workers);
    }

    /** About how many bytes of heap the matrix takes while one run uses it. */
    public static long bytesNeeded(Grid grid, Scan scan) {
        double cellsPerPixel =
                grid.pixelSize() * scan.beam().magnification() / scan.detector().spacing();
        double bandEntries = Math.min(scan.cells(), 1 + Math.floor(1.7 * cellsPerPixel));
        double perRay = 3 * Long.BYTES + bandEntries * Double.BYTES;
        double perPixel = 11 + 3 * cellsPerPixel + scan.views() / 1024.0;
        return (long) (scan.rays() * perRay + grid.size() * perPixel);
    }

    /** Exercises the SIMD kernel, which crawls until it is compiled. Call it on a spare thread before a large job. */
    public static void warmUp() {
        double[] angles = IntStream.range(0, 8).mapToDouble(view -> 0.8 * view).toArray();
        Scan scan = new Scan(new Beam.FanArc(400, 600), Detector.centered(64, 1.5), angles);
        ScanMatrix matrix = of(new Grid(56, 56, 1), scan, Precision.SINGLE, Workers.SERIAL);
        double[] x = new double[matrix.columns()];
        for (int pass = 0; pass < 40 && matrix.precision() == Precision.SINGLE; pass++) {
            matrix.views.sweep(x, matrix.allViews(), (view, products, coefficients) -> Arrays.fill(coefficients, 1));
        }
    }

    /** This matrix with the rows of some more rays set to zero. It keeps its blocks and its speed. */
    @Override
    public ScanMatrix without(BitSet rays) {
        BitSet all = (BitSet) leftOut.clone();
        all.or(rays);
        return new ScanMatrix(prepared, all, workers);
    }

    /** The rays whose rows were set to zero, in a new set. */
    public BitSet leftOut() {
        return (BitSet) leftOut.clone();
    }

    /** This matrix, computed on other threads. The prepared rays are shared, so it costs little. */
    public ScanMatrix on(Workers others) {
        return new ScanMatrix(prepared, leftOut, others);
    }

    /** The pixels, which are the columns. */
    public Grid grid() {
        return prepared.grid;
    }

    /** The rays, which are the rows. */
    public Scan scan() {
        return prepared.scan;
    }

    /** The precision really in use. */
    public Precision precision() {
        return prepared.choice.precision();
    }

    /** The kernel in use, in words, such as "simd, 16 lanes". */
    public String kernel() {
        return prepared.choice.kernel().description();
    }

    /** Why this is not the fastest kernel, and how to get that; empty if it is. */
    public Optional<String> advice() {
        return prepared.choice.advice();
    }

    /** Whether ray {@code view * cells + cell} has less than 1% of a pixel's width inside the grid. */
    public boolean misses(int ray) {
        return prepared.projector.view(ray / views.size()).misses(ray % views.size());
    }

    @Override
    public int rows() {
        return scan().rays();
    }

    @Override
    public int columns() {
        return grid().size();
    }

    @Override
    public void row(int i, SparseVector into) {
        into.clear();
        if (!leftOut.get(i)) {
            prepared.projector.view(i / views.size()).row(i % views.size(), into);
        }
    }

    @Override
    public void multiply(double[] x, double[] y) {
        views.multiply(allViews(), x, y);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] x) {
        views.multiplyTransposed(allViews(), y, x);
    }

    @Override
    public double[] squaredRowNorms() {
        double[] norms = new double[rows()];
        for (int view = 0; view < views.count(); view++) {
            Band gram = views.gram(view);
            for (int cell = 0; cell < views.size(); cell++) {
                norms[view * views.size() + cell] = gram.at(cell, 0);
            }
        }
        return norms;
    }

    @Override
    public boolean isNonNegative() {
        return true;
    }

    @Override
    public Optional<RowBlocks> blocks() {
        return Optional.of(views);
    }

    @Override
    public Optional<Columns> byColumn() {
        return Optional.of(this::column);
    }

    private void column(int j, SparseVector into) {
        into.clear();
        int row = j / grid().columns();
        int column = j % grid().columns();
        for (int view = 0; view < views.count(); view++) {
            prepared.projector.view(view).column(row, column, view * views.size(), leftOut, into);
        }
    }

    private int[] allViews() {
        return IntStream.range(0, views.count()).toArray();
    }
}
