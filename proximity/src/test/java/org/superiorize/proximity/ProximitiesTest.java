package org.superiorize.proximity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.api.plugin.ProximityProvider;

/** Hand calculations on the rows (3, 4), (0, 2) and (0, 0), whose products at (1, 1) are 7, 2 and 0. */
class ProximitiesTest {
    private static final double[] X = {1, 1};
    private static final Matrix MATRIX = new Matrix() {
        @Override
        public int rows() {
            return 3;
        }

        @Override
        public int columns() {
            return 2;
        }

        @Override
        public void row(int i, SparseVector into) {
            into.clear();
            if (i == 0) {
                into.add(0, 3);
                into.add(1, 4);
            } else if (i == 1) {
                into.add(1, 2);
            }
        }
    };

    @Test
    void measuresEquations() {
        LinearProblem problem = LinearProblem.equations(MATRIX, new double[] {5, 5, 6});

        assertThat(Proximities.sumOfSquares(problem).value(X)).isEqualTo(4 + 9 + 36);
        assertThat(Proximities.residualNorm(problem).value(X)).isEqualTo(7);
        assertThat(Proximities.largestViolation(problem).value(X)).isEqualTo(6);
        assertThat(Proximities.rowDistance(problem).value(X)).isCloseTo(Math.hypot(2.0 / 5, 3.0 / 2), within(1e-15));
        assertThat(Proximities.kullbackLeibler(problem).value(X))
                .isCloseTo(5 * Math.log(5.0 / 7) + 2 + 5 * Math.log(5.0 / 2) - 3, within(1e-14));
    }

    @Test
    void measuresInequalitiesFromTheNearerBound() {
        LinearProblem problem =
                LinearProblem.between(MATRIX, new double[] {Double.NEGATIVE_INFINITY, 5, -1}, new double[] {3, 9, 1});

        assertThat(Proximities.residualNorm(problem).value(X)).isEqualTo(5);
        assertThat(Proximities.largestViolation(problem).value(X)).isEqualTo(4);
        assertThat(Proximities.residualNorm(problem).value(new double[] {-9, 3}))
                .isZero();
        assertThatThrownBy(() -> Proximities.kullbackLeibler(problem)).hasMessageContaining("inequalities");
    }

    @Test
    void kullbackLeiblerIsZeroAtASolutionAndInfiniteOutsideItsDomain() {
        ProximityFunction distance =
                Proximities.kullbackLeibler(LinearProblem.equations(MATRIX, new double[] {3, -1, 0}));

        assertThat(distance.value(new double[] {1, 0})).isZero();
        assertThat(distance.value(new double[] {0, 0})).isInfinite();
        assertThat(distance.value(new double[] {9, -1})).isInfinite();
    }

    @Test
    void nanIsNeverHidden() {
        LinearProblem problem = LinearProblem.equations(MATRIX, new double[] {5, 0, 6});

        assertThat(List.of(
                        Proximities.residualNorm(problem),
                        Proximities.largestViolation(problem),
                        Proximities.rowDistance(problem),
                        Proximities.kullbackLeibler(problem)))
                .allSatisfy(proximity -> assertThat(proximity.value(new double[] {Double.NaN, 1}))
                        .isNaN());
    }

    @Test
    void allArePublished() {
        assertThat(ServiceLoader.load(ProximityProvider.class))
                .extracting(ProximityProvider::name)
                .containsExactlyInAnyOrder(
                        "residual-norm",
                        "sum-of-squares",
                        "largest-violation",
                        "row-distance",
                        "kullback-leibler",
                        "weighted-residual");
    }
}
