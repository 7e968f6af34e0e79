package org.superiorize.ct.fbp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Coverage;

/**
 * How much each ray counts, so that every measured line counts once in all. A line that was measured from both ends is
 * shared between its two rays in proportion to a trust that fades smoothly at the ends of the arc and of the detector
 * (Noo, Defrise, Clackdoyle and Kudo, 2002). That gives 1/2 on a full turn, weights like Parker's on a short scan, and
 * a smooth hand-over on an offset detector.
 */
final class RedundancyWeights {
    private static final double ARC_FADE = Math.toRadians(10);

    private final Scan scan;
    private final Coverage coverage;
    /** Whether opposite views are simply repeats, which the coverage of a half circle already shares out. */
    private final boolean folded;

    private final double[] shares;
    private final double[] gammas;

    RedundancyWeights(Scan scan) {
        this.scan = scan;
        this.coverage = Coverage.of(scan);
        this.folded = scan.beam() instanceof Beam.Parallel && coverage.span() <= Math.PI + coverage.step();
        double[] angles =
                IntStream.range(0, scan.views()).mapToDouble(scan::angle).toArray();
        this.shares = (folded ? new Coverage(angles, Math.PI) : coverage).shares();
        this.gammas = new double[scan.cells()];
        Arrays.setAll(gammas, this::gamma);
    }

    private double gamma(double cell) {
        return scan.beam() instanceof Beam.Fan fan ? fan.gamma(scan.detector().position(cell)) : 0;
    }

    /** The angle, in radians, that a ray stands for. */
    double weight(int view, int cell) {
        if (folded) {
            return shares[view];
        }
        double angle = scan.angle(view);
        // A displaced ray counts as much as that of a steady view which runs along the same line.
        double moved = scan.displacement(view).right() / scan.detector().spacing();
        double own = trustInAngle(angle) * trustInCell(cell - moved);
        double opposite = trustInAngle(angle + Math.PI - 2 * (moved == 0 ? gammas[cell] : gamma(cell - moved)))
                * trustInCell(2 * scan.detector().center() - (cell - moved));
        return opposite == 0 ? shares[view] : shares[view] * own / (own + opposite);
    }

    private double trustInAngle(double angle) {
        if (coverage.isClosed()) {
            return 1;
        }
        double position = coverage.position(angle);
        return fade((Math.min(position, coverage.span() - position) + coverage.step() / 2) / ARC_FADE);
    }

    private double trustInCell(double cell) {
        double shorterSide = Math.max(1, fromEnd(scan.detector().center()));
        // The fade is as wide as the part that only one end measures, so a nearly centred detector keeps 1/2.
        double width = Math.min(shorterSide, Math.max(1, scan.cells() - 2 * shorterSide));
        return fade(fromEnd(cell) / width);
    }

    private double fromEnd(double cell) {
        return Math.min(cell, scan.cells() - 1 - cell) + 0.5;
    }

    private static double fade(double t) {
        return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
    }
}
