package org.superiorize.experiments.settings;

import io.vavr.Tuple;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.Location;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Specification;

/** A job and valid, typed values for its settings. Flags and experiment files are two spellings of it. Immutable. */
public final class Experiment {
    private final Job job;
    private final io.vavr.collection.Map<Setting<?>, Value<?>> values;
    private final Optional<Path> fileFolder;

    Experiment(Job job, io.vavr.collection.Map<Setting<?>, Value<?>> values, Optional<Path> fileFolder) {
        this.job = job;
        this.values = values;
        this.fileFolder = fileFolder;
    }

    /**
     * Takes values as a user would type them, by setting name. Files are relative to the working directory.
     *
     * @throws InvalidInputException with a line for each fault
     */
    public static Experiment of(Job job, Map<String, String> flags, Catalogue catalogue) {
        return new Validator(job, catalogue).flags(flags).experiment();
    }

    public Job job() {
        return job;
    }

    /**
     * If this was read from a file, the default of {@code directory}. Such an experiment may be somebody else's, so it
     * starts child processes only if the user allows that.
     */
    public Optional<Path> fileFolder() {
        return fileFolder;
    }

    /** This experiment, as if it had been read from a file in a folder. */
    public Experiment readFrom(Path folder) {
        return new Experiment(job, values, Optional.of(folder));
    }

    /** Where child processes start, and where nested components look for their files. */
    public Path directory() {
        return find(MethodSettings.DIRECTORY)
                .map(folder -> Path.of(folder.location()))
                .or(() -> fileFolder)
                .orElse(Path.of("").toAbsolutePath());
    }

    /** The threads that it may use. */
    public int threads() {
        return find(RunSettings.THREADS).orElse(Runtime.getRuntime().availableProcessors());
    }

    /** Whether the setting was given or derived, as opposed to left to its default. */
    public boolean has(Setting<?> setting) {
        return values.containsKey(setting);
    }

    /** The given value, or else the default. */
    @SuppressWarnings("unchecked") // A value is only ever put under the setting that made it.
    public <T> Optional<T> find(Setting<T> setting) {
        return values.get(setting)
                .toJavaOptional()
                .map(given -> (T) given.value())
                .or(setting::defaultValue);
    }

    /** The value of a setting that is required, has a default or has been derived. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new InvalidInputException("Give " + setting + "."));
    }

    /** The value of a setting if it is a number, as opposed to unset, a word such as {@code auto}, or a file. */
    public OptionalDouble number(Setting<Source> setting) {
        return find(setting).orElse(null) instanceof Source.Constant constant
                ? OptionalDouble.of(constant.value())
                : OptionalDouble.empty();
    }

    /** This experiment with one value set, such as one that was derived from the data. */
    public <T> Experiment with(Setting<T> setting, T value) {
        return new Experiment(job, values.put(setting, Value.of(value)), fileFolder);
    }

    /** This experiment with some settings unset. */
    public Experiment without(Setting<?>... settings) {
        return new Experiment(job, values.removeAll(List.of(settings)), fileFolder);
    }

    /** Another job, with those of the given values that belong to it. */
    public Experiment as(Job other) {
        return new Experiment(other, values.filterKeys(setting -> setting.belongsTo(other)), fileFolder);
    }

    /** This experiment, with what it leaves unset taken from another. */
    public Experiment orElse(Experiment other) {
        return new Experiment(job, values.merge(other.as(job).values), fileFolder);
    }

    /** With the defaults written in, except those of components, which count only if a run makes them. */
    public Experiment withDefaults() {
        io.vavr.collection.Map<Setting<?>, Value<?>> full = values;
        for (Setting<?> setting : Settings.of(job)) {
            Optional<? extends Value<?>> unset =
                    setting.unset().filter(value -> !(value.value() instanceof Specification));
            boolean idle = setting.equals(MethodSettings.PATIENCE) && !has(MethodSettings.STAGNATION);
            // Written in, the default interval would count as given, and no longer adapt to the cost.
            boolean adapts = setting.equals(MethodSettings.CHECKPOINT_EVERY);
            if (unset.isPresent() && !idle && !adapts && !has(setting)) {
                full = full.put(setting, unset.get());
            }
        }
        return new Experiment(job, full, fileFolder);
    }

    /** With each file and folder that it names, in a setting or a component's parameter, named anew. */
    public Experiment withFiles(UnaryOperator<String> rename) {
        return new Experiment(
                job, values.map((setting, value) -> Tuple.of(setting, setting.withFiles(value, rename))), fileFolder);
    }

    /** The data that it names, each as {@code FILE} or {@code FILE:PATH}. */
    public List<String> files() {
        List<String> files = new ArrayList<>();
        without(MethodSettings.DIRECTORY).withFiles(location -> {
            files.add(location);
            return location;
        });
        return files.stream().distinct().sorted().toList();
    }

    /** The given values as a user would type them, by name and in the order of the table of settings. */
    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        Settings.of(job)
                .forEach(setting -> values.get(setting).forEach(value -> texts.put(setting.name(), value.text())));
        return texts;
    }

    /** The data file's name without its extension, or else the job's. */
    public String title() {
        return find(ProblemSettings.DATA)
                .or(() -> find(ProblemSettings.MATRIX))
                .map(data -> String.valueOf(
                        Location.parse(data.location()).file().normalize().getFileName()))
                .map(name -> name.replaceFirst("(?i)(?<=.)\\.[^.]*(\\.gz)?$", ""))
                .orElse(job.toString());
    }
}
