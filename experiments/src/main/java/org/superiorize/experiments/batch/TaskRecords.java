package org.superiorize.experiments.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.RunRecord;

/** Reads the folders of tasks that are done, and collects what they warn of and which kernels they ran. */
final class TaskRecords {
    private static final int MOST_IN_SUMMARY = 3;

    private final String unit;
    private final Diagnostics warned = new Diagnostics();
    private final Map<String, String> kernelOfTask = new HashMap<>();
    private final List<String> distrusted = new ArrayList<>();
    private String firstReason = "";

    /** Takes what a task is called, such as "slice". */
    TaskRecords(String unit) {
        this.unit = unit;
    }

    /** A task's run, without its picture. Call it once for each task. */
    RunRecord read(String name, String task, TaskFolders tasks) {
        ExperimentFile file = ExperimentFile.read(tasks.path(task).resolve(RunFolder.SETTINGS));
        RunRecord run = Reporting.read(name, tasks.path(task), Optional.of(file));
        run.distrust().ifPresent(reason -> {
            firstReason = distrusted.isEmpty() ? reason : firstReason;
            distrusted.add(task);
        });
        file.warnings().forEach(warning -> warned.add(warning.at(unit, TaskFolders.number(task))));
        file.facts().get(Fact.KERNEL).ifPresent(kernel -> kernelOfTask.put(task, kernel));
        return run;
    }

    /** The cells that the tables of volumes and studies share. */
    Map<String, Object> row(String task, RunRecord run) {
        Map<String, Object> row = new HashMap<>();
        row.put("status", "done");
        row.put("iterations", run.last().iteration());
        row.put("proximity", run.last().proximity());
        row.put("target", run.last().target());
        row.put("distance", run.last().distance());
        row.put("seconds", run.seconds());
        row.put("kernel", kernelOfTask.getOrDefault(task, ""));
        return row;
    }

    /** Names the tasks whose results should not be trusted, with the first one's reason. */
    Optional<String> distrust() {
        return distrusted.stream()
                .findFirst()
                .map(first -> (distrusted.size() == 1
                                ? ""
                                : distrusted.size() + " results should not be trusted: "
                                        + String.join(
                                                ", ",
                                                distrusted.subList(0, Math.min(MOST_IN_SUMMARY, distrusted.size())))
                                        + (distrusted.size() > MOST_IN_SUMMARY ? " and more. " : ". "))
                        + first + ": " + firstReason);
    }

    /** Each kind of warning once, whether the tasks have given it or the job itself. */
    List<String> warnings(List<Diagnostic> ofJob) {
        return Diagnostic.texts(Diagnostics.union(warned.warnings(), ofJob));
    }

    /** Tasks run in silence, so the job's summary gives their warnings, apart from those that it has given itself. */
    List<String> summary(List<Diagnostic> ofJob, Report report) {
        List<String> lines = new ArrayList<>(report.distrust().stream().toList());
        List<Diagnostic> fresh = Diagnostics.except(warned.warnings(), ofJob);
        // Warnings of unknown kinds, from older records, come last and can be thousands.
        long shown = MOST_IN_SUMMARY
                + fresh.stream()
                        .filter(warning -> warning.kind() != Kind.UNKNOWN)
                        .count();
        fresh.stream().limit(shown).forEach(warning -> lines.add("Warning: " + warning));
        if (fresh.size() > shown) {
            lines.add("The report has more warnings.");
        }
        lines.addAll(report.findings());
        return lines;
    }

    /** Names the kernel, or says plainly that the tasks did not all run the one that is {@code expected}, if any. */
    List<String> kernels(Optional<String> expected) {
        Map<String, Integer> kernels = new TreeMap<>();
        kernelOfTask.values().forEach(kernel -> kernels.merge(kernel, 1, Integer::sum));
        if (kernels.size() < 2 && expected.stream().allMatch(kernels::containsKey)) {
            return kernels.keySet().stream()
                    .map(kernel -> "Kernel: " + kernel + ".")
                    .toList();
        }
        List<String> shares = new ArrayList<>();
        kernels.forEach((kernel, count) -> shares.add(count + " ran '" + kernel + "'"));
        return shares.isEmpty()
                ? List.of()
                : List.of("Take care: the kernels differ. "
                        + expected.map(kernel -> "The job began with '" + kernel + "', and of")
                                .orElse("Of")
                        + " the tasks, " + String.join(" and ", shares)
                        + ". The results therefore differ by rounding from one machine's. With --precision double"
                        + " they are the same everywhere.");
    }
}
