package org.superiorize.ct.fbp;

import java.util.stream.IntStream;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Steadying;

/**
 * A straight detector through the axis, onto which every geometry's views are brought, so that one filter and one back
 * projection serve all. It reaches past the real one, because a filtered view does not end where the object does.
 */
final class VirtualDetector {
    /** A straight detector would be endless for an arc of 180°. Rays beyond tan 75° are left out. */
    private static final double STEEPEST = 3.73;

    private final Scan scan;
    private final boolean fades;
    private final int half;
    private final double spacing;
    private final double center;
    /** The real detector's column at each sample. */
    private final double[] columns;
    /** cos γ at each sample, faded to 0 beyond the ends of the real detector. */
    private final double[] factors;

    VirtualDetector(Scan scan, Grid grid) {
        this(scan, grid, true);
    }

    /** Unless it {@code fades}, the data are 0 beyond the ends of the real detector. */
    VirtualDetector(Scan scan, Grid grid, boolean fades) {
        this(scan, scan.detector(), halfLength(scan, grid), fades);
    }

    private VirtualDetector(Scan scan, Detector real, int half, boolean fades) {
        this.scan = scan;
        this.half = half;
        this.fades = fades;
        spacing = spacing(scan);
        int fade = fade(scan);
        // Samples fall on the cells of a straight detector, which then needs no interpolation.
        center = half + (real.center() - Math.floor(real.center()));
        columns = new double[2 * half + 2];
        factors = new double[columns.length];
        for (int sample = 0; sample < columns.length; sample++) {
            double tangent = (sample - center) * spacing * perSourceDistance();
            columns[sample] = scan.beam() instanceof Beam.FanArc arc
                    ? real.center() + StrictMath.atan(tangent) * arc.sourceDetector() / real.spacing()
                    : sample - half + Math.floor(real.center());
            // An object that overflows the detector would end in a step, which the filter turns into a bright rim.
            double beyond = Math.max(0, Math.max(-columns[sample], columns[sample] - (real.cells() - 1))) / fade;
            double kept = fades || beyond == 0 ? (1 + StrictMath.cos(Math.PI * Math.min(beyond, 1))) / 2 : 0;
            factors[sample] = kept / Math.sqrt(1 + tangent * tangent);
        }
    }

    private static double spacing(Scan scan) {
        return scan.detector().spacing() / scan.beam().magnification();
    }

    /** The cells over which the data fade beyond each end. */
    private static int fade(Scan scan) {
        return 1 + scan.cells() / 8;
    }

    /** The samples on each side of the axis. */
    private static int halfLength(Scan scan, Grid grid) {
        double longerSide = IntStream.range(0, scan.views())
                .mapToDouble(view ->
                        Math.max(Math.abs(offsetOf(scan, view, 0)), Math.abs(offsetOf(scan, view, scan.cells() - 1))))
                .max()
                .orElseThrow();
        double corner = Math.sqrt(grid.x(0) * grid.x(0) + grid.y(0) * grid.y(0)) / spacing(scan);
        // Filtered views have died away at a few times the detector's width, however large the grid is.
        double wanted = Math.max(longerSide + fade(scan), Math.min(1.25 * corner, 4 * longerSide));
        return 2 + (int) Math.min(wanted, 8.0 * scan.cells());
    }

    /** How many samples from the axis a real cell lies. */
    private static double offsetOf(Scan scan, int view, int cell) {
        if (scan.beam() instanceof Beam.FanArc arc) {
            double tangent = StrictMath.tan(arc.gamma(scan.detector(view).position(cell)));
            return Math.max(-STEEPEST, Math.min(tangent, STEEPEST)) * arc.sourceOrigin() / spacing(scan);
        }
        return cell - scan.detector(view).center();
    }

    /** The detector for one view, which has the same samples but moves with that view's cells. */
    VirtualDetector of(int view) {
        return scan.displacement(view).right() == 0
                ? this
                : new VirtualDetector(scan, scan.detector(view), half, fades);
    }

    /** 1 over the distance from the source to the axis, which is 0 for parallel rays. */
    double perSourceDistance() {
        return scan.beam() instanceof Beam.Fan fan ? 1 / fan.sourceOrigin() : 0;
    }

    int samples() {
        return columns.length;
    }

    double spacing() {
        return spacing;
    }

    /** The sample, perhaps fractional, on the axis. */
    double center() {
        return center;
    }

    /** A view on this detector, times cos γ. */
    double[] resample(double[] view) {
        double[] samples = new double[columns.length];
        for (int sample = 0; sample < samples.length; sample++) {
            samples[sample] = factors[sample] * Steadying.along(view, columns[sample]);
        }
        return samples;
    }

    /** Several rows on this detector, times cos γ. Both arrays are by column and then by row. */
    void resample(double[][] cells, double[][] samples) {
        int last = cells.length - 1;
        for (int sample = 0; sample < samples.length; sample++) {
            // Only a straight detector has rows, and there the samples fall on the cells.
            double[] from = cells[(int) Math.max(0, Math.min(columns[sample], last))];
            double[] to = samples[sample];
            double factor = factors[sample];
            for (int row = 0; row < to.length; row++) {
                to[row] = factor * from[row];
            }
        }
    }
}
