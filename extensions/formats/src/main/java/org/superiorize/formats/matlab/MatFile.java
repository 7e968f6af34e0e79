package org.superiorize.formats.matlab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.StoredArray;

/** An open MAT file of either kind. Paths are MATLAB's expressions, such as {@code dij.physicalDose{1}}. */
abstract class MatFile implements DataFile {
    private static final int MOST_VALUES = 1_000_000;
    private static final int MOST_LEVELS = 64;
    private static final int MOST_LETTERS = 16;

    private final Path file;
    private final Map<Name, StoredArray> arrays = new LinkedHashMap<>();
    private boolean listed;
    private int values;

    /** A path, with subscripts as in {@code c{1,4}} and with linear indices as in {@code c{7}}. */
    record Name(String subscripts, String linear, int level) {
        static Name of(String variable) {
            return new Name(variable, variable, 0);
        }

        Name cell(ArrayShape shape, int index) {
            return element("{", shape, index, "}");
        }

        Name field(ArrayShape shape, int index, String field) {
            Name struct = shape.count() == 1 ? this : element("(", shape, index, ")");
            return new Name(struct.subscripts + "." + field, struct.linear + "." + field, level + 1);
        }

        private Name element(String open, ArrayShape shape, int index, String close) {
            StringJoiner all = new StringJoiner(",", open, close);
            int rest = index;
            for (int size : shape.sizes()) {
                all.add(Integer.toString(rest % size + 1));
                rest /= size;
            }
            String one = open + (index + 1) + close;
            return new Name(subscripts + (shape.isVector() ? one : all.toString()), linear + one, level + 1);
        }
    }

    MatFile(Path file) {
        this.file = file;
    }

    /** Calls {@link #enter} for every value in the file, and {@link #add} for each that is not a container. */
    abstract void list() throws IOException;

    @Override
    public final synchronized List<StoredArray> arrays() throws IOException {
        if (!listed) {
            values = 0;
            list();
            listed = true;
        }
        return List.copyOf(arrays.values());
    }

    /** Also finds the content of a cell array with one cell by the array's name. */
    @Override
    public final synchronized Optional<StoredArray> find(String path) throws IOException {
        arrays();
        String wanted = path.replace(" ", "");
        List<Name> names = arrays.keySet().stream()
                .filter(name -> name.subscripts().equals(wanted)
                        || name.linear().equals(wanted)
                        || name.subscripts().startsWith(wanted + "{"))
                .toList();
        return names.size() == 1 ? Optional.ofNullable(arrays.get(names.get(0))) : Optional.empty();
    }

    final Path file() {
        return file;
    }

    final void enter(Name name) throws IOException {
        if (++values > MOST_VALUES || name.level() > MOST_LEVELS) {
            throw new IOException("it has more than " + MOST_VALUES + " values, or more than " + MOST_LEVELS
                    + " levels of structs and cells. Save the array that is needed by itself");
        }
    }

    final void add(Name name, StoredArray array) {
        arrays.put(name, array);
    }

    final void addComplex(Name name, ArrayShape shape) {
        addUnreadable(name, shape, "complex", "it holds complex numbers; save the real part or the magnitude");
    }

    /** Whether a text is short enough to name a unit. Only such texts are read. */
    static boolean isWord(ArrayShape shape) {
        return shape.rank() == 2 && shape.size(0) == 1 && shape.size(1) > 0 && shape.size(1) <= MOST_LETTERS;
    }

    final void addWord(Name name, ArrayShape shape, String word) {
        add(name, StoredArray.ofText(file, name.subscripts(), shape, word));
    }

    final void addText(Name name, ArrayShape shape) {
        addUnreadable(name, shape, "text", "it holds text");
    }

    final void addObject(Name name) {
        addUnreadable(name, ArrayShape.of(1, 1), "object", "it is a MATLAB object; save its numbers as a plain array");
    }

    private void addUnreadable(Name name, ArrayShape shape, String type, String reason) {
        add(name, StoredArray.unreadable(file, name.subscripts(), shape, type, reason));
    }
}
