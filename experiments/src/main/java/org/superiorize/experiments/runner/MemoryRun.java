package org.superiorize.experiments.runner;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.core.Iterate;
import org.superiorize.core.StopReason;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.tuning.Search;
import org.superiorize.experiments.wiring.Meters;

/**
 * One run that writes no file. {@link Runner#open} has made its parts; {@link #execute} runs it, once. Close it to end
 * its threads and any child process. {@link #cancel} and {@link #close} may be called from any thread.
 */
public final class MemoryRun implements AutoCloseable {
    private final Experiment asked;
    private final Inputs inputs;
    private final Workers workers;
    private final Meters meters;
    private final Messages messages;
    private final Run run;

    /** For a volume of separate slices or slabs, whose settings {@link #run} settles without being executed. */
    private final Optional<SliceRuns> slices;

    private @Nullable Thread executing;
    private boolean used;
    private boolean cancelled;
    private boolean closed;

    MemoryRun(RunRequest request, Experiment asked, RunFactory factory) {
        this.asked = asked;
        meters = factory.meters();
        messages = factory.messages();
        inputs = request.inputs(factory.catalogue());
        workers = Workers.of(asked.threads());
        try {
            Problems problems = request.problem()
                    .map(problem -> Problems.given(problem, asked, inputs))
                    .orElseGet(() ->
                            factory.withOperatorOfWhole(Problems.of(asked, false, inputs, workers), inputs, workers));
            messages.tell(problems.first().notes(), problems.first().warnings());
            slices = problems.stack().map(stack -> new SliceRuns(stack, factory, inputs, workers));
            run = factory.create(
                    Search.tuned(problems.samples(), factory, inputs, workers), Optional.empty(), inputs, workers);
        } catch (RuntimeException | Error refusal) {
            workers.close();
            inputs.close();
            throw refusal;
        }
    }

    /** Runs to the end with no observer, which saves a copy of x in each iteration. See {@link #execute(Consumer)}. */
    public RunResult execute() {
        return execute(Optional.empty());
    }

    /**
     * Runs to the end on this thread. A part that fails, a cancellation or an interrupt also ends with a result, which
     * holds the last whole iterate.
     *
     * @param observer gets each iterate, x⁰ included, on this thread; what it throws is thrown here
     * @throws IllegalStateException if the run has been executed or closed already
     * @throws InvalidInputException if the data are a stack of separate slices, which has no single sequence of iterates
     */
    public RunResult execute(Consumer<Iterate> observer) {
        if (slices.isPresent()) {
            throw new InvalidInputException(
                    run.resolved().has(ProblemSettings.SLABS)
                            ? "An observer follows one run, and each slab has its own. Leave out one of the two."
                            : "An observer follows one run, and each slice of this stack has its own. Leave it out, choose a slice, or give --joint.");
        }
        return execute(Optional.of(observer));
    }

    private RunResult execute(Optional<Consumer<Iterate>> observer) {
        begin();
        try {
            observer.ifPresent(any -> run.lastingIterates());
            run.announce();
            Reporting.kernel(run.instance()).forEach(messages::note);
            if (slices.isPresent()) {
                return new RunResult(
                        asked,
                        run,
                        slices.get().execute(run.resolved(), run.instance().warnings()));
            }
            Termination end = run.execute(iterate -> {
                run.showProgress("Iterating", iterate);
                observer.ifPresent(outside -> outside.accept(iterate));
            });
            end.distrust().ifPresent(messages::warn);
            return new RunResult(asked, run, Solution.of(run, end));
        } finally {
            end();
        }
    }

    private synchronized void begin() {
        if (used || closed) {
            throw new IllegalStateException(
                    "This run has been " + (used ? "executed" : "closed") + ". Open a new one.");
        }
        used = true;
        executing = Thread.currentThread();
        if (cancelled) {
            executing.interrupt();
        }
    }

    private synchronized void end() {
        executing = null;
        if (cancelled) {
            Thread.interrupted(); // The interrupt was ours, and is not for the caller.
        }
        if (closed) {
            release();
        }
        notifyAll();
    }

    /** Makes {@link #execute} return within moments, with {@link StopReason#INTERRUPTED}. It does not wait for that. */
    public synchronized void cancel() {
        cancelled = true;
        if (executing != null) {
            executing.interrupt();
        }
    }

    /** Cancels the run if it is under way, and releases what it holds. From another thread it waits for that. */
    @Override
    public synchronized void close() {
        if (!closed && executing == null) {
            release();
        }
        closed = true;
        cancel();
        try {
            while (executing != null && !executing.equals(Thread.currentThread())) {
                wait();
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    private void release() {
        try (inputs;
                workers) {
            run.close();
            meters.reset(); // Or a registry would grow with every run.
        }
    }
}
