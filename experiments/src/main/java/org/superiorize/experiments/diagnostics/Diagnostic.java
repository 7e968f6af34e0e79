package org.superiorize.experiments.diagnostics;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.superiorize.experiments.settings.Notation;

/**
 * One warning. Code decides by its kind, and its words are for people alone. No set is changed once it is in here.
 *
 * @param rays the faulty rays, if it counts them; the text then leads up to their number
 * @param unit what {@code places} counts, such as "slice" or "row"
 * @param places where it was raised; none if it is about the whole
 */
public record Diagnostic(Kind kind, String text, Optional<Rays> rays, String unit, BitSet places) {
    /** How many rays have one fault and where they lie, with the sentences that follow that. */
    public record Rays(long count, BitSet views, BitSet columns, String advice) {}

    public Diagnostic(Kind kind, String text) {
        this(kind, text, Optional.empty(), "", new BitSet());
    }

    /** A warning that counts and locates some rays of a sinogram which is so many cells wide. */
    public static Diagnostic ofRays(Kind kind, String text, BitSet rays, int cells, String advice) {
        Rays tally = new Rays(rays.cardinality(), new BitSet(), new BitSet(), advice);
        rays.stream().forEach(ray -> {
            tally.views.set(ray / cells);
            tally.columns.set(ray % cells);
        });
        return new Diagnostic(kind, text, Optional.of(tally), "", new BitSet());
    }

    /** This warning, as raised in one row, slice or task. */
    public Diagnostic at(String placeUnit, int place) {
        BitSet only = new BitSet();
        only.set(place);
        return new Diagnostic(kind, text, rays, placeUnit, only);
    }

    /** One warning for this and a later one of its kind, in the words of this one. */
    Diagnostic and(Diagnostic later) {
        if (places.isEmpty() || later.places.isEmpty()) {
            return this;
        }
        Optional<Rays> all = rays.map(own -> later.rays
                .map(more -> new Rays(
                        own.count + more.count,
                        union(own.views, more.views),
                        union(own.columns, more.columns),
                        own.advice))
                .orElse(own));
        return new Diagnostic(kind, text, all, unit, union(places, later.places));
    }

    private static BitSet union(BitSet some, BitSet more) {
        BitSet all = (BitSet) some.clone();
        all.or(more);
        return all;
    }

    /** The words of some warnings. */
    public static List<String> texts(List<Diagnostic> warnings) {
        return warnings.stream().map(Diagnostic::toString).toList();
    }

    @Override
    public String toString() {
        if (rays.isPresent()) {
            Rays tally = rays.get();
            return text + ": " + Notation.count(tally.count, "ray") + ", in "
                    + (places.isEmpty() ? "" : Places.runs(unit, places) + ", ") + Places.runs("column", tally.columns)
                    + " and " + Places.runs("view", tally.views) + "." + tally.advice;
        } else if (places.isEmpty()) {
            return text;
        }
        BitSet others = (BitSet) places.clone();
        others.clear(places.nextSetBit(0));
        return "In " + unit + " " + places.nextSetBit(0)
                + (others.isEmpty() ? "" : ", and likewise in " + Places.runs(unit, others)) + ": " + text;
    }
}
