package org.superiorize.experiments.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Problem;
import org.superiorize.api.ProximityFunction;
import org.superiorize.api.State;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.MethodProvider;
import org.superiorize.api.support.Overlap;
import org.superiorize.api.support.ProductKeeper;
import org.superiorize.core.Failure;
import org.superiorize.core.Iterate;
import org.superiorize.core.Part;
import org.superiorize.core.Result;
import org.superiorize.core.StopReason;
import org.superiorize.core.StoppingRule;
import org.superiorize.core.Superiorization;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.core.infeasible.Conflict;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Component;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.scan.check.Residual;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.wiring.Parts;
import org.superiorize.experiments.wiring.RunGraph;
import org.superiorize.experiments.wiring.SpareCore;
import org.superiorize.experiments.wiring.TimedPerturbations;

/**
 * One run of an experiment's method on a problem that is already posed. Runs on any threads can share a problem.
 *
 * <p>It holds x twice: the loop's working point, and the last whole iterate, which is overwritten by the next. So an
 * observer reads {@link #point}, and keeps no iterate unless it has asked for {@link #lastingIterates}.
 */
public final class Run implements AutoCloseable {
    /** Below this size of x no projection overflows, even in single precision, so a proximity cannot be NaN. */
    private static final double HARMLESS = 1e15;

    /** The value of {@link Fact#FALLBACK} under which the last iterate is always the result. */
    public static final String NO_FALLBACK = "none";

    private final Experiment asked;
    private final RunGraph graph;
    private final Optional<Snapshot> from;
    private final Messages messages;
    private final Superiorization loop;
    private final MethodProvider.Iteration iteration;
    private final StoppingRule rule;
    private final SpareCore spare;
    private final History history;
    private ProblemInstance instance;

    Run(ProblemInstance instance, Experiment asked, RunGraph graph, Optional<Snapshot> from, Messages messages) {
        this.instance = instance;
        this.asked = asked;
        this.graph = graph;
        this.from = from;
        this.messages = messages;
        loop = graph.get(Superiorization.class);
        iteration = graph.get(MethodProvider.Iteration.class);
        rule = limits(instance.resolved()).or(graph.get(StoppingRule.class));
        spare = graph.get(SpareCore.class);
        double[] start = checked(from.map(Snapshot::x).orElseGet(() -> graph.get(double[].class)));
        // A plugin may hold on to the start that it has made, and a rule may compare an iterate with earlier ones.
        history = new History(instance, graph, from, parts().has(Kind.INITIAL) ? start.clone() : start);
        if (parts().has(Kind.STOP)) {
            history.lastingIterates();
        }
    }

    private static StoppingRule limits(Experiment experiment) {
        Stream<Optional<StoppingRule>> others = Stream.of(
                experiment.find(MethodSettings.EPSILON).map(StoppingRule::epsilon),
                experiment
                        .find(MethodSettings.STAGNATION)
                        .map(fraction -> StoppingRule.stagnation(fraction, experiment.get(MethodSettings.PATIENCE))),
                experiment.find(MethodSettings.TIME_LIMIT).map(StoppingRule::time));
        return others.flatMap(Optional::stream)
                .reduce(StoppingRule.iterations(experiment.get(RunSettings.ITERATIONS)), StoppingRule::or);
    }

    private double[] checked(double[] x) {
        Problem problem = instance.problem();
        String name = from.isPresent()
                ? "The checkpoint"
                : "--initial " + instance.resolved().get(MethodSettings.INITIAL);
        if (x.length != problem.dimension()) {
            throw new InvalidInputException(name + " has " + x.length + " values, and the problem has "
                    + problem.dimension() + " unknowns"
                    + instance.part().inBrackets() + ". Give one value for each.");
        }
        for (int j = 0; j < x.length; j++) {
            if (!Double.isFinite(x[j])) {
                throw new InvalidInputException(
                        name + " has " + x[j] + " at index " + j + ". Give finite values only.");
            }
        }
        return x;
    }

    /** The problem, and once the run has ended also the warnings that it gave. */
    public ProblemInstance instance() {
        return instance;
    }

    /** The last whole iterate, or else the start. It is not copied, and holds only until the next iterate. */
    public double[] point() {
        return history.point();
    }

    /** Gives each iterate a copy of x that never changes, as an observer outside this module must get. */
    public void lastingIterates() {
        history.lastingIterates();
    }

    public int threads() {
        return graph.get(Context.class).workers().threads();
    }

    public SpareCore spareCore() {
        return spare;
    }

    public Parts parts() {
        return graph.parts();
    }

    /** Every setting, with nothing left to derive. Only a preview leaves its parts open, since they suit no longer run. */
    public Experiment resolved() {
        Experiment full = graph.resolve(instance.resolved());
        boolean preview = instance.facts().get(Fact.PREVIEW).isPresent();
        return (preview
                        ? full.without(MethodSettings.PARTS.toArray(Setting<?>[]::new))
                                .orElse(asked)
                        : full)
                .withDefaults();
    }

    /** Pr and φ at any point, as a row that has nothing else. */
    public CurveRow measure(double[] x) {
        double proximity = graph.get(ProximityFunction.class).value(x);
        return new CurveRow(0, proximity, graph.get(TargetFunction.class).value(x), 0, 0, 0, Double.NaN);
    }

