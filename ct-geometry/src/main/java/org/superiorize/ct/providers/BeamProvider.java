package org.superiorize.ct.providers;

import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.Geometry;
import org.superiorize.ct.projection.GeometryProvider;
import org.superiorize.ct.projection.Precision;
import org.superiorize.ct.projection.ScanMatrix;

/** Publishes the geometries that {@link ScanMatrix} and {@link ConeMatrix} project. */
public abstract class BeamProvider implements GeometryProvider, Geometry {
    private final String name;
    private final String summary;

    private BeamProvider(String name, String summary) {
        this.name = name;
        this.summary = summary;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public Geometry create(Arguments arguments, Context context) {
        return this;
    }

    @Override
    public Matrix matrix(Grid grid, Scan scan, Precision precision, Workers workers) {
        return ScanMatrix.of(grid, scan, precision, workers);
    }

    @Override
    public boolean keepsRays() {
        return true;
    }

    @Override
    public boolean followsDisplacements() {
        return true;
    }

    /** {@code --geometry parallel}. */
    public static final class Parallel extends BeamProvider {
        public Parallel() {
            super("parallel", "Parallel rays.");
        }
    }

    /** {@code --geometry fan-flat}. */
    public static final class FanFlat extends BeamProvider {
        public FanFlat() {
            super("fan-flat", "A fan from a point onto a straight detector.");
        }

        @Override
        public boolean hasSource() {
            return true;
        }
    }

    /** {@code --geometry cone-flat}, whose central row is {@code fan-flat}. */
    public static final class ConeFlat extends BeamProvider implements ConeGeometry {
        public ConeFlat() {
            super("cone-flat", "A cone from a point onto an upright flat panel. The volume is one unknown.");
        }

        @Override
        public boolean hasSource() {
            return true;
        }

        @Override
        public boolean isCone() {
            return true;
        }

        @Override
        public Matrix matrix(VoxelGrid grid, ConeScan scan, Precision precision, Workers workers) {
            return ConeMatrix.of(grid, scan, precision, workers);
        }
    }

    /** {@code --geometry fan-arc}. */
    public static final class FanArc extends BeamProvider {
        public FanArc() {
            super("fan-arc", "A fan from a point onto an arc about that point.");
        }

        @Override
        public boolean hasSource() {
            return true;
        }

        @Override
        public Beam.Fan fan(double sourceOrigin, double sourceDetector) {
            return new Beam.FanArc(sourceOrigin, sourceDetector);
        }
    }
}
