package org.superiorize.ct.stack;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Displacement;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;

/**
 * A run of slices in a cone's volume: which views and rows of the panel see them, and how many more slices those rows see.
 *
 * @param fan the rays in the source's plane, with each view's displacement
 * @param panel the rows of the whole panel, as if they were the cells of a detector
 * @param slices how many the whole volume has, which is centred on z = 0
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

    /**
     * The slices of a volume that is as tall as what the panel sees at the axis. A helix adds its rise, less half a turn
     * at each end, where the volume would be seen from too few directions.
     */
    public static int slicesSeen(Scan fan, Detector panel, Grid plane) {
        double rows = 2 * Math.max(panel.center(), panel.cells() - 1 - panel.center()) + 1;
        DoubleSummaryStatistics lifts =
                overViews(fan, view -> fan.displacement(view).lift());
        DoubleSummaryStatistics angles = overViews(fan, fan::angle);
        double turns = Math.max(1, (angles.getMax() - angles.getMin()) / (2 * Math.PI));
        double rise = (lifts.getMax() - lifts.getMin()) * (1 - 1 / turns);
        return (int) Math.ceil((rows * panel.spacing() / fan.beam().magnification() + rise) / plane.pixelSize() - 1e-6);
    }

    private static DoubleSummaryStatistics overViews(Scan fan, IntToDoubleFunction value) {
        return IntStream.range(0, fan.views()).mapToDouble(value).summaryStatistics();
    }

    /** Other slices of the same volume, seen by the same views. */
    public SlabGeometry run(int from, int length) {
        return new SlabGeometry(fan, panel, plane, slices, from, length);
    }

    /** These slices, seen by some of the views. */
    public SlabGeometry seenBy(int[] views) {
        return views.length == fan.views()
                ? this
                : new SlabGeometry(fan.select(views), panel, plane, slices, first, count);
    }

    /** The z of a slice's upper face. One past the last slice, it is the bottom of the volume. */
    private double top(int slice) {
        return (slices / 2.0 - slice) * plane.pixelSize();
    }

    /** The magnification on the side of a slice that is nearest to the source (side −1), or furthest from it (side 1). */
    private double magnification(int side) {
        Beam.Fan beam = (Beam.Fan) fan.beam();
        double radius =
                Math.min(Math.max(plane.rows(), plane.columns()) * plane.pixelSize() / 2, 0.9 * beam.sourceOrigin());
        return beam.sourceDetector() / (beam.sourceOrigin() + side * radius);
    }

    /** The highest (direction 1) or the lowest (direction −1) row that a slice's upper face falls on in a view. */
    private double rowOf(int slice, int view, int direction) {
        Displacement moved = fan.displacement(view);
        double z = top(slice) - moved.lift();
        return panel.center() - (magnification(z * direction > 0 ? -1 : 1) * z - moved.down()) / panel.spacing();
    }

    /** The highest (direction 1) or the lowest (direction −1) z that the rays of a row reach in a view. */
    private double heightOf(int row, int view, int direction) {
        Displacement moved = fan.displacement(view);
        double v = moved.down() - panel.position(row);
        return moved.lift() + v / magnification(v * direction > 0 ? 1 : -1);
    }

    /** The views that see the slab. Only a helix has others, and if no view sees it they are all given. */
    public int[] views() {
        int[] seeing = IntStream.range(0, fan.views())
                .filter(view -> fan.displacement(view).lift() == 0
                        || (rowOf(first, view, 1) < panel.cells() && rowOf(first + count, view, -1) > -1))
                .toArray();
        return seeing.length > 0 ? seeing : IntStream.range(0, fan.views()).toArray();
    }

    /** The rows that see the slab in any view, on a panel with this roll. There may be none. */
    public Rows rows(double rollDegrees) {
        Detector cells = fan.detector();
        double arm = Math.max(Math.abs(cells.position(0)), Math.abs(cells.position(cells.cells() - 1)));
        double margin = 1 + arm * Math.abs(StrictMath.tan(Math.toRadians(rollDegrees))) / panel.spacing();
        double highest = overViews(fan, view -> rowOf(first, view, 1)).getMin();
        double lowest = overViews(fan, view -> rowOf(first + count, view, -1)).getMax();
        int from = (int) Math.max(0, Math.floor(highest - margin));
        return new Rows(from, (int) Math.max(from, Math.min(panel.cells(), Math.ceil(lowest + margin) + 1)));
    }

    /** The slices to add above the slab, so that the rays of some rows stay inside the grid. */
    public int padAbove(Rows rows) {
        return slicesIn(overViews(fan, view -> heightOf(rows.first, view, 1)).getMax() - top(first));
    }

    /** The slices to add below the slab, so that the rays of some rows stay inside the grid. */
    public int padBelow(Rows rows) {
        return slicesIn(top(first + count)
                - overViews(fan, view -> heightOf(rows.end - 1, view, -1)).getMin());
    }

    private int slicesIn(double height) {
        return (int) Math.max(0, Math.ceil(height / plane.pixelSize()));
    }

    /** The rays of some rows. */
    public ConeScan scan(Rows rows) {
        return new ConeScan(fan, rows.count(), panel.spacing(), panel.center() - rows.first);
    }

    /** The slab, with so many more slices above and below. */
    public VoxelGrid grid(int above, int below) {
        return new VoxelGrid(above + count + below, plane, height() + (above - below) * plane.pixelSize() / 2);
    }

    /** Which of some rows, counted from the first of them, sees the middle of the slab on the axis, half-way up a helix. */
    public int middleRow(Rows rows) {
        double z =
                height() - overViews(fan, view -> fan.displacement(view).lift()).getAverage();
        double row = panel.center() - rows.first - z * fan.beam().magnification() / panel.spacing();
        return (int) Math.max(0, Math.min(Math.round(row), rows.count() - 1));
    }

    private double height() {
        return (top(first) + top(first + count)) / 2;
    }
}
