package org.superiorize.experiments.recording;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.report.Reports;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Shifts;

/**
 * The names of the files that a job writes, apart from its report and its tasks. A file is ours, and so may be replaced,
 * only if a record in the folder implies its name or if it begins as our reports do.
 *
 * @param children the subfolders that are run folders of their own
 */
public record OutputFiles(Set<String> names, List<String> children, boolean hasTasks) {
    public static final String BASIC = "basic";
    public static final String SUPERIORIZED = "superiorized";
    public static final String SLICES = "slices.csv";
    public static final String SLABS = "slabs.csv";
    public static final String SHIFTS = "shifts.csv";
    public static final String STUDY = "study.csv";

    public static final OutputFiles OF_SCAN =
            new OutputFiles(Set.of(RunFiles.EXPERIMENT, RunFiles.PHANTOM, RunFiles.SINOGRAM), List.of(), false);
    public static final OutputFiles OF_COMPARISON = new OutputFiles(Set.of(), List.of(), false);
    public static final OutputFiles OF_STUDY =
            new OutputFiles(Set.of(RunFolder.SETTINGS, RunFolder.METRICS, STUDY), List.of(), true);
    public static final OutputFiles OF_PAPER = new OutputFiles(
            Set.of(RunFolder.SETTINGS, RunFiles.PHANTOM, RunFiles.SINOGRAM), List.of(BASIC, SUPERIORIZED), false);

    private static final Pattern REPORT = Pattern.compile(
            "report\\.html|(curves|curves-linear|proximity|target|distance|coordinates|search|shifts|profile-(row|column))(-\\d+)?\\.svg");

    /** Of a run or a volume with these settings, as resolved. */
    public static OutputFiles of(Map<String, String> settings, boolean volume) {
        Set<String> names = new TreeSet<>(Set.of(RunFolder.SETTINGS, RunFolder.METRICS, RunFolder.RESULT));
        String table = settings.containsKey(ProblemSettings.SLABS.name()) ? SLABS : SLICES;
        names.addAll(volume ? List.of(table) : List.of(RunFolder.CHECKPOINT, RunFolder.CURVE));
        if (settings.containsKey(ProblemSettings.SIZE.name()) || settings.containsKey(ProblemSettings.SHAPE.name())) {
            names.add(RunFolder.PICTURE);
        }
        if (Boolean.parseBoolean(settings.get(RunSettings.TUNE.name()))) {
            names.add(SearchFile.NAME);
        }
        if (Shifts.areListed(settings.getOrDefault(ProblemSettings.SHIFTS.name(), ""))) {
            names.add(SHIFTS);
        }
        formats(settings).forEach(extension -> names.add("result." + extension));
        boolean withBasic = Boolean.parseBoolean(settings.get(MethodSettings.WITH_BASIC.name()));
        return new OutputFiles(names, withBasic ? List.of(BASIC) : List.of(), volume);
    }

    /** These files by folder: "" for the job's own, and its children by name, each with the files of a run. */
    Map<String, OutputFiles> byFolder() {
        OutputFiles ofChild = equals(OF_PAPER) ? of(Map.of(ProblemSettings.SIZE.name(), ""), false) : this;
        Map<String, OutputFiles> folders = new TreeMap<>(Map.of("", this));
        children.forEach(child -> folders.put(child, ofChild));
        return folders;
    }

    static List<String> formats(Map<String, String> settings) {
        return Optional.ofNullable(settings.get(MethodSettings.SAVE_AS.name()))
                .map(MethodSettings.SAVE_AS::parse)
                .orElse(List.of());
    }

    static OutputFiles of(ExperimentFile record) {
        if (record.isStudy()) {
            return OF_STUDY;
        }
        Map<String, String> settings = record.values();
        settings.remove(MethodSettings.SAVE_AS.name());
        record.savedAs().ifPresent(formats -> settings.put(MethodSettings.SAVE_AS.name(), formats));
        record.facts().get(Fact.TUNED).ifPresent(choice -> settings.put(RunSettings.TUNE.name(), "true"));
        return record.job() == Job.REPRODUCE
                ? OF_PAPER
                : of(settings, record.recorded(ExperimentFile.FINGERPRINT).isPresent());
    }

    /** What the record in a folder says was written there; empty if there is none, or if it is a user's own file. */
    static Optional<OutputFiles> recordedIn(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name))
                    .filter(Files::isRegularFile)
                    .map(ExperimentFile::read)
                    .filter(record -> record.recorded("version").isPresent())
                    .map(record -> name.equals(RunFiles.EXPERIMENT) ? OF_SCAN : of(record));
        } catch (InvalidInputException notOurs) {
            return Optional.empty();
        }
    }

    /** Those of these files that are in a folder, with the children's own and with any report of ours. */
    List<Path> presentIn(Path folder) {
        List<Path> present = new ArrayList<>();
        for (String child : children) {
            Path inner = folder.resolve(child);
            recordedIn(inner, RunFolder.SETTINGS).ifPresent(files -> present.addAll(files.presentIn(inner)));
        }
        for (String name : FolderLock.names(folder)) {
            Path file = folder.resolve(name);
            if (Files.isRegularFile(file)
                    && (names.contains(name) || (REPORT.matcher(name).matches() && isOurReport(file)))) {
                present.add(file);
            }
        }
        return present;
    }

    /** Whether a page or a chart begins as ours do. */
    static boolean isOurReport(Path file) {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return Reports.isOurs(new String(in.readNBytes(1 << 12), StandardCharsets.UTF_8));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
