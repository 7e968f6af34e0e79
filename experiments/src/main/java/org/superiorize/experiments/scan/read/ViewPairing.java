package org.superiorize.experiments.scan.read;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.ViewOrder;

/** Gives each stored view its angle, as {@code --view-order} says. */
public final class ViewPairing {
    /** A hyphen after a letter or a digit joins two words, and is no sign. */
    private static final Pattern NUMBER = Pattern.compile("(?:(?<![\\p{L}\\d])-)?\\d+(?:\\.\\d+)?");

    private static final int MOST_NUMBERS = 9;

    private ViewPairing() {}

    /** The orders other than the stored one that these files, or a stack with no names, can be in. */
    public static List<ViewOrder> candidates(List<String> names) {
        int numbers =
                names.stream().mapToInt(name -> numbers(name).length).min().orElse(0);
        return Stream.concat(
                        IntStream.rangeClosed(1, Math.min(numbers, MOST_NUMBERS))
                                .mapToObj(k -> new ViewOrder(ViewOrder.Kind.NAME, k)),
                        Stream.of(
                                new ViewOrder(ViewOrder.Kind.ANGLE, 0),
                                new ViewOrder(ViewOrder.Kind.ALPHABETICAL, 0),
                                new ViewOrder(ViewOrder.Kind.ALPHABETICAL, 1)))
                .toList();
    }

    /** For each stored view, its angle out of those given. */
    public static double[] angles(ViewOrder order, double[] given, List<String> names) {
        double[] angles = given.clone();
        switch (order.kind()) {
            case STORED -> {}
            case ANGLE -> Arrays.sort(angles);
            case NAME -> {
                double[] keys = keys(order, names);
                int[] views = sorted(given.length, Comparator.comparingDouble(view -> keys[view]));
                IntStream.range(0, given.length).forEach(k -> angles[views[k]] = given[k]);
            }
            case ALPHABETICAL -> {
                int[] files =
                        sorted(given.length, Comparator.comparing(file -> Integer.toString(file + order.number())));
                Arrays.setAll(angles, view -> given[files[view]]);
            }
        }
        return angles;
    }

    private static int[] sorted(int count, Comparator<Integer> order) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static double[] keys(ViewOrder order, List<String> names) {
        if (!candidates(names).contains(order)) {
            throw new InvalidInputException("--view-order " + order + " needs a folder of views with "
                    + Notation.count(order.number(), "number") + " in each name"
                    + (names.isEmpty() ? "" : ", and the first is " + names.get(0)) + ". Give another order.");
        }
        return names.stream()
                .mapToDouble(name -> numbers(name)[order.number() - 1])
                .toArray();
    }

    private static double[] numbers(String name) {
        return NUMBER.matcher(name.replaceFirst("\\.\\p{L}\\w*$", ""))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    /** Describes an order of the views, to complete the sentence "Neighbouring views match only if …". */
    public static String describe(ViewOrder order) {
        return switch (order.kind()) {
            case STORED -> "they are taken as stored";
            case ANGLE -> "they are stored by rising angle (or by falling angle, which mirrors the image)";
            case NAME -> "the angles are in the order of number " + order.number() + " in the files' names";
            case ALPHABETICAL -> "they were stacked from files whose numbers were sorted as text, as in 1, 10, 100, 2";
        };
    }
}
