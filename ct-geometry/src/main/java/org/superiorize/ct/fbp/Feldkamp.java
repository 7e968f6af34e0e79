package org.superiorize.ct.fbp;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.kernel.FilteredViews;
import org.superiorize.api.kernel.Simd;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.ct.Grid;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.Precision;

/**
 * Filtered back-projection for a circular cone beam (FDK). Each row of the panel is filtered as a fan is in {@link
 * FilteredBackProjection}, and with the same weights, so uneven angles, short scans and offset panels need no
 * preparation. With R the distance from the source to the axis, and U = 1 + ⟨x, w⟩/R,
 *
 * <pre>f(x) = Σ_views q(⟨x, e⟩/U, z/U) / U²,   q = ramp ∗ (weight · cos κ · line integrals),</pre>
 *
 * <p>where κ is the angle between a ray and the central one. It is exact in the source's plane, and for objects that
 * do not change along the axis. The result does not depend on the number of threads.
 *
 * <p>Source: L. A. Feldkamp, L. C. Davis and J. W. Kress, "Practical cone-beam algorithm", Journal of the Optical
 * Society of America A 1(6), 1984.
 */
public final class Feldkamp {
    /** The side of the squares of voxel columns that take a batch of views while they stay in the cache. */
    private static final int TILE = 16;

    private static final int MOST_VIEWS_AT_ONCE = 96;

    /** A column of voxels takes so many views before the next has its turn. */
    private static final int VIEWS_PER_VISIT = 2;

    /** A batch of filtered views may take this much, or a quarter of the volume's memory if that is more. */
    private static final long BATCH_BYTES = 64 << 20;

    private final VoxelGrid grid;
    private final ConeScan scan;
    private final VirtualDetector detector;
    private final RedundancyWeights redundancy;
    private final RampFilter ramp;
    private final double perSourceDistance;
    private final double samplesPerLength;
    /** How many rows a voxel on the axis is tall. */
    private final double rowsPerVoxel;

    /** The first of the rows that voxels project onto, and those rows. */
    private final int firstRow;

    private final ConeScan band;

    private Feldkamp(VoxelGrid grid, ConeScan scan, Filter filter, boolean asIn2d) {
        this.grid = grid;
        this.scan = scan;
        detector = new VirtualDetector(scan.fan(), grid.plane(), asIn2d);
        redundancy = new RedundancyWeights(scan.fan());
        double cellsPerVoxel = asIn2d ? grid.plane().pixelSize() / detector.spacing() : 1;
        ramp = new RampFilter(detector.samples(), detector.spacing(), filter, cellsPerVoxel);
        perSourceDistance = detector.perSourceDistance();
        samplesPerLength = 1 / detector.spacing();
        rowsPerVoxel = grid.plane().pixelSize() * scan.beam().magnification() / scan.rowSpacing();
        firstRow = (int) Math.floor(outermostRows(grid.z(0), 1).getMin());
        band = scan.band(
                firstRow,
                (int) Math.ceil(outermostRows(grid.z(grid.slices() - 1), -1).getMax()) - firstRow + 1);
    }

    /**
     * Reconstructs a volume from line integrals. A voxel that projects above or below the panel takes the nearest row,
     * as if the object went on unchanged. As in {@link FilteredBackProjection}, which it equals in the source's plane, an object that overflows the panel sideways fades out, and detail that voxels cannot hold is averaged away.
     *
     * @param lineIntegralOfRay the value of ray {@code (view * rows + row) * cells + cell}. It is called from several
     *     threads, and hardly for rows that no voxel projects onto. NaN or an infinity marks a dead ray, which is bridged
     *     from its neighbours in the view. The neighbours of a wholly dead view stand in for it.
     * @return the densities, per unit of length, slice after slice from the top, in a new array; 0 if every ray is dead
     * @throws InvalidInputException if the source rises, as in a helix
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public static double[] of(
            VoxelGrid grid, ConeScan scan, IntToDoubleFunction lineIntegralOfRay, Filter filter, Workers workers) {
        return reconstruct(grid, scan, lineIntegralOfRay, filter, true, Precision.DOUBLE, workers);
    }

    /**
     * Reconstructs the right-hand side of a problem on any grid, in the precision of its matrix. Rays that the matrix leaves
     * out count as dead.
     *
     * @throws InvalidInputException unless the matrix is a {@link ConeMatrix} whose source does not rise
     */
    public static double[] of(VoxelGrid grid, LinearProblem problem, Filter filter, Workers workers) {
        if (!(problem.matrix() instanceof ConeMatrix cone)) {
            throw new InvalidInputException("FDK needs the matrix of a cone. Give a problem on a ConeMatrix.");
        }
        BitSet dead = cone.leftOut();
        return reconstruct(
                grid,
                cone.scan(),
                ray -> dead.get(ray) ? Double.NaN : problem.lower(ray),
                filter,
                true,
                cone.precision(),
                workers);
    }

    /** The bare formula, with neither refinement: beside the panel, the line integrals are 0. */
    static double[] plain(
            VoxelGrid grid, ConeScan scan, IntToDoubleFunction lineIntegralOfRay, Filter filter, Workers workers) {
        return reconstruct(grid, scan, lineIntegralOfRay, filter, false, Precision.DOUBLE, workers);
    }

