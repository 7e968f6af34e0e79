package org.superiorize.experiments.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.api.support.AtomicFiles;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.FileNames;
import org.superiorize.experiments.settings.ProblemSettings;

/** A folder that a run writes to. Each file appears whole or not at all, and a failure leaves the old one as it was. */
public final class RunFolder {
    public static final String SETTINGS = "run.toml";
    public static final String CHECKPOINT = "checkpoint.bin";
    public static final String CURVE = "curve.csv";
    public static final String RESULT = "result.npy";
    public static final String PICTURE = "result.png";
    public static final String METRICS = "metrics.prom";
    public static final String REPORT = "report.html";

    private final Path path;

    /** How far this folder lies below that of its job. */
    private final int depth;

    private final DataFiles files;

    public RunFolder(Path path, DataFiles files) {
        this(path, 0, files);
    }

    private RunFolder(Path path, int depth, DataFiles files) {
        this.path = path;
        this.depth = depth;
        this.files = files;
    }

    public Path path() {
        return path;
    }

    /** A folder inside this one, made when it is first written to. */
    public RunFolder child(String name) {
        return new RunFolder(path.resolve(name), depth + 1, files);
    }

    /**
     * This folder, with the voxel size of a resolved experiment stated in the arrays that it writes. Only a cone has
     * slices in its {@code size}, and its voxels are cubes. No setting says how far apart the slices of a stack are.
     */
    public RunFolder withVoxelsOf(Experiment resolved) {
        if (!resolved.has(ProblemSettings.PIXEL_SIZE)) {
            return this;
        }
        double pixel = resolved.get(ProblemSettings.PIXEL_SIZE);
        boolean cubes = resolved.find(ProblemSettings.SIZE)
                .filter(size -> size.slices().isPresent())
                .isPresent();
        VoxelSize voxel = new VoxelSize(
                pixel,
                cubes ? OptionalDouble.of(pixel) : OptionalDouble.empty(),
                resolved.find(ProblemSettings.LENGTH_UNIT));
        return new RunFolder(path, depth, files.withVoxelSize(voxel));
    }

    public void write(String name, String text) {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public void write(String name, byte[] bytes) {
        writeWith(name, file -> AtomicFiles.replace(file, partial -> Files.write(partial, bytes)));
    }

    /** Writes an array in the format that the name's extension stands for. */
    public void write(String name, DenseArray array) {
        writeWith(name, file -> files.write(file, array));
    }

    /** Writes a volume a slice at a time. That can take long, so unlike the other writes it heeds an interrupt. */
    public void write(String name, ArrayShape shape, IntFunction<double[]> slices) {
        try {
            files.write(path.resolve(name), shape, slices);
        } catch (IOException failure) {
            throw cannotWrite(path.resolve(name), failure);
        }
    }

    /** Writes the result in x. A volume goes a slice at a time, so that it is never copied. */
    void write(String name, ResultPart part, double[] x) {
        if (part.isVolume()) {
            writeWith(name, file -> files.write(file, part.shape(), slice -> part.slice(x, slice)));
        } else {
            write(name, part.of(x));
        }
    }

    public void write(Checkpoint checkpoint) {
        writeWith(
                CHECKPOINT,
                file -> AtomicFiles.replace(file, partial -> {
                    try (OutputStream out = Files.newOutputStream(partial)) {
                        checkpoint.writeTo(out);
                    }
                }));
    }

    /** An experiment with the files in and near this folder named relative to it, so that they can move together. */
    public Experiment relative(Experiment experiment) {
        return experiment.withFiles(this::relative);
    }

    String relative(String location) {
        return FileNames.relative(location, path, depth);
    }

    /** Whether the text of a record has a relative name that leads out of the job's folder. */
    boolean namesFilesOutside(String text) {
        return Pattern.compile("[\"=](\\.\\./){" + depth + "}\\.\\.")
                .matcher(text)
                .find();
    }

    /** An interrupt closes any channel in use, so the file is written again and the interrupt is handed on. */
    private void writeWith(String name, AtomicFiles.Writing writing) {
        Path file = path.resolve(name);
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    FolderLock.makeFolder(path);
                    writing.to(file);
                    return;
                } catch (IOException | RuntimeException failure) {
                    if (Thread.interrupted()) {
                        interrupted = true;
                    } else if (failure instanceof RuntimeException unchecked) {
                        throw unchecked;
                    } else {
                        throw cannotWrite(file, (IOException) failure);
                    }
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static UncheckedIOException cannotWrite(Path file, IOException failure) {
        return new UncheckedIOException(
                "Cannot write " + file + ": " + reason(failure) + ". The files that were"
                        + " already there are whole. Make room or mend the folder, then resume the run.",
                failure);
    }

    /** The cause in words. The JDK's message is often no more than the path. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is a file, not a folder";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, failure.toString());
    }
}
