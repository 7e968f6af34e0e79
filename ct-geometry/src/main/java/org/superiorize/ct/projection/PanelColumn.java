package org.superiorize.ct.projection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.superiorize.api.kernel.Crossings;
import org.superiorize.api.kernel.FanPath;
import org.superiorize.api.kernel.Voxels;
import org.superiorize.api.linear.SparseVector;

/** One column of one view at a time: its rays' products with a volume, their transpose and their norms. For one thread. */
final class PanelColumn {
    /** A ray with less than this share of a pixel inside the grid misses it. */
    private static final double SHORTEST = 0.01;

    private final ConeRays cone;
    private final BitSet leftOut;
    private final FanPath first;
    private final FanPath second;
    /** For each of the chosen rows, its ray's length for each unit of depth; 0 for a row of zeros. */
    private final double[] lengths;

    private final double[] byRay;
    private List<FanPath> paths = List.of();
    private double pathShare;
    private double tangent;
    private int topRay;

    PanelColumn(ConeRays cone, BitSet leftOut) {
        this.cone = cone;
        this.leftOut = leftOut;
        first = cone.newPath();
        second = cone.newPath();
        lengths = new double[cone.scan().rows()];
        byRay = new double[cone.scan().rows() + 1];
    }

    /** Turns to a column. */
    void aim(int view, int cell) {
        pathShare = cone.trace(view, cell, first, second);
        paths = first.count() > 0 && second.count() > 0
                ? List.of(first, second)
                : first.count() > 0 ? List.of(first) : second.count() > 0 ? List.of(second) : List.of();
        tangent = cone.tangent(view, cell);
        topRay = view * cone.scan().rows() * cone.scan().cells() + cell;
    }

    /** The row of the matrix that belongs to a row of the panel. */
    int index(int row) {
        return topRay + row * cone.scan().cells();
    }

    /** Chooses the rows that the methods below concern. */
    void choose(PanelRows rows) {
        Arrays.fill(lengths, 0, rows.count(), 0);
        for (FanPath path : paths) {
            for (int ray = 0; ray < rows.crossings().rays(); ray++) {
                lengths[rows.owner(ray)] += rows.share(ray) * rows.inside(ray, path.depth(0), path.depth(path.count()));
            }
        }
        double pixel = cone.grid().plane().pixelSize();
        for (int k = 0; k < rows.count(); k++) {
            double perDepth = Math.sqrt(1 + tangent * tangent + rows.rate(k) * rows.rate(k));
            boolean counts = lengths[k] * pathShare * perDepth >= SHORTEST && !leftOut.get(index(rows.row(k)));
            lengths[k] = counts ? pathShare * perDepth * pixel : 0;
        }
    }

    /** Sets ⟨dⁱ, x⟩ for each of the rows. */
    void forward(PanelRows rows, Voxels.Tracer tracer, double[] products) {
        Arrays.fill(products, 0, rows.count(), 0);
        for (FanPath path : paths) {
            tracer.forward(path, rows.crossings(), byRay);
            for (int ray = 0; ray < rows.crossings().rays(); ray++) {
                int k = rows.owner(ray);
                products[k] += lengths[k] == 0 ? 0 : rows.share(ray) * lengths[k] * byRay[ray];
            }
        }
    }

    /** Adds Σ cᵢ dⁱ over the rows to the voxels. */
    void back(PanelRows rows, Voxels voxels, Voxels.Tracer tracer, double[] coefficients) {
        int rays = rows.crossings().rays();
        double largest = 0;
        for (int ray = 0; ray < rays; ray++) {
            int k = rows.owner(ray);
            byRay[ray] = lengths[k] == 0 ? 0 : rows.share(ray) * lengths[k] * coefficients[k];
            largest = Math.abs(byRay[ray]) <= largest ? largest : Math.abs(byRay[ray]);
        }
        // As multiples of this the weights add up exactly, so a voxel that no ray meets gets exactly 0.
        double unit = Math.max(Double.MIN_NORMAL, voxels.ulp(largest * rows.mostInOneLayer()));
        double perUnit = 1 / unit;
        for (int ray = 0; ray < rays; ray++) {
            byRay[ray] = Math.rint(byRay[ray] * perUnit) * unit;
        }
        for (FanPath path : largest == 0 ? List.<FanPath>of() : paths) {
            tracer.back(path, rows.crossings(), byRay);
        }
    }

