package org.superiorize.experiments.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.support.Annealing;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/**
 * Chooses what the user left unset, by the error on held-out equations. Short trials decide whether x ≥ 0, and find for
 * each method of a short list about the right strength. Then the best two run for as long as they gain. An image with weights has a {@link WeightedSearch} before that, or in its place.
 */
public final class Search {
    private static final int SHORT = 20;

    /** Strengths lie on a ladder with two rungs to a factor of ten. The first is a tenth of the usual one. */
    private static final int FIRST_RUNG = -2;

    private static final int WEAKEST_RUNG = -6;
    private static final int STRONGEST_RUNG = 4;

    /**
     * Clipping turns the noise in empty space into a faint haze, which long rays add up. So it can raise the error by
     * this factor, and still improve an image. Values that are really negative raise it by more.
     */
    static final double CLIPPING_ALLOWANCE = 1.1;

    /** The iterations of a first try with no weights. */
    private static final int GLANCE = 15;

    /**
     * Weights are dropped if such a try has less than this multiple of the weighted leader's error. They then gain only on the
     * rays along sharp edges, which pixels cannot fit, and pay for that with ripples in the image.
     */
    private static final double WITHIN_REACH = 1.05;

    private final Experiment asked;
    private final boolean image;
    private final boolean choosesStop;
    private final Predicate<Setting<?>> chosen;
    private final Trials trials;
    private final Messages messages;
    private final List<Candidate> usable;
    private final List<Candidate> weighted;
    private final Optional<ProblemInstance> whole;
    private final String where;

    /**
     * Refuses a search that cannot work, and runs nothing yet.
     *
     * @param problems one, or a few slices of a volume, of which the first has the settings
     */
    public static Search of(List<ProblemInstance> problems, RunFactory factory, Inputs inputs, Workers workers) {
        return of(problems, Slab.VOXELS, factory, inputs, workers);
    }

    /** A volume that is one unknown is tuned on a slab of about so many voxels, if it can be. */
    static Search of(List<ProblemInstance> problems, int voxels, RunFactory factory, Inputs inputs, Workers workers) {
        ProblemInstance first = problems.get(0);
        try {
            Optional<Slab> slab = Slab.of(first, voxels, inputs, workers);
            if (slab.isPresent()) {
                String where = " of slices " + slab.get().slices();
                return new Search(List.of(slab.get().problem()), Optional.of(first), where, factory, inputs, workers);
            }
        } catch (InvalidInputException needsTheWhole) {
            // A start or a prior may have the size of the whole, and the middle may be empty.
            Interruption.check();
        }
        return new Search(problems, Optional.empty(), "", factory, inputs, workers);
    }

    private Search(
            List<ProblemInstance> problems,
            Optional<ProblemInstance> whole,
            String where,
            RunFactory factory,
            Inputs inputs,
            Workers workers) {
        this.whole = whole;
        this.where = where;
        Experiment given = problems.get(0).resolved();
        boolean optional =
                given.find(MethodSettings.WEIGHTS).orElse(null) instanceof Source.Photons photons && photons.optional();
        boolean annealed = Annealing.suits(problems.get(0).problem());
        asked = optional ? given.with(MethodSettings.WEIGHTS, Source.Word.NONE) : given;
        image = problems.get(0).problem().extent().length > 1;
        chosen = setting -> asked.has(setting)
                || setting.kind().filter(factory.overrides().kinds()::contains).isPresent();
        choosesStop = Stream.of(
                        RunSettings.ITERATIONS, MethodSettings.EPSILON, MethodSettings.STAGNATION, MethodSettings.STOP)
                .noneMatch(chosen);
        trials = new Trials(problems, choosesStop, factory, inputs, workers);
        messages = factory.messages();
        weighted = annealed ? workable(Candidate.weighted(given, chosen)) : List.of();
        usable = annealed && !optional ? List.of() : workable(Candidate.perturbed(asked, chosen, image, FIRST_RUNG));
    }

    /** Those that can be made, or else the first refusal. */
    private List<Candidate> workable(List<Candidate> candidates) {
        List<Candidate> made = new ArrayList<>();
        List<InvalidInputException> refusals = new ArrayList<>();
        for (Candidate candidate : candidates) {
            try {
                trials.check(candidate);
                made.add(candidate);
            } catch (InvalidInputException refusal) {
                refusals.add(refusal);
            }
        }
        if (made.isEmpty()) {
            throw refusals.get(0);
        }
        return made;
    }

