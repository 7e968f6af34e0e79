package org.superiorize.experiments.wiring;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.internal.ProviderMethodsModule;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.superiorize.api.Workers;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Component;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/** The injector of one run, and what it has composed. */
public final class RunGraph {
    private final Injector injector;
    private final Parts parts;

    /** Makes no part yet. */
    public RunGraph(ProblemInstance instance, Catalogue catalogue, Overrides overrides, RunResources resources) {
        parts = new Parts(catalogue, overrides.kinds());
        Module graph = reflective(new RunModule(instance, parts, resources), () -> ProviderMethodsModule::forObject);
        injector = Guice.createInjector(Binder::disableCircularProxies, overrides.over(graph, parts));
    }

    /**
     * A module whose {@code @Provides} methods are called by reflection. Otherwise Guice generates classes with Unsafe, and
     * JDK 25 prints a warning in every program that embeds us. The adapter is internal to Guice, so with a Guice that
     * lacks it the module is installed as it is.
     */
    static Module reflective(Module module, Supplier<Function<Object, Module>> adapter) {
        try {
            return adapter.get().apply(module);
        } catch (LinkageError otherGuice) {
            return module;
        }
    }

    /** Loads the classes that an injector needs, which takes longer than composing a run. */
    public static void warmUp(Catalogue catalogue) {
        Inputs none = new Inputs(catalogue);
        ProblemInstance instance = ProblemInstance.bare(() -> 1, Experiment.of(Job.SIMULATE, Map.of(), catalogue));
        new RunGraph(
                        instance,
                        catalogue,
                        Overrides.NONE,
                        new RunResources(
                                none, Workers.SERIAL, Meters.NONE, note -> {}, false, UnaryOperator.identity()))
                .get(double[].class);
    }

    /** What a provider gives. A refusal comes out as it was thrown, without Guice's account of it. */
    static <T> T unwrapped(Provider<T> provider) {
        try {
            return provider.get();
        } catch (ProvisionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    /** The object of one of the types that {@link RunModule} provides. */
    public <T> T get(Class<T> type) {
        return unwrapped(injector.getProvider(type));
    }

    public Parts parts() {
        return parts;
    }

    /** An experiment with each component that was made spelt out in full. */
    public Experiment resolve(Experiment experiment) {
        Experiment resolved = get(RunContext.class).withDirectory(experiment);
        for (Setting<Specification> setting : MethodSettings.PARTS) {
            Component component = parts.components().get(setting.name());
            resolved = component == null ? resolved : resolved.with(setting, component.resolved());
        }
        Component start = parts.components().get(Kind.INITIAL.toString());
        return start == null ? resolved : resolved.with(MethodSettings.INITIAL, new Source.Computed(start.resolved()));
    }

    /** Closes the parts, and says which could not be. */
    public void close(Consumer<String> failures) {
        parts.close(failures);
    }
}
