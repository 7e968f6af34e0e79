package org.superiorize.experiments.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;

/**
 * How far the picture of each stored view has moved, in the file's pixels. Its text is {@code pixels:R,D;R,D;…}, in which
 * a record holds the shifts that were found, so that neither a task nor a resumed run has to find them again.
 */
public record Shifts(List<Double> right, List<Double> down) implements Source {
    private static final String PREFIX = "pixels:";

    public static Shifts of(double[] right, double[] down) {
        return new Shifts(
                IntStream.range(0, right.length)
                        .mapToObj(view -> right[view] + 0.0)
                        .toList(),
                IntStream.range(0, right.length)
                        .mapToObj(view -> down[view] + 0.0)
                        .toList());
    }

    /** The shifts that an experiment lists in its settings, as it does those that were found. */
    public static Optional<Shifts> listedIn(Experiment experiment) {
        return experiment
                .find(ProblemSettings.SHIFTS)
                .filter(Shifts.class::isInstance)
                .map(Shifts.class::cast);
    }

    /** Whether the text of {@code --shifts} lists them. */
    public static boolean areListed(String text) {
        return text.startsWith(PREFIX);
    }

    /** The value of {@code --shifts}. */
    static Source parse(String text) {
        if (!areListed(text)) {
            return Source.wordOrFile(text, Word.AUTO, Word.NONE);
        }
        List<Double> right = new ArrayList<>();
        List<Double> down = new ArrayList<>();
        for (String view : text.substring(PREFIX.length()).split(";", -1)) {
            List<Double> numbers = Stream.of(view.split(",", -1))
                    .map(number -> Notation.number(number.strip()).orElse(Double.NaN))
                    .toList();
            if (numbers.size() > 2 || !numbers.stream().allMatch(Double::isFinite)) {
                throw new InvalidInputException("View " + right.size() + " has '" + view
                        + "'. Give one or two finite numbers for each view, as in pixels:0.5,-1;0,0.25.");
            }
            right.add(numbers.get(0));
            down.add(numbers.size() == 2 ? numbers.get(1) : 0);
        }
        return new Shifts(List.copyOf(right), List.copyOf(down));
    }

    public int views() {
        return right.size();
    }

    /** Whether any view has moved up or down. */
    public boolean isVertical() {
        return down.stream().anyMatch(shift -> shift != 0);
    }

    @Override
    public String toString() {
        boolean both = isVertical();
        return IntStream.range(0, views())
                .mapToObj(view -> right.get(view) + (both ? "," + down.get(view) : ""))
                .collect(Collectors.joining(";", PREFIX, ""));
    }
}
