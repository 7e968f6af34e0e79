package org.superiorize.experiments.recording;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;
import org.superiorize.experiments.settings.Validator;

/**
 * Gives an identity to the folders of format 1 that have none recorded. Their checkpoints hold the settings as text,
 * less those that name files, and their volumes and studies hold one checksum of all the settings.
 */
public final class FormatOne {
    private FormatOne() {}

    /**
     * The settings that a run's record may lack because they came after it, with the values that it was in effect made
     * with. Every later record has them written in. A file that is no record gets today's defaults.
     */
    public static Map<String, String> settingsOfItsTime(ExperimentFile file, Job job) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (Setting<?> setting : Settings.of(job)) {
            setting.formerText()
                    .filter(text -> file.recorded(Stop.STOPPED).isPresent())
                    .ifPresent(text -> settings.put(setting.name(), text));
        }
        return settings;
    }

    /** The identity that a checkpoint was made with. {@code now} stands in for inputs whose record is missing. */
    static Map<String, String> identity(
            Checkpoint checkpoint, RunFolder folder, List<Checksum> now, RunFactory factory) {
        if (!checkpoint.identity().isEmpty()) {
            return checkpoint.identity();
        }
        ExperimentFile file = ExperimentFile.read(folder.path().resolve(RunFolder.SETTINGS));
        Map<String, String> texts = file.values();
        texts.entrySet().removeIf(entry -> !namesFile(entry.getKey(), entry.getValue()));
        texts.putAll(checkpoint.settings());
        Experiment then = new Validator(file.job(), factory.catalogue())
                .file(texts, file.folder(), file::locate)
                .experiment();
        return ResumeCheck.identity(then, known(file, now), overridden(file, factory));
    }

    /**
     * The identity that a volume or a study began with.
     *
     * @param asWritten its tasks as its file now has them, with no flags
     */
    public static Map<String, String> identity(
            ExperimentFile file, Supplier<List<Experiment>> asWritten, List<Checksum> now, RunFactory factory) {
        if (file.identity().isPresent()) {
            return file.identity().get();
        } else if (!file.recorded(ExperimentFile.FINGERPRINT).orElse("").equals(checksum(file))) {
            throw new InvalidInputException("The tasks of a volume or a study keep the settings that it began with,"
                    + " and an edit of run.toml has changed one. Undo it, or start a new job.");
        }
        return ResumeCheck.identity(asWritten.get(), known(file, now), overridden(file, factory));
    }

    /**
     * What a study's inputs are held against. Only its tasks recorded the files of components, and one that no task has
     * read yet is taken as it is.
     */
    public static InputChecksums studyInputs(ExperimentFile study, List<Path> files, TaskFolders tasks) {
        Set<Checksum> recorded = new LinkedHashSet<>(study.inputs());
        recorded.addAll(tasks.inputs());
        Set<Path> known = recorded.stream().map(Checksum::file).collect(Collectors.toSet());
        files.stream()
                .filter(file -> !known.contains(Checksum.plain(file)))
                .forEach(file -> recorded.add(Checksum.of(file, false)));
        return new InputChecksums(List.copyOf(recorded));
    }

    private static List<Checksum> known(ExperimentFile file, List<Checksum> now) {
        List<Checksum> known = new ArrayList<>(file.inputs());
        Set<Path> recorded = known.stream().map(Checksum::file).collect(Collectors.toSet());
        now.stream().filter(input -> !recorded.contains(input.file())).forEach(known::add);
        return known;
    }

    /** Overrides were not always recorded, but a part that came from a plugin was not overridden. */
    private static Set<Catalogue.Kind> overridden(ExperimentFile file, RunFactory factory) {
        Set<Catalogue.Kind> kinds = factory.overrides().kinds();
        file.root()
                .path("plugin")
                .forEach(plugin -> kinds.removeIf(
                        kind -> kind.toString().equals(plugin.path("kind").asString(""))));
        return kinds;
    }

    private static String checksum(ExperimentFile file) {
        List<Map<String, String>> all = new ArrayList<>();
        if (file.isStudy()) {
            StudyFile study = StudyFile.of(file, "", Set.of());
            all.add(Map.of("seed", String.join(" ", study.seeds())));
            study.points().forEach(point -> all.add(point.settings()));
        } else {
            all.add(file.values());
            all.get(0).keySet().removeAll(List.of("threads", "save-as", "checkpoint-every", "precision"));
        }
        CRC32 sum = new CRC32();
        all.forEach(settings -> new TreeMap<>(settings).forEach((name, text) -> {
            OptionalDouble number = Notation.number(text);
            String value = number.isPresent() ? Double.toHexString(number.getAsDouble() + 0.0) : text;
            sum.update((name + "=" + (namesFile(name, text) ? "" : value) + "\n").getBytes(StandardCharsets.UTF_8));
        }));
        return String.format(Locale.ROOT, "%08x", sum.getValue());
    }

    private static boolean namesFile(String name, String text) {
        return Settings.named(name).filter(setting -> setting.namesFile(text)).isPresent();
    }
}
