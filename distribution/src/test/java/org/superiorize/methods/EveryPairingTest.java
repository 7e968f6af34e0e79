package org.superiorize.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.Iterate;
import org.superiorize.core.Result;
import org.superiorize.core.StopReason;
import org.superiorize.core.StoppingRule;
import org.superiorize.core.Superiorization;
import org.superiorize.ct.projection.Precision;
import org.superiorize.experiments.catalogue.Catalogue.Kind;

/** Every published operator with every perturbation strategy and every target that it accepts, untuned. */
class EveryPairingTest {
    private static final LinearProblem PROBLEM = Discs.scanned(10, 0.5, 8, Precision.DOUBLE);
    private static final Map<String, String> REQUIRED_PARAMETERS = Map.of(
            "densities", ":values=0 0.2",
            "linear", ":cost=any",
            "prior", ":image=any",
            "sum", ":of=total-variation + 0.1*l1",
            "formula", ":term=abs(x - right) + abs(x - below)");

    static List<String> operators() {
        return Assembly.published(Kind.OPERATOR);
    }

    /** The black box needs a program, so it has tests of its own. */
    private static List<String> targets() {
        return Assembly.published(Kind.TARGET).stream()
                .filter(name -> !name.equals("black-box"))
                .map(name -> name + REQUIRED_PARAMETERS.getOrDefault(name, ""))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("operators")
    void runsLowersProximityAndResumesExactly(String operator) {
        SoftAssertions checks = new SoftAssertions();
        for (String perturbation : Assembly.published(Kind.PERTURBATION)) {
            List<String> valid = targets().stream()
                    // A search by values alone would take minutes on this target.
                    .filter(target -> !target.equals("patch-rank") || perturbation.equals("proximal"))
                    .filter(target -> new Assembly(PROBLEM, operator, perturbation, target).isValid())
                    .toList();
            assertThat(valid).as("targets for %s", perturbation).isNotEmpty();
            for (String target : valid) {
                Supplier<Superiorization> algorithm =
                        () -> new Assembly(PROBLEM, operator, perturbation, target).algorithm();
                List<Iterate> curve = new ArrayList<>();
                Result whole = algorithm.get().run(new double[100], StoppingRule.iterations(30), curve::add);
                String pairing = perturbation + " on " + target + ": " + whole;
                assertThat(whole.reason()).as(pairing).isEqualTo(StopReason.ITERATIONS);
                Iterate middle = curve.get(27);
                Result resumed =
                        algorithm.get().resume(27, middle.x(), middle.state(), StoppingRule.iterations(30), it -> {});

                checks.assertThat(whole.last().proximity())
                        .as(pairing)
                        .isLessThan(0.25 * curve.get(0).proximity());
                checks.assertThat(resumed.last().x())
                        .as(pairing)
                        .isEqualTo(whole.last().x());
            }
        }
        checks.assertAll();
    }
}
