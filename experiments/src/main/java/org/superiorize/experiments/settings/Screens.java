package org.superiorize.experiments.settings;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.measured.Screening;
import org.superiorize.experiments.catalogue.Spelling;

/**
 * Which of the checks that change how a scan is read are on.
 *
 * @param named whether the user has listed them, which asks for them on line integrals too
 */
public record Screens(Set<Kind> on, boolean named) {
    private static final String OFF = "no-";

    /** The checks. */
    public enum Kind {
        /** Leaves out views with no beam, or with no object. */
        VIEWS,
        /** Leaves out single counts that are far off. */
        ZINGERS,
        /** Leaves out counts at the detector's limit, and mends those that have overflowed a signed type. */
        SATURATED,
        /** Leaves out cells that are masked, stuck or outside the beam. */
        CELLS,
        /** Leaves outliers out of the flats and darks. */
        FRAMES,
        /** Follows the flats in time. */
        DRIFT,
        /** Takes the order of the axes and of the views from the data, where only another one fits. */
        LAYOUT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Screens parse(String text) {
        List<String> words = List.of(text.toLowerCase(Locale.ROOT).split("\\s*,\\s*", -1));
        if (words.equals(List.of("auto")) || words.equals(List.of("all"))) {
            return new Screens(EnumSet.allOf(Kind.class), words.contains("all"));
        } else if (words.equals(List.of("none"))) {
            return new Screens(Set.of(), true);
        }
        boolean off = words.get(0).startsWith(OFF);
        List<String> names =
                Stream.of(Kind.values()).map(kind -> (off ? OFF : "") + kind).toList();
        EnumSet<Kind> listed = EnumSet.noneOf(Kind.class);
        for (String word : words) {
            if (!names.contains(word)) {
                throw new InvalidInputException(Spelling.hint(word, names) + "Give auto, all, none, or some of "
                        + String.join(",", names) + ".");
            }
            listed.add(Kind.values()[names.indexOf(word)]);
        }
        return new Screens(off ? EnumSet.complementOf(listed) : listed, !off);
    }

    public boolean has(Kind kind) {
        return on.contains(kind);
    }

    /** The causes for which rays are left out. */
    public Set<Screening.Cause> causes() {
        return Stream.of(Screening.Cause.values())
                .filter(cause -> switch (cause) {
                    case NO_VALUE -> true;
                    case STUCK_CELL, UNLIT_CELL -> has(Kind.CELLS);
                    case SATURATED -> has(Kind.SATURATED);
                    case ZINGER -> has(Kind.ZINGERS);
                    case BLANK_VIEW, ODD_VIEW -> has(Kind.VIEWS);
                })
                .collect(Collectors.toSet());
    }

    @Override
    public String toString() {
        if (on.size() == Kind.values().length) {
            return named ? "all" : "auto";
        } else if (named && on.isEmpty()) {
            return "none";
        }
        return Stream.of(Kind.values())
                .filter(kind -> has(kind) == named)
                .map(kind -> (named ? "" : OFF) + kind)
                .collect(Collectors.joining(","));
    }
}
