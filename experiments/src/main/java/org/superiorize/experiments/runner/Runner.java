package org.superiorize.experiments.runner;

import com.google.inject.Module;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.batch.TaskExecutor;
import org.superiorize.api.plugin.Provider;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.jobs.Jobs;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.recording.JobRecord;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.Settings;
import org.superiorize.experiments.simulation.SimulatedScan;
import org.superiorize.experiments.wiring.Meters;
import org.superiorize.experiments.wiring.Overrides;

/**
 * Runs experiments: {@linkplain #open in memory}, or into folders with a method for each of the launcher's commands
 * that writes one. Flags go by their names without the dashes, with their values as a user would type them. One runner
 * can do any number of jobs, on any threads, until it is closed.
 *
 * <p>Whatever is wrong with a setting, a file or a folder is an {@link InvalidInputException}, thrown before anything is
 * replaced. To stop a job, interrupt its thread: it saves the last whole iterate and returns, or throws a
 * {@link java.util.concurrent.CancellationException} if it had not begun to iterate. A disk that fails later is an
 * {@link java.io.UncheckedIOException}.
 */
public final class Runner implements AutoCloseable {
    /** Numbers the runs in memory, of all runners since they may share a registry. */
    private static final AtomicLong MEMORY_RUNS = new AtomicLong();

    private final RunFactory factory;
    private final Jobs jobs;

    private Runner(RunFactory factory, Optional<TaskExecutor> executor) {
        this.factory = factory;
        this.jobs = new Jobs(factory, executor);
    }

    /** A builder with every default. */
    public static Builder builder() {
        return new Builder();
    }

    /** The version of superiorize. */
    public static String version() {
        return JobRecord.version();
    }

    /** Every setting of every command, in the order of the help. */
    public List<SettingInfo> settings() {
        return Settings.all().stream().map(SettingInfo::of).toList();
    }

    /** Every component that this runner has, by kind and then by name. */
    public List<ComponentInfo> components() {
        return factory.catalogue().entries().stream().map(ComponentInfo::of).toList();
    }

    /**
     * Poses a request's problem and makes the parts of a run that writes no file. With {@code tune} it also makes the
     * search, which an interrupt ends with a {@link java.util.concurrent.CancellationException}.
     *
     * @throws InvalidInputException with a line for each fault in the settings, or if the data or the parts do not fit
     */
    public MemoryRun open(RunRequest request) {
        if (request.simulates()) {
            throw new InvalidInputException(
                    "A request to simulate has nothing to iterate. Give it to Runner.simulate.");
        }
        factory.catalogue().problems().forEach(factory.messages()::warn);
        return new MemoryRun(
                request,
                request.experiment(factory.catalogue()),
                factory.named("memory-" + MEMORY_RUNS.incrementAndGet()));
    }

    /** Turns a sinogram, or a stack of them, into an image or a volume. The setting {@code data} names it. */
    public Outcome reconstruct(Map<String, String> flags, Destination destination) {
        return run(experiment(Job.RECONSTRUCT, flags), destination);
    }

    /** Superiorizes the linear system that the setting {@code matrix} names. */
    public Outcome solve(Map<String, String> flags, Destination destination) {
        return run(experiment(Job.SOLVE, flags), destination);
    }

    /** Makes a phantom, its sinogram and an experiment file that reconstructs them. */
    public Outcome simulate(Map<String, String> flags, Destination destination) {
        return run(experiment(Job.SIMULATE, flags), destination);
    }

    /**
     * The same in memory.
     *
     * @param request from {@code RunRequest.ofCommand("simulate")}
     * @throws InvalidInputException with a line for each fault in the settings
     */
    public SimulationResult simulate(RunRequest request) {
        if (!request.simulates()) {
            throw new InvalidInputException("This request is not to simulate. Give it to Runner.open.");
        }
        factory.catalogue().problems().forEach(factory.messages()::warn);
        Experiment experiment = request.experiment(factory.catalogue());
        try (Workers workers = Workers.of(experiment.threads());
                Inputs inputs = request.inputs(factory.catalogue())) {
            factory.messages().begin("Simulating");
            SimulatedScan scan = new SimulatedScan(experiment, inputs, workers);
            factory.messages().tell(scan.notes(), scan.warnings());
            return new SimulationResult(scan);
        }
    }

    /** Runs the paper's experiment, with and without perturbations. */
    public Outcome reproduce(Map<String, String> flags, Destination destination) {
        return run(experiment(Job.REPRODUCE, flags), destination);
    }

    /** Runs an experiment file, such as a run's {@code run.toml}. The flags override it. */
    public Outcome run(Path file, Map<String, String> flags, Destination destination) {
        return run(read(file, flags), destination);
    }

