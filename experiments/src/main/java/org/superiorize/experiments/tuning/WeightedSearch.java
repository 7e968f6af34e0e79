package org.superiorize.experiments.tuning;

import java.util.List;
import java.util.Optional;

/**
 * The search among the methods of a weighted image. Their schedules are derived from the noise, so each is tried once as it
 * is, and only the best at other strengths.
 */
final class WeightedSearch {
    /** The iterations that these schedules are made for. */
    static final int LENGTH = 30;

    /** A step of this ladder is a factor of 1.8 in strength. */
    private static final double RUNG = 0.5;

    private static final int MOST_RUNGS = 4;

    /** Another strength is worth the next trial if it has lowered the error by this share. */
    private static final double WORTHWHILE = 0.01;

    /** Patch rank can invent detail, and noisy data hardly tell it from total variation. So it must lead by this share. */
    private static final double LEAST_LEAD = 0.02;

    /** With this lead, other strengths and other targets are not worth their time. */
    private static final double CLEAR_LEAD = 0.07;

    /** The best of some methods, and whether the others are far behind. */
    record Leader(Tried tried, boolean isClear) {}

    private final Trials trials;
    private final TrialLog log;

    WeightedSearch(Trials trials, TrialLog log) {
        this.trials = trials;
        this.log = log;
    }

    /** Takes the methods with the plainest first, and whether x ≥ 0 is ours to choose. */
    Leader best(List<Candidate> methods, boolean choosesBounds) {
        Candidate first = methods.get(0);
        Tried best = attempt(choosesBounds ? first.nonNegative() : first, Optional.empty());
        boolean clips = choosesBounds;
        if (choosesBounds) {
            Tried free = attempt(first, Optional.of(best));
            clips = best.error() < Search.CLIPPING_ALLOWANCE * free.error();
            best = clips ? best : free;
        }
        double plain = best.error();
        for (Candidate method : methods.subList(1, methods.size())) {
            Tried rival = attempt(clips ? method.nonNegative() : method, Optional.of(best));
            best = rival.error() < (1 - LEAST_LEAD) * best.error() ? rival : best;
        }
        boolean clear = best.error() < (1 - CLEAR_LEAD) * plain;
        return new Leader(clear ? best : refine(best), clear);
    }

    /** Goes up the ladder of strengths while that clearly helps, and else down. */
    private Tried refine(Tried start) {
        Tried best = start;
        for (double direction : new double[] {RUNG, -RUNG}) {
            for (int rung = 0; rung < MOST_RUNGS; rung++) {
                Tried next = attempt(best.candidate().stronger(direction), Optional.of(best));
                boolean gains = next.error() < (1 - WORTHWHILE) * best.error();
                best = gains ? next : best;
                if (!gains) {
                    break;
                }
            }
            if (!best.equals(start)) {
                break;
            }
        }
        return best;
    }

    private Tried attempt(Candidate candidate, Optional<Tried> leader) {
        return new Tried(candidate, trials.of(candidate, LENGTH, leader.map(Tried::trial), log));
    }
}
