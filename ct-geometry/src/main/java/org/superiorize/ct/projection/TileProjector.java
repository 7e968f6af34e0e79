package org.superiorize.ct.projection;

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
            for (Pencil pencil : tiling.pencils(view, number)) {
                rays += pencil.size();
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
        for (Pencil pencil : tiling.pencils(view, number)) {
            if (pencil.steep() == steep) {
                tile.project(pencil, sums, offset);
                lastWasSteep = steep;
            }
            offset += pencil.size();
        }
    }

    void backProject(int view, double[] coefficients) {
        boolean first = lastWasSteep;
        backProject(view, coefficients, first);
        backProject(view, coefficients, !first);
    }

    private void backProject(int view, double[] coefficients, boolean steep) {
        for (Pencil pencil : tiling.pencils(view, number)) {
            if (pencil.steep() == steep) {
                tile.backProject(pencil, coefficients);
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
        for (Pencil pencil : tiling.pencils(view, number)) {
            int shift = offset - pencil.from();
            for (int i = pencil.from(); i < pencil.to(); i++) {
                totals[i] += sums[shift + i];
            }
            offset += pencil.size();
        }
    }
}