    /** The first of a few problems, with its settings tuned on them all if they ask for that. The search is not kept. */
    public static ProblemInstance tuned(
            List<ProblemInstance> slices, RunFactory factory, Inputs inputs, Workers workers) {
        ProblemInstance instance = slices.get(0);
        return instance.resolved().get(RunSettings.TUNE)
                ? of(slices, factory, inputs, workers).run(TrialLog.NONE).apply(instance)
                : instance;
    }

    /**
     * Makes the trials that the log does not have.
     *
     * @throws CancellationException if this thread is interrupted
     */
    public Choice run(TrialLog log) {
        boolean choosesBounds = Stream.of(MethodSettings.BOUNDS, MethodSettings.X_LOWER, MethodSettings.X_UPPER)
                .noneMatch(chosen);
        Tried best = weighted.isEmpty() ? byLadder(choosesBounds, log) : withWeights(choosesBounds, log);
        if (Double.isInfinite(best.error())) {
            throw new InvalidInputException("Every trial of --tune failed. Mend what the warnings name.");
        }
        Experiment settings = whole.isPresent()
                ? trials.settingsOn(whole.get(), best.candidate())
                : best.trial().settings();
        Choice choice = new Choice(best.trial(), choosesStop, settings, where);
        messages.note(choice.toString());
        return choice;
    }

    /** The weighted leader, unless a method with no weights comes close. Then the search is the one without weights. */
    private Tried withWeights(boolean choosesBounds, TrialLog log) {
        WeightedSearch.Leader leader = new WeightedSearch(trials, log).best(weighted, choosesBounds);
        Tried best = leader.tried();
        boolean clips = choosesBounds && best.candidate().experiment().has(MethodSettings.BOUNDS);
        boolean close = !usable.isEmpty()
                && Stream.concat(
                                Candidate.basic(asked, chosen).stream(),
                                usable.stream().filter(any -> !leader.isClear()))
                        .map(rival ->
                                trials.of(clips ? rival.nonNegative() : rival, GLANCE, Optional.of(best.trial()), log))
                        .anyMatch(trial -> trial.error() < WITHIN_REACH * best.error());
        if (!close) {
            return best;
        }
        messages.note("Weights gain little here, so the search goes on without them."
                + (choosesStop ? " Its errors are no longer weighted." : ""));
        // Under the user's own stopping rules the first tries are whole trials, whose errors the later ones must be
        // comparable with.
        if (choosesStop) {
            trials.dropWeights();
        }
        return byLadder(choosesBounds, log);
    }

    private Tried byLadder(boolean choosesBounds, TrialLog log) {
        boolean nonNegative = choosesBounds && suitsClipping(usable.get(0), log);
        UnaryOperator<Candidate> bounded = candidate -> nonNegative ? candidate.nonNegative() : candidate;
        Tried perturbed = usable.stream()
                .map(method -> climb(bounded.apply(method), log))
                .reduce(Tried::or)
                .orElseThrow();
        Tried best = Candidate.basic(asked, chosen)
                .map(basic -> attempt(bounded.apply(basic), SHORT, log).or(perturbed))
                .orElse(perturbed);
        if (choosesStop) {
            // Steps shrink as a run goes on, so a long run often wants a stronger start than a short one.
            Candidate rival = best.equals(perturbed) ? perturbed.candidate().stronger(1) : perturbed.candidate();
            best = attempt(best.candidate(), Trials.LONG, log).or(attempt(rival, Trials.LONG, log));
        }
        return best;
    }

    /** Compares at the best strength, since under weak steps clipping gains by removing streaks that stronger ones would. */
    private boolean suitsClipping(Candidate method, TrialLog log) {
        Tried clipped = climb(method.nonNegative(), log);
        Tried free = attempt(method.stronger(clipped.candidate().rung() - method.rung()), SHORT, log);
        return clipped.error() < (image ? CLIPPING_ALLOWANCE : 1) * free.error();
    }

    /** Goes up the ladder of strengths while that helps, and else down. */
    private Tried climb(Candidate start, TrialLog log) {
        Tried best = attempt(start, SHORT, log);
        if (!start.isSecant()) {
            // Other strategies can have a second dip, at their usual strength.
            best = best.or(attempt(start.stronger(-FIRST_RUNG), SHORT, log));
        }
        for (int direction : new int[] {1, -1}) {
            while (best.candidate().rung() + direction >= WEAKEST_RUNG
                    && best.candidate().rung() + direction <= STRONGEST_RUNG) {
                Tried better = best.or(attempt(best.candidate().stronger(direction), SHORT, log));
                if (better.equals(best)) {
                    break;
                }
                best = better;
            }
        }
        return best;
    }

    private Tried attempt(Candidate candidate, int limit, TrialLog log) {
        return new Tried(candidate, trials.of(candidate, limit, Optional.empty(), log));
    }
}
