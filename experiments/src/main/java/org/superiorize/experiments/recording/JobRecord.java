package org.superiorize.experiments.recording;

import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.FileNames;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Source;

/**
 * What a job records about itself after its settings. Every {@code run.toml} gets its tables from here.
 *
 * @param overridden the kinds of part that came from Guice overrides
 */
public record JobRecord(
        Facts facts,
        List<Checksum> inputs,
        List<Catalogue.Entry> plugins,
        List<Diagnostic> warnings,
        Set<Catalogue.Kind> overridden) {
    static final String WARNINGS = "warnings";
    static final String WARNING_KINDS = "warning-kinds";
    /** The facts that stand under {@code [run]}. The others stand under {@code [problem]}. */
    static final Set<Fact> OF_RUN = Set.of(Fact.KERNEL, Fact.TUNED);

    /** The record of a run whose parts have been made, with the warnings that it has given so far. */
    public static JobRecord of(Run run, List<Checksum> inputs) {
        ProblemInstance instance = run.instance();
        Catalogue catalogue = run.parts().catalogue();
        List<Catalogue.Entry> plugins = new ArrayList<>();
        instance.resolved()
                .find(GEOMETRY)
                .ifPresent(name -> plugins.add(catalogue.find(Catalogue.Kind.GEOMETRY, name)));
        run.parts().components().values().forEach(component -> plugins.add(component.entry()));
        // A resumed run does not make its x⁰, and still depends on it.
        if (instance.resolved().get(MethodSettings.INITIAL) instanceof Source.Computed start) {
            plugins.add(catalogue.find(Catalogue.Kind.INITIAL, start.component()));
        }
        return new JobRecord(
                instance.facts(),
                inputs,
                plugins.stream().distinct().toList(),
                instance.warnings(),
                run.parts().overridden());
    }

    /** What a task needs of its job's record. */
    public static JobRecord in(ExperimentFile file) {
        return new JobRecord(file.facts(), file.inputs(), List.of(), file.warnings(), Set.of());
    }

    public static String version() {
        try (InputStream in = Objects.requireNonNull(JobRecord.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** What decides the last bits of a result. */
    String arithmetic() {
        return "superiorize " + version()
                + facts.get(Fact.KERNEL)
                        .map(kernel -> " (kernel: " + kernel + ")")
                        .orElse("");
    }

    /** Writes {@code run.toml}. */
    public void write(RunFolder folder, Experiment experiment, Stop stop) {
        Stop run = stop.with(ExperimentFile.SAVED_AS, String.join(",", OutputFiles.formats(experiment.texts())));
        write(folder, RunFolder.SETTINGS, ExperimentFile.toml(folder.relative(experiment)), Map.of(), run);
    }

    /** Writes a study's {@code run.toml}. Its files must be named relative to the folder already. */
    public void write(RunFolder folder, StudyFile study, Stop stop) {
        write(folder, RunFolder.SETTINGS, study.toml(), Map.of(), stop);
    }

    void write(RunFolder folder, String name, Toml toml, Map<String, String> simulation, Stop stop) {
        Map<String, Object> problem = new LinkedHashMap<>();
        Map<String, Object> run = new LinkedHashMap<>();
        facts.only(fact -> fact != Fact.KERNEL_ADVICE)
                .values()
                .forEach((fact, value) -> (OF_RUN.contains(fact) ? run : problem).put(fact.toString(), value));
        toml.gap().comment("The rest is a record, and has no effect. Settings go above this line.");
        toml.table("problem", problem).table("simulation", simulation);
        for (Checksum input : inputs) {
            toml.table("[input]")
                    .put("file", folder.relative(input.file().toString()))
                    .put("bytes", input.bytes());
            input.sha256().ifPresent(sum -> toml.put("sha256", sum));
        }
        for (Catalogue.Entry plugin : plugins) {
            toml.table("[plugin]")
                    .put("kind", plugin.kind().toString())
                    .put("name", plugin.provider().name())
                    .put("jar", new File(plugin.origin()).getName());
        }
        toml.table("run")
                .put("version", version())
                .put("java", Runtime.version().toString());
        run.forEach(toml::put);
        stop.keys().forEach(toml::put);
        if (!overridden.isEmpty()) {
            toml.put("overridden", overridden.stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
        if (folder.namesFilesOutside(toml.toString())) {
            toml.put(ExperimentFile.PARENT, FileNames.parent(folder.path()).toString());
        }
        if (!warnings.isEmpty()) {
            toml.put(WARNINGS, Diagnostic.texts(warnings));
            toml.put(
                    WARNING_KINDS,
                    warnings.stream().map(warning -> warning.kind().toString()).toList());
        }
        folder.write(name, toml.toString());
    }
}