    /** Sets ‖dⁱ‖² for each of the rows. */
    void squaredNorms(PanelRows rows, double[] norms) {
        Arrays.fill(norms, 0, rows.count(), 0);
        for (FanPath path : paths) {
            squaredDepths(path, rows.crossings());
            for (int ray = 0; ray < rows.crossings().rays(); ray++) {
                double length = rows.share(ray) * lengths[rows.owner(ray)];
                norms[rows.owner(ray)] += length * length * byRay[ray];
            }
        }
    }

    /**
     * Sums, for each ray, the squares of the depths that it spends in each voxel. Between two of its crossings those are
     * the path's own, whose squares are summed once for all the rays.
     */
    private void squaredDepths(FanPath path, Crossings crossings) {
        int slices = cone.grid().slices();
        double[] squaresBefore = new double[path.count() + 1];
        int[] lastPixel = new int[crossings.rays()];
        double[] lastDepth = new double[crossings.rays()];
        Arrays.fill(lastDepth, path.depth(0));
        Arrays.fill(byRay, 0);
        int i = crossings.firstFrom(path.depth(0));
        for (int k = 0; k < path.count(); k++) {
            squaresBefore[k + 1] = squaresBefore[k] + square(path.depth(k + 1) - path.depth(k));
            for (; crossings.depths()[i] < path.depth(k + 1); i++) {
                int ray = Crossings.ray(crossings.codes()[i]);
                int plane = Crossings.plane(crossings.codes()[i]);
                if (plane != (crossings.signs()[ray] > 0 ? 0 : slices)) { // Or it only now enters the grid.
                    byRay[ray] += squares(
                            path,
                            squaresBefore,
                            lastPixel[ray],
                            lastDepth[ray],
                            k,
                            crossings.depths()[i]);
                }
                lastPixel[ray] = k;
                lastDepth[ray] = crossings.depths()[i];
            }
        }
        int[] layers = new int[crossings.rays()];
        crossings.layersBefore(i, layers);
        for (int ray = 0; ray < layers.length; ray++) {
            if (layers[ray] > 0 && layers[ray] <= slices) {
                byRay[ray] += squares(
                        path,
                        squaresBefore,
                        lastPixel[ray],
                        lastDepth[ray],
                        path.count() - 1,
                        path.depth(path.count()));
            }
        }
    }

    /** From a depth in the path's pixel a to one in its pixel b. */
    private static double squares(FanPath path, double[] before, int a, double from, int b, double to) {
        return a == b
                ? square(to - from)
                : square(path.depth(a + 1) - from) + (before[b] - before[a + 1]) + square(to - path.depth(b));
    }

    private static double square(double value) {
        return value * value;
    }

    /** The non-zeros of one of all the rows, voxel after voxel. It is the plain twin of the methods above. */
    void entries(PanelRows rows, int row, SparseVector into) {
        int slices = cone.grid().slices();
        int pixels = cone.grid().plane().size();
        for (int ray = row; ray < rows.crossings().rays() && lengths[row] > 0; ray = Math.max(ray + 1, rows.count())) {
            double top = rows.atAxis(ray);
            double rate = rows.rate(ray);
            for (FanPath path : rows.owner(ray) == row ? paths : List.<FanPath>of()) {
                for (int k = 0; k < path.count(); k++) {
                    double a = top + rate * path.depth(k);
                    double b = top + rate * path.depth(k + 1);
                    for (int slice = (int) Math.max(0, Math.min(a, b));
                            slice <= Math.min(Math.max(a, b), slices - 1);
                            slice++) {
                        double from = Math.max(path.depth(k), ConeRays.entry(top - slice, rate, 1));
                        double to = Math.min(path.depth(k + 1), -ConeRays.entry(top - slice, -rate, 1));
                        if (to - from > 1e-12) {
                            into.add(slice * pixels + path.pixel(k), rows.share(ray) * lengths[row] * (to - from));
                        }
                    }
                }
            }
        }
    }
}
