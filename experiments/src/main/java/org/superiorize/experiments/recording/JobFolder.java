package org.superiorize.experiments.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.DataFiles;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.FileNames;
import org.superiorize.experiments.settings.Job;

/**
 * The folder of one job while it works. A job never deletes or replaces a file that it reads or that no job wrote, and
 * an earlier job's files go only when the new one is sure to start.
 */
public final class JobFolder implements AutoCloseable {

    private final FolderLock lock;
    private final RunFolder folder;
    private Optional<ExperimentFile> earlier;

    /** Whether the files of an earlier job have yet to be deleted. */
    private boolean replacing;

    private final InputChecksums checksums;

    /** What an earlier job wrote, of the kinds of file that this one writes. */
    private final Set<Path> ours = new LinkedHashSet<>();

    private Facts facts = Facts.NONE;
    private List<Path> programs = List.of();

    private JobFolder(FolderLock lock, DataFiles files, Optional<ExperimentFile> earlier) {
        this.lock = lock;
        this.folder = new RunFolder(lock.folder(), files);
        this.earlier = earlier;
        this.replacing = earlier.isEmpty();
        this.checksums = new InputChecksums(earlier.map(ExperimentFile::inputs).orElse(List.of()));
    }

    /**
     * Where a new job writes.
     *
     * @param path empty for a new folder under {@code runs/}
     * @param force whether an earlier job's files may be replaced
     */
    public record Place(Optional<Path> path, boolean force) {}

    /**
     * Locks a folder for a new job.
     *
     * @param name for the folder, if the place gives none
     * @param kind the files of such a job. A scan can share a folder with a run, and a comparison replaces only a report.
     */
    public static JobFolder open(Place place, String name, OutputFiles kind, DataFiles files) {
        FolderLock lock = place.path().map(FolderLock::of).orElseGet(() -> FolderLock.ofNew(Path.of("runs", name)));
        JobFolder job = new JobFolder(lock, files, Optional.empty());
        try {
            job.findOurs(kind, OutputFiles.recordedIn(lock.folder(), RunFolder.SETTINGS));
        } catch (RuntimeException interrupted) {
            lock.close();
            throw interrupted;
        }
        if (!job.ours.isEmpty() && !place.force()) {
            lock.close();
            boolean run = job.ours.contains(lock.folder().resolve(RunFolder.SETTINGS));
            throw new InvalidInputException(lock.folder() + " already holds "
                    + (run
                            ? "a run"
                            : lock.folder().relativize(job.ours.iterator().next()))
                    + ". Give another folder with --out, or replace it with --force"
                    + (run ? ", or go on with it by 'superiorize resume'." : "."));
        }
        return job;
    }

    /** Locks the folder of a job that is to go on. */
    public static JobFolder reopen(Path path, DataFiles files) {
        if (!Files.exists(path.resolve(RunFolder.SETTINGS))) {
            throw new InvalidInputException(
                    Files.isDirectory(path)
                            ? path + " has no " + RunFolder.SETTINGS
                                    + ", so no run has started there. Give a run's folder."
                            : "There is no folder " + path + ". Give a run's folder.");
        }
        FolderLock lock = FolderLock.of(path);
        try {
            ExperimentFile record = ExperimentFile.read(path.resolve(RunFolder.SETTINGS));
            JobFolder job = new JobFolder(lock, files, Optional.of(record));
            job.findOurs(OutputFiles.of(record), Optional.of(OutputFiles.of(record)));
            return job;
        } catch (RuntimeException refusal) {
            lock.close();
            throw refusal;
        }
    }

    private void findOurs(OutputFiles kind, Optional<OutputFiles> recorded) {
        Path path = folder.path();
        Set<Path> found =
                new LinkedHashSet<>(recorded.orElse(OutputFiles.OF_COMPARISON).presentIn(path));
        OutputFiles.recordedIn(path, RunFiles.EXPERIMENT).ifPresent(scan -> found.addAll(scan.presentIn(path)));
        if (recorded.filter(OutputFiles::hasTasks).isPresent()) {
            found.addAll(new TaskFolders(folder).entries());
        }
        List<Path> report = OutputFiles.OF_COMPARISON.presentIn(path);
        for (Path file : found) {
            boolean ofScan =
                    OutputFiles.OF_SCAN.names().contains(path.relativize(file).toString());
            boolean same = ofScan
                    ? kind.names().contains(RunFiles.SINOGRAM)
                    : kind.names().contains(RunFolder.SETTINGS) || (kind.names().isEmpty() && report.contains(file));
            if (same) {
                ours.add(file);
            }
        }
    }

    public RunFolder folder() {
        return folder;
    }

    /** The record of the job that is being resumed, if one is. */
    public Optional<ExperimentFile> earlier() {
        return earlier;
    }

    public InputChecksums checksums() {
        return checksums;
    }

