package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;

/**
 * An estimate of the detector column that the rotation axis projects onto.
 *
 * @param column counted from 0, and rounded to a hundredth
 * @param doubt why the estimate may be wrong, if there is a reason
 * @param sense what a full turn of a fan shows. If that is the other sense, the column is the one for the negated angles.
 */
public record Center(double column, Optional<String> doubt, Sense sense) {
    Center(double column, Optional<String> doubt) {
        this(column, doubt, Sense.OPEN);
    }

    /**
     * Finds the axis from line integrals. The centre that the scan's detector has is not used.
     *
     * @throws InvalidInputException if the data say nothing about it
     */
    public static Center find(Sinogram sinogram, Scan scan, Workers workers) {
        return search(sinogram, scan, workers)
                .orElseThrow(() -> new InvalidInputException(
                        "The axis cannot be found: these " + scan.views() + " views of " + scan.cells()
                                + " cells show too little, or span too small an angle. Give the centre as a number."));
    }

    /** The same, but empty if the data say nothing about the axis. */
    public static Optional<Center> search(Sinogram sinogram, Scan scan, Workers workers) {
        int[] live = sinogram.liveViews();
        if (sinogram.cells() < 8 || live.length < 2 || !(sinogram.quantile(1) > sinogram.quantile(0))) {
            return Optional.empty();
        }
        double[] angles = Arrays.stream(live).mapToDouble(scan::angle).toArray();
        double[][] views = new double[live.length][];
        workers.forEach(
                live.length,
                k -> views[k] = cleaned(sinogram.bridgedView(live[k]).orElseThrow()));
        return search(views, new Scan(scan.beam(), scan.detector(), angles), workers);
    }

    /** The same from views that have no dead ray. */
    static Optional<Center> search(double[][] views, Scan scan, Workers workers) {
        Coverage coverage = Coverage.of(scan);
        double[] angles =
                IntStream.range(0, scan.views()).mapToDouble(scan::angle).toArray();
        Optional<Center> found = OppositeRays.existIn(coverage)
                ? Optional.of(new OppositeRays(views, coverage, scan, workers).center())
                : Centroids.center(views, angles, coverage, scan.beam());
        return found.map(center -> new Center(Math.round(center.column * 100) / 100.0, center.doubt, center.sense));
    }

    /** A stripe is its own mirror image and would attract the search, so a median removes it; a blur tames the noise. */
    static double[] cleaned(double[] view) {
        double[] median = Medians.running(view, view.length < 100 ? 1 : 2);
        int last = view.length - 1;
        double[] blurred = new double[view.length];
        Arrays.setAll(blurred, i -> (median[Math.max(i - 1, 0)] + 2 * median[i] + median[Math.min(i + 1, last)]) / 4);
        return blurred;
    }
}
