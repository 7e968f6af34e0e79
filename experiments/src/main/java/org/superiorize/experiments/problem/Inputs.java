package org.superiorize.experiments.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.SparseArray;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.Provider;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Component;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.settings.Source;

/** What a run reads. Files stay open until this is closed, and are remembered for checksums. Thread-safe. */
public final class Inputs implements AutoCloseable {
    private final Catalogue catalogue;
    private final DataFiles formats;
    private final Map<String, Input> inMemory = new HashMap<>();
    private final Map<String, Input> opened = new LinkedHashMap<>();
    private final Set<Path> files = new LinkedHashSet<>();
    private final List<Component> components = new ArrayList<>();

    public Inputs(Catalogue catalogue) {
        this(catalogue, Map.of());
    }

    /** The names of {@code arrays} can stand wherever that of a file can. */
    public Inputs(Catalogue catalogue, Map<String, DenseArray> arrays) {
        this.catalogue = catalogue;
        this.formats = catalogue.files();
        arrays.forEach((name, array) -> inMemory.put(name, formats.open(name, array)));
    }

    /** Lets one more name stand for a sparse matrix. */
    public synchronized void add(String name, SparseArray matrix) {
        inMemory.put(name, formats.open(name, matrix));
    }

    /** Every file that has been read from, also after closing. */
    public synchronized List<Path> files() {
        opened.values().forEach(input -> files.addAll(input.files()));
        return List.copyOf(files);
    }

    /** Opens {@code FILE} or {@code FILE:PATH}, or an array in memory. */
    public synchronized Input open(String location) {
        Input array = inMemory.get(location);
        return array != null ? array : opened.computeIfAbsent(location, formats::open);
    }

    public Input open(Source.Stored stored) {
        return open(stored.location());
    }

    public boolean isInMemory(String location) {
        return inMemory.containsKey(location);
    }

    /** Notes a file that was read by other means. */
    public synchronized void remember(Path file) {
        files.add(file);
    }

    /** Makes a component that lives as long as the problem. */
    public synchronized Component make(Catalogue.Kind kind, Specification given, Context context) {
        components.add(Component.make(catalogue.find(kind, given), given, context));
        return components.get(components.size() - 1);
    }

    /** The provider of a value of {@code --geometry}. */
    public Provider<?> geometry(Specification name) {
        return catalogue.find(Catalogue.Kind.GEOMETRY, name).provider();
    }

    @Override
    public synchronized void close() {
        for (Input input : opened.values()) {
            files.addAll(input.files());
            input.close();
        }
        opened.clear();
        components.forEach(component -> component.close(failure -> {
            throw new IllegalStateException(failure);
        }));
        components.clear();
    }
}
