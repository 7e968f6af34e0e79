package org.superiorize.experiments.tuning;

/** A candidate and how it did. */
record Tried(Candidate candidate, Trial trial) {
    double error() {
        return trial.error();
    }

    /** Of two that do equally well, the earlier is the simpler. */
    Tried or(Tried later) {
        return later.error() < error() ? later : this;
    }
}
