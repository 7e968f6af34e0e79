package org.superiorize.experiments.tuning;

/** A candidate and how it did. */
record Tried(Candidate candidate, Trial trial) {
    /** Noise, or the rays along sharp edges, make up most of the error. So a smaller lead says little of the image. */
    private static final double LEAST_LEAD = 0.02;

    double error() {
        return trial.error();
    }

    /** Of two that do equally well, the earlier is the simpler. */
    Tried or(Tried later) {
        return later.error() < error() ? later : this;
    }

    /** This method, unless one that assumes more of the object or of the noise leads it clearly. */
    Tried unlessClearlyBehind(Tried bolder) {
        return bolder.error() < (1 - LEAST_LEAD) * error() ? bolder : this;
    }
}
