package org.superiorize.formats.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.SparseArray;
import org.superiorize.api.io.StoredArray;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.Bytes;
import org.superiorize.formats.binary.ContiguousElements;
import org.superiorize.formats.binary.ElementType;
import org.superiorize.formats.binary.SparseArrays;
import org.superiorize.formats.matlab.Mat5Stream.Tag;

/** A level 5 file, as MathWorks' "MAT-File Format" describes it. Listing it notes where each array's numbers are. */
final class Mat5File extends MatFile {
    static final int SPARSE_CLASS = 5;
    static final int DOUBLE_CLASS = 6;

    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int CHAR_CLASS = 4;
    private static final int OPAQUE_CLASS = 17;
    private static final List<String> NUMERIC_CLASSES =
            List.of("float64", "float32", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64");
    private static final int COMPLEX = 0x800;
    private static final int LOGICAL = 0x200;
    private static final int MOST_AXES = 64;

    private final ByteOrder order;

    /** What every array begins with, and where its content starts. */
    private record Head(int flags, ArrayShape shape, String name, long content) {}

    Mat5File(Path file, ByteOrder order) {
        super(file);
        this.order = order;
    }

    @Override
    void list() throws IOException {
        ByteSource source = ByteSource.of(file());
        long size = Files.size(file());
        try (Mat5Stream in = new Mat5Stream(source, size, order)) {
            for (long offset = MatFormat.HEADER_BYTES; offset < size; ) {
                Tag tag = in.tag(offset);
                if (tag.type() == Mat5Stream.COMPRESSED) {
                    ByteSource inflated = source.from(tag.start()).inflated();
                    try (Mat5Stream inner = new Mat5Stream(inflated, ByteSource.MOST_INFLATION * tag.bytes(), order)) {
                        variable(inner, inner.tag(0));
                    }
                } else {
                    variable(in, tag);
                }
                offset = tag.next();
            }
        }
    }

    private void variable(Mat5Stream in, Tag tag) throws IOException {
        Head head = head(in, tag);
        // The variable with no name holds the insides of objects.
        if (!head.name().isEmpty()) {
            value(in, head, Name.of(head.name()));
        }
    }

    /** Lists a cell or a field, and returns where the next starts. */
    private long member(Mat5Stream in, long offset, Name name) throws IOException {
        Tag tag = in.tag(offset);
        if (tag.type() == Mat5Stream.MATRIX && tag.bytes() == 0) {
            enter(name);
            ArrayShape empty = ArrayShape.of(0, 0);
            add(name, in.numbers(tag, ElementType.FLOAT64, empty).stored(file(), name.subscripts(), empty, "float64"));
        } else {
            value(in, head(in, tag), name);
        }
        return tag.next();
    }

    private static Head head(Mat5Stream in, Tag matrix) throws IOException {
        if (matrix.type() != Mat5Stream.MATRIX) {
            throw Bytes.damaged("it has an element of type " + matrix.type() + " where an array should be");
        }
        Tag tag = in.tag(matrix.start());
        int flags = in.content(tag, Integer.BYTES).getInt();
        int[] sizes = {1, 1};
        if ((flags & 0xFF) != OPAQUE_CLASS) {
            tag = in.tag(tag.next());
            IntBuffer stored = in.content(tag, Integer.BYTES).asIntBuffer();
            sizes = IntStream.range(0, stored.remaining()).map(stored::get).toArray();
            if (sizes.length > MOST_AXES || IntStream.of(sizes).anyMatch(size -> size < 0)) {
                throw Bytes.damaged("an array has a negative size, or more than " + MOST_AXES + " axes");
            }
        }
        tag = in.tag(tag.next());
        return new Head(flags, ArrayShape.of(sizes), text(in.content(tag, 0)), tag.next());
    }

    private void value(Mat5Stream in, Head head, Name name) throws IOException {
        enter(name);
        int kind = head.flags() & 0xFF;
        boolean logical = (head.flags() & LOGICAL) != 0;
        ArrayShape shape = head.shape();
        if (kind == CELL_CLASS) {
            long offset = head.content();
            for (int index = 0; index < shape.count(); index++) {
                offset = member(in, offset, name.cell(shape, index));
            }
        } else if (kind == STRUCT_CLASS) {
            struct(in, head, name);
        } else if (kind == CHAR_CLASS && isWord(shape)) {
            Tag data = in.tag(head.content());
            ByteBuffer letters = in.content(data, 0);
            boolean wide = data.type() == Mat5Stream.UINT16 || data.type() == Mat5Stream.UTF16;
            addWord(name, shape, wide ? letters.asCharBuffer().toString() : text(letters));
        } else if (kind == CHAR_CLASS) {
            addText(name, shape);
        } else if (kind < SPARSE_CLASS || kind >= DOUBLE_CLASS + NUMERIC_CLASSES.size()) {
            addObject(name);
        } else if ((head.flags() & COMPLEX) != 0) {
            addComplex(name, shape);
        } else if (kind == SPARSE_CLASS) {
            add(name, sparse(in, head, name, logical));
        } else {
            Tag data = in.tag(head.content());
            ContiguousElements numbers = in.numbers(data, Mat5Stream.type(data), shape);
            if (data.bytes() != shape.count() * numbers.type().bytes()) {
                throw Bytes.damaged(name.subscripts() + " has more numbers than its shape " + shape);
            }
            String type = logical ? "bool" : NUMERIC_CLASSES.get(kind - DOUBLE_CLASS);
            add(name, numbers.stored(file(), name.subscripts(), shape, type));
        }
    }

    private void struct(Mat5Stream in, Head head, Name name) throws IOException {
        Tag tag = in.tag(head.content());
        int width = in.content(tag, Integer.BYTES).getInt();
        tag = in.tag(tag.next());
        ByteBuffer names = in.content(tag, 0);
        int fields = width > 0 ? names.remaining() / width : 0;
        long offset = tag.next();
        for (int index = 0; fields > 0 && index < head.shape().count(); index++) {
            for (int field = 0; field < fields; field++) {
                offset = member(in, offset, name.field(head.shape(), index, text(names.slice(field * width, width))));
            }
        }
    }

    private StoredArray sparse(Mat5Stream in, Head head, Name name, boolean logical) throws IOException {
        if (head.shape().rank() != 2) {
            throw Bytes.damaged("a sparse matrix has the shape " + head.shape());
        }
        Tag rowTag = in.tag(head.content());
        Tag startTag = in.tag(rowTag.next());
        Tag valueTag = in.tag(startTag.next());
        ContiguousElements rowOf = in.numbers(rowTag, Mat5Stream.type(rowTag));
        ContiguousElements starts = in.numbers(startTag, Mat5Stream.type(startTag));
        // MATLAB writes a logical matrix's values as bytes, even where the tag says doubles.
        boolean bytes = logical && valueTag.bytes() <= rowOf.shape().count();
        ContiguousElements values = in.numbers(valueTag, bytes ? ElementType.BOOL : Mat5Stream.type(valueTag));
        int rows = head.shape().size(0);
        int columns = head.shape().size(1);
        return new StoredArray.Sparse(file(), name.subscripts(), rows, columns, logical ? "bool" : "float64") {
            @Override
            protected SparseArray load() throws IOException {
                SparseArrays.requireRoom(rows, rowOf.shape().count(), SparseArrays.BYTES_TO_CONVERT, this);
                String what = toString();
                return SparseArrays.fromColumns(
                        rows, columns, starts.ints(what), rowOf.ints(what), values.all(values.shape(), what));
            }
        };
    }

    private static String text(ByteBuffer bytes) {
        String text = StandardCharsets.UTF_8.decode(bytes).toString();
        return text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'));
    }
}
