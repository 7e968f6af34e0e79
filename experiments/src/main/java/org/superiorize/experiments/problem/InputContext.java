package org.superiorize.experiments.problem;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.PerturbationStrategy;
import org.superiorize.api.Problem;
import org.superiorize.api.StepSizes;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.Workers;
import org.superiorize.api.io.Location;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.StepScale;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Source;

/** What a component can ask for before there is a problem. The context of a run adds the problem and the parts. */
public class InputContext implements Context {
    private final Experiment experiment;
    private final Inputs inputs;
    private final Workers workers;
    private final Consumer<String> notes;
    private boolean usedDirectory;

    public InputContext(Experiment experiment, Inputs inputs, Workers workers, Consumer<String> notes) {
        this.experiment = experiment;
        this.inputs = inputs;
        this.workers = workers;
        this.notes = notes;
    }

    @Override
    public long seed() {
        return experiment.get(RunSettings.SEED);
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public void note(String message) {
        notes.accept(message);
    }

    @Override
    public double[] array(String reference) {
        return inputs.open(locate(reference)).array().read().values();
    }

    /** Where the array is that a component refers to, perhaps relative to {@link #directory}. */
    protected Source.Stored locate(String reference) {
        String location = inputs.isInMemory(reference)
                ? reference
                : Location.parse(reference, experiment.directory()).toString();
        usedDirectory |= !location.equals(reference);
        return new Source.Stored(location);
    }

    /** The experiment's directory, which from now on is a part of what it takes to repeat the run. */
    protected Path directory() {
        usedDirectory = true;
        return experiment.directory();
    }

    /** An experiment with the directory written in, if a component has needed it. */
    public Experiment withDirectory(Experiment resolved) {
        return usedDirectory
                ? resolved.with(
                        MethodSettings.DIRECTORY, new Source.Stored(directory().toString()))
                : resolved;
    }

    @Override
    public Problem problem() {
        throw tooEarly("the problem");
    }

    @Override
    public TargetFunction target() {
        throw tooEarly("the target");
    }

    @Override
    public TargetFunction target(String specification) {
        throw tooEarly("a target");
    }

    @Override
    public FeasibilityOperator operator() {
        throw tooEarly("the operator");
    }

    @Override
    public PerturbationStrategy perturbation() {
        throw tooEarly("the perturbation");
    }

    @Override
    public StepSizes stepSizes(StepScale suggestion) {
        throw tooEarly("step sizes");
    }

    private static IllegalStateException tooEarly(String what) {
        return new IllegalStateException("It asked for " + what + ", and is made before that");
    }
}
