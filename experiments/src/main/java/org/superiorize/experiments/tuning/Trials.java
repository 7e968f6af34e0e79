package org.superiorize.experiments.tuning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.Workers;
import org.superiorize.api.support.Annealing;
import org.superiorize.core.StopReason;
import org.superiorize.core.validation.HeldOutRows;
import org.superiorize.experiments.catalogue.Component;
import org.superiorize.experiments.problem.DataLayout;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Source;

/** Runs candidates on the equations that are not held out, of one problem or of a few slices of a volume. */
final class Trials {
    /** The most iterations that a search chooses. Short trials are the beginnings of runs of this length. */
    static final int LONG = 200;

    /** A trial ends when so many iterations have not lowered its error by {@link #GAIN} of it. */
    private static final int PATIENCE = 20;

    private static final double GAIN = 1e-3;

    /** From this iterate on, a trial ends if its error is {@link #BEHIND} times what the leader's was there. */
    private static final int FIRST_COMPARED = 8;

    private static final double BEHIND = 1.25;

    private static final double WORSENED = 1.01;

    private final List<ProblemInstance> problems;
    private final List<HeldOutRows> heldOut = new ArrayList<>();
    private final List<ProblemInstance> training = new ArrayList<>();
    private final RunFactory factory;
    private final Inputs inputs;
    private final Workers workers;
    private final boolean choosesStop;
    private final Map<Map<String, String>, Trial> made = new HashMap<>();

    /** With {@code choosesStop} a trial is judged by its best iterate, and else by the one that the user's rules give. */
    Trials(List<ProblemInstance> problems, boolean choosesStop, RunFactory factory, Inputs inputs, Workers workers) {
        this.problems = problems;
        this.factory = factory;
        this.inputs = inputs;
        this.workers = workers;
        this.choosesStop = choosesStop;
        holdOut(UnaryOperator.identity());
    }

    /** Judges all later trials by the plain error, on the same equations. */
    void dropWeights() {
        holdOut(all -> all.with(all.resolved().with(MethodSettings.WEIGHTS, Source.Word.NONE)));
    }

    private void holdOut(UnaryOperator<ProblemInstance> change) {
        long seed = problems.get(0).resolved().get(RunSettings.SEED);
        heldOut.clear();
        training.clear();
        for (int k = 0; k < problems.size(); k++) {
            ProblemInstance all = change.apply(problems.get(k));
            heldOut.add(new HeldOutRows(
                    all.problem(), all.layout().map(DataLayout::rows).orElse(1), seed + k));
            training.add(ProblemInstance.of(
                    heldOut.get(k).training(), all.part(), all.resolved(), Optional.empty(), all.bounds()));
        }
    }

    /** Makes a candidate's parts and drops them again, which refuses one that cannot work. */
    void check(Candidate candidate) {
        create(0, candidate.experiment(), candidate).close();
    }

    /**
     * Runs a candidate, unless one with the same settings has been. If the stop is ours to choose, it ends at the limit, or
     * when it is plainly behind.
     */
    Trial of(Candidate candidate, int limit, Optional<Trial> leader, TrialLog log) {
        Experiment experiment =
                choosesStop ? candidate.experiment().with(RunSettings.ITERATIONS, limit) : candidate.experiment();
        try (Run run = create(0, experiment, candidate)) {
            Experiment settings = run.resolved();
            return made.computeIfAbsent(settings.texts(), texts -> {
                List<Double> errors = log.errors(settings)
                        .orElseGet(() -> errors(
                                run,
                                settings,
                                candidate,
                                leader.map(Trial::errors).orElse(List.of())));
                Component sizes = run.parts().components().get(MethodSettings.STEP_SIZE.name());
                double strength = sizes == null
                                || Set.of("ratio").containsAll(sizes.derived().keySet())
                        ? 0
                        : candidate.strength();
                Trial trial = new Trial(
                        settings,
                        strength,
                        errors,
                        stop(errors, Annealing.suits(run.instance().problem())));
                log.add(trial);
                factory.messages().note("Trial " + (made.size() + 1) + ": " + trial + ".");
                return trial;
            });
        }
    }

    /** The iterate that a trial is judged by. The sweeps of an annealed run fade, so it is cut short only if it clearly worsens. */
    private int stop(List<Double> errors, boolean annealed) {
        int last = errors.size() - 1;
        int best = lastGain(errors);
        return !choosesStop || (annealed && errors.get(last) < WORSENED * errors.get(best)) ? last : best;
    }