    /** Says what the method is, which of its values came from the data, and what was given in vain. */
    public void announce() {
        for (Setting<Specification> setting : MethodSettings.PARTS) {
            Kind kind = setting.kind().orElseThrow();
            Component component = parts().components().get(setting.name());
            if (parts().overridden().contains(kind) && !parts().has(kind)) {
                messages.warn(
                        "The " + kind + " that an override supplies has no effect, since this method needs none.");
            } else if (component == null && instance.resolved().has(setting)) {
                messages.note(setting + " has no effect in this run.");
            } else if (component != null
                    && (kind != Kind.METHOD || !component.resolved().values().isEmpty())) {
                Set<String> derived = component.derived().keySet();
                messages.note(setting + " " + component.resolved()
                        + (derived.isEmpty() ? "" : " (derived: " + String.join(", ", derived) + ")"));
            }
        }
    }

    /** Tells the user how far the run has come. */
    public void showProgress(String stage, Iterate iterate) {
        String detail =
                String.format(Locale.ROOT, "proximity %.5g, target %.5g", iterate.proximity(), iterate.target());
        messages.progress()
                .accept(stage, iterate.iteration(), instance.resolved().get(RunSettings.ITERATIONS), detail);
    }

    /**
     * Runs to the end. The observer hears of each iterate, the first included, once {@link #reached} has it. What the
     * observer throws is thrown here.
     */
    public Termination execute(Consumer<Iterate> observer) {
        Termination end = execute(observer, iterate -> Optional.empty());
        try {
            return end.status() == Status.DONE
                    ? checkFeasibility(end).with(residualAt(end.result().orElseThrow()))
                    : end;
        } catch (CancellationException interrupted) {
            return end.interrupted();
        } catch (OutOfMemoryError full) {
            messages.warn("There was too little memory to check the result.");
            return end; // The iterates are whole, and must still be saved.
        }
    }

    /** The result of a scan is its last iterate, which is also the point that the proximity has measured last. */
    private Optional<Residual> residualAt(double[] result) {
        return graph.get(ProximityFunction.class) instanceof ProductKeeper kept
                        && kept.problem().equals(instance.problem())
                ? Residual.of(instance, matrix -> kept.products())
                : Residual.of(instance, result);
    }

    /** Noise leaves every scan infeasible, and a run that has reached its ε is as feasible as the user asks. */
    private Termination checkFeasibility(Termination end) {
        if (end.reason() == StopReason.EPSILON
                || history.lastProximity() == 0
                || instance.resolved().job() != Job.SOLVE
                || instance.views().isPresent()
                || !(instance.problem() instanceof LinearProblem system)) {
            return end;
        }
        return Infeasibility.of(system, instance, iteration.operator().domain())
                .map(found -> {
                    messages.warn(found.warning().text());
                    instance = instance.saying(
                            instance.notes(), Diagnostics.union(List.of(found.warning()), instance.warnings()));
                    return withFallback(end, found.conflict());
                })
                .orElse(end);
    }

    /** A run from a good start may end a little worse and be the better for it, so the iterate must be worse than 0 too. */
    private Termination withFallback(Termination end, Conflict found) {
        double last = history.lastProximity();
        if (instance.facts().get(Fact.FALLBACK).equals(Optional.of(NO_FALLBACK))
                || !(last > history.firstProximity())) {
            return end;
        }
        ProximityFunction proximity = graph.get(ProximityFunction.class);
        double atOrigin = proximity.value(found.origin());
        double atBest = proximity.value(found.best());
        return last > atOrigin
                ? end.fallingBackOn(atBest <= atOrigin ? found.best() : found.origin(), Math.min(atBest, atOrigin))
                : end;
    }

    /** Runs to the end, or until one more rule ends it, and does not judge the result. */
    public Termination execute(Consumer<Iterate> observer, StoppingRule more) {
        Recorder recorder = new Recorder(observer);
        Result result;
        if (from.isPresent()) {
            State state = from.get().state();
            history.restoreInnerParts(state);
            result = loop.resume(from.get().last().iteration(), point(), state, rule.or(more), recorder);
        } else {
            result = loop.run(point(), rule.or(more), recorder);
        }
        history.separateResult();
        Optional<Failure> failure = result.failure().filter(failed -> failed.part() == Part.OBSERVER);
        if (failure.isPresent() && failure.get().cause() instanceof RuntimeException own) {
            throw own;
        }
        StopReason reason = graph.get(TimedPerturbations.class).ranOut() ? StopReason.TIME : result.reason();
        return Termination.of(result, reason, instance.resolved(), reached(), parts());
    }

    /** Records each iterate before the observer hears of it, spares the loop its copies of x, and lends it the spare core. */
    private final class Recorder implements Consumer<Iterate>, Overlap {
        private final Consumer<Iterate> observer;
        private double[] kept = {};

        Recorder(Consumer<Iterate> observer) {
            this.observer = observer;
        }

        @Override
        public double[] keep(double[] x) {
            kept = history.keep(x);
            return kept;
        }

        @Override
        public boolean overlapsAt(int k, double[] x) {
            return spare.takesProximity() && k < instance.resolved().get(RunSettings.ITERATIONS) && isHarmless(x);
        }

        @Override
        public double[] setAside(double[] x) {
            kept = history.setAside(x);
            return kept;
        }

        @Override
        public double measureDuring(Runnable perturbations, DoubleSupplier measurement) {
            return spare.measureDuring(perturbations, measurement);
        }

        @Override
        public void accept(Iterate iterate) {
            history.record(iterate, kept);
            observer.accept(iterate);
        }
    }

    private static boolean isHarmless(double[] x) {
        for (double value : x) {
            if (Math.abs(value) > HARMLESS) {
                return false;
            }
        }
        return true;
    }

    /** The last whole iterate. Its x is the {@link #point}. */
    public Optional<Snapshot> reached() {
        return history.reached();
    }

    @Override
    public void close() {
        graph.close(messages.warnings());
    }
}
