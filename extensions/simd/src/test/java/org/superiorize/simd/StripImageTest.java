package org.superiorize.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.kernel.Region;

class StripImageTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "16, 16", "5, 40", "33, 17", "128, 128"})
    void turningMakesTheColumnsStripsAndLeavesZerosAround(int rows, int columns) {
        double[] x = IntStream.rangeClosed(1, rows * columns).asDoubleStream().toArray();
        StripImage image = new StripImage(new Region(0, 0, rows, columns, columns));
        image.load(x);
        float[] expected = new float[image.pixels().length];
        for (int j = 0; j < x.length; j++) {
            expected[StripImage.start(j % columns) + j / columns] = (float) x[j];
        }

        image.arrange(false);

        assertThat(image.pixels()).isEqualTo(expected);
    }
}
