package org.superiorize.experiments.settings;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.superiorize.api.InvalidInputException;

/** The value of {@code --hardening}. Each prints as it is typed. */
public sealed interface BeamHardening {
    /** c₁p + c₂p² + …, with c₁ above 0. */
    record Polynomial(List<Double> coefficients) implements BeamHardening {
        @Override
        public String toString() {
            return coefficients.stream().map(String::valueOf).collect(Collectors.joining(","));
        }
    }

    /**
     * A polynomial that is still to be estimated.
     *
     * @param density what the material shall have in the image; if empty, what thin layers of it show
     */
    record Estimated(OptionalDouble density) implements BeamHardening {
        private static final Pattern SYNTAX = Pattern.compile("(?i)auto(?::\\s*density\\s*=(.*))?");

        @Override
        public String toString() {
            return density.isPresent() ? "auto:density=" + density.getAsDouble() : "auto";
        }
    }

    /** {@code C1,C2,...}, {@code auto}, {@code auto:density=D} or {@code none}. */
    static BeamHardening parse(String text) {
        Matcher auto = Estimated.SYNTAX.matcher(text);
        if (auto.matches()) {
            if (auto.group(1) == null) {
                return new Estimated(OptionalDouble.empty());
            }
            double density = number(auto.group(1));
            if (density <= 0) {
                throw new InvalidInputException("Give a density above 0.");
            }
            return new Estimated(OptionalDouble.of(density));
        }
        List<Double> coefficients = text.equalsIgnoreCase("none")
                ? List.of(1.0)
                : Arrays.stream(text.split("\\s*,\\s*|\\s+", -1))
                        .map(BeamHardening::number)
                        .toList();
        if (coefficients.get(0) <= 0) {
            throw new InvalidInputException(
                    "The first coefficient is that of p, and must be above 0. Leave the constant"
                            + " term out: 1,0.1 is p + 0.1 p^2.");
        }
        return new Polynomial(coefficients);
    }

    private static double number(String word) {
        return Notation.number(word).stream()
                .filter(Double::isFinite)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("'" + word + "' is not a finite number. Give coefficients"
                        + " such as 1,0.1 for p + 0.1 p^2, or auto, auto:density=D or none."));
    }
}
