package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.Line;
import org.superiorize.ct.Scan;

/**
 * The disc that casts the shadows of a scan. The ray at each edge of a shadow is a tangent, so its distance from the
 * centre is the radius. That is linear in the centre and the radius, for any beam. Holes do not matter.
 *
 * @param misfit the distance from the disc, in cells at the axis, that nine edges in ten stay within
 */
public record DiscFit(Disc disc, double misfit) {
    /** So many cells in a row must show the object, so that a bad cell is no edge. */
    private static final int RUN = 3;

    /** No edge is taken to be known to better than this many cells. */
    private static final double LEAST_ERROR = 0.1;

    /** The points p of a tangent have ⟨n, p⟩ = offset, where the unit normal n points away from the disc. */
    private record Tangent(double nx, double ny, double offset) {
        double distanceFrom(Disc disc) {
            return Math.abs(offset - nx * disc.x() - ny * disc.y() - disc.radius());
        }
    }

    /**
     * Fits a disc to line integrals whose air is near 0.
     *
     * @throws InvalidInputException with the cause, if the shadows are not a disc's or are too few to place one
     */
    public static DiscFit of(Sinogram sinogram, Scan scan) {
        List<Tangent> tangents = tangents(sinogram, scan);
        if (tangents.isEmpty()) {
            throw new InvalidInputException(
                    "No view shows a shadow with air beside it. The object is wider than the detector, or the data are counts that need a flat.");
        }
        double cell = scan.detector().spacing() / scan.beam().magnification();
        LeastSquares fit = fit(tangents);
        for (int round = 0; round < 3; round++) {
            Disc rough = disc(fit);
            double wild = Math.max(3 * misfit(tangents, rough), LEAST_ERROR * cell);
            fit = fit(tangents.stream()
                    .filter(tangent -> tangent.distanceFrom(rough) <= wild)
                    .toList());
        }
        Disc disc = disc(fit);
        double misfit = misfit(tangents, disc) / cell;
        if (misfit > Math.max(1, 0.005 * disc.radius() / cell)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "The shadows do not fit a disc: a tenth of their edges miss the best one by %.1f cells or more."
                            + " The object is not round, the axis or the angles are wrong, or noise hides the edges.",
                    misfit));
        }
        double error =
                IntStream.range(0, 3).mapToDouble(fit::standardError).max().orElseThrow();
        if (!(error * Math.max(misfit, LEAST_ERROR) <= 1 && disc.radius() > 0)) {
            throw new InvalidInputException("The shadows are too few, or span too small an angle, to place a disc.");
        }
        return new DiscFit(new Disc(disc.x(), disc.y(), radius(sinogram, scan, disc, cell)), misfit);
    }

    /**
     * Hardening bends the shadows, so single edges come out a little too far. All the views together show the bend: a
     * ray at the distance ρ from the centre has ρ² = R² − (chord/2)², and that is fitted as R² − αp² − βp³. Medians over
     * the rays of about one depth keep noise and holes out.
     */
    private static double radius(Sinogram sinogram, Scan scan, Disc rough, double cell) {
        double deepest = Math.max(6 * cell, rough.radius() / 40);
        Map<Integer, List<double[]>> layers = new TreeMap<>();
        for (int view = 0; view < scan.views(); view++) {
            for (int k = 0; k < scan.cells(); k++) {
                double distance = rough.distance(scan.ray(view, k));
                double depth = rough.radius() - distance;
                if (depth > cell && depth < deepest && Double.isFinite(sinogram.at(view, k))) {
                    layers.computeIfAbsent((int) (4 * depth / cell), layer -> new ArrayList<>())
                            .add(new double[] {distance, sinogram.at(view, k)});
                }
            }
        }
        LeastSquares fit = new LeastSquares(3);
        for (List<double[]> rays : layers.values()) {
            double distance =
                    -Medians.of(rays.stream().mapToDouble(ray -> -ray[0]).toArray());
            double p = Medians.of(rays.stream().mapToDouble(ray -> ray[1]).toArray());
            fit.add(new double[] {1, p * p, p * p * p}, distance * distance);
        }
        double radius = Math.sqrt(fit.solution()[0]);
        // A greater change means that the rim is not solid.
        return Math.abs(radius - rough.radius()) < 0.75 * cell ? radius : rough.radius();
    }

    private static LeastSquares fit(List<Tangent> tangents) {
        LeastSquares fit = new LeastSquares(3);
        tangents.forEach(tangent -> fit.add(new double[] {tangent.nx, tangent.ny, 1}, tangent.offset));
        return fit;
    }

    private static Disc disc(LeastSquares fit) {
        double[] found = fit.solution();
        return new Disc(found[0], found[1], found[2]);
    }

    private static double misfit(List<Tangent> tangents, Disc disc) {
        double[] distances = tangents.stream()
                .mapToDouble(tangent -> tangent.distanceFrom(disc))
                .sorted()
                .toArray();
        return distances[9 * distances.length / 10];
    }

    private static List<Tangent> tangents(Sinogram sinogram, Scan scan) {
        SignalLevels levels = new SignalLevels(sinogram);
        List<Tangent> tangents = new ArrayList<>();
        for (int view : sinogram.liveViews()) {
            double[] row = sinogram.bridgedView(view).orElseThrow();
            int[] starts = IntStream.rangeClosed(0, row.length - RUN)
                    .filter(cell -> Arrays.stream(row, cell, cell + RUN).allMatch(levels::isSignal))
                    .toArray();
            if (starts.length > 0) {
                int first = starts[0];
                int last = starts[starts.length - 1] + RUN - 1;
                edge(row, first, last).ifPresent(cell -> tangents.add(tangent(scan, view, cell, -1)));
                edge(row, last, first).ifPresent(cell -> tangents.add(tangent(scan, view, cell, 1)));
            }
        }
        return tangents;
    }

    /**
     * Where the shadow that covers the cells from {@code outer} to {@code other} begins, to a fraction of a cell. At a
     * depth t a chord's square is 4t(2R − t), so the squares over 2R − t are followed along a straight line to 0. The
     * outermost cell is left out, since blur spoils it. Empty if the shadow runs off the detector.
     */
    private static Optional<Double> edge(double[] row, int outer, int other) {
        if (outer == 0 || outer == row.length - 1) {
            return Optional.empty();
        }
        int inwards = Integer.signum(other - outer);
        int width = Math.abs(other - outer) + 1;
        LeastSquares line = new LeastSquares(2);
        for (int k = 1; k <= Math.max(4, width / 120) && k < width / 2; k++) {
            double value = row[outer + inwards * k];
            line.add(new double[] {1, k}, value * value / (width - k - 0.5));
        }
        double[] found = line.solution();
        double beyond = found[0] / found[1];
        // A hole just under the rim bends the line. The edge is then between the outermost cell and the next.
        boolean plausible = found[1] > 0 && beyond > -1 && beyond < 2 + width / 100.0;
        return Optional.of(outer - inwards * (plausible ? beyond : 0.5));
    }

    /** The ray to a fractional cell, with its normal toward the higher cells if {@code side} is 1, or the lower if −1. */
    private static Tangent tangent(Scan scan, int view, double cell, int side) {
        Line ray = scan.beam().ray(scan.detector().position(cell));
        double nx = side * ray.dy();
        double ny = -side * ray.dx();
        double cos = StrictMath.cos(scan.angle(view));
        double sin = StrictMath.sin(scan.angle(view));
        return new Tangent(cos * nx - sin * ny, sin * nx + cos * ny, nx * ray.x() + ny * ray.y());
    }
}
