package org.superiorize.ct.projection;

import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/**
 * Where the rays of a scanner go. The runner reads the data and settles the grid, the detector and the angles, and the
 * geometry turns those into the system matrix.
 */
@FunctionalInterface
public interface Geometry {
    /**
     * Makes the system matrix, with a row for each ray, view after view, and a column for each pixel. Its entries are
     * lengths, in the unit of the grid's pixel size.
     *
     * @param scan the scan as the settings describe it, after {@code --views} and {@code --bin}: parallel rays, or
     *     those of {@link #fan} if the provider {@linkplain GeometryProvider#hasSource has a source}
     * @param precision the arithmetic that the user asked for, which a geometry may exceed
     * @param workers the threads that the matrix may use
     */
    Matrix matrix(Grid grid, Scan scan, Precision precision, Workers workers);

    /**
     * The fan that is nearest to this geometry, by default one onto a straight detector. The default pixel size and
     * image size follow from it.
     *
     * @param sourceOrigin the distance from the source to the axis, above 0
     * @param sourceDetector the distance from the source to the detector, above 0 and in the same unit
     */
    default Beam.Fan fan(double sourceOrigin, double sourceDetector) {
        return new Beam.FanFlat(sourceOrigin, sourceDetector);
    }

    /**
     * Whether the matrix follows exactly the rays of the scan that it is given. Only then can the axis be found from
     * the data, and shapes be simulated with exact line integrals.
     */
    default boolean keepsRays() {
        return false;
    }

    /**
     * Whether the matrix follows each view's {@link Scan#displacement}. If not, {@code --shifts} and {@code --travel} are
     * refused.
     */
    default boolean followsDisplacements() {
        return false;
    }
}
