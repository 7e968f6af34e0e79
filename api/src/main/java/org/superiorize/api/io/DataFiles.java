package org.superiorize.api.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.OutputFormat.Content;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.support.AtomicFiles;
import org.superiorize.api.support.Reading;

/**
 * Reads and writes files in all the formats at hand. A file is read according to its content, and written according to
 * its extension; it appears whole or not at all. Immutable and thread-safe.
 */
public final class DataFiles {
    private static final int HEAD_BYTES = 4096;

    private final List<InputFormat> inputs;
    private final List<OutputFormat> outputs;

    /** Uses the given formats. */
    public DataFiles(List<InputFormat> inputs, List<OutputFormat> outputs) {
        this.inputs = new ArrayList<>(inputs);
        this.inputs.sort(Comparator.comparingInt(InputFormat::priority).reversed());
        this.outputs = List.copyOf(outputs);
    }

    /** Uses the formats that the thread's context class loader offers. */
    public static DataFiles load() {
        return load(Thread.currentThread().getContextClassLoader());
    }

    /** Uses the formats that a class loader offers. */
    public static DataFiles load(ClassLoader loader) {
        List<InputFormat> inputs = new ArrayList<>();
        List<OutputFormat> outputs = new ArrayList<>();
        ServiceLoader.load(InputFormat.class, loader).forEach(inputs::add);
        ServiceLoader.load(OutputFormat.class, loader).forEach(outputs::add);
        return new DataFiles(inputs, outputs);
    }

    /** These formats, of which those that can will state this size in the images and volumes that they write. */
    public DataFiles withVoxelSize(VoxelSize size) {
        return new DataFiles(
                inputs,
                outputs.stream().map(format -> format.withVoxelSize(size)).toList());
    }

    /** Opens {@code FILE} or {@code FILE:PATH}. */
    public Input open(String location) {
        return open(Location.parse(location));
    }

    /** Opens a file or folder, without loading its arrays. */
    public Input open(Location location) {
        Path file = location.file();
        return Reading.of(file, () -> {
            byte[] head = head(file);
            Optional<InputFormat> format = inputs.stream()
                    .filter(each -> each.isAskedFor(location.path()))
                    .findFirst()
                    .or(() -> inputs.stream()
                            .filter(each -> each.recognises(file, head))
                            .findFirst());
            if (format.isPresent()) {
                return new Input(location, format.get().open(file));
            }
            if (inputs.isEmpty()) {
                throw new IOException(
                        "no formats are installed. Add superiorize-formats to the class path or module path");
            }
            throw new IOException(Packer.of(head)
                    .map(Packer::advice)
                    .orElseGet(() -> "it is in none of the known formats: "
                            + inputs.stream().map(InputFormat::name).collect(Collectors.joining(", "))));
        });
    }

    /**
     * Presents an array in memory as if it were the only one in a file. It is not copied.
     *
     * @param name what messages call it; it must be possible as the name of a file
     */
    public Input open(String name, DenseArray array) {
        Path file = Path.of(name);
        return new Input(new Location(file, ""), () -> List.of(new ArrayInMemory(file, array)));
    }

    /** The same for a sparse matrix. */
    public Input open(String name, SparseArray matrix) {
        Path file = Path.of(name);
        StoredArray stored = new StoredArray.Sparse(file, "", matrix.rows(), matrix.columns(), "float64") {
            @Override
            protected SparseArray load() {
                return matrix;
            }
        };
        return new Input(new Location(file, ""), () -> List.of(stored));
    }

    /** Reads the only array in a file. */
    public DenseArray read(Path file) {
        try (Input input = open(new Location(file, ""))) {
            return input.array().read();
        }
    }

    /** The extensions, without the dot, of the files that can hold some content. */
    public List<String> extensions(Content content) {
        return outputs.stream()
                .filter(format -> format.contents().contains(content))
                .flatMap(format -> format.extensions().stream())
                .toList();
    }

    /** Refuses a file whose extension names no format that can hold the content. Call it before long work. */
    public void checkFormat(Path file, Content content) {
        formatFor(file, content);
    }

    /** Writes an array, replacing any file of that name. */
    public void write(Path file, DenseArray array) throws IOException {
        OutputFormat format = formatFor(file, Content.DENSE);
        AtomicFiles.replace(file, temporary -> format.write(temporary, array));
    }

    /** Writes a matrix as a sparse one, replacing any file of that name. */
    public void write(Path file, Matrix matrix) throws IOException {
        OutputFormat format = formatFor(file, Content.SPARSE);
        AtomicFiles.replace(file, temporary -> format.write(temporary, matrix));
    }

    /** Writes a volume of the shape (slices, rows, columns), asking for each slice once and in order. */
    public void write(Path file, ArrayShape shape, IntFunction<double[]> slices) throws IOException {
        if (shape.rank() != 3) {
            throw new IllegalArgumentException("A volume has three axes, not the shape " + shape);
        }
        OutputFormat format = formatFor(file, Content.VOLUME);
        IntFunction<double[]> checked = slice -> {
            Interruption.check();
            return DenseArray.of(slices.apply(slice), shape.size(1), shape.size(2))
                    .values();
        };
        AtomicFiles.replace(file, temporary -> format.write(temporary, shape, checked));
    }

    private OutputFormat formatFor(Path file, Content content) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return outputs.stream()
                .filter(format -> format.contents().contains(content))
                .filter(format -> format.extensions().stream().anyMatch(extension -> name.endsWith("." + extension)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("Cannot write "
                        + switch (content) {
                            case DENSE -> "an array";
                            case SPARSE -> "a sparse matrix";
                            case VOLUME -> "a volume";
                        }
                        + " to " + file + ". End the name with one of: ." + String.join(", .", extensions(content))));
    }

    private static byte[] head(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            return new byte[0];
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is a pipe or a device. Save the data to a file first");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            if (head.length == 0) {
                throw new IOException("the file is empty");
            }
            return head;
        }
    }
}
