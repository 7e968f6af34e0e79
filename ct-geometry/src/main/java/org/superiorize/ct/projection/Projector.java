package org.superiorize.ct.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.api.kernel.ProjectionKernel;
import org.superiorize.api.kernel.Region;
import org.superiorize.api.linear.RowBlocks;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/**
 * Forward and back projection of views, the tiles in parallel. A ray's sum is added up tile by tile in a fixed order, so
 * it does not matter which thread had which tile. Thread-safe: each call borrows a set of tiles.
 */
final class Projector {
    private final List<View> views;
    private final int cells;
    private final ProjectionKernel kernel;
    private final Tiling tiling;
    private final Queue<TileProjector[]> idleTiles = new ConcurrentLinkedQueue<>();

    /** Reads or writes one value for each ray of a view. */
    @FunctionalInterface
    interface ViewValues {
        void accept(int view, double[] values);
    }

    Projector(Grid grid, Scan scan, ProjectionKernel kernel, Workers workers) {
        View[] made = new View[scan.views()];
        workers.forEach(made.length, view -> made[view] = new View(grid, scan, view));
        this.views = List.of(made);
        this.cells = scan.cells();
        this.kernel = kernel;
        this.tiling = new Tiling(grid, Region.LONGEST_SIDE, views, workers);
    }

    View view(int view) {
        return views.get(view);
    }

    /** As {@link RowBlocks#sweep}. A tile takes one view's correction and the next one's sums while it is in the cache. */
    void sweep(double[] x, int[] order, RowBlocks.Correction correction, Workers workers) {
        sweep(x, order, correction, (tile, t, view, coefficients) -> tile.backProject(view, coefficients), workers);
    }

    /** As {@link org.superiorize.api.support.ViewShortcuts#sweepNormalised}, where {@code ones} fills in the 1 of each view. */
    void sweepNormalised(
            double[] x, int[] order, double lambda, RowBlocks.Correction correction, ViewValues ones, Workers workers) {
        TileProjector[] numerators = borrowTiles();
        TileProjector[] denominators = borrowTiles();
        double[] lengths = new double[cells];
        sweep(
                x,
                order,
                (view, products, coefficients) -> {
                    correction.solve(view, products, coefficients);
                    ones.accept(view, lengths);
                    view(view).scale(lengths);
                },
                (tile, t, view, coefficients) ->
                        tile.backProjectQuotient(view, lambda, coefficients, lengths, numerators[t], denominators[t]),
                workers);
        idleTiles.add(numerators);
        idleTiles.add(denominators);
    }

    /** How tile number t takes a view's coefficients. */
    @FunctionalInterface
    private interface Update {
        void apply(TileProjector tile, int t, int view, double[] coefficients);
    }

    private void sweep(double[] x, int[] order, RowBlocks.Correction correction, Update update, Workers workers) {
        TileProjector[] tiles = borrowTiles();
        double[] products = new double[cells];
        double[] coefficients = new double[cells];
        for (int k = 0; k <= order.length; k++) {
            Interruption.check();
            int step = k;
            workers.forEach(tiles.length, t -> {
                if (step == 0) {
                    tiles[t].load(x);
                } else {
                    update.apply(tiles[t], t, order[step - 1], coefficients);
                }
                if (step == order.length) {
                    tiles[t].store(x);
                } else {
                    tiles[t].project(order[step], 0);
                }
            });
            if (k < order.length) {
                collect(tiles, order[k], 0, products);
                correction.solve(order[k], products, coefficients);
                view(order[k]).scale(coefficients);
            }
        }
        idleTiles.add(tiles);
    }

    /** Hands A_b x to {@code result} for each of these views, on any thread. */
    void project(int[] chosen, double[] x, ViewValues result, Workers workers) {
        TileProjector[] tiles = borrowTiles();
        workers.forEach(tiles.length, t -> tiles[t].load(x));
        for (int[] batch : batches(chosen)) {
            Interruption.check();
            workers.forEach(tiles.length, t -> {
                for (int slot = 0; slot < batch.length; slot++) {
                    tiles[t].project(batch[slot], slot);
                }
            });
            deliver(tiles, batch, result, workers);
        }
        idleTiles.add(tiles);
    }

    /** Sets x ← Σ A_bᵀ y_b over these views, where {@code source} fills in each y_b. */
    void backProject(int[] chosen, ViewValues source, double[] x, Workers workers) {
        TileProjector[] tiles = borrowTiles();
        workers.forEach(tiles.length, t -> tiles[t].clear());
        for (int[] batch : batches(chosen)) {
            Interruption.check();
            double[][] coefficients = gather(batch, source);
            workers.forEach(tiles.length, t -> {
                for (int slot = 0; slot < batch.length; slot++) {
                    tiles[t].backProject(batch[slot], coefficients[slot]);
                }
            });
        }
        Arrays.fill(x, 0);
        workers.forEach(tiles.length, t -> tiles[t].store(x));
        idleTiles.add(tiles);
    }

    /** Hands A_b A_bᵀ y_b to {@code result} for each of these views, on any thread. */
    void roundTrip(int[] chosen, ViewValues source, ViewValues result, Workers workers) {
        TileProjector[] tiles = borrowTiles();
        for (int[] batch : batches(chosen)) {
            Interruption.check();
            double[][] coefficients = gather(batch, source);
            workers.forEach(tiles.length, t -> {
                for (int slot = 0; slot < batch.length; slot++) {
                    tiles[t].clear();
                    tiles[t].backProject(batch[slot], coefficients[slot]);
                    tiles[t].project(batch[slot], slot);
                }
            });
            deliver(tiles, batch, result, workers);
        }
        idleTiles.add(tiles);
    }

    private static List<int[]> batches(int[] chosen) {
        List<int[]> batches = new ArrayList<>();
        for (int from = 0; from < chosen.length; from += TileProjector.SLOTS) {
            batches.add(Arrays.copyOfRange(chosen, from, Math.min(chosen.length, from + TileProjector.SLOTS)));
        }
        return batches;
    }

    private double[][] gather(int[] batch, ViewValues source) {
        double[][] coefficients = new double[batch.length][cells];
        for (int slot = 0; slot < batch.length; slot++) {
            source.accept(batch[slot], coefficients[slot]);
            view(batch[slot]).scale(coefficients[slot]);
        }
        return coefficients;
    }

    private void deliver(TileProjector[] tiles, int[] batch, ViewValues result, Workers workers) {
        int parts = Math.min(batch.length, workers.threads());
        workers.forEach(parts, part -> {
            double[] products = new double[cells];
            for (int slot = part; slot < batch.length; slot += parts) {
                collect(tiles, batch[slot], slot, products);
                result.accept(batch[slot], products);
            }
        });
    }

    private void collect(TileProjector[] tiles, int view, int slot, double[] products) {
        Arrays.fill(products, 0);
        for (TileProjector tile : tiles) {
            tile.collect(view, slot, products);
        }
        view(view).scale(products);
    }

    /** A call that fails never gives its tiles back, so none is reused half-way through a job. */
    private TileProjector[] borrowTiles() {
        TileProjector[] tiles = idleTiles.poll();
        if (tiles == null) {
            tiles = new TileProjector[tiling.tiles()];
            Arrays.setAll(tiles, t -> new TileProjector(kernel, tiling, t));
        }
        return tiles;
    }
}
