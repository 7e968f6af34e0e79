package org.superiorize.ct.fbp;

import java.util.Arrays;
import java.util.Optional;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Problem;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.ct.stack.StackMatrix;

/**
 * Filtered back-projection for parallel and fan beams, over any angles. With e and w the
 * axes of a view, D the distance to the source, and U = 1 + ⟨x, w⟩/D, which is 1 for parallel rays,
 *
 * <pre>f(x) = Σ_views q(⟨x, e⟩/U) / U²,   q = ramp ∗ (weight · cos γ · line integrals).</pre>
 *
 * <p>The weights make each measured line count once, so short scans and offset detectors need no preparation. The
 * result does not depend on the number of threads.
 *
 * <p>Sources: A. C. Kak and M. Slaney, <cite>Principles of Computerized Tomographic Imaging</cite>, IEEE Press, 1988,
 * chapter 3. For the weights, F. Noo, M. Defrise, R. Clackdoyle and H. Kudo, "Image reconstruction from fan-beam
 * projections on less than a short scan", Physics in Medicine and Biology 47(14), 2002.
 */
public final class FilteredBackProjection {
    /** Views filtered at a time, so that memory does not grow with their number and they stay in the cache. */
    private static final int BATCH = 32;

    /** The rows of one task. */
    private static final int BAND = 16;

    private final Grid grid;
    private final Scan scan;
    private final VirtualDetector detector;
    private final RedundancyWeights redundancy;
    private final RampFilter ramp;

    private FilteredBackProjection(Grid grid, Scan scan, Filter filter) {
        this.grid = grid;
        this.scan = scan;
        this.detector = new VirtualDetector(scan, grid);
        this.redundancy = new RedundancyWeights(scan);
        this.ramp =
                new RampFilter(detector.samples(), detector.spacing(), filter, grid.pixelSize() / detector.spacing());
    }

    /**
     * Reconstructs an image from line integrals.
     *
     * @param sinogram one line integral for each ray, ray {@code view * cells + cell} at that index. It is not changed.
     *     NaN or an infinity marks a dead ray, which is bridged from its neighbours in the view. The neighbours of a
     *     wholly dead view stand in for it.
     * @return the densities, per unit of length, row after row from the top, in a new array
     * @throws InvalidInputException if the sinogram has the wrong length or no finite value
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public static double[] of(Grid grid, Scan scan, double[] sinogram, Filter filter, Workers workers) {
        if (sinogram.length != scan.rays()) {
            throw new InvalidInputException("The sinogram has " + sinogram.length + " values, and the scan "
                    + scan.views() + " views of " + scan.cells() + " cells. Give " + scan.rays()
                    + " values, one view after another.");
        }
        if (Arrays.stream(sinogram).noneMatch(Double::isFinite)) {
            throw new InvalidInputException(
                    "The sinogram has no finite value, so every ray is dead. Give line integrals, −ln(count/flat).");
        }
        return reconstruct(grid, scan, sinogram, filter, workers);
    }

    /**
     * Reconstructs an image from the right-hand side of a problem. Rays that its matrix leaves out count as dead.
     *
     * @return the densities in a new array, or empty unless the problem is equations on a {@link ScanMatrix}, on a stack of those or on a circular cone
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public static Optional<double[]> of(Problem problem, Filter filter, Workers workers) {
        if (problem instanceof LinearProblem linear && linear.matrix() instanceof ConeMatrix cone) {
            return cone.scan().rises()
                    ? Optional.empty()
                    : Optional.of(Feldkamp.of(cone.grid(), linear, filter, workers));
        }
        if (problem instanceof LinearProblem stacked && stacked.matrix() instanceof StackMatrix stack) {
            return ofSlices(stack, stacked, filter, workers);
        }
        if (!(problem instanceof LinearProblem linear
                && linear.isEquations()
                && linear.matrix() instanceof ScanMatrix matrix)) {
            return Optional.empty();
        }
        double[] h = new double[matrix.rows()];
        Arrays.setAll(h, linear::lower);
        matrix.leftOut().stream().forEach(ray -> h[ray] = Double.NaN);
        return Optional.of(reconstruct(matrix.grid(), matrix.scan(), h, filter, workers));
    }

    private static Optional<double[]> ofSlices(
            StackMatrix stack, LinearProblem problem, Filter filter, Workers workers) {
        if (!stack.slices().stream().allMatch(ScanMatrix.class::isInstance)) {
            return Optional.empty();
        }
        double[] volume = new double[stack.columns()];
        for (int k = 0; k < stack.slices().size(); k++) {
            ScanMatrix slice = (ScanMatrix) stack.slices().get(k);
            double[] image =
                    reconstruct(slice.grid(), slice.scan(), stack.sinogram(k, problem::lower), filter, workers);
            System.arraycopy(image, 0, volume, k * image.length, image.length);
        }
        return Optional.of(volume);
    }

    private static double[] reconstruct(Grid grid, Scan scan, double[] sums, Filter filter, Workers workers) {
        Sinogram sinogram = new Sinogram(scan.views(), scan.cells(), sums);
        int[] live = sinogram.liveViews();
        double[] image = new double[grid.size()];
        if (live.length == 0) {
            return image;
        }
        FilteredBackProjection method = new FilteredBackProjection(grid, scan.select(live), filter);
        for (int start = 0; start < live.length; start += BATCH) {
            int first = start;
            FilteredRow[] batch = new FilteredRow[Math.min(BATCH, live.length - first)];
            workers.forEach(
                    batch.length,
                    k -> batch[k] = method.filtered(
                            first + k, sinogram.bridgedView(live[first + k]).orElseThrow()));
            workers.forEach((grid.rows() + BAND - 1) / BAND, band -> {
                Interruption.check();
                method.backProject(batch, band * BAND, image);
            });
        }
        return image;
    }

    private FilteredRow filtered(int view, double[] values) {
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] *= redundancy.weight(view, cell);
        }
        VirtualDetector own = detector.of(view);
        return new FilteredRow(grid, own, scan.angle(view), ramp.apply(own.resample(values)));
    }

    private void backProject(FilteredRow[] views, int firstRow, double[] image) {
        FilteredRow.Sums sums = new FilteredRow.Sums(grid.columns());
        for (int row = firstRow; row < Math.min(firstRow + BAND, grid.rows()); row++) {
            System.arraycopy(image, row * grid.columns(), sums.values, 0, grid.columns());
            for (FilteredRow view : views) {
                view.addTo(sums, row);
            }
            System.arraycopy(sums.values, 0, image, row * grid.columns(), grid.columns());
        }
    }
}
