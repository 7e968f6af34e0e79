package org.superiorize.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.Workers;
import org.superiorize.targets.patches.PatchRank;
import org.superiorize.targets.patches.PlainPatches;

class SimdPatchesTest {
    @ParameterizedTest
    @CsvSource({"1, 9, 9", "1, 30, 75", "3, 17, 20"})
    void givesTheBitsOfThePlainKernel(int slices, int rows, int columns) {
        int[] extent = {slices, rows, columns};
        double[] x = new Random(rows)
                .doubles((long) slices * rows * columns)
                .map(value -> Math.max(0, value - 0.3))
                .toArray();
        PatchRank plain = new PatchRank(extent, new PlainPatches(), Workers.SERIAL);
        PatchRank simd = new PatchRank(extent, new SimdPatches(), Workers.SERIAL);
        double[] expected = new double[x.length];
        double[] actual = new double[x.length];

        plain.compute(x, 0.1, expected);
        simd.compute(x, 0.1, actual);

        assertThat(actual).isEqualTo(expected).isNotEqualTo(x);
        assertThat(simd.value(x)).isEqualTo(plain.value(x));
    }
}
