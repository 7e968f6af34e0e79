package org.superiorize.experiments.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.matrix.Matrices;
import org.superiorize.core.validation.HeldOutRows;

class HeldOutRowsTest {
    /** On the identity, row i asks for xᵢ = i + 1. */
    @Test
    void aTwentiethOfTheRowsAreHiddenFromTrainingAndAloneMakeTheError() {
        int size = 400;
        double[] identity = IntStream.range(0, size * size)
                .mapToDouble(k -> k % (size + 1) == 0 ? 1 : 0)
                .toArray();
        double[] h = IntStream.rangeClosed(1, size).asDoubleStream().toArray();
        HeldOutRows rows =
                new HeldOutRows(LinearProblem.equations(Matrices.dense(size, size, identity, Workers.SERIAL), h), 1, 7);

        LinearProblem training = rows.training();
        double[] norms = training.matrix().squaredRowNorms();
        int[] hidden = IntStream.range(0, size).filter(i -> norms[i] == 0).toArray();
        double[] x = IntStream.range(0, size)
                .mapToDouble(i -> norms[i] == 0 ? h[i] - 3 : 1e6)
                .toArray();

        assertThat(hidden).hasSize(20);
        assertThat(IntStream.of(hidden).mapToDouble(training::lower).toArray()).containsOnly(0);
        assertThat(rows.error(x)).isEqualTo(3);
    }
}