    /**
     * Goes on with the run in a folder, bit for bit as if it had never stopped. Of a volume or a study it does the tasks
     * that are missing or failed.
     *
     * @param flags new values for settings that leave the iterates as they are, where {@code iterations} is the total;
     *     and, for files that have moved, the settings that name them
     */
    public Outcome resume(Path folder, Map<String, String> flags) {
        return new Outcome(jobs.resume(folder, flags));
    }

    /**
     * Runs every point of a study file with every seed. A run that fails is reported, and does not stop the others.
     *
     * @param flags settings that override the file's, in every point
     */
    public Outcome study(Path file, Map<String, String> flags, Destination destination) {
        return new Outcome(jobs.study(file, flags, destination.place()));
    }

    /** Draws the curves of two or more run folders together, and says which is better targeted. */
    public Outcome compare(List<Path> folders, Destination destination) {
        return new Outcome(jobs.compare(folders, destination.place()));
    }

    /** Releases the jars of the plugin path. Call it when no job is under way. */
    @Override
    public void close() {
        factory.catalogue().close();
    }

    Experiment experiment(Job job, Map<String, String> flags) {
        return Experiment.of(job, flags, factory.catalogue());
    }

    Experiment read(Path file, Map<String, String> flags) {
        return jobs.read(file, flags);
    }

    Outcome run(Experiment experiment, Destination destination) {
        return new Outcome(jobs.run(experiment, destination.place()));
    }

    /** Sets a runner up. Everything has a default. */
    public static final class Builder {
        private final List<Path> pluginPath = new ArrayList<>();
        private final List<Provider<?>> providers = new ArrayList<>();
        private final List<Module> overrides = new ArrayList<>();
        private Optional<ClassLoader> loader = Optional.empty();
        private Listener listener = Listener.SILENT;
        private boolean allowsChildProcesses;
        private Meters meters = Meters.NONE;
        private Optional<TaskExecutor> executor = Optional.empty();

        private Builder() {}

        /** Adds plugin jars, or folders of them, to the components that the class loader offers. */
        public Builder pluginPath(List<Path> jarsOrFolders) {
            pluginPath.addAll(jarsOrFolders);
            return this;
        }

        /** Where components, formats and an executor are looked for; by default the context loader of {@link #build}. */
        public Builder classLoader(ClassLoader services) {
            loader = Optional.of(services);
            return this;
        }

        /** Adds a component, which experiments can then name. Only this JVM has it. */
        public Builder provider(Provider<?> provider) {
            providers.add(provider);
            return this;
        }

        /** Who hears progress, notes and warnings; by default nobody. */
        public Builder listener(Listener hearer) {
            listener = hearer;
            return this;
        }

        /** Whether an experiment that was read from a file may start a program. By default it may not. */
        public Builder allowChildProcesses(boolean allowed) {
            allowsChildProcesses = allowed;
            return this;
        }

        /**
         * A registry that gets each iterate's metrics as it is reached. They are tagged {@code run=basic|superiorized},
         * and {@code name} is the absolute path of the job's folder, or {@code memory-N} for the Nth run in memory,
         * whose meters go when it is closed.
         */
        public Builder meterRegistry(MeterRegistry registry) {
            meters = Meters.of(registry);
            return this;
        }

        /**
         * Guice bindings that take the place of what experiments name. They can bind {@code TargetFunction},
         * {@code FeasibilityOperator}, {@code PerturbationStrategy}, {@code StepSizes}, {@code ProximityFunction},
         * {@code StoppingRule} and {@code MethodProvider.Iteration}, and inject {@code Problem}, {@code Context} and all
         * of those but {@code StepSizes}, which the context gives. Each run has its own injector and asks once for each
         * part, so bind a part that has state to a provider, not to an instance.
         */
        public Builder overrides(Module bindings) {
            overrides.add(bindings);
            return this;
        }

        /** Where the tasks of volumes and studies run; by default as ServiceLoader offers, or else on local threads. */
        public Builder executor(TaskExecutor tasks) {
            executor = Optional.of(tasks);
            return this;
        }

        /**
         * Loads the plugins. One that is broken gives each job a warning, and stops only those that name it.
         *
         * @throws InvalidInputException if a provider or an override is of a kind that no run would use
         */
        public Runner build() {
            Overrides bindings = overrides.isEmpty() ? Overrides.NONE : Overrides.of(overrides);
            Catalogue catalogue = Catalogue.load(pluginPath, providers, loader.orElseGet(Catalogue::defaultLoader));
            Messages messages = new Messages(listener::progress, listener::note, listener::warning);
            return new Runner(
                    new RunFactory(
                            catalogue, bindings, meters, allowsChildProcesses, messages, UnaryOperator.identity()),
                    executor);
        }
    }
}
