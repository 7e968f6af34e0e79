package org.superiorize.ct.projection;

import java.util.ArrayList;
import java.util.List;
import org.superiorize.api.Workers;
import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.kernel.Region;
import org.superiorize.ct.Grid;

/** The grid cut into tiles, and the rays of each view that meet each tile. The cuts never depend on the threads. */
final class Tiling {
    /** A grid with a longer side than this is worth sharing between threads. */
    private static final int LONGEST_UNCUT = 64;

    private final List<Region> regions = new ArrayList<>();
    private final List<View> views;

    /** For each view, the first and the end ray of each of its pencils in each tile. A large scan has too many for objects. */
    private final int[][] ranges;

    Tiling(Grid grid, int tileSide, List<View> views, Workers workers) {
        int[] rowCuts = cuts(grid.rows(), tileSide, true);
        int[] columnCuts = cuts(grid.columns(), tileSide, grid.rows() <= LONGEST_UNCUT);
        for (int r = 0; r + 1 < rowCuts.length; r++) {
            for (int c = 0; c + 1 < columnCuts.length; c++) {
                regions.add(new Region(
                        rowCuts[r],
                        columnCuts[c],
                        rowCuts[r + 1] - rowCuts[r],
                        columnCuts[c + 1] - columnCuts[c],
                        grid.columns()));
            }
        }
        this.views = views;
        ranges = new int[views.size()][];
        workers.forEach(
                views.size(), view -> ranges[view] = ranges(views.get(view).pencils()));
    }

    /** Cuts a side into nearly equal parts; an even number of tiles keeps two threads equally busy. */
    private static int[] cuts(int length, int tileSide, boolean even) {
        int parts = (length + tileSide - 1) / tileSide;
        if (even && length > LONGEST_UNCUT) {
            parts += parts % 2;
        }
        int units = (length + Region.ALIGNMENT - 1) / Region.ALIGNMENT;
        int[] cuts = new int[parts + 1];
        for (int k = 1; k <= parts; k++) {
            cuts[k] = Math.min(length, (units * k + parts / 2) / parts * Region.ALIGNMENT);
        }
        return cuts;
    }

    private int[] ranges(List<Pencil> pencils) {
        int[] rays = new int[2 * regions.size() * pencils.size()];
        int k = 0;
        for (Region region : regions) {
            for (Pencil pencil : pencils) {
                Pencil part = pencil.within(region.strips(pencil.steep()));
                rays[k++] = part.from();
                rays[k++] = part.to();
            }
        }
        return rays;
    }

    int tiles() {
        return regions.size();
    }

    Region region(int tile) {
        return regions.get(tile);
    }

    int views() {
        return views.size();
    }

    List<Pencil> pencils(int view) {
        return views.get(view).pencils();
    }

    /** The first ray of a view's pencil number p that meets a tile. */
    int from(int view, int p, int tile) {
        return ranges[view][2 * (tile * pencils(view).size() + p)];
    }

    /** The ray after the last such one. */
    int to(int view, int p, int tile) {
        return ranges[view][2 * (tile * pencils(view).size() + p) + 1];
    }
}