    private static double[] reconstruct(
            VoxelGrid grid,
            ConeScan scan,
            IntToDoubleFunction data,
            Filter filter,
            boolean asIn2d,
            Precision precision,
            Workers workers) {
        if (scan.rises()) {
            throw new InvalidInputException(
                    "FDK is for a source that stays in one plane, and with --travel this is a helix. Leave out --initial fbp, and iterate.");
        }
        int[] live = IntStream.range(0, scan.views())
                .filter(view -> new BridgedRows(scan, view, data).hasLiveRay())
                .toArray();
        double[] volume = new double[grid.size()];
        if (live.length > 0) {
            new Feldkamp(grid, scan.select(live), filter, asIn2d).addViews(live, data, precision, volume, workers);
        }
        return volume;
    }

    /** The highest (side 1) or lowest (side −1) row of the panel that a voxel at a height projects onto, in each view. */
    private DoubleSummaryStatistics outermostRows(double z, int side) {
        double radius = StrictMath.hypot(grid.plane().x(0), grid.plane().y(0));
        double depth = scan.beam().sourceOrigin() + (z * side > 0 ? -radius : radius);
        double v = depth > 0 ? z * scan.beam().sourceDetector() / depth : side * Double.POSITIVE_INFINITY;
        return IntStream.range(0, scan.views())
                .mapToDouble(view ->
                        Math.max(0, Math.min((scan.height(view, 0) - v) / scan.rowSpacing(), scan.rows() - 1)))
                .summaryStatistics();
    }

    private void addViews(int[] live, IntToDoubleFunction data, Precision precision, double[] volume, Workers workers) {
        long bytes = (precision == Precision.SINGLE ? Float.BYTES : 2L * Double.BYTES)
                * detector.samples()
                * (band.rows() + 32);
        long fitting = Math.max(BATCH_BYTES, 2L * grid.size()) / bytes;
        int atOnce = (int) Math.max(1, Math.min(fitting, Math.min(MOST_VIEWS_AT_ONCE, live.length)));
        FilteredViews.Sizes sizes = new FilteredViews.Sizes(
                atOnce,
                detector.samples(),
                band.rows(),
                grid.slices(),
                grid.z(0) / grid.plane().pixelSize());
        FilteredViews batch = Optional.of(precision)
                .filter(Precision.SINGLE::equals)
                .flatMap(any -> Simd.kernel())
                .flatMap(kernel -> kernel.newFilteredViews(sizes))
                .orElseGet(() -> new PiecewiseViews(sizes));
        Queue<PanelFilter> idle = new ConcurrentLinkedQueue<>();
        for (int start = 0; start < live.length; start += atOnce) {
            int first = start;
            Sight[] sights = new Sight[Math.min(atOnce, live.length - first)];
            workers.forEach(sights.length, k -> {
                int view = first + k;
                PanelFilter filter = Objects.requireNonNullElseGet(
                        idle.poll(), () -> new PanelFilter(band, firstRow, detector, redundancy, ramp));
                batch.set(
                        k,
                        filter.filter(view, new BridgedRows(scan, live[view], data)),
                        band.height(view, 0) / band.rowSpacing());
                idle.add(filter);
                double angle = scan.fan().angle(view);
                sights[k] = new Sight(
                        StrictMath.cos(angle),
                        StrictMath.sin(angle),
                        detector.of(view).center());
            });
            workers.forEach((grid.plane().rows() + TILE - 1) / TILE, strip -> {
                FilteredViews.Sums sums = batch.sums(TILE * TILE);
                for (int left = 0; left < grid.plane().columns(); left += TILE) {
                    addTile(sights, strip * TILE, left, sums, volume);
                }
            });
        }
    }

    /** The direction of a view, and the sample of its virtual detector that lies on the axis. */
    private record Sight(double cos, double sin, double center) {}

    private void addTile(Sight[] sights, int top, int left, FilteredViews.Sums sums, double[] volume) {
        Grid plane = grid.plane();
        int rows = Math.min(TILE, plane.rows() - top);
        int columns = Math.min(TILE, plane.columns() - left);
        for (int first = 0; first < sights.length; first += VIEWS_PER_VISIT) {
            Interruption.check();
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    addColumn(sights, first, plane.x(left + column), plane.y(top + row), sums, row * TILE + column);
                }
            }
        }
        for (int row = 0; row < rows; row++) {
            sums.moveTo(row * TILE, columns, volume, (top + row) * plane.columns() + left, plane.size());
        }
    }

    /** Adds q(⟨x, e⟩/U, z/U) / U² of a few views to the voxels above and below (x, y). */
    private void addColumn(Sight[] sights, int first, double x, double y, FilteredViews.Sums sums, int column) {
        for (int view = first; view < Math.min(first + VIEWS_PER_VISIT, sights.length); view++) {
            Sight sight = sights[view];
            double nearness = 1 / (1 + (y * sight.cos - x * sight.sin) * perSourceDistance);
            double position = sight.center + (x * sight.cos + y * sight.sin) * samplesPerLength * nearness;
            if (nearness > 0 && position >= 0 && position < detector.samples() - 1) {
                int sample = (int) position;
                double right = nearness * nearness * (position - sample);
                sums.add(column, view, sample, nearness * nearness - right, right, rowsPerVoxel * nearness);
            }
        }
    }
}
