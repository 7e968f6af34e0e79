package org.superiorize.ct.projection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.superiorize.api.kernel.CellMap;
import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Line;
import org.superiorize.ct.Scan;

/** The rays of one view that meet the grid, as pencils. */
final class View {
    private final Grid grid;
    private final List<Pencil> pencils = new ArrayList<>();
    private final double[] lengths;
    private final CellMap cellMap;
    private final double footprint;

    View(Grid grid, Scan scan, int view) {
        ViewGeometry geometry = new ViewGeometry(grid, scan, view);
        this.grid = grid;
        this.cellMap = geometry.cellMap();
        this.lengths = new double[scan.cells()];
        long[] left = new long[scan.cells()];
        long[] slope = new long[scan.cells()];
        boolean[] steep = new boolean[scan.cells()];
        for (int i = 0; i < scan.cells(); i++) {
            FixedPointRay ray = FixedPointRay.of(scan.ray(view, i), grid);
            lengths[i] = ray.lengthPerStrip();
            left[i] = ray.left();
            slope[i] = ray.slope();
            steep[i] = ray.steep();
        }
        for (int from = 0, to = 1; from < lengths.length; from = to++) {
            while (to < lengths.length && misses(to) == misses(from) && steep[to] == steep[from]) {
                to++;
            }
            if (!misses(from)) {
                Line ray = scan.ray(view, from);
                boolean rightward = (steep[from] ? ray.dy() : ray.dx()) > 0;
                CellMap cells = steep[from] ? cellMap : cellMap.transposed();
                pencils.add(new Pencil(steep[from], rightward, from, to, left, slope, cells));
            }
        }
        this.footprint = pencils.isEmpty()
                ? 0
                : geometry.footprint(
                        pencils.get(0).from(), pencils.get(pencils.size() - 1).to() - 1);
    }

    List<Pencil> pencils() {
        return pencils;
    }

    boolean misses(int cell) {
        return lengths[cell] == 0;
    }

    double lengthPerStrip(int cell) {
        return lengths[cell];
    }

    /** Rays more cells apart than this share no pixel. */
    int reach() {
        return (int) Math.min(footprint, lengths.length - 1);
    }

    /** Multiplies each ray's value by its length per strip, which turns shares into lengths. */
    void scale(double[] values) {
        for (int i = 0; i < lengths.length; i++) {
            values[i] *= lengths[i];
        }
    }

    /** Appends the pixels on one ray, and its length in each. */
    void row(int cell, SparseVector into) {
        for (Pencil pencil : pencils) {
            if (cell >= pencil.from() && cell < pencil.to()) {
                new FixedPointRay(pencil.steep(), pencil.left()[cell], pencil.slope()[cell], lengths[cell])
                        .trace(grid, into);
            }
        }
    }

    /** Appends the rays through one pixel, numbered from {@code firstRay}, and the length of each in it. */
    void column(int row, int column, int firstRay, BitSet leftOut, SparseVector into) {
        double center = cellMap.cell(cellMap.ratio(column + 0.5, row + 0.5));
        double radius = footprint / 2 + ViewGeometry.CELL_MAP_ERROR;
        for (Pencil pencil : pencils) {
            int last = Math.min(pencil.to() - 1, (int) (center + radius));
            for (int i = Math.max(pencil.from(), (int) Math.ceil(center - radius)); i <= last; i++) {
                double share = pencil.steep() ? pencil.share(i, row, column) : pencil.share(i, column, row);
                if (share > 0 && !leftOut.get(firstRay + i)) {
                    into.add(firstRay + i, lengths[i] * share);
                }
            }
        }
    }
}
