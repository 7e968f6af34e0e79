package org.superiorize.experiments.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.superiorize.api.Interruption;
import org.superiorize.api.io.DataFiles;
import org.superiorize.experiments.recording.Csv;
import org.superiorize.experiments.recording.Labels;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.StudyFile;
import org.superiorize.experiments.recording.StudyFile.Point;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.report.Incidents;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.Reports;
import org.superiorize.experiments.report.RunRecord;
import org.superiorize.experiments.report.StudyGroup;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;

/** Makes a study's table and report from the folders of its runs. */
final class StudyFiles {

    private static final List<String> COLUMNS = List.of(
            "task",
            "point",
            "seed",
            "status",
            "iterations",
            "proximity",
            "target",
            "distance",
            "least_distance",
            "seconds",
            "common_epsilon",
            "iteration_at_epsilon",
            "target_at_epsilon",
            "distance_at_epsilon",
            "seconds_to_epsilon",
            "kernel",
            "error");
    /** Keeps the columns of settings apart from those of results, such as {@code target}. */
    private static final String SETTING = "setting_";

    private static final int MOST_PICTURES = 24;
    private static final int PICTURE_SIDE = 512;

    private final StudyGrid grid;
    private final StudyFile study;
    private final RunFolder folder;
    private final TaskFolders tasks;
    private final DataFiles files;
    private final TaskRecords remarks = new TaskRecords("run");
    private final Map<String, String> failures = new LinkedHashMap<>();
    private final Map<Integer, RunRecord> runs = new TreeMap<>();

    StudyFiles(StudyGrid grid, RunFolder folder, DataFiles files) {
        this.grid = grid;
        this.study = grid.study(folder);
        this.folder = folder;
        this.tasks = new TaskFolders(folder);
        this.files = files;
    }

    /** Returns the summary. */
    List<String> write() {
        read();
        Map<Point, String> groupNames = groupNames();
        Map<String, List<RunRecord>> members = new LinkedHashMap<>();
        runs.forEach((number, run) -> members.computeIfAbsent(groupOf(number, groupNames), name -> new ArrayList<>())
                .add(run));
        Map<String, StudyGroup> groups = new LinkedHashMap<>();
        members.forEach((name, list) -> groups.put(name, new StudyGroup(name, list, firstIteration(list))));
        writeTable(number -> Objects.requireNonNull(groups.get(groupOf(number, groupNames))));
        if (runs.isEmpty()) {
            return List.of("No run finished.");
        }
        Map<String, String> shared = study.shared();
        shared.remove(MethodSettings.DIRECTORY.name());
        shared.put(RunSettings.SEED.name(), String.join(", ", study.seeds()));
        // Runs that are asked for different precisions, or on different scans, may differ in kernel by design.
        boolean byDesign = study.varied().contains(ProblemSettings.PRECISION.name());
        Incidents incidents = new Incidents(
                failures,
                remarks.warnings(List.of()),
                byDesign ? List.of() : remarks.kernels(Optional.empty()),
                remarks.distrust());
        Report report = Reports.study(study.title(), List.copyOf(groups.values()), incidents, shared);
        Reporting.write(folder, report);
        return Stream.of(remarks.summary(List.of(), report), List.of("The table is " + OutputFiles.STUDY + "."))
                .flatMap(List::stream)
                .toList();
    }

    private String groupOf(int number, Map<Point, String> groupNames) {
        return groupNames.getOrDefault(point(grid.cells().get(number)), "");
    }

    private Point point(StudyGrid.Cell cell) {
        return study.points().get(cell.point());
    }

    private void read() {
        Set<String> pictured = new HashSet<>();
        for (int number = 0; number < grid.cells().size(); number++) {
            Interruption.check();
            StudyGrid.Cell cell = grid.cells().get(number);
            String task = Study.task(number);
            String name = point(cell).name();
            if (tasks.isDone(task)) {
                RunRecord run = remarks.read(name, task, tasks);
                runs.put(number, pictured.size() < MOST_PICTURES && pictured.add(name) ? withPicture(run, task) : run);
            } else {
                failures.put(task + " (" + name + ", seed " + cell.seed() + ")", tasks.failure(task));
            }
        }
    }

    private RunRecord withPicture(RunRecord run, String task) {
        return run.with(Reporting.readResult(run.name(), tasks.path(task), files)
                .filter(picture -> picture.shape().isPresent())
                .map(picture -> picture.reducedTo(PICTURE_SIDE))
                .stream()
                .toList());
    }

    /**
     * Curves compare only on one problem and in one measure, so points are grouped by the settings that make those. If
     * that would leave every point alone, they all stay together.
     */
    private Map<Point, String> groupNames() {
        List<Point> points = study.points();
        Map<Point, String> names = new HashMap<>();
        for (String name : study.varied()) {
            Setting<?> setting = Settings.named(name).orElseThrow();
            if (setsScale(setting)) {
                Function<Point, String> value = point -> point.settings()
                        .getOrDefault(name, setting.defaultText().orElse("unset"));
                List<String> values = points.stream().map(value).distinct().toList();
                List<String> labels = Labels.of(name, values);
                points.forEach(
                        point -> names.merge(point, labels.get(values.indexOf(value.apply(point))), Labels::joined));
            }
        }
        return Set.copyOf(names.values()).size() == points.size() ? Map.of() : names;
    }

    private static boolean setsScale(Setting<?> setting) {
        return setting.equals(MethodSettings.TARGET)
                || setting.equals(MethodSettings.PROXIMITY)
                || List.of(Setting.Group.DATA, Setting.Group.GEOMETRY, Setting.Group.SIMULATION)
                        .contains(setting.group());
    }

    /** As in a comparison, x⁰ is left out if the runs of each seed share it. */
    private static int firstIteration(List<RunRecord> group) {
        return group.stream().collect(Collectors.groupingBy(StudyGroup::seed)).values().stream()
                .mapToInt(Reporting::firstIteration)
                .min()
                .orElse(0);
    }

    private void writeTable(IntFunction<StudyGroup> groups) {
        List<String> varied = study.varied();
        Csv table = new Csv(Stream.concat(COLUMNS.stream(), varied.stream().map(name -> SETTING + name))
                .toList());
        for (int number = 0; number < grid.cells().size(); number++) {
            StudyGrid.Cell cell = grid.cells().get(number);
            String task = Study.task(number);
            Map<String, Object> row = new HashMap<>(
                    Map.of("task", task, "point", point(cell).name(), "seed", Long.toString(cell.seed())));
            point(cell).settings().forEach((name, text) -> row.put(SETTING + name, text));
            RunRecord run = runs.get(number);
            row.putAll(
                    run == null
                            ? Map.of("status", "failed", "error", tasks.failure(task))
                            : results(task, run, groups.apply(number)));
            table.add(row);
        }
        folder.write(OutputFiles.STUDY, table.toString());
    }

    private Map<String, Object> results(String task, RunRecord run, StudyGroup group) {
        Map<String, Object> row = remarks.row(task, run);
        row.put("least_distance", StudyGroup.leastDistance(run));
        row.put("common_epsilon", group.epsilon());
        group.atEpsilon(run).ifPresent(reached -> {
            row.put("iteration_at_epsilon", reached.iteration());
            row.put("target_at_epsilon", reached.target());
            row.put("distance_at_epsilon", reached.distance());
            row.put("seconds_to_epsilon", reached.seconds());
        });
        return row;
    }
}
