package org.superiorize.experiments.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Collects notes and warnings, on one thread. One cause gives one warning: each kind is kept once, and a warning that
 * another {@linkplain Kind#explains explains} is dropped.
 */
public final class Diagnostics {
    private final List<String> notes = new ArrayList<>();
    /** By kind, or by their words where the kind is unknown. */
    private final Map<Object, Diagnostic> warnings = new LinkedHashMap<>();
    /** The faults that hold here, whether they are reported here or elsewhere. */
    private final Set<Kind> known = EnumSet.noneOf(Kind.class);

    /** An empty collector for one row or one attempt, in which the faults known here hold too. */
    public Diagnostics forPart() {
        Diagnostics part = new Diagnostics();
        part.known.addAll(known);
        return part;
    }

    public void note(String note) {
        notes.add(note);
    }

    public void warn(Kind kind, String text) {
        add(new Diagnostic(kind, text));
    }

    /** Adds a warning. One that has a place says nothing of the other places, and so explains nothing. */
    public void add(Diagnostic warning) {
        Kind kind = warning.kind();
        if (isExplained(kind)) {
            return;
        } else if (warning.places().isEmpty()) {
            known.add(kind);
            warnings.values().removeIf(other -> kind.explains(other.kind()));
        }
        warnings.merge(kind == Kind.UNKNOWN ? warning.text() : kind, warning, Diagnostic::and);
    }

    public void addAll(Diagnostics other) {
        notes.addAll(other.notes);
        known.addAll(other.known);
        other.warnings.forEach((key, warning) -> warnings.merge(key, warning, Diagnostic::and));
    }

    /** Takes some faults to hold here, though they are reported elsewhere. */
    public void assume(List<Diagnostic> faults) {
        faults.forEach(fault -> known.add(fault.kind()));
    }

    /** Whether a warning of this kind would be dropped, so that its check can be skipped. */
    public boolean isExplained(Kind kind) {
        return known.stream().anyMatch(fault -> fault.explains(kind));
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The warnings, the gravest first. */
    public List<Diagnostic> warnings() {
        return sorted(warnings.values().stream());
    }

    /** Some warnings, and those of the others that are new to them, the gravest first. */
    public static List<Diagnostic> union(List<Diagnostic> some, List<Diagnostic> others) {
        return sorted(Stream.concat(some.stream(), except(others, some).stream()));
    }

    /** The warnings whose kinds have not been said. Where a kind is unknown, only the same words count as that. */
    public static List<Diagnostic> except(List<Diagnostic> warnings, List<Diagnostic> said) {
        return warnings.stream()
                .filter(one -> said.stream()
                        .noneMatch(other -> (one.kind() == other.kind() && one.kind() != Kind.UNKNOWN)
                                || List.of(other.text(), other.toString()).contains(one.text())))
                .toList();
    }

    private static List<Diagnostic> sorted(Stream<Diagnostic> warnings) {
        return warnings.sorted(Comparator.comparing(Diagnostic::kind)).toList();
    }
}
