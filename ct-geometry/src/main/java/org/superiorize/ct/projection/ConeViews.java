package org.superiorize.ct.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.api.kernel.ProjectionKernel;
import org.superiorize.api.kernel.Voxels;
import org.superiorize.api.linear.RowActionViews;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.ct.Scan;

/**
 * Shares the columns of a cone's views among threads. A task takes a band of neighbouring columns. Bands that are two
 * apart share no voxel, so what changes the volume takes the even bands of a view at once, and then the odd ones.
 */
final class ConeViews implements RowActionViews {
    /** So many pixels are moved between x and the kernel at a time, which keeps both sides in the cache. */
    private static final int PIXELS_PER_COPY = 128;

    private static final int MOST_VIEWS_TOGETHER = 6;
    /** With fewer, the threads would wait for each other. */
    private static final int FEWEST_BANDS = 14;

    private final ConeRays cone;
    private final Shared shared;
    private final BitSet leftOut;
    private final Workers workers;
    private final int bandWidth;

    /**
     * What the views of one scan share, whatever their threads and dead rays.
     *
     * @param passes the rows in sets, within each of which no two rays of a column share a voxel
     * @param spare the kernel's volume while nobody uses it
     */
    record Shared(ProjectionKernel kernel, ViewRows all, ViewRows passes, AtomicReference<@Nullable Voxels> spare) {
        static Shared of(ConeRays cone, ProjectionKernel kernel) {
            return new Shared(
                    kernel, new ViewRows(cone, 1), new ViewRows(cone, cone.rowStride()), new AtomicReference<>());
        }
    }

    /** What is done at each column of a band, for each pass of its rows. */
    private interface Work {
        void at(PanelColumn column, PanelRows rows, Voxels.Tracer tracer, double[] byRow);
    }

    ConeViews(ConeRays cone, Shared shared, BitSet leftOut, Workers workers) {
        this.cone = cone;
        this.shared = shared;
        this.leftOut = leftOut;
        this.workers = workers;
        bandWidth = cone.bandWidth(0, 0);
    }

    @Override
    public int count() {
        return cone.scan().views();
    }

    @Override
    public int size() {
        return cone.scan().rows() * cone.scan().cells();
    }

    @Override
    public int[] spreadOrder() {
        return SpreadOrder.of(cone.scan().fan());
    }

    @Override
    public int[] rowOrder() {
        int cells = cone.scan().cells();
        return IntStream.range(0, 2)
                .flatMap(parity -> IntStream.range(0, cells).filter(cell -> cell / bandWidth % 2 == parity))
                .flatMap(cell -> Stream.of(shared.passes.of(0))
                        .flatMapToInt(rows -> IntStream.range(0, rows.count()).map(k -> rows.row(k) * cells + cell)))
                .toArray();
    }

    @Override
    public void sweep(double[] x, int[] order, Step step) {
        Voxels voxels = borrow();
        byPixels((first, end) -> voxels.load(x, first, end));
        Work steps = (column, rows, tracer, byRow) -> {
            column.forward(rows, tracer, byRow);
            for (int k = 0; k < rows.count(); k++) {
                byRow[k] = step.coefficient(column.index(rows.row(k)), byRow[k]);
            }
            column.back(rows, voxels, tracer, byRow);
        };
        for (int view : order) {
            byBands(new int[] {view}, shared.passes, bandWidth, true, voxels, steps);
        }
        byPixels((first, end) -> voxels.store(x, first, end));
        shared.spare.set(voxels);
    }

    @Override
    public void multiply(int[] views, double[] x, double[] y) {
        Voxels voxels = borrow();
        byPixels((first, end) -> voxels.load(x, first, end));
        byGroups(views, false, voxels, (column, rows, tracer, byRow) -> {
            column.forward(rows, tracer, byRow);
            for (int row = 0; row < byRow.length; row++) {
                y[column.index(row)] = byRow[row];
            }
        });
        shared.spare.set(voxels);
    }

