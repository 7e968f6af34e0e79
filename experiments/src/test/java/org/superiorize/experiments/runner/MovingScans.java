package org.superiorize.experiments.runner;

import java.nio.file.Path;
import java.util.Map;

/** Small scans of a lumpy rod whose views move, projected by the manual's formulas with nothing of the product. */
final class MovingScans {
    static final int SIDE = 24;
    static final int CELLS = 28;
    static final double SOURCE = 80;

    /** x, y, z, the radius across and along the axis, and the density. */
    private static final double[][] LUMPS = {
        {0.5, 0, 0, 9, 300, 0.03},
        {4, 2, 5, 3, 3, 0.05},
        {-3, -3, -4, 2.5, 2, 0.06},
        {-2, 4, 0, 2, 3, -0.025},
        {2, -4, -9, 3, 2.5, 0.04},
        {-4, 0, 10, 2.5, 2.5, 0.04},
        {3, 3, -15, 3, 2, 0.05},
        {0, -3, 16, 3, 3, 0.05}
    };

    private MovingScans() {}

    /**
     * Line integrals as (views, rows, cells), with pixels that are 1 wide at the axis.
     *
     * @param source its distance from the axis, which is also that of the panel; very far for parallel slices
     * @param shifts for each view, how far its picture has moved right and down
     */
    static double[] project(int views, double degrees, int rows, double source, double travel, double[] shifts) {
        double[] sums = new double[views * rows * CELLS];
        for (int ray = 0; ray < sums.length; ray++) {
            int view = ray / CELLS / rows;
            double angle = Math.toRadians(degrees * view / views);
            double lift = travel * degrees * (view - (views - 1) / 2.0) / views / 360;
            double u = ray % CELLS - (CELLS - 1) / 2.0 - shifts[2 * view];
            double v = (rows - 1) / 2.0 + shifts[2 * view + 1] - ray / CELLS % rows;
            double[] at = {u * Math.cos(angle), u * Math.sin(angle), lift + v};
            double[] along = {at[0] / source - Math.sin(angle), at[1] / source + Math.cos(angle), v / source};
            for (double[] lump : LUMPS) {
                sums[ray] += lump[5] * chord(lump, at, along);
            }
        }
        return sums;
    }

    private static double chord(double[] lump, double[] at, double[] along) {
        double pp = 0;
        double pd = 0;
        double dd = 0;
        double length = 0;
        for (int axis = 0; axis < 3; axis++) {
            double radius = lump[axis < 2 ? 3 : 4];
            double p = (at[axis] - lump[axis]) / radius;
            double d = along[axis] / radius;
            pp += p * p;
            pd += p * d;
            dd += d * d;
            length += along[axis] * along[axis];
        }
        return 2 * Math.sqrt(Math.max(0, pd * pd - dd * (pp - 1)) * length) / dd;
    }

    /** The mean density at eight points of each voxel. */
    static double[] truth(int slices) {
        double[] volume = new double[slices * SIDE * SIDE];
        for (int point = 0; point < 8 * volume.length; point++) {
            int j = point / 8;
            double x = j % SIDE - SIDE / 2.0 + 0.25 + (point & 1) / 2.0;
            double y = SIDE / 2.0 - j / SIDE % SIDE - 0.25 - (point & 2) / 4.0;
            double z = slices / 2.0 - j / SIDE / SIDE - 0.25 - (point & 4) / 8.0;
            for (double[] lump : LUMPS) {
                double reach = Math.hypot(Math.hypot(x - lump[0], y - lump[1]) / lump[3], (z - lump[2]) / lump[4]);
                volume[j] += reach < 1 ? lump[5] / 8 : 0;
            }
        }
        return volume;
    }

    /** ‖x − truth‖/‖truth‖ over some slices. */
    static double error(double[] x, double[] truth, int first, int end) {
        double squares = 0;
        double whole = 0;
        for (int j = first * SIDE * SIDE; j < end * SIDE * SIDE; j++) {
            squares += Math.pow(x[j] - truth[j], 2);
            whole += truth[j] * truth[j];
        }
        return Math.sqrt(squares / whole);
    }

    /** The flags of such a scan, with others in their place. An empty value unsets a flag. */
    static Map<String, String> flags(Path data, String... pairs) {
        Map<String, String> flags = Bench.flags(
                "data=" + data,
                "geometry=cone-flat",
                "angles-deg=0:360",
                "source-origin=" + SOURCE,
                "source-detector=" + SOURCE,
                "detector-spacing=1",
                "size=24x24x24",
                "perturbation=none",
                "iterations=6",
                "precision=double");
        flags.putAll(Bench.flags(pairs));
        flags.values().removeIf(String::isEmpty);
        return flags;
    }
}
