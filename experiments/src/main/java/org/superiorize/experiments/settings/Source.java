package org.superiorize.experiments.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.superiorize.experiments.catalogue.Specification;

/** The value of a setting that can be given in several ways, such as a number or a file. Each prints as it is typed. */
public sealed interface Source
        permits Source.Constant,
                Source.Stored,
                Source.Computed,
                Source.Word,
                Source.Range,
                Source.Circle,
                Source.Photons,
                Shifts {
    /** The same number everywhere. */
    record Constant(double value) implements Source {
        @Override
        public String toString() {
            return Double.toString(value);
        }
    }

    /** {@code FILE} or {@code FILE:PATH}, or the name of an array in memory. */
    record Stored(String location) implements Source {
        @Override
        public String toString() {
            return location;
        }
    }

    /** What a component computes. */
    record Computed(Specification component) implements Source {
        @Override
        public String toString() {
            return component.toString();
        }
    }

    /** The words that stand in for a value. */
    enum Word implements Source {
        AUTO,
        NONE,
        DISC,
        HEAD,
        SHEPP_LOGAN,
        SHEPP_LOGAN_ORIGINAL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Evenly spaced angles, or columns of an axis: {@code START:END} leaves the end out, and {@code START..END} includes it. */
    record Range(double start, double end, boolean endIncluded) implements Source {
        /** The angles of so many views, in the unit of the range. */
        public double[] angles(int views) {
            int steps = endIncluded ? Math.max(views - 1, 1) : views;
            double[] angles = new double[views];
            Arrays.setAll(angles, view -> start + (end - start) * view / steps);
            return angles;
        }

        @Override
        public String toString() {
            return plain(start) + (endIncluded ? ".." : ":") + plain(end);
        }

        private static String plain(double angle) {
            return BigDecimal.valueOf(angle).stripTrailingZeros().toPlainString();
        }
    }

    /** A disc by its centre, to the right of the rotation axis and above it, and its radius. All are lengths. */
    record Circle(double x, double y, double radius) implements Source {
        @Override
        public String toString() {
            return "disc:x=" + x + ",y=" + y + ",radius=" + radius;
        }
    }

    /** Weights by the statistics of photons, with the deviation of a line integral through air if it is known.
     *
     * @param optional whether a search may do without them
     */
    record Photons(Optional<Double> noise, boolean optional) implements Source {
        @Override
        public String toString() {
            return (optional ? "auto" : "photons")
                    + noise.map(level -> ":noise=" + level).orElse("");
        }
    }

    /** One of some words in any letter case, or else a file. */
    static Source wordOrFile(String text, Word... words) {
        return Stream.of(words)
                .filter(word -> word.toString().equalsIgnoreCase(text))
                .<Source>map(word -> word)
                .findFirst()
                .orElse(new Stored(text));
    }

    /** A number, which may be infinite, or one of some words, or else a file. */
    static Source parse(String text, Word... words) {
        OptionalDouble number = Notation.number(text);
        return number.isPresent() ? new Constant(number.getAsDouble()) : wordOrFile(text, words);
    }
}
