package org.superiorize.experiments.wiring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.plugin.Context;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.catalogue.Component;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Setting;

/** The parts that a run has made so far, by role: the name of their kind, or {@code target-1}, … if they are nested. */
public final class Parts {
    private final Catalogue catalogue;
    private final Set<Kind> overridden;
    private final Map<String, Object> byRole = new LinkedHashMap<>();
    private final Map<String, Component> components = new LinkedHashMap<>();
    private final Set<Kind> asked = EnumSet.noneOf(Kind.class);
    private int nestedTargets;

    Parts(Catalogue catalogue, Set<Kind> overridden) {
        this.catalogue = catalogue;
        this.overridden = overridden;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The kind's provider interface fixes the type.
    <T> T make(Kind kind, Specification given, Context context) {
        return (T) obtain(kind, () -> component(kind.toString(), kind, given, context));
    }

    TargetFunction makeNestedTarget(Specification given, Context context) {
        String role = "target-" + ++nestedTargets;
        Object part = component(role, Kind.TARGET, given, context);
        byRole.put(role, part);
        return (TargetFunction) part;
    }

    /** Notes the part of a kind, be it a component or an override. */
    <T> T obtain(Kind kind, Supplier<T> maker) {
        asked.add(kind);
        T part = maker.get();
        byRole.put(kind.toString(), part);
        return part;
    }

    private Object component(String role, Kind kind, Specification given, Context context) {
        Component component = Component.make(catalogue.find(kind, given), given, context);
        components.put(role, component);
        return component.part();
    }

    public boolean has(Kind kind) {
        return byRole.containsKey(kind.toString());
    }

    boolean isBeingMade(Kind kind) {
        return asked.contains(kind) && !has(kind);
    }

    /** Whether the user has chosen a part, by a setting or by an override. */
    public boolean isChosen(Setting<?> setting, Experiment experiment) {
        return experiment.has(setting)
                || setting.kind().filter(overridden::contains).isPresent();
    }

    /** The kinds of part that overrides supply, whether or not this run has needed them. */
    public Set<Kind> overridden() {
        return overridden;
    }

    public Map<String, Object> byRole() {
        return Collections.unmodifiableMap(byRole);
    }

    /** The parts that came from the catalogue, in the order of their making. */
    public Map<String, Component> components() {
        return Collections.unmodifiableMap(components);
    }

    /** The subject of a sentence, such as "The target 'median' (from targets.jar)". */
    public String describe(Kind kind) {
        Component component = components.get(has(kind) ? kind.toString() : Kind.METHOD.toString());
        return component == null
                ? "The " + kind + " that an override supplies"
                : component.entry().toString();
    }

    /** Closes the components, the last one first. What an override supplies stays its owner's. */
    void close(Consumer<String> failures) {
        List<Component> made = new ArrayList<>(components.values());
        Collections.reverse(made);
        made.forEach(component -> component.close(failures));
    }
}
