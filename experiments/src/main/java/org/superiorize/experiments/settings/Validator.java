package org.superiorize.experiments.settings;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Spelling;

/** Gathers the texts of an experiment, parses each once, and reports all faults together, those between them too. */
public final class Validator {
    /** For a flag, the settings of a file that say the same thing in another way. */
    private static final Map<String, Set<String>> DISPLACED = Map.of(
            "angles-deg", Set.of("angles-rad"),
            "angles-rad", Set.of("angles-deg"),
            "rhs", Set.of("lower", "upper"),
            "lower", Set.of("rhs"),
            "upper", Set.of("rhs"));

    private final Job job;
    private final Catalogue catalogue;
    private final Map<String, Validation<Seq<String>, Tuple2<Setting<?>, Value<?>>>> values = new LinkedHashMap<>();
    private Optional<Path> fileFolder = Optional.empty();
    private Optional<Set<String>> arraysInMemory = Optional.empty();
    private boolean hasProblem;

    public Validator(Job job, Catalogue catalogue) {
        this.job = job;
        this.catalogue = catalogue;
    }

    /**
     * Takes the values of an experiment file. Call it before {@link #flags}.
     *
     * @param locate makes the name of a file absolute
     */
    public Validator file(Map<String, String> texts, Path folder, UnaryOperator<String> locate) {
        fileFolder = Optional.of(folder.toAbsolutePath());
        texts.forEach((name, text) -> values.put(name, value(name, text, locate, name + " = " + text)));
        return this;
    }

    /**
     * Says that the run has no folder. Call it first.
     *
     * @param arrays the names that stand for arrays in memory, and not for files
     */
    public Validator inMemory(Set<String> arrays) {
        arraysInMemory = Optional.of(arrays);
        return this;
    }

    /** Says whether the caller has made the problem, so that no setting may describe one. Call it before the flags. */
    public Validator withProblem(boolean given) {
        hasProblem = given;
        return this;
    }

    /** Takes flags, which override a file. */
    public Validator flags(Map<String, String> texts) {
        Path here = Path.of("").toAbsolutePath();
        UnaryOperator<String> locate =
                name -> arraysInMemory.orElse(Set.of()).contains(name) ? name : FileNames.absolute(name, here);
        texts.keySet().forEach(flag -> values.keySet().removeAll(DISPLACED.getOrDefault(flag, Set.of())));
        // The files and the program that a typed target names are where the user is, not where the file is.
        if (fileFolder.isPresent() && texts.containsKey(MethodSettings.TARGET.name())) {
            fileFolder = Optional.of(here);
            values.computeIfPresent(
                    MethodSettings.DIRECTORY.name(), (name, old) -> value(name, here.toString(), locate, name));
        }
        texts.forEach((name, text) -> values.put(name, value(name, text, locate, "--" + name + " " + text)));
        return this;
    }

    /** The experiment, or an {@link InvalidInputException} with a line for each fault. */
    public Experiment experiment() {
        var results = io.vavr.collection.List.ofAll(values.values());
        Experiment valid = new Experiment(
                job, io.vavr.collection.HashMap.ofEntries(results.flatMap(result -> result)), fileFolder);
        Seq<String> faults = results.flatMap(result -> result.swap().getOrElse(io.vavr.collection.List.empty()));
        if (!hasProblem) {
            Predicate<Setting<?>> given = setting -> values.containsKey(setting.name());
            faults = faults.appendAll(Settings.of(job).stream()
                            .filter(setting -> setting.isRequired() && !given.test(setting))
                            .map(setting ->
                                    job + " needs " + (fileFolder.isEmpty() ? setting : "'" + setting.name() + "'")
                                            + ". " + setting.help())
                            .toList())
                    .appendAll(Conflicts.of(valid, given, catalogue));
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults.mkString("\n"));
        }
        Map<String, String> suggested = Suggestions.of(valid, catalogue);
        return suggested.isEmpty() ? valid : flags(suggested).experiment();
    }

    private Validation<Seq<String>, Tuple2<Setting<?>, Value<?>>> value(
            String name, String text, UnaryOperator<String> locate, String asWritten) {
        try {
            Setting<?> setting = setting(name);
            if (text.isBlank()) {
                throw new InvalidInputException("The value is empty. Give one, or leave the setting out.");
            }
            return Validation.valid(
                    Tuple.of(setting, setting.read(text.strip(), catalogue).withFiles(locate)));
        } catch (InvalidInputException fault) {
            return Validation.invalid(io.vavr.collection.List.ofAll(
                            String.valueOf(fault.getMessage()).lines())
                    .map(line -> asWritten + ": " + line));
        }
    }

    private Setting<?> setting(String name) {
        Setting<?> setting = Settings.named(name)
                .orElseThrow(() -> new InvalidInputException("There is no such setting. "
                        + Spelling.hint(name, Settings.names(job)) + "See 'superiorize " + job + " --help'."));
        if (hasProblem && Settings.shapesProblem(setting)) {
            throw new InvalidInputException("This describes a problem, and the run is given one. Leave it out.");
        } else if (arraysInMemory.isPresent() && Settings.needsFolder(setting)) {
            throw new InvalidInputException("This is for a run folder, and a run in memory has none. Leave it out.");
        } else if (!setting.belongsTo(job)) {
            throw new InvalidInputException("This is a setting of "
                    + Arrays.stream(Job.values())
                            .filter(setting::belongsTo)
                            .map(Job::toString)
                            .collect(Collectors.joining(" and "))
                    + ", not of " + job + ". Leave it out.");
        }
        return setting;
    }
}
