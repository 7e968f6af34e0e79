package org.superiorize.ct.fbp;

import java.util.Arrays;
import org.superiorize.api.Interruption;
import org.superiorize.ct.Detector;
import org.superiorize.ct.cone.ConeScan;

/** Weights and filters the rows of a cone's views, one view at a time and for one thread. */
final class PanelFilter {
    /** Rows that are filtered together: enough for long vector loops, and few enough for the cache. */
    private static final int ROWS_AT_ONCE = 96;

    private final ConeScan band;
    private final int firstRow;
    private final VirtualDetector detector;
    private final RedundancyWeights redundancy;
    private final RampFilter.Columns ramp;
    /** Some rows by cell, and then by sample. */
    private final double[][] cells;

    private final double[][] samples;
    private final double[][] filtered;

    /** The band is the rows to filter, of which the first is that row of the data. */
    PanelFilter(ConeScan band, int firstRow, VirtualDetector detector, RedundancyWeights redundancy, RampFilter ramp) {
        this.band = band;
        this.firstRow = firstRow;
        this.detector = detector;
        this.redundancy = redundancy;
        int pairs = (band.rows() + 1) / 2;
        int rounds = (2 * pairs + ROWS_AT_ONCE - 1) / ROWS_AT_ONCE;
        int together = 2 * ((pairs + rounds - 1) / rounds);
        this.ramp = ramp.columns(together);
        cells = new double[band.cells()][together];
        samples = new double[detector.samples()][together];
        filtered = new double[detector.samples()][band.rows()];
    }

    /** The filtered view on the virtual detector, by sample and row. The next call overwrites it. */
    double[][] filter(int view, BridgedRows rows) {
        VirtualDetector own = detector.of(view);
        Detector real = band.fan().detector(view);
        double[] weights = new double[band.cells()];
        Arrays.setAll(weights, cell -> redundancy.weight(view, cell));
        double[] flat = new double[band.cells()];
        double panel = band.beam().sourceDetector();
        Arrays.setAll(flat, cell -> panel * panel + real.position(cell) * real.position(cell));
        double[] slants = new double[band.cells()];
        for (int first = 0; first < band.rows(); first += cells[0].length) {
            Interruption.check();
            int count = Math.min(cells[0].length, band.rows() - first);
            for (int k = 0; k < count; k++) {
                double[] values = rows.row(firstRow + first + k);
                setSlants(flat, band.height(view, first + k), slants);
                for (int cell = 0; cell < values.length; cell++) {
                    cells[cell][k] = values[cell] * (weights[cell] * slants[cell]);
                }
            }
            own.resample(cells, samples);
            ramp.apply(samples);
            for (int sample = 0; sample < samples.length; sample++) {
                System.arraycopy(samples[sample], 0, filtered[sample], first, count);
            }
        }
        return filtered;
    }

    /** Sets cos κ / cos γ for the row at a height; the virtual detector supplies cos γ. */
    private static void setSlants(double[] flat, double height, double[] slants) {
        for (int cell = 0; cell < slants.length; cell++) {
            slants[cell] = Math.sqrt(flat[cell] / (flat[cell] + height * height));
        }
    }
}
