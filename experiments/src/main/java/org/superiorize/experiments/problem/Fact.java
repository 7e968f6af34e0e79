package org.superiorize.experiments.problem;

import java.util.Locale;

/** What a job records of its problem, beside its settings. The record has them in this order. */
public enum Fact {
    RAYS,
    FIELD_OF_VIEW,
    MATRIX,
    NON_ZEROS,
    EMPTY_ROWS,
    EMPTY_COLUMNS,
    UNSEEN_PIXELS,
    DEAD_RAYS,
    VOLUME,
    /** Marks a cone that is only back-projected. Its record leaves the method open for a later run, and for one slice the padding too. */
    PREVIEW,
    /** The checksums of the plugin jars and scripts that the job began with. */
    PROGRAMS,
    /** What replaces the last iterate of a run that an infeasible system has driven away. */
    FALLBACK,
    KERNEL,
    /** What {@code --tune} has chosen. */
    TUNED,
    /** How to get a faster kernel. It is shown, and not recorded. */
    KERNEL_ADVICE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
