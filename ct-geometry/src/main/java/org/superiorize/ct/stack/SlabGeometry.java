package org.superiorize.ct.stack;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;

/**
 * A run of slices in a cone's volume: which rows of the panel see them, and how many more slices those rows see.
 *
 * @param fan the rays in the source's plane
 * @param panel the rows of the whole panel, as if they were the cells of a detector
 * @param slices how many the whole volume has, which is centred on the source's plane
 * @param first the first slice of the slab
 * @param count how many slices the slab has
 */
public record SlabGeometry(Scan fan, Detector panel, Grid plane, int slices, int first, int count) {
    /** The rows of a panel from {@code first} up to, but not including, {@code end}. */
    public record Rows(int first, int end) {
        public int count() {
            return end - first;
        }
    }

    /** The slices of a volume that is as tall as what the panel sees at the axis. */
    public static int slicesSeen(Scan fan, Detector panel, Grid plane) {
        double rows = 2 * Math.max(panel.center(), panel.cells() - 1 - panel.center()) + 1;
        return (int) Math.ceil(rows * panel.spacing() / fan.beam().magnification() / plane.pixelSize() - 1e-6);
    }

    /** The z of a slice's upper face. One past the last slice, it is the bottom of the volume. */
    private double top(int slice) {
        return (slices / 2.0 - slice) * plane.pixelSize();
    }

    /** The least and the greatest value of a function of the magnification, over the width of a slice. */
    private DoubleSummaryStatistics overMagnifications(DoubleUnaryOperator function) {
        Beam.Fan beam = (Beam.Fan) fan.beam();
        double radius =
                Math.min(Math.max(plane.rows(), plane.columns()) * plane.pixelSize() / 2, 0.9 * beam.sourceOrigin());
        return DoubleStream.of(radius, -radius)
                .map(depth -> function.applyAsDouble(beam.sourceDetector() / (beam.sourceOrigin() + depth)))
                .summaryStatistics();
    }

    /**
     * The rows that see the slab, on a panel with this roll.
     *
     * @throws InvalidInputException if there are none
     */
    public Rows rows(double rollDegrees) {
        Detector cells = fan.detector();
        double arm = Math.max(Math.abs(cells.position(0)), Math.abs(cells.position(cells.cells() - 1)));
        double margin = 1 + arm * Math.abs(StrictMath.tan(Math.toRadians(rollDegrees))) / panel.spacing();
        double highest = overMagnifications(factor -> factor * top(first)).getMax();
        double lowest =
                overMagnifications(factor -> factor * top(first + count)).getMin();
        int from = (int) Math.max(0, Math.floor(panel.center() - highest / panel.spacing() - margin));
        int to = (int) Math.min(panel.cells(), Math.ceil(panel.center() - lowest / panel.spacing() + margin) + 1);
        if (from >= to) {
            throw new InvalidInputException("No row of the panel sees slices " + first + " to " + (first + count - 1)
                    + " of the volume. Check --center-row, --size and --slices.");
        }
        return new Rows(from, to);
    }

    /** The slices to add at each end, so that the rays of some rows stay inside the grid. */
    public int padFor(Rows rows) {
        double above = overMagnifications(factor -> -panel.position(rows.first) / factor)
                        .getMax()
                - top(first);
        double below = top(first + count)
                - overMagnifications(factor -> -panel.position(rows.end - 1) / factor)
                        .getMin();
        return (int) Math.max(0, Math.ceil(Math.max(above, below) / plane.pixelSize()));
    }

    /** The rays of some rows. */
    public ConeScan scan(Rows rows) {
        return new ConeScan(fan, rows.count(), panel.spacing(), panel.center() - rows.first);
    }

    /** The slab, with so many more slices at each end. */
    public VoxelGrid grid(int pad) {
        return new VoxelGrid(count + 2 * pad, plane, height());
    }

    /** Which of some rows, counted from the first of them, sees the middle of the slab on the axis. */
    public int middleRow(Rows rows) {
        double row = panel.center() - rows.first - height() * fan.beam().magnification() / panel.spacing();
        return (int) Math.max(0, Math.min(Math.round(row), rows.count() - 1));
    }

    private double height() {
        return (top(first) + top(first + count)) / 2;
    }
}
