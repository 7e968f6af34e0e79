package org.superiorize.core.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.core.matrix.Matrices;

class WeightsTest {
    /** Three readings of one number. Their weighted mean is (1 + 2·2 + 7·10)/10. */
    private static final LinearProblem READINGS = LinearProblem.equations(
                    Matrices.dense(3, 1, new double[] {1, 1, 1}), new double[] {1, 2, 10})
            .withWeights(new double[] {1, 2, 7});

    private static double after(FeasibilityOperator operator, int sweeps) {
        double[] x = {0};
        for (int k = 0; k < sweeps; k++) {
            operator.apply(x);
        }
        return x[0];
    }

    /** With ‖d‖² = 4 and σ² = 2, c = 1/2 gives x = 8/(4 + 4)·2 = 2, and then c = 1/6 adds 4/(4 + 12)·2. */
    @Test
    void artDividesByTheNormPlusTheFadingVariance() {
        Matrix row = Matrices.dense(1, 1, new double[] {2});
        LinearProblem problem = LinearProblem.equations(row, new double[] {8}).withWeights(new double[] {0.5});
        Art art = new Art(problem, Relaxation.constant(1), new Trust(0.5, 1 / 3.0), RowOrder.SEQUENTIAL, 0);

        assertThat(after(art, 2)).isCloseTo(2.5, within(1e-12));
    }

    @Test
    void artWithLittleTrustTendsToTheWeightedMean() {
        Art art = new Art(READINGS, Relaxation.constant(1), new Trust(1e-4, 1), RowOrder.SEQUENTIAL, 0);

        assertThat(after(art, 20_000)).isCloseTo(7.5, within(0.01));
    }

    @ParameterizedTest
    @EnumSource(Weighting.class)
    void everySimultaneousOperatorTendsToTheWeightedMean(Weighting weighting) {
        Relaxation one = Relaxation.constant(1);

        assertThat(after(new Simultaneous(READINGS, weighting, one, Scaling.NONE, 1), 50))
                .isCloseTo(7.5, within(1e-6));
        assertThat(after(new Simultaneous(READINGS, weighting, one, new Trust(1e-4, 1), Scaling.NONE, 3), 20_000))
                .isCloseTo(7.5, within(0.01));
    }

    @Test
    void aWeightOfZeroLeavesItsRowOut() {
        LinearProblem two = READINGS.withWeights(new double[] {1, 1, 0});

        assertThat(after(new Simultaneous(two, Weighting.SIRT, Relaxation.constant(1), Scaling.NONE, 1), 50))
                .isCloseTo(1.5, within(1e-6));
        assertThat(two.residual(2, 0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
    void aWeightThatIsNoInverseVarianceIsRefusedWithItsRow(double weight) {
        assertThatThrownBy(() -> READINGS.withWeights(new double[] {1, weight, 1}))
                .hasMessageContaining("Row 1");
    }
}
