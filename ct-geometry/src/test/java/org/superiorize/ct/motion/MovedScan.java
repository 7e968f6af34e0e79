package org.superiorize.ct.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.superiorize.api.Workers;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Displacement;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.measured.Sinogram;

/** Exact chords through ellipsoids, on a detector that is 2 wide at the axis, in views with known shifts. */
final class MovedScan {
    enum Kind {
        PARALLEL,
        FAN,
        CONE
    }

    /** The source's distance from the axis, where the detector lies. */
    private static final double SOURCE = 4;

    final double[] right;
    final double[] down;
    final double[] lift;
    final double[] angles;

    /** As [row][view * cells + cell]. */
    final double[][] data;

    private final Kind kind;
    private final int cells;
    private final Random random = new Random(20);

    /** Each is x, y, z, three half axes and a density. */
    private final List<double[]> parts = new ArrayList<>();

    MovedScan(Kind kind, int views, int rows, int cells, double degrees) {
        this.kind = kind;
        this.cells = cells;
        right = new double[views];
        down = new double[views];
        lift = new double[views];
        angles = new double[views];
        Arrays.setAll(angles, view -> Math.toRadians(degrees * (view - views / 2) / views));
        data = new double[rows][views * cells];
    }

    /** A body in full view with ten inclusions, all stretched along the axis by a factor. */
    MovedScan body(double stretch) {
        parts.add(new double[] {-0.05, 0.04, 0, 0.58, 0.7, 0.6 * stretch, 1});
        double height = Math.min(0.4, (data.length - 1.0) / cells) * stretch;
        for (int k = 0; k < 10; k++) {
            double size = random.nextDouble(0.06, 0.16);
            parts.add(new double[] {any(0.35), any(0.4), any(1) * height, size, size, size * stretch, 0.5 + any(1)});
        }
        return this;
    }

    /** A sheet full of beads, far wider and taller than the detector. */
    MovedScan sheet() {
        parts.add(new double[] {0, 0, 0, 500, 0.25, 500, 1});
        for (int k = 0; k < 120; k++) {
            double size = random.nextDouble(0.04, 0.1);
            parts.add(new double[] {any(2.6), any(0.2), any(0.8), size, size, size, 1.5});
        }
        return this;
    }

    MovedScan jittered(double pixels) {
        Arrays.setAll(right, view -> right[view] + pixels * random.nextGaussian());
        Arrays.setAll(down, view -> data.length == 1 ? 0 : pixels * random.nextGaussian());
        return this;
    }

    MovedScan moved(IntToDoubleFunction toTheRight) {
        Arrays.setAll(right, toTheRight);
        return this;
    }

    /** Fills in the data, from two rays to a cell, with the Gaussian equivalent of photon noise. */
    MovedScan exposed(double photons) {
        for (int row = 0; row < data.length; row++) {
            for (int ray = 0; ray < data[row].length; ray++) {
                int view = ray / cells;
                double u = (ray % cells - (cells - 1) / 2.0 - right[view]) * 2 / cells;
                double v = ((data.length - 1) / 2.0 + down[view] - row) * 2 / cells;
                double sum = (integral(view, u - 0.5 / cells, v) + integral(view, u + 0.5 / cells, v)) / 2;
                data[row][ray] = sum + random.nextGaussian() * Math.sqrt(Math.exp(sum) / photons);
            }
        }
        return this;
    }

    private double integral(int view, double u, double v) {
        double cos = Math.cos(angles[view]);
        double sin = Math.sin(angles[view]);
        double across = kind == Kind.PARALLEL ? 0 : u / SOURCE;
        double[] point = {u * cos, u * sin, v + lift[view]};
        double[] along = {across * cos - sin, across * sin + cos, kind == Kind.CONE ? v / SOURCE : 0};
        double sum = 0;
        for (double[] part : parts) {
            double pp = 0;
            double pq = 0;
            double qq = 0;
            for (int k = 0; k < 3; k++) {
                double p = (point[k] - part[k]) / part[3 + k];
                double q = along[k] / part[3 + k];
                pp += p * p;
                pq += p * q;
                qq += q * q;
            }
            double discriminant = pq * pq - qq * (pp - 1);
            sum += discriminant > 0 ? 2 * part[6] * Math.sqrt(discriminant) / qq : 0;
        }
        return sum * Math.sqrt(1 + across * across + along[2] * along[2]);
    }

    private double any(double most) {
        return random.nextDouble(-most, most);
    }

    Sinogram row(int row) {
        return new Sinogram(angles.length, cells, data[row].clone());
    }

    Scan scan() {
        Beam beam = kind == Kind.PARALLEL ? new Beam.Parallel() : new Beam.FanFlat(SOURCE, SOURCE);
        return new Scan(beam, Detector.centered(cells, 2.0 / cells), angles)
                .displaced(Arrays.stream(lift)
                        .mapToObj(z -> new Displacement(0, 0, z))
                        .toList());
    }

    FoundShifts search(Workers workers) {
        int rows = data.length;
        return kind == Kind.CONE
                ? ViewMatching.ofCone(this::row, new ConeScan(scan(), rows, 2.0 / cells, (rows - 1) / 2.0), workers)
                : ViewMatching.ofSlices(this::row, rows, scan(), workers);
    }

    FoundShifts search() {
        return search(Workers.SERIAL);
    }

    /** The r.m.s. error to the right, less the a cos θ + b sin θ that a move of the object explains. */
    double errorRight(FoundShifts found) {
        double cc = 0;
        double cs = 0;
        double ss = 0;
        double ec = 0;
        double es = 0;
        double ee = 0;
        for (int view = 0; view < angles.length; view++) {
            double error = found.right()[view] - right[view];
            double cos = Math.cos(angles[view]);
            double sin = Math.sin(angles[view]);
            cc += cos * cos;
            cs += cos * sin;
            ss += sin * sin;
            ec += error * cos;
            es += error * sin;
            ee += error * error;
        }
        return Math.sqrt((ee - (ss * ec * ec - 2 * cs * ec * es + cc * es * es) / (cc * ss - cs * cs)) / angles.length);
    }

    /** The r.m.s. error down, against true shifts whose mean is taken out. */
    double errorDown(FoundShifts found) {
        double mean = Arrays.stream(down).sum() / down.length;
        double squares = 0;
        for (int view = 0; view < down.length; view++) {
            squares += Math.pow(found.down()[view] - down[view] + mean, 2);
        }
        return Math.sqrt(squares / down.length);
    }
}
