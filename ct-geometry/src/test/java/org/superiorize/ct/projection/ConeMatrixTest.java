package org.superiorize.ct.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.RowActionViews;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Displacement;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;

/** The cone's matrix against a literal one, which sorts each ray's crossings with all the planes of the grid. */
class ConeMatrixTest {
    /** The scans of later seeds move. */
    private static final int STEADY_SCANS = 60;

    /** Any pitch, off-centre panels and slabs, close sources, and rays in faces and through corners. */
    private static ConeMatrix awkward(long seed, Workers workers) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double pixel = random.nextBoolean() ? 1 : Math.pow(10, random.nextDouble(-3, 3));
        Grid plane = new Grid(random.nextInt(1, 9), random.nextInt(1, 9), pixel);
        int slices = random.nextInt(1, 9);
        double source =
                pixel * Math.hypot(plane.rows(), plane.columns()) * (0.51 + 3 * Math.pow(random.nextDouble(), 2));
        double magnification = random.nextBoolean() ? 1 : random.nextDouble(1, 3);
        int rows = random.nextInt(1, 14);
        int cells = random.nextInt(1, 30);
        DoubleSupplier spacing =
                () -> pixel * magnification * (random.nextBoolean() ? 1 : Math.pow(2, random.nextDouble(-3, 2)));
        IntToDoubleFunction center = count -> random.nextBoolean() ? count / 2 : random.nextDouble(-0.2, 1.2) * count;
        double[] angles = {random.nextInt(4) * Math.PI / 2, random.nextInt(8) * Math.PI / 4, random.nextDouble(-7, 7), 0
        };
        angles[3] = angles[2] + 0.01;
        Scan fan = new Scan(
                new Beam.FanFlat(source, magnification * source),
                new Detector(cells, spacing.getAsDouble(), center.applyAsDouble(cells)),
                angles);
        double height = pixel
                * List.of(0.0, 0.0, slices / 2.0, random.nextDouble(-3, 3)).get(random.nextInt(4));
        ConeScan scan = new ConeScan(fan, rows, spacing.getAsDouble(), center.applyAsDouble(rows));
        return ConeMatrix.of(
                new VoxelGrid(slices, plane, height),
                seed < STEADY_SCANS ? scan : moved(scan, pixel, random),
                Precision.DOUBLE,
                workers);
    }

    /** Each view has its own centre, central row and source height. Some move by whole steps, and so keep rays in faces. */
    private static ConeScan moved(ConeScan scan, double pixel, Random random) {
        DoubleSupplier steps = () -> random.nextBoolean() ? random.nextInt(-3, 4) : random.nextDouble(-4, 4);
        List<Displacement> each = Stream.generate(() -> new Displacement(
                        steps.getAsDouble() * scan.fan().detector().spacing(),
                        steps.getAsDouble() * scan.rowSpacing(),
                        steps.getAsDouble() * pixel))
                .limit(scan.views())
                .toList();
        return new ConeScan(scan.fan().displaced(each), scan.rows(), scan.rowSpacing(), scan.centerRow());
    }

    private static double[] literalRow(VoxelGrid grid, ConeScan scan, int i) {
        double angle = scan.fan().angle(i / scan.cells() / scan.rows());
        Displacement moved = scan.fan().displacement(i / scan.cells() / scan.rows());
        double u = scan.fan().detector().position(i % scan.cells()) - moved.right();
        double far = scan.beam().sourceDetector();
        double source = scan.beam().sourceOrigin() / grid.plane().pixelSize();
        int[] extent = grid.extent();
        // As slice, row and column, which count against z and y.
        double[] from = {
            extent[0] / 2.0 + (grid.height() - moved.lift()) / grid.plane().pixelSize(),
            extent[1] / 2.0 + source * Math.cos(angle),
            extent[2] / 2.0 + source * Math.sin(angle)
        };
        double[] along = {
            -scan.height(i / scan.cells() % scan.rows()) - moved.down(),
            -far * Math.cos(angle) - u * Math.sin(angle),
            u * Math.cos(angle) - far * Math.sin(angle)
        };
        double norm = Math.sqrt(Arrays.stream(along).map(d -> d * d).sum());
        Arrays.setAll(along, axis -> Math.abs(along[axis]) > 1e-12 * norm ? along[axis] / norm : 0);
        double[] cuts = IntStream.range(0, 3)
                .filter(axis -> along[axis] != 0)
                .boxed()
                .flatMapToDouble(axis ->
                        IntStream.rangeClosed(0, extent[axis]).mapToDouble(plane -> (plane - from[axis]) / along[axis]))
                .sorted()
                .toArray();
        double[] row = new double[grid.size()];
        for (int k = 1; k < cuts.length; k++) {
            // Eight points a hair apart share the length, which halves it on each side of a face.
            for (int corner = 0; corner < 8; corner++) {
                int j = 0;
                for (int axis = 0; axis < 3 && j >= 0; axis++) {
                    double hair = along[axis] != 0 ? 0 : (corner >> axis & 1) == 0 ? -1e-9 : 1e-9;
                    double at = from[axis] + along[axis] * (cuts[k] + cuts[k - 1]) / 2 + hair;
                    j = at < 0 || at >= extent[axis] ? -1 : j * extent[axis] + (int) at;
                }
                if (j >= 0) {
                    row[j] += (cuts[k] - cuts[k - 1]) / 8;
                }
            }
        }
        double scale = Arrays.stream(row).sum() < 0.01 ? 0 : grid.plane().pixelSize();
        return Arrays.stream(row).map(length -> scale * length).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
    }

    private static double[] dense(Matrix matrix, int i) {
        SparseVector row = new SparseVector();
        matrix.row(i, row);
        double[] dense = new double[matrix.columns()];
        row.addTo(dense, 1);
        return dense;
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(j -> Math.abs(a[j] - b[j]))
                .max()
                .orElseThrow();
    }

    @Test
    void rowsProductsNormsAndSweepsAreThoseOfTheLiteralMatrix() {
        try (Workers workers = Workers.of(3)) {
            LongStream.range(0, STEADY_SCANS + 40).forEach(seed -> check(seed, workers));
        }
    }

    private static void check(long seed, Workers workers) {
        Random random = new Random(seed);
        ConeMatrix whole = awkward(seed, workers);
        BitSet dead = new BitSet();
        random.ints(whole.rows() / 10, 0, whole.rows()).forEach(dead::set);
        ConeMatrix matrix = whole.without(dead);
        double pixel = matrix.grid().plane().pixelSize();
        double[][] rows = IntStream.range(0, matrix.rows())
                .mapToObj(i -> dead.get(i) ? new double[matrix.columns()] : literalRow(matrix.grid(), matrix.scan(), i))
                .toArray(double[][]::new);
        double[] x = random.doubles(matrix.columns()).toArray();
        double[] y = random.doubles(matrix.rows(), -1, 1).toArray();
        double[] forward = new double[y.length];
        double[] back = x.clone();
        matrix.multiply(x, forward);
        matrix.multiplyTransposed(y, back);
        double[] norms = matrix.squaredRowNorms();

        double[] literalBack = new double[x.length];
        double worst = 0;
        for (int i = 0; i < rows.length; i++) {
            worst = Math.max(
                    worst,
                    distance(dense(matrix, i), rows[i])
                            + Math.abs(forward[i] - dot(rows[i], x))
                            + Math.abs(norms[i] - dot(rows[i], rows[i])) / pixel);
            add(literalBack, y[i], rows[i]);
        }
        assertThat(worst + distance(back, literalBack)).as("seed %d", seed).isLessThan(1e-10 * pixel);

        RowActionViews views = (RowActionViews) matrix.views().orElseThrow();
        RowActionViews.Step step =
                (i, product) -> norms[i] > 0 ? (y[i] * pixel - product) / (norms[i] + pixel * pixel) : 0;
        double[] swept = x.clone();
        views.sweep(swept, views.spreadOrder(), step);
        assertThat(IntStream.of(views.rowOrder()).sorted().toArray())
                .isEqualTo(IntStream.range(0, views.size()).toArray());
        for (int view : views.spreadOrder()) {
            for (int ray : views.rowOrder()) {
                int i = view * views.size() + ray;
                add(x, step.coefficient(i, dot(rows[i], x)), rows[i]);
            }
        }
        assertThat(distance(swept, x)).as("seed %d", seed).isLessThan(1e-10);
    }

    private static void add(double[] to, double factor, double[] row) {
        Arrays.setAll(to, j -> to[j] + factor * row[j]);
    }

    private static ConeScan usual(int cells, int rows) {
        double[] angles = IntStream.range(0, 12)
                .mapToDouble(view -> Math.toRadians(view < 8 ? 0.5 * view : 45 * view))
                .toArray();
        return new ConeScan(
                new Scan(new Beam.FanFlat(300, 450), Detector.centered(cells, 1.5), angles),
                rows,
                1.5,
                (rows - 1) / 2.0);
    }

    @Test
    void theCentralRowIsTheFlatFan() {
        ConeScan scan = usual(21, 5);
        Grid plane = new Grid(14, 16, 1);
        ConeMatrix cone = ConeMatrix.of(new VoxelGrid(3, plane, 0), scan, Precision.DOUBLE, Workers.SERIAL);
        ScanMatrix fan = ScanMatrix.of(plane, scan.fan(), Precision.DOUBLE, Workers.SERIAL);
        for (int i = 0; i < fan.rows(); i++) {
            double[] row = dense(cone, (i / 21 * 5 + 2) * 21 + i % 21);
            assertThat(distance(Arrays.copyOfRange(row, plane.size(), 2 * plane.size()), dense(fan, i)))
                    .isLessThan(1e-9);
        }
    }

    /** This panel is wide enough for many bands, and for views that are taken together. */
    @Test
    void resultsDoNotDependOnTheThreadsAndUnseenVoxelsGetExactlyZero() {
        VoxelGrid grid = new VoxelGrid(12, new Grid(100, 100, 1), 0);
        List<double[]> results = new ArrayList<>();
        for (int threads : new int[] {1, 4}) {
            try (Workers workers = Workers.of(threads)) {
                ConeMatrix matrix = ConeMatrix.of(grid, usual(140, 6), Precision.DOUBLE, workers);
                double[] y = new Random(1).doubles(matrix.rows()).toArray();
                double[] x = new double[matrix.columns()];
                matrix.multiplyTransposed(y, x);
                assertThat(Arrays.copyOf(x, 2 * 100 * 100)).containsOnly(0);
                RowActionViews views = (RowActionViews) matrix.views().orElseThrow();
                views.sweep(x, views.spreadOrder(), (i, product) -> (y[i] - product) / 200);
                results.add(x);
            }
        }
        assertThat(Arrays.equals(results.get(0), results.get(1))).isTrue();
    }

    @Test
    void aSourceInsideTheGridIsRefused() {
        assertThatThrownBy(() -> ConeMatrix.of(
                        new VoxelGrid(2, new Grid(700, 700, 1), 0), usual(4, 4), Precision.DOUBLE, Workers.SERIAL))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("source");
    }
}
