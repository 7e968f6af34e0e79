package org.superiorize.ct.projection;

import java.util.List;
import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.kernel.ProjectionKernel;
import org.superiorize.api.kernel.Tile;

/** Projects whole views onto one tile. Its part of the ray sums waits in a numbered slot until it is collected. */
final class TileProjector {
    /** How many views' sums can wait. */
    static final int SLOTS = 32;

    private final Tile tile;
    private final Tiling tiling;
    private final int number;
    private final int slotSize;
    private final double[] sums;
    private boolean lastWasSteep = true;

    TileProjector(ProjectionKernel kernel, Tiling tiling, int number) {
        this.tile = kernel.newTile(tiling.region(number));
        this.tiling = tiling;
        this.number = number;
        int most = 0;
        for (int view = 0; view < tiling.views(); view++) {
            int rays = 0;
            for (int p = 0; p < tiling.pencils(view).size(); p++) {
                rays += tiling.to(view, p, number) - tiling.from(view, p, number);
            }
            most = Math.max(most, rays);
        }
        this.slotSize = most;
        this.sums = new double[SLOTS * slotSize];
    }

    void load(double[] image) {
        tile.load(image);
        lastWasSteep = true;
    }

    void clear() {
        tile.clear();
        lastWasSteep = true;
    }

    void store(double[] image) {
        tile.store(image);
    }

    void project(int view, int slot) {
        // Going on with the same kind of pencil first saves a transposition.
        boolean first = lastWasSteep;
        project(view, slot, first);
        project(view, slot, !first);
    }

    private void project(int view, int slot, boolean steep) {
        int offset = slot * slotSize;
        List<Pencil> pencils = tiling.pencils(view);
        for (int p = 0; p < pencils.size(); p++) {
            int from = tiling.from(view, p, number);
            int to = tiling.to(view, p, number);
            if (from < to && pencils.get(p).steep() == steep) {
                tile.project(pencils.get(p), from, to, sums, offset);
                lastWasSteep = steep;
            }
            offset += to - from;
        }
    }

    void backProject(int view, double[] coefficients) {
        boolean first = lastWasSteep;
        backProject(view, coefficients, first);
        backProject(view, coefficients, !first);
    }

    private void backProject(int view, double[] coefficients, boolean steep) {
        List<Pencil> pencils = tiling.pencils(view);
        for (int p = 0; p < pencils.size(); p++) {
            int from = tiling.from(view, p, number);
            int to = tiling.to(view, p, number);
            if (from < to && pencils.get(p).steep() == steep) {
                tile.backProject(pencils.get(p), from, to, coefficients);
                lastWasSteep = steep;
            }
        }
    }

    /** Adds factor times the quotient of two back projections, for which it overwrites two spare tiles of this region. */
    void backProjectQuotient(
            int view, double factor, double[] above, double[] below, TileProjector one, TileProjector other) {
        one.clear();
        one.backProject(view, above);
        other.clear();
        other.backProject(view, below);
        tile.addQuotient(factor, one.tile, other.tile);
        lastWasSteep = one.lastWasSteep;
    }

    /** Adds the sums that wait in a slot to those of the other tiles. */
    void collect(int view, int slot, double[] totals) {
        int offset = slot * slotSize;
        for (int p = 0; p < tiling.pencils(view).size(); p++) {
            int from = tiling.from(view, p, number);
            int to = tiling.to(view, p, number);
            int shift = offset - from;
            for (int i = from; i < to; i++) {
                totals[i] += sums[shift + i];
            }
            offset += to - from;
        }
    }
}
