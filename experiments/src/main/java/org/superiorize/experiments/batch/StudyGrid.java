package org.superiorize.experiments.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.FormatOne;
import org.superiorize.experiments.recording.RunFiles;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.StudyFile;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;
import org.superiorize.experiments.settings.Validator;

/**
 * The runs of a study, checked and numbered: point after point, and within each seed after seed. Runs that differ only
 * in the method share one simulated scan. Immutable.
 */
public final class StudyGrid {
    private static final String SEED = RunSettings.SEED.name();
    private static final String THREADS = RunSettings.THREADS.name();

    private final ExperimentFile file;
    private final Map<String, String> flags;
    private final Catalogue catalogue;
    private final Set<String> faults = new LinkedHashSet<>();
    private final String title;
    private final Experiment common;
    private final List<Long> seeds = new ArrayList<>();
    private final List<Variant> points = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();
    private final List<Experiment> scans = new ArrayList<>();

    /**
     * One run.
     *
     * @param point its place among the points
     * @param scan the number of the simulated scan that supplies its data and geometry, if one does
     */
    record Cell(int point, long seed, Experiment experiment, OptionalInt scan) {}

    /** A point's settings, dealt out to the jobs that they belong to. */
    private record Variant(String name, Optional<Experiment> simulation, Experiment run) {}

    /** Checks every point, and reports all their faults at once. */
    public StudyGrid(ExperimentFile file, String title, Map<String, String> flags, Catalogue catalogue) {
        this.file = file;
        this.flags = flags;
        this.catalogue = catalogue;
        Optional<StudyFile> read = collect(() -> StudyFile.of(file, title, flags.keySet()));
        Map<String, String> threads = new HashMap<>();
        read.ifPresent(written -> {
            for (String seed : flags.containsKey(SEED) ? List.of(flags.get(SEED)) : written.seeds()) {
                collect(() -> seeds.add(Experiment.of(Job.SIMULATE, Map.of(SEED, seed), catalogue)
                        .get(RunSettings.SEED)));
            }
            Optional.ofNullable(flags.get(THREADS))
                    .or(written::threads)
                    .ifPresent(count -> threads.put(THREADS, count));
            written.points().forEach(this::add);
        });
        Optional<Experiment> shared = collect(() -> Experiment.of(Job.SIMULATE, threads, catalogue));
        if (!faults.isEmpty()) {
            throw file.refusal(faults);
        }
        this.title = read.orElseThrow().title();
        this.common = shared.orElseThrow();
        Map<Map<String, String>, Integer> scanNumbers = new HashMap<>();
        for (int point = 0; point < points.size(); point++) {
            for (long seed : seeds) {
                OptionalInt scan = points.get(point).simulation().stream()
                        .mapToInt(simulation -> number(simulation.with(RunSettings.SEED, seed), scanNumbers))
                        .findFirst();
                cells.add(new Cell(point, seed, points.get(point).run().with(RunSettings.SEED, seed), scan));
            }
        }
    }

    private int number(Experiment simulation, Map<Map<String, String>, Integer> known) {
        return known.computeIfAbsent(simulation.texts(), texts -> {
            scans.add(simulation);
            return scans.size() - 1;
        });
    }

    private <T> Optional<T> collect(Supplier<T> check) {
        try {
            return Optional.of(check.get());
        } catch (InvalidInputException fault) {
            String.valueOf(fault.getMessage()).lines().forEach(faults::add);
            return Optional.empty();
        }
    }