    private Run create(int slice, Experiment experiment, Candidate candidate) {
        // Where no rule of the user's reads the proximity, measuring the error in its place saves a projection.
        Optional<ProximityFunction> measure = choosesStop ? Optional.of(heldOut.get(slice)::error) : Optional.empty();
        Experiment untimed = experiment
                .without(MethodSettings.TIME_LIMIT, ProblemSettings.TRUTH)
                .with(RunSettings.TUNE, false);
        return create(training.get(slice).with(untimed), candidate, measure);
    }

    private Run create(ProblemInstance instance, Candidate candidate, Optional<ProximityFunction> measure) {
        int iterations = choosesStop ? LONG : instance.resolved().get(RunSettings.ITERATIONS);
        // The steps of a weighted image keep pace with its operator, however long the run is.
        int pace = Annealing.suits(instance.problem()) ? WeightedSearch.LENGTH : iterations;
        return factory.forTrial(suggestion -> candidate.steps(suggestion, pace), measure)
                .create(instance, Optional.empty(), inputs, workers);
    }

    /** The settings of a candidate on another problem, from whose size and data its steps are derived anew. */
    Experiment settingsOn(ProblemInstance other, Candidate candidate) {
        Experiment both = other.resolved().orElse(candidate.experiment());
        Experiment experiment = candidate
                .experiment()
                .find(MethodSettings.WEIGHTS)
                .map(given -> both.with(MethodSettings.WEIGHTS, given))
                .orElse(both);
        try (Run run = create(other.with(experiment), candidate, Optional.empty())) {
            return run.resolved();
        }
    }

    /** The first slice settles what is derived and how long the trial lasts, and the errors of all are averaged. */
    private List<Double> errors(Run first, Experiment settings, Candidate candidate, List<Double> leader) {
        // A leader's errors are means over the slices, which one slice cannot be held against.
        List<Double> rival = training.size() == 1 ? leader : List.of();
        List<Double> mean = errors(0, first, sofar -> choosesStop && isHopeless(sofar, rival));
        Experiment same = choosesStop ? settings.with(RunSettings.ITERATIONS, mean.size() - 1) : settings;
        for (int slice = 1; slice < training.size(); slice++) {
            try (Run run = create(slice, same, candidate)) {
                List<Double> own = errors(slice, run, sofar -> false);
                // A slice that the user's rule stops sooner stays at its last error.
                for (int k = 0; k < mean.size(); k++) {
                    double error = own.get(k == mean.size() - 1 ? own.size() - 1 : Math.min(k, own.size() - 1));
                    mean.set(k, (slice * mean.get(k) + error) / (slice + 1));
                }
            }
        }
        return mean;
    }

    private List<Double> errors(int slice, Run run, Predicate<List<Double>> hopeless) {
        List<Double> errors = new ArrayList<>();
        Termination end = run.execute(
                iterate -> {
                    errors.add(
                            choosesStop
                                    ? iterate.proximity()
                                    : heldOut.get(slice).error(run.point()));
                    factory.messages()
                            .progress()
                            .accept(
                                    "Tuning",
                                    0,
                                    0,
                                    "trial " + (made.size() + 1) + ", iteration " + iterate.iteration());
                },
                iterate -> hopeless.test(errors) ? Optional.of(StopReason.STAGNATION) : Optional.empty());
        if (end.status() == Status.INTERRUPTED) {
            throw new CancellationException("Interrupted");
        } else if (end.status() == Status.FAILED) {
            factory.messages().warn("A trial of --tune is passed over. " + end.sentence());
            return new ArrayList<>(List.of(Double.POSITIVE_INFINITY));
        }
        return errors;
    }

    private static boolean isHopeless(List<Double> errors, List<Double> leader) {
        int k = errors.size() - 1;
        return k - lastGain(errors) >= PATIENCE
                || (k >= FIRST_COMPARED && k < leader.size() && errors.get(k) > BEHIND * leader.get(k));
    }

    /** The last iterate that was clearly better than all before it. */
    private static int lastGain(List<Double> errors) {
        int best = 0;
        for (int k = 1; k < errors.size(); k++) {
            best = errors.get(k) < (1 - GAIN) * errors.get(best) ? k : best;
        }
        return best;
    }
}
