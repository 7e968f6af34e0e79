package org.superiorize.ct.projection;

import java.util.stream.IntStream;
import org.superiorize.api.kernel.Crossings;

/**
 * Every so many rows of one view's panel, as the rays that a kernel follows. A row that lies in the face between two slices is two
 * rays, one on each side, of which the second comes last. Immutable.
 */
final class PanelRows {
    private final int[] rows;
    /** Which of the rows is split in two, or −1. */
    private final int split;

    private final double[] atAxis;
    private final double[] rates;
    private final double[] entries;
    private final double[] exits;
    private final Crossings crossings;
    private final int mostInOneLayer;

    PanelRows(ConeRays cone, int view, int first, int stride) {
        rows = IntStream.iterate(first, row -> row < cone.scan().rows(), row -> row + stride)
                .toArray();
        split = IntStream.range(0, rows.length)
                .filter(k -> cone.liesInFace(view, rows[k]))
                .findFirst()
                .orElse(-1);
        int rays = rows.length + (split < 0 ? 0 : 1);
        rates = IntStream.range(0, rays)
                .mapToDouble(ray -> cone.rate(view, rows[owner(ray)]))
                .toArray();
        atAxis = IntStream.range(0, rays)
                .mapToDouble(ray ->
                        cone.atAxis(view, rows[owner(ray)]) + (ray == split ? -0.5 : ray == rows.length ? 0.5 : 0))
                .toArray();
        int slices = cone.grid().slices();
        entries = IntStream.range(0, rays)
                .mapToDouble(ray -> ConeRays.entry(atAxis[ray], rates[ray], slices))
                .toArray();
        exits = IntStream.range(0, rays)
                .mapToDouble(ray -> -ConeRays.entry(atAxis[ray], -rates[ray], slices))
                .toArray();
        crossings = new Crossings(atAxis, rates, slices, cone.reach() + 1);
        mostInOneLayer = cone.rowStride() / stride + 2;
    }

    /** The number of rows. */
    int count() {
        return rows.length;
    }

    /** The k-th of them, as the panel numbers it. */
    int row(int k) {
        return rows[k];
    }

    /** Which of the rows a ray belongs to. */
    int owner(int ray) {
        return ray < rows.length ? ray : split;
    }

    /** How much of its row a ray stands for. */
    double share(int ray) {
        return owner(ray) == split ? 0.5 : 1;
    }

    /** How many slices below the top of the grid a ray is at the axis. */
    double atAxis(int ray) {
        return atAxis[ray];
    }

    /** The slices that a ray goes down for each unit of depth. */
    double rate(int ray) {
        return rates[ray];
    }

    /** How much of a range of depths a ray spends between the top and the bottom of the grid. */
    double inside(int ray, double from, double to) {
        double depth = (to < exits[ray] ? to : exits[ray]) - (from > entries[ray] ? from : entries[ray]);
        return depth > 0 ? depth : 0;
    }

    Crossings crossings() {
        return crossings;
    }

    /** No slice holds more of the rays at one depth. */
    int mostInOneLayer() {
        return mostInOneLayer;
    }
}
