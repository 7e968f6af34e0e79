package org.superiorize.experiments.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.PreparedJob;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.Stop;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.Reports;
import org.superiorize.experiments.report.RunRecord;
import org.superiorize.experiments.run.Status;

/** The job {@code compare}. It needs no more of a run than its curve: not its data, nor its plugins. */
final class CompareJob {
    private CompareJob() {}

    static PreparedJob prepare(List<Path> folders, JobContext context) {

        List<String> names = names(folders);
        List<RunRecord> runs = IntStream.range(0, folders.size())
                .mapToObj(k -> read(names.get(k), folders.get(k), context))
                .toList();
        Report report = Reports.comparison(runs, Reporting.firstIteration(runs), List.of());
        return new PreparedJob(
                OutputFiles.OF_COMPARISON, List.of(), 2L * report.html().length(), () -> {
                    Reporting.write(context.folder(), report);
                    return context.job().result(Status.DONE, report.verdict());
                });
    }

    /** The folders' own names if they differ, and else their paths as given. */
    private static List<String> names(List<Path> folders) {
        List<String> own = folders.stream()
                .map(folder ->
                        String.valueOf(folder.toAbsolutePath().normalize().getFileName()))
                .toList();
        return Set.copyOf(own).size() == own.size()
                ? own
                : folders.stream().map(Path::toString).toList();
    }

    private static RunRecord read(String name, Path folder, JobContext context) {
        if (!Files.exists(folder.resolve(RunFolder.CURVE))) {
            boolean pair = Files.isDirectory(folder.resolve(OutputFiles.SUPERIORIZED));
            throw new InvalidInputException(
                    Files.isDirectory(folder)
                            ? folder + " has no " + RunFolder.CURVE + ". Give the folder of a run"
                                    + (pair ? ", such as " + folder.resolve(OutputFiles.SUPERIORIZED) : "") + "."
                            : "There is no folder " + folder + ". Give the folder of a run.");
        }
        Optional<ExperimentFile> file = Optional.of(folder.resolve(RunFolder.SETTINGS))
                .filter(Files::exists)
                .map(ExperimentFile::read);
        // A run that was killed after it was resumed still has the result of its earlier stop.
        boolean unfinished = file.filter(Stop.UNFINISHED::isIn).isPresent();
        // Each record names files from its own folder, and the comparison must see which are the same.
        RunRecord run = Reporting.read(name, folder, file)
                .with(file.map(record -> record.valuesFrom(context.folder())).orElse(Map.of()));
        return unfinished
                ? run
                : run.with(Reporting.readResult(
                                name, folder, context.factory().catalogue().files())
                        .stream()
                        .toList());
    }
}