    private void add(StudyFile.Point point) {
        Map<String, String> values = new LinkedHashMap<>(point.settings());
        // The plan is kept in another folder than the file, which nested components must still find.
        values.putIfAbsent(MethodSettings.DIRECTORY.name(), file.folder().toString());
        Predicate<Setting<?>> given =
                setting -> values.containsKey(setting.name()) || flags.containsKey(setting.name());
        boolean simulated = !given.test(ProblemSettings.DATA) && !given.test(ProblemSettings.MATRIX);
        if (simulated) {
            values.put(ProblemSettings.DATA.name(), RunFiles.SINOGRAM); // It is required, and comes with the scan.
        }
        if (!simulated && !given.test(ProblemSettings.MATRIX)) {
            // The plan must state this default, or it would be taken for one from before there was screening.
            FormatOne.settingsOfItsTime(file, Job.RECONSTRUCT).forEach(values::putIfAbsent);
            values.putIfAbsent(
                    ProblemSettings.SCREEN.name(),
                    ProblemSettings.SCREEN.defaultText().orElseThrow());
        }
        Predicate<String> ofScan = name -> simulated
                && Settings.named(name)
                        .filter(setting -> Set.of(Setting.Group.GEOMETRY, Setting.Group.SIMULATION)
                                .contains(setting.group()))
                        .isPresent();
        Optional<Experiment> simulation = experiment(Job.SIMULATE, values, ofScan);
        Optional<Experiment> run =
                experiment(given.test(ProblemSettings.MATRIX) ? Job.SOLVE : Job.RECONSTRUCT, values, ofScan.negate());
        if (run.filter(valid -> valid.get(MethodSettings.WITH_BASIC)).isPresent()) {
            faults.add("with-basic: In a study the basic algorithm is a point. Add \"none\" to the perturbations.");
        }
        if (given.test(ProblemSettings.EXPORT_MATRIX)) {
            faults.add("export-matrix: Every run would write the same file. Export it from one run.");
        }
        run.map(valid -> valid.without(RunSettings.THREADS, RunSettings.SEED))
                .map(valid -> simulated ? valid.without(ProblemSettings.DATA) : valid)
                .ifPresent(valid -> points.add(new Variant(point.name(), simulation.filter(any -> simulated), valid)));
    }

    private Optional<Experiment> experiment(Job job, Map<String, String> values, Predicate<String> names) {
        return collect(() -> new Validator(job, catalogue)
                .file(only(values, names), file.folder(), file::locate)
                .flags(only(flags, names))
                .experiment());
    }

    private static Map<String, String> only(Map<String, String> values, Predicate<String> names) {
        Map<String, String> kept = new LinkedHashMap<>(values);
        kept.keySet().removeIf(names.negate());
        return kept;
    }

    /** The study as it is recorded in a folder, with a variant for each point and its files named from there. */
    StudyFile study(RunFolder folder) {
        List<StudyFile.Point> written = new ArrayList<>();
        for (Variant point : points) {
            Map<String, String> texts = new LinkedHashMap<>();
            point.simulation()
                    .ifPresent(simulation ->
                            texts.putAll(folder.relative(simulation).texts()));
            texts.putAll(folder.relative(point.run()).texts());
            written.add(new StudyFile.Point(point.name(), texts));
        }
        return new StudyFile(
                title,
                written,
                seeds.stream().map(String::valueOf).toList(),
                common.find(RunSettings.THREADS).map(String::valueOf));
    }

    /** What holds for the whole study: the threads. */
    Experiment common() {
        return common.readFrom(file.folder());
    }

    List<Cell> cells() {
        return Collections.unmodifiableList(cells);
    }

    List<Experiment> scans() {
        return Collections.unmodifiableList(scans);
    }

    /** The experiment of every run, each followed by that of its scan if it has one. */
    List<Experiment> experiments() {
        return cells.stream()
                .flatMap(cell -> Stream.concat(
                        Stream.of(cell.experiment()), cell.scan().stream().mapToObj(scans::get)))
                .toList();
    }

    /** The experiments of the points and of their scans, once for all the seeds. */
    List<Experiment> distinct() {
        return points.stream()
                .flatMap(point -> Stream.concat(Stream.of(point.run()), point.simulation().stream()))
                .toList();
    }

    /** For each point, the experiment of its runs. */
    List<Experiment> runs() {
        return points.stream().map(Variant::run).toList();
    }

    /** For each point, the experiment that says how large its problem is. */
    List<Experiment> problems() {
        return points.stream()
                .map(point -> point.simulation().orElse(point.run()))
                .toList();
    }

    @Override
    public String toString() {
        return Notation.count(points.size(), "point") + " and " + Notation.count(seeds.size(), "seed");
    }
}
