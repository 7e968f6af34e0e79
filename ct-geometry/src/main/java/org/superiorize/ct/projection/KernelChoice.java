package org.superiorize.ct.projection;

import java.util.Optional;
import org.superiorize.api.kernel.ProjectionKernel;
import org.superiorize.api.kernel.Simd;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/** The kernel for a scan and, if a faster one exists, why it is not used. */
record KernelChoice(ProjectionKernel kernel, Precision precision, Optional<String> advice) {
    /** The SIMD kernel picks a pixel's rays from a tangent plane, which fits badly next to the source. In pixels. */
    private static final double LEAST_SOURCE_GAP = 4;

    static KernelChoice of(Grid grid, Scan scan, Precision precision) {
        KernelChoice choice = of(precision);
        if (choice.precision == Precision.SINGLE
                && scan.beam() instanceof Beam.Fan fan
                && fan.sourceOrigin() / grid.pixelSize() < ViewGeometry.radius(grid) + LEAST_SOURCE_GAP) {
            return scalar("The SIMD kernel needs the source at least 4 pixels beyond the corners of the grid."
                    + " A smaller grid would run several times faster.");
        }
        return choice;
    }

    /** The fastest kernel that this JVM can run in a precision. */
    static KernelChoice of(Precision precision) {
        if (precision == Precision.DOUBLE && Runtime.version().feature() >= 25) {
            return scalar("--precision single uses the SIMD kernel, which is several times faster.");
        }
        return Simd.kernel()
                .map(simd -> new KernelChoice(simd, Precision.SINGLE, Optional.empty()))
                .orElseGet(() -> scalar(Simd.obstacle().orElseThrow()));
    }

    private static KernelChoice scalar(String advice) {
        return new KernelChoice(new ScalarKernel(), Precision.DOUBLE, Optional.of(advice));
    }
}
