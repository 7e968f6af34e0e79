package org.superiorize.ct.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Band;
import org.superiorize.api.linear.RowBlocks;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Displacement;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/** Every way into the matrix, against {@link ClippedMatrix}, on random scans. */
class ScanMatrixTest {
    private static final double TOLERANCE = 1e-9;

    private static ScanMatrix randomMatrix(Random random, int longestSide) {
        Grid grid =
                new Grid(1 + random.nextInt(longestSide), 1 + random.nextInt(longestSide), random.nextDouble(0.1, 2));
        double source = (Math.hypot(grid.rows(), grid.columns()) * random.nextDouble(0.51, 3)) * grid.pixelSize();
        Beam beam = List.of(
                        new Beam.Parallel(), new Beam.FanFlat(source, 2 * source), new Beam.FanArc(source, 2 * source))
                .get(random.nextInt(3));
        double spacing = grid.pixelSize() * beam.magnification() * Math.pow(2, random.nextDouble(-2, 2));
        int cells = 1 + random.nextInt(40);
        if (beam instanceof Beam.FanArc) {
            spacing = Math.min(spacing, 2.8 * source / cells);
        }
        Detector detector = new Detector(cells, spacing, (cells - 1) * random.nextDouble(0.2, 0.8) + 0.01);
        double[] angles = random.doubles(4, -7, 14).toArray();
        angles[0] = random.nextInt(8) * Math.PI / 4 + Math.pow(10, -2 - random.nextInt(4));
        // Every other scan has shifted views.
        double most = cells % 2 * Math.min(3 * spacing, 0.3 * source);
        List<Displacement> shifts = new Random(cells)
                .doubles(angles.length, -1, 1)
                .mapToObj(share -> new Displacement(share * most, 0, 0))
                .toList();
        return ScanMatrix.of(
                grid, new Scan(beam, detector, angles).displaced(shifts), Precision.DOUBLE, Workers.SERIAL);
    }

    private static double[] dense(SparseVector vector, int size) {
        double[] dense = new double[size];
        vector.addTo(dense, 1);
        return dense;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }

    private static double[] column(double[][] matrix, int j) {
        return Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray();
    }

    @Property(tries = 150, seed = "1")
    void rowsAndColumnsAreTheIntersectionLengths(@ForAll long seed) {
        ScanMatrix matrix = randomMatrix(new Random(seed), 12);
        double[][] expected = ClippedMatrix.of(matrix.grid(), matrix.scan());
        SparseVector vector = new SparseVector();
        for (int i = 0; i < matrix.rows(); i++) {
            matrix.row(i, vector);
            assertThat(dense(vector, matrix.columns())).containsExactly(expected[i], within(1e-8));
            assertThat(matrix.misses(i)).isEqualTo(vector.size() == 0);
        }
        for (int j = 0; j < matrix.columns(); j++) {
            matrix.byColumn().orElseThrow().column(j, vector);
            assertThat(dense(vector, matrix.rows())).containsExactly(column(expected, j), within(1e-8));
        }
    }

    @Property(tries = 40, seed = "2")
    void productsMatchAcrossTilesAndWithRaysLeftOut(@ForAll long seed) {
        Random random = new Random(seed);
        BitSet leftOut = new BitSet();
        ScanMatrix whole = randomMatrix(random, 150);
        double[][] expected = ClippedMatrix.of(whole.grid(), whole.scan());
        random.ints(3, 0, whole.rows()).forEach(leftOut::set);
        leftOut.stream().forEach(i -> Arrays.fill(expected[i], 0));
        ScanMatrix matrix = whole.without(leftOut);
        double[] x = random.doubles(matrix.columns()).toArray();
        double[] y = random.doubles(matrix.rows()).toArray();

        double[] forward = y.clone();
        double[] back = x.clone();
        matrix.multiply(x, forward);
        matrix.multiplyTransposed(y, back);

        assertThat(forward)
                .containsExactly(
                        Arrays.stream(expected).mapToDouble(row -> dot(row, x)).toArray(), within(1e-7));
        assertThat(back)
                .containsExactly(
                        IntStream.range(0, x.length)
                                .mapToDouble(j -> dot(column(expected, j), y))
                                .toArray(),
                        within(1e-7));
    }

    @Property(tries = 100, seed = "3")
    void gramBandsHoldEveryInnerProduct(@ForAll long seed) {
        Random random = new Random(seed);
        ScanMatrix whole = randomMatrix(random, 12);
        double[][] rows = ClippedMatrix.of(whole.grid(), whole.scan());
        BitSet leftOut = new BitSet();
        leftOut.set(random.nextInt(whole.rows()));
        Arrays.fill(rows[leftOut.nextSetBit(0)], 0);
        RowBlocks views = whole.without(leftOut).blocks().orElseThrow();
        int cells = views.size();
        for (int i = 0; i < rows.length; i++) {
            Band gram = views.gram(i / cells);
            for (int distance = 0; i % cells + distance < cells; distance++) {
                assertThat(distance <= gram.reach() ? gram.at(i % cells, distance) : 0)
                        .isCloseTo(dot(rows[i], rows[i + distance]), within(1e-8));
            }
        }
    }

    @Property(tries = 15, seed = "4")
    void aSweepCorrectsOneViewAfterAnotherOnAnyNumberOfThreads(@ForAll long seed) {
        Random random = new Random(seed);
        ScanMatrix matrix = randomMatrix(random, 150);
        double[] start = random.doubles(matrix.columns()).toArray();
        int[] order = {2, 0, 3, 0, 1};
        int cells = matrix.scan().cells();
        double[] expected = start.clone();
        SparseVector row = new SparseVector();
        for (int view : order) {
            double[] before = expected.clone();
            for (int cell = 0; cell < cells; cell++) {
                matrix.row(view * cells + cell, row);
                row.addTo(expected, 1e-3 * (view - row.dot(before)));
            }
        }
        RowBlocks.Correction landweber = (view, products, c) -> Arrays.setAll(c, i -> 1e-3 * (view - products[i]));

        double[] alone = start.clone();
        double[] shared = start.clone();
        matrix.blocks().orElseThrow().sweep(alone, order, landweber);
        try (Workers workers = Workers.of(3)) {
            matrix.on(workers).blocks().orElseThrow().sweep(shared, order, landweber);
        }

        assertThat(alone).containsExactly(expected, within(TOLERANCE));
        assertThat(shared).isEqualTo(alone);
    }

    @Test
    void anInterruptStopsASweep() {
        ScanMatrix matrix = randomMatrix(new Random(5), 12);
        RowBlocks.Correction interrupting =
                (view, products, c) -> Thread.currentThread().interrupt();

        assertThatThrownBy(() -> matrix.blocks()
                        .orElseThrow()
                        .sweep(new double[matrix.columns()], new int[] {0, 1}, interrupting))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void withoutTheSimdJarSinglePrecisionFallsBackAndSaysHowToGetIt() {
        Scan scan = new Scan(new Beam.Parallel(), Detector.centered(4, 1), new double[] {0});
        ScanMatrix matrix = ScanMatrix.of(new Grid(4, 4, 1), scan, Precision.SINGLE, Workers.SERIAL);

        assertThat(matrix.precision()).isEqualTo(Precision.DOUBLE);
        assertThat(matrix.kernel()).isEqualTo("scalar");
        assertThat(matrix.advice().orElseThrow()).contains("JDK 25");
    }
}
