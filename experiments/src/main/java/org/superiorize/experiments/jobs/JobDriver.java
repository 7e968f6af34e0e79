package org.superiorize.experiments.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobResult;
import org.superiorize.experiments.recording.PreparedJob;

/** Takes every job from its preparation to its work. Nothing is written or deleted until nothing more can be refused. */
final class JobDriver {
    private JobDriver() {}

    /**
     * Does a job in a folder that is locked for it.
     *
     * @param export the file of {@code --export-matrix}, if any
     * @param command makes the job's own refusals, and writes nothing
     */
    static JobResult run(JobContext context, Optional<Path> export, Function<JobContext, PreparedJob> command) {
        try (context) {
            export.ifPresent(
                    file -> requireFree(file, context.factory().catalogue().files()));
            return perform(context, export, command.apply(context));
        }
    }

    /** Does a job, or the part of one that follows its search. */
    static JobResult perform(JobContext context, Optional<Path> export, PreparedJob prepared) {
        if (export.isPresent() && prepared.problem().isEmpty()) {
            throw new InvalidInputException(
                    "--export-matrix is for one unknown, and this volume is made of many. Leave it out, choose a slice, as in --slices 0, or give --joint; for a cone, --slabs 1.");
        }
        context.job().check(prepared);
        export.ifPresent(
                file -> export((LinearProblem) prepared.problem().orElseThrow().get(), file, context));
        context.job().begin();
        return prepared.work().get();
    }

    /** Refuses an export that could not be written, or would replace a file. */
    private static void requireFree(Path file, DataFiles files) {
        files.checkFormat(file, OutputFormat.Content.SPARSE);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new InvalidInputException(
                    "--export-matrix " + file + " is in a folder that is missing or unwritable. Choose another.");
        }
        for (Path target : List.of(file, rightHandSideBeside(file))) {
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new InvalidInputException(
                        "--export-matrix would replace " + target + ". Remove that file, or choose another name.");
            }
        }
    }

    private static void export(LinearProblem problem, Path file, JobContext context) {
        DataFiles files = context.factory().catalogue().files();
        double[] h = IntStream.range(0, problem.matrix().rows())
                .mapToDouble(problem::lower)
                .toArray();
        try {
            files.write(file, problem.matrix());
            files.write(rightHandSideBeside(file), DenseArray.of(h, h.length));
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write " + file + ": " + failure.getMessage(), failure);
        }
        context.messages()
                .note("The system matrix is in " + file + ", and its right-hand side in " + rightHandSideBeside(file)
                        + ".");
    }

    private static Path rightHandSideBeside(Path file) {
        return file.resolveSibling(
                String.valueOf(file.getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "-rhs.npy"));
    }
}
