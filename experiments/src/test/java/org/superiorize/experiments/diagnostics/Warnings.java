package org.superiorize.experiments.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;

/** Tests tell warnings by their kinds. They read a warning's words only for the numbers and the flags in them. */
public final class Warnings {
    private Warnings() {}

    public static List<Kind> kinds(List<Diagnostic> warnings) {
        return warnings.stream().map(Diagnostic::kind).toList();
    }

    /** Asserts that there is just one warning, of this kind, and that it names these numbers and flags. */
    public static void assertOnly(List<Diagnostic> warnings, Kind kind, String... named) {
        assertThat(kinds(warnings)).as("%s", warnings).containsExactly(kind);
        assertHas(warnings, kind, named);
    }

    /** Asserts that there is one warning of this kind, and that it names these numbers and flags. */
    public static void assertHas(List<Diagnostic> warnings, Kind kind, String... named) {
        assertThat(warnings)
                .filteredOn(warning -> warning.kind() == kind)
                .singleElement()
                .satisfies(warning -> Stream.of(named)
                        .forEach(part -> assertThat(warning.toString()).contains(part)));
    }
}
