package org.superiorize.experiments.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.support.AtomicFiles;
import org.superiorize.api.support.TextFiles;

/**
 * The {@code tasks/} of a study or a volume. A task writes into a folder of its own under a temporary name, and renames
 * it when all is there. So a task is done exactly if its folder exists, and any number of attempts at it can be made or
 * killed, on any machines, with no lock.
 */
public final class TaskFolders {
    private static final String TASKS = "tasks";
    private static final String MARK = "unfinished";
    private static final String FAILED = ".failed";
    private static final Pattern OURS =
            Pattern.compile("(" + Pattern.quote(AtomicFiles.PARTIAL) + "\\w+-)?(slice|slab|scan|run)-\\d+(\\.failed)?");

    private final RunFolder tasks;

    /** The tasks of the job in a folder. */
    public TaskFolders(RunFolder job) {
        tasks = job.child(TASKS);
    }

    /** Such as {@code slice-00012}. */
    public static String name(String kind, int number) {
        return String.format(Locale.ROOT, "%s-%05d", kind, number);
    }

    /** The number in a {@link #name}. */
    public static int number(String task) {
        return Integer.parseInt(task.substring(task.indexOf('-') + 1));
    }

    public Path path(String task) {
        return tasks.path().resolve(task);
    }

    public boolean isDone(String task) {
        return Files.isDirectory(path(task));
    }

    /** Lets {@code writing} fill a new folder, which then becomes the task's unless another attempt was quicker. */
    public void attempt(String task, Consumer<RunFolder> writing) {
        RunFolder attempt = tasks.child(temporaryName(task));
        try {
            attempt.write(MARK, "");
            writing.accept(attempt);
            // This fails if the folder was swept away meanwhile, and so lacks the files that were written first.
            Files.delete(attempt.path().resolve(MARK));
            Files.move(attempt.path(), path(task), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            if (!isDone(task)) {
                throw cannot("write", path(task), failure);
            }
        } finally {
            delete(attempt.path());
        }
    }

    private static String temporaryName(String task) {
        return AtomicFiles.PARTIAL + UUID.randomUUID().toString().replace("-", "") + "-" + task;
    }

    /** Why the last attempt at a task that is not done failed. */
    public String failure(String task) {
        Path note = path(task + FAILED);
        return Files.isRegularFile(note) ? TextFiles.read(note).strip() : "It has not run.";
    }

    public void recordFailure(String task, String why) {
        tasks.write(task + FAILED, why + "\n");
    }

    public void forgetFailure(String task) {
        delete(path(task + FAILED));
    }

    /** Makes a task not done. The rename comes first, so that a kill cannot leave a part of it looking done. */
    public void discard(String task) {
        foreignFileIn(path(task)).ifPresent(file -> {
            throw new InvalidInputException(
                    task + " must be done again, which would delete " + file + ". Move that away.");
        });
        Path aside = path(temporaryName(task));
        try {
            Files.move(path(task), aside, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw cannot("delete", path(task), failure);
        }
        delete(aside);
    }

    /** A file in a task's folder that the task did not write, if there is one. */
    Optional<Path> foreignFileIn(Path task) {
        List<String> names = FolderLock.names(task);
        if (names.isEmpty()) {
            return Optional.empty();
        }
        // A task may have been resumed as a run of its own, and then has all the files of one.
        List<Path> ours = OutputFiles.recordedIn(
                        task, name(task).startsWith("scan") ? RunFiles.EXPERIMENT : RunFolder.SETTINGS)
                .orElse(OutputFiles.of(Map.of(), false))
                .presentIn(task);
        return names.stream()
                .map(task::resolve)
                .filter(file -> !ours.contains(file) && !name(file).startsWith("."))
                .findFirst();
    }

    /** Deletes one file of a task, if it is there. */
    public void delete(String task, String file) {
        delete(path(task).resolve(file));
    }

    /** The folders and the notes of failure that are there. */
    public List<Path> entries() {
        return list().filter(entry -> OURS.matcher(name(entry)).matches()).toList();
    }

    /** The files that the runs which are done have read, as they were then. */
    public Set<Checksum> inputs() {
        return entries().stream()
                .map(task -> task.resolve(RunFolder.SETTINGS))
                .filter(Files::isRegularFile)
                .flatMap(record -> ExperimentFile.read(record).inputs().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Deletes what killed attempts were writing. */
    public void deletePartial() {
        for (Path entry : list().toList()) {
            if (name(entry).startsWith(AtomicFiles.PARTIAL)) {
                // Its writer may still be alive, or have just finished. The rename takes all of it or nothing.
                Path aside = path(temporaryName(name("run", 0)));
                if (entry.toFile().renameTo(aside.toFile())) {
                    delete(aside);
                }
            }
        }
    }

    /** Deletes every task. */
    public void deleteAll() {
        List<Path> entries = entries();
        entries.stream()
                .filter(Files::isDirectory)
                .map(TaskFolders::name)
                .filter(task -> !task.startsWith("."))
                .forEach(this::discard);
        entries.forEach(TaskFolders::delete);
        if (!entries.isEmpty() && list().findAny().isEmpty() && !Files.isSymbolicLink(tasks.path())) {
            delete(tasks.path());
        }
    }

    private Stream<Path> list() {
        return FolderLock.names(tasks.path()).stream().map(this::path);
    }

    private static String name(Path entry) {
        return String.valueOf(entry.getFileName());
    }

    private static void delete(Path entry) {
        String[] inside = Files.isSymbolicLink(entry) ? null : entry.toFile().list();
        if (inside != null) {
            Stream.of(inside).map(entry::resolve).forEach(TaskFolders::delete);
        }
        try {
            Files.deleteIfExists(entry);
        } catch (IOException failure) {
            throw cannot("delete", entry, failure);
        }
    }

    private static UncheckedIOException cannot(String verb, Path path, IOException failure) {
        return new UncheckedIOException(
                "Cannot " + verb + " " + path + ": " + RunFolder.reason(failure) + ". Mend that, then resume.",
                failure);
    }
}
