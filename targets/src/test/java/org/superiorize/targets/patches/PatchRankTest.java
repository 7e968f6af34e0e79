package org.superiorize.targets.patches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.Workers;

class PatchRankTest {
    private static PatchRank of(Workers workers, int... extent) {
        return new PatchRank(extent, new PlainPatches(), workers);
    }

    private static double[] noise(int count, long seed) {
        return new Random(seed).doubles(count).toArray();
    }

    private static double[] step(PatchRank target, double[] x, double weight) {
        double[] z = new double[x.length];
        target.compute(x, weight, z);
        return z;
    }

    /** The definition, with no tiles, keys or Gram matrices. */
    private static double literal(double[] x, int slices, int rows, int columns) {
        double sum = 0;
        for (int corner = 0; corner < x.length; corner++) {
            int slice = corner / columns / rows;
            int row = corner / columns % rows;
            int column = corner % columns;
            if (!begins(row, rows) || !begins(column, columns)) {
                continue;
            }
            double[] own = patch(x, corner, columns);
            List<double[]> near = new ArrayList<>();
            for (int s = Math.max(0, slice - 1); s <= Math.min(slices - 1, slice + 1); s++) {
                int reach = s == slice ? 7 : 3;
                for (int r = Math.max(0, row - reach); r <= Math.min(rows - 6, row + reach + 1); r++) {
                    for (int c = Math.max(0, column - 7); c <= Math.min(columns - 6, column + 8); c++) {
                        near.add(patch(x, (s * rows + r) * columns + c, columns));
                    }
                }
            }
            near.sort(Comparator.comparingDouble(other -> dot(own, own) - 2 * dot(own, other) + dot(other, other)));
            sum += nuclearNorm(near.subList(0, 16));
        }
        return sum;
    }

    private static boolean begins(int start, int length) {
        return start == length - 6 || (start < length - 6 && start % 8 == 0);
    }

    private static double[] patch(double[] x, int corner, int columns) {
        return IntStream.range(0, 36)
                .mapToDouble(k -> x[corner + k / 6 * columns + k % 6])
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }

    /** Centres the patches and rotates pairs of them until all are orthogonal. Their lengths are then the singular values. */
    private static double nuclearNorm(List<double[]> group) {
        for (int pixel = 0; pixel < 36; pixel++) {
            int k = pixel;
            double mean = group.stream().mapToDouble(patch -> patch[k]).sum() / 16;
            group.forEach(patch -> patch[k] -= mean);
        }
        for (int pair = 0; pair < 10 * 256; pair++) {
            double[] a = group.get(pair / 16 % 16);
            double[] b = group.get(pair % 16);
            double angle = pair / 16 % 16 < pair % 16 ? Math.atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2 : 0;
            for (int k = 0; k < 36 && angle != 0; k++) {
                double turned = Math.cos(angle) * a[k] + Math.sin(angle) * b[k];
                b[k] = Math.cos(angle) * b[k] - Math.sin(angle) * a[k];
                a[k] = turned;
            }
        }
        return group.stream().mapToDouble(patch -> Math.sqrt(dot(patch, patch))).sum();
    }

    @ParameterizedTest
    @CsvSource({"1, 9, 9", "1, 21, 83", "3, 15, 18"})
    void itsValueIsThatOfTheDefinition(int slices, int rows, int columns) {
        double[] x = noise(slices * rows * columns, rows);
        double expected = literal(x, slices, rows, columns);

        assertThat(of(Workers.SERIAL, slices, rows, columns).value(x)).isCloseTo(expected, within(2e-4 * expected));
    }

    @Test
    void aStepRemovesNoiseAndKeepsThinStripes() {
        double[] stripes = IntStream.range(0, 70 * 70)
                .mapToDouble(j -> (j / 70 + j % 70) % 3 == 0 ? 1 : 0)
                .toArray();
        double[] noisy = noise(stripes.length, 1);
        Arrays.setAll(noisy, j -> stripes[j] + 0.2 * (noisy[j] - 0.5));
        PatchRank target = of(Workers.SERIAL, 70, 70);

        double[] z = step(target, noisy, 0.08);

        assertThat(target.value(z)).isLessThan(target.value(noisy));
        assertThat(IntStream.range(0, z.length)
                        .mapToDouble(j -> Math.abs(z[j] - stripes[j]))
                        .average()
                        .orElseThrow())
                .isLessThan(0.05 / 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 1e-200, 1e200})
    void aConstantImageHasTheValueZeroAndStays(double level) {
        double[] x = new double[400];
        Arrays.fill(x, level);

        assertThat(of(Workers.SERIAL, 20, 20).value(x)).isZero();
        assertThat(step(of(Workers.SERIAL, 20, 20), x, 1)).isEqualTo(x);
    }

    @Test
    void threadsChangeNoBit() {
        double[] x = noise(3 * 80 * 140, 2);
        try (Workers three = Workers.of(3)) {
            assertThat(of(three, 3, 80, 140).value(x))
                    .isEqualTo(of(Workers.SERIAL, 3, 80, 140).value(x));
            assertThat(step(of(three, 3, 80, 140), x, 0.2)).isEqualTo(step(of(Workers.SERIAL, 3, 80, 140), x, 0.2));
        }
    }

    @Test
    void refusesAnImageWithTooFewPatches() {
        assertThatThrownBy(() -> of(Workers.SERIAL, 8, 40)).hasMessageContaining("at least 9x9");
    }
}