    /**
     * Notes the {@link Programs} that a job's runs depend on, so that it does not replace them, and warns if they have
     * changed since it began.
     */
    public void watch(List<Experiment> runs, RunFactory factory) {
        programs = Stream.concat(
                        factory.catalogue().pluginJars().stream().filter(Files::isRegularFile),
                        runs.stream().flatMap(run -> Programs.mentionedIn(run).stream()))
                .distinct()
                .toList();
        String now = Programs.fingerprint(programs);
        String then =
                earlier.flatMap(record -> record.facts().get(Fact.PROGRAMS)).orElse(now);
        Programs.changed(then, now)
                .forEach(name -> factory.messages()
                        .warn(name
                                + " has changed since this job began, and what was done before is kept. If the change"
                                + " affects the results, they now mix both versions: start a new job."));
        if (!then.isEmpty()) {
            facts = facts.with(Fact.PROGRAMS, then);
        }
        if (runs.stream().anyMatch(run -> run.job() == Job.SOLVE)) {
            // A job whose record does not name a fallback goes on to the result that it would have had without one.
            facts = facts.with(
                    Fact.FALLBACK,
                    earlier.map(record -> record.facts().get(Fact.FALLBACK).orElse(Run.NO_FALLBACK))
                            .orElse("least-violation"));
        }
    }

    /** What {@link #watch} has settled for the whole job, which its record must keep under {@code [problem]}. */
    public Facts facts() {
        return facts;
    }

    /** Refuses a job that would replace what it must not, or that does not fit on the disk. */
    public void check(PreparedJob job) {
        Map<String, OutputFiles> writes = job.writes();
        TaskFolders tasks = new TaskFolders(folder);
        List<Path> read = Stream.concat(job.inputs().stream().map(Checksum::file), programs.stream())
                .toList();
        List<Path> written = new ArrayList<>();
        writes.forEach((child, files) -> {
            files.names()
                    .forEach(name -> written.add(folder.path().resolve(child).resolve(name)));
            if (!files.equals(OutputFiles.OF_SCAN)) {
                written.add(folder.path().resolve(child).resolve(RunFolder.REPORT));
            }
            written.addAll(files.hasTasks() ? tasks.entries() : List.of());
        });
        // A study writes no result of its own, but one that stayed beside its record would be taken for that.
        Path result = folder.path().resolve(RunFolder.RESULT);
        if (replacing
                && writes.containsValue(OutputFiles.OF_STUDY)
                && read.stream().anyMatch(input -> isAtOrIn(input, result))) {
            written.add(result);
        }
        Set<Path> deleted = replacing ? ours : Set.of();
        for (Path file : Stream.concat(deleted.stream(), written.stream())
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList()) {
            // A resumed job may read what it wrote before, as the runs of a study read its scans.
            if ((replacing || !ours.contains(file)) && read.stream().anyMatch(input -> isAtOrIn(input, file))) {
                throw new InvalidInputException(
                        file + " is an input of this job, which would replace it. Give another folder with --out.");
            }
            Optional<Path> foreign = ours.contains(file)
                    ? Optional.of(file)
                            .filter(task -> replacing
                                    && !String.valueOf(task.getFileName()).startsWith("."))
                            .flatMap(tasks::foreignFileIn)
                    : Optional.of(file);
            if (foreign.isPresent()) {
                throw new InvalidInputException(foreign.get()
                        + " was not written by the job in this folder, and this one would replace it. Move it away"
                        + (replacing ? ", or give another folder with --out." : "."));
            }
        }
        lock.deletePartialFiles();
        lock.requireRoom(job.bytes()
                - deleted.stream().mapToLong(old -> old.toFile().length()).sum());
    }

    /** Clears the way for a job that has passed {@link #check}. */
    public void begin() {
        Interruption.check();
        TaskFolders tasks = new TaskFolders(folder);
        Set<Path> deleted = replacing ? ours : Set.of();
        if (tasks.entries().stream().anyMatch(deleted::contains)) {
            tasks.deleteAll();
        }
        // Records go last, so that what a kill may leave is still known to be ours.
        lock.delete(deleted.stream()
                .filter(old -> Files.exists(old, LinkOption.NOFOLLOW_LINKS))
                .sorted(Comparator.comparing((Path old) -> old.toString().endsWith(".toml"))
                        .thenComparing(old -> -old.getNameCount()))
                .toList());
    }

    /** After a search, the job starts as a new one would, in a folder that is already its own. */
    public void startAfresh() {
        earlier = Optional.empty();
        replacing = false;
        ours.addAll(
                List.of(folder.path().resolve(RunFolder.SETTINGS), folder.path().resolve(SearchFile.NAME)));
    }

    /** Deletes what a killed executor was writing. */
    public void deletePartialFiles() {
        lock.deletePartialFiles();
    }

    private static boolean isAtOrIn(Path input, Path file) {
        try {
            return input.toRealPath().startsWith(file.toRealPath()) || Files.isSameFile(input, file);
        } catch (IOException oneIsGone) {
            return false;
        }
    }

    /** How the job ended, with a last line that says where to look or how to go on. */
    public JobResult result(Status status, List<String> sentences) {
        Path path = folder.path();
        List<String> summary = new ArrayList<>(sentences);
        summary.add(
                Files.exists(path.resolve(RunFolder.REPORT))
                        ? "Results are in " + path + ". Open " + path.resolve(RunFolder.REPORT)
                        : "Results are in " + path);
        if (status == Status.INTERRUPTED) {
            summary.add("Go on with: superiorize resume " + FileNames.quoted(path));
        }
        return new JobResult(status, path, summary);
    }

    @Override
    public void close() {
        lock.close();
    }
}