    @Override
    public void multiplyTransposed(int[] views, double[] y, double[] x) {
        Voxels voxels = borrow();
        byPixels(voxels::clear);
        byGroups(views, true, voxels, (column, rows, tracer, byRow) -> {
            for (int row = 0; row < byRow.length; row++) {
                byRow[row] = y[column.index(row)];
            }
            column.back(rows, voxels, tracer, byRow);
        });
        Arrays.fill(x, 0);
        byPixels((first, end) -> voxels.store(x, first, end));
        shared.spare.set(voxels);
    }

    double[] squaredRowNorms() {
        double[] norms = new double[cone.scan().rays()];
        Voxels none = shared.kernel.newVoxels(1, 1);
        byGroups(IntStream.range(0, count()).toArray(), false, none, (column, rows, tracer, byRow) -> {
            column.squaredNorms(rows, byRow);
            for (int row = 0; row < byRow.length; row++) {
                norms[column.index(row)] = byRow[row];
            }
        });
        return norms;
    }

    void row(int i, SparseVector into) {
        PanelColumn column = new PanelColumn(cone, leftOut);
        column.aim(i / size(), i % cone.scan().cells());
        PanelRows rows = shared.all.of(i / size())[0];
        column.choose(rows);
        into.clear();
        column.entries(rows, i % size() / cone.scan().cells(), into);
    }

    private Voxels borrow() {
        Voxels spare = shared.spare.getAndSet(null);
        return spare != null
                ? spare
                : shared.kernel.newVoxels(
                        cone.grid().plane().size(), cone.grid().slices());
    }

    private void byPixels(BiConsumer<Integer, Integer> range) {
        int pixels = cone.grid().plane().size();
        workers.forEach(
                (pixels - 1) / PIXELS_PER_COPY + 1,
                k -> range.accept(k * PIXELS_PER_COPY, Math.min(pixels, (k + 1) * PIXELS_PER_COPY)));
    }

    /**
     * Takes views at nearly one angle together, since a band then finds its voxels in the cache. The sums that this makes
     * are in an order that depends on the views alone.
     */
    private void byGroups(int[] views, boolean changes, Voxels voxels, Work work) {
        Scan fan = cone.scan().fan();
        for (int first = 0, end = 1; first < views.length; first = end++) {
            double turn = 0;
            double slide = 0;
            for (; end < views.length; end++) {
                double wider = turn + Math.abs(fan.angle(views[end]) - fan.angle(views[end - 1]));
                double further = slide
                        + Math.abs(fan.detector(views[end]).center()
                                - fan.detector(views[end - 1]).center());
                if (end - first == MOST_VIEWS_TOGETHER
                        || cone.bandWidth(wider, further) > fan.cells() / (changes ? FEWEST_BANDS : FEWEST_BANDS / 2)) {
                    break;
                }
                turn = wider;
                slide = further;
            }
            byBands(
                    Arrays.copyOfRange(views, first, end),
                    shared.all,
                    changes ? cone.bandWidth(turn, slide) : bandWidth,
                    changes,
                    voxels,
                    work);
        }
    }

    /** All the bands at once; or, if the work changes the voxels, the even ones and then the odd ones. */
    private void byBands(int[] views, ViewRows passes, int width, boolean changes, Voxels voxels, Work work) {
        int rows = cone.scan().rows();
        int cells = cone.scan().cells();
        int rounds = changes ? 2 : 1;
        Interruption.check();
        PanelRows[][] ofView = IntStream.of(views).mapToObj(passes::of).toArray(PanelRows[][]::new);
        for (int round = 0; round < rounds; round++) {
            int firstBand = round;
            workers.forEach(((cells - 1) / width + rounds - round) / rounds, task -> {
                PanelColumn column = new PanelColumn(cone, leftOut);
                Voxels.Tracer tracer = voxels.tracer(rows + 1);
                double[] byRow = new double[rows];
                int first = (firstBand + task * rounds) * width;
                for (int k = 0; k < views.length; k++) {
                    for (int cell = first; cell < Math.min(first + width, cells); cell++) {
                        column.aim(views[k], cell);
                        for (PanelRows pass : ofView[k]) {
                            column.choose(pass);
                            work.at(column, pass, tracer, byRow);
                        }
                    }
                }
            });
        }
    }
}
