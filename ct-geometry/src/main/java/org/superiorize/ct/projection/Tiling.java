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

    /** By view and then by tile, which is the order that a sweep reads them in. */
    private final Pencil[][][] pencils;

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
        pencils = new Pencil[views.size()][regions.size()][];
        workers.forEach(views.size(), view -> {
            for (int tile = 0; tile < regions.size(); tile++) {
                pencils[view][tile] = within(views.get(view), regions.get(tile));
            }
        });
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

    private static Pencil[] within(View view, Region region) {
        List<Pencil> meeting = new ArrayList<>();
        for (Pencil whole : view.pencils()) {
            Pencil part = whole.within(region.strips(whole.steep()));
            if (part.size() > 0) {
                meeting.add(part);
            }
        }
        return meeting.toArray(new Pencil[0]);
    }

    int tiles() {
        return regions.size();
    }

    Region region(int tile) {
        return regions.get(tile);
    }

    int views() {
        return pencils.length;
    }

    /** The pencils of a view that meet a tile. */
    Pencil[] pencils(int view, int tile) {
        return pencils[view][tile];
    }
}
