package org.superiorize.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.RowActionViews;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Displacement;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.fbp.Feldkamp;
import org.superiorize.ct.fbp.Filter;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.Precision;

/** The SIMD cone-beam kernel against its scalar twin, with slices that fill and overfill the vectors. */
class SimdVoxelsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 6, 14, 15, 16, 33, 70, 100})
    void productsAndSweepsAgreeToSinglePrecision(int slices) {
        Assumptions.assumeTrue(new SimdKernel().objection().isEmpty());
        Random random = new Random(new SplittableRandom(slices).nextLong());
        VoxelGrid grid = new VoxelGrid(slices, new Grid(random.nextInt(5, 40), random.nextInt(5, 40), 0.3), 0);
        double source = random.nextDouble(10, 40);
        double pitch = Math.pow(2, random.nextDouble(-1.5, 1.5));
        int rows = 3 + (int) (slices / pitch);
        Scan fan = new Scan(
                new Beam.FanFlat(source, 2 * source), new Detector(31, 0.7, 12), new double[] {0, 0.4, Math.PI / 4, 4});
        // The tallest volume is scanned on a helix, whose views each touch a part of the layers.
        double rise = slices > 70 ? 6 : 0;
        Scan moving = fan.displaced(DoubleStream.of(-2, -1, 0.3, 2)
                .mapToObj(turns -> new Displacement(0, 0, rise * turns))
                .toList());
        ConeScan scan = new ConeScan(moving, rise > 0 ? 20 : rows, 0.6 * pitch, rise > 0 ? 9 : rows / 3);
        double[] x = random.doubles(grid.size()).toArray();
        double[] y = random.doubles(scan.rays()).toArray();

        List<double[]> single = results(ConeMatrix.of(grid, scan, Precision.SINGLE, Workers.SERIAL), x, y, "simd");
        List<double[]> twin = results(ConeMatrix.of(grid, scan, Precision.DOUBLE, Workers.SERIAL), x, y, "scalar");

        for (int k = 0; k < twin.size(); k++) {
            double[] a = single.get(k);
            double[] b = twin.get(k);
            assertThat(IntStream.range(0, a.length)
                            .mapToDouble(j -> Math.abs(a[j] - b[j]))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-5 * Arrays.stream(b).max().orElseThrow());
        }
    }

    /** Voxels from a quarter of a row to ten rows tall, in volumes that reach far above and below the panel. */
    @ParameterizedTest
    @CsvSource({"1, 1", "3, 0.25", "17, 0.9", "40, 1.1", "33, 2.3", "70, 5", "300, 4", "9, 10"})
    void fdkAgreesToSinglePrecision(int slices, double rowsPerVoxel) {
        Assumptions.assumeTrue(new SimdKernel().objection().isEmpty());
        Random random = new Random(slices);
        VoxelGrid grid = new VoxelGrid(slices, new Grid(18, 5, 0.3), 0.4);
        Scan fan = new Scan(new Beam.FanFlat(20, 40), new Detector(31, 0.7, 12), new double[] {0, 0.4, 2, 4, 5})
                .displaced(random.doubles(5, -1, 1)
                        .mapToObj(shift -> new Displacement(shift, -2 * shift, 0))
                        .toList());
        ConeScan scan = new ConeScan(fan, 37, 0.6 / rowsPerVoxel, 15.3);
        double[] data = random.doubles(scan.rays()).toArray();
        double[] twin = Feldkamp.of(grid, scan, ray -> data[ray], Filter.RAMP, Workers.SERIAL);

        double[] single = Feldkamp.of(
                grid,
                LinearProblem.equations(ConeMatrix.of(grid, scan, Precision.SINGLE, Workers.SERIAL), data),
                Filter.RAMP,
                Workers.SERIAL);

        assertThat(single)
                .isNotEqualTo(twin)
                .containsExactly(twin, within(2e-5 * Arrays.stream(twin).max().orElseThrow()));
    }

    private static List<double[]> results(ConeMatrix matrix, double[] x, double[] y, String kernel) {
        assertThat(matrix.kernel()).startsWith(kernel);
        double[] forward = new double[y.length];
        double[] back = new double[x.length];
        double[] swept = x.clone();
        double[] norms = matrix.squaredRowNorms();
        matrix.multiply(x, forward);
        matrix.multiplyTransposed(y, back);
        RowActionViews views = (RowActionViews) matrix.views().orElseThrow();
        views.sweep(swept, views.spreadOrder(), (i, product) -> norms[i] > 0 ? (y[i] - product) / (1 + norms[i]) : 0);
        return List.of(forward, back, swept);
    }
}
