package org.superiorize.experiments.run;

import java.util.List;
import java.util.function.Consumer;
import org.superiorize.experiments.diagnostics.Diagnostic;

/** Where a job's progress, notes and warnings go. They may come from any thread. */
public record Messages(Progress progress, Consumer<String> notes, Consumer<String> warnings) {
    /** Drops everything. */
    public static final Messages NONE = new Messages((stage, done, total, detail) -> {}, note -> {}, warning -> {});

    /** Hears how far a stage has come. {@code total} is 0 where its length is unknown. */
    @FunctionalInterface
    public interface Progress {
        void accept(String stage, int done, int total, String detail);
    }

    /** A stage of unknown length begins. */
    public void begin(String stage) {
        progress.accept(stage, 0, 0, "");
    }

    public void note(String note) {
        notes.accept(note);
    }

    public void warn(String warning) {
        warnings.accept(warning);
    }

    /** Passes on what was learnt in posing a problem. */
    public void tell(List<String> someNotes, List<Diagnostic> someWarnings) {
        someNotes.forEach(notes);
        Diagnostic.texts(someWarnings).forEach(warnings);
    }
}
