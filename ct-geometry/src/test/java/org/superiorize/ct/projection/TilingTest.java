package org.superiorize.ct.projection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.superiorize.api.Workers;
import org.superiorize.api.kernel.Region;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/** The rays that each tile gets, against the pixels of every ray. */
class TilingTest {
    /** The grids are oblong and the fans wide, so that some tiles lie beside the source or behind it. */
    @Property(tries = 200, seed = "1")
    void aTileGetsEveryRayThroughItsPixels(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = new Grid(random.nextInt(1, 30), random.nextInt(30, 200), 1);
        double angle = random.nextInt(4) * Math.PI + random.nextDouble(-1.2, 1.2);
        double source = (grid.rows() / 2.0 + Math.pow(10, random.nextDouble(-1, 3))) / Math.abs(Math.cos(angle));
        int cells = random.nextInt(1, 400);
        Beam beam = List.of(
                        new Beam.Parallel(),
                        new Beam.FanFlat(source, cells / 8.0),
                        new Beam.FanArc(source, cells / 3.0))
                .get(random.nextInt(3));
        View view = new View(grid, new Scan(beam, Detector.centered(cells, 1), new double[] {angle}), 0);

        Tiling tiling = new Tiling(grid, 16, List.of(view), Workers.SERIAL);

        for (int tile = 0; tile < tiling.tiles(); tile++) {
            BitSet missing = raysThrough(view, cells, tiling.region(tile));
            for (int p = 0; p < view.pencils().size(); p++) {
                missing.clear(tiling.from(0, p, tile), tiling.to(0, p, tile));
            }
            assertThat(missing.stream()).as("the rays that tile %d lacks", tile).isEmpty();
        }
    }

    private static BitSet raysThrough(View view, int cells, Region region) {
        BitSet rays = new BitSet();
        SparseVector pixels = new SparseVector();
        for (int cell = 0; cell < cells; cell++) {
            pixels.clear();
            view.row(cell, pixels);
            for (int k = 0; k < pixels.size(); k++) {
                int row = pixels.index(k) / region.gridColumns() - region.top();
                int column = pixels.index(k) % region.gridColumns() - region.left();
                if (row >= 0 && row < region.rows() && column >= 0 && column < region.columns()) {
                    rays.set(cell);
                }
            }
        }
        return rays;
    }
}
