package org.superiorize.formats.matlab;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.Bytes;
import org.superiorize.formats.binary.ContiguousElements;
import org.superiorize.formats.binary.ElementType;

/** Walks the tagged elements of a level 5 file. Data are skipped only when something after them is wanted. */
final class Mat5Stream implements Closeable {
    static final int INT8 = 1;
    static final int UINT16 = 4;
    static final int INT32 = 5;
    static final int UINT32 = 6;
    static final int DOUBLE = 9;
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;
    static final int UTF16 = 17;

    private static final int MOST_HEADER_BYTES = 1 << 22;
    private static final Map<Integer, ElementType> TYPES = Map.of(
            1, ElementType.INT8,
            2, ElementType.UINT8,
            3, ElementType.INT16,
            4, ElementType.UINT16,
            5, ElementType.INT32,
            6, ElementType.UINT32,
            7, ElementType.FLOAT32,
            9, ElementType.FLOAT64,
            12, ElementType.INT64,
            13, ElementType.UINT64);

    private final ByteSource source;
    private final long limit;
    private final ByteOrder order;
    private final InputStream in;
    private long position;

    /** An element's type, where its data start, their length, and where the next element starts. */
    record Tag(int type, long start, long bytes, long next) {}

    /** Walks a source that cannot have more than {@code limit} bytes. */
    Mat5Stream(ByteSource source, long limit, ByteOrder order) throws IOException {
        this.source = source;
        this.limit = limit;
        this.order = order;
        in = new BufferedInputStream(source.open(0));
    }

    /** The element at an offset, which is not before anything already read. */
    Tag tag(long offset) throws IOException {
        int first = read(offset, Integer.BYTES).getInt();
        if (first >>> 16 != 0) {
            // Up to four bytes of data fit inside the tag.
            return new Tag(first & 0xFFFF, offset + 4, Math.min(4, first >>> 16), offset + 8);
        }
        long bytes = Integer.toUnsignedLong(read(offset + 4, Integer.BYTES).getInt());
        if (offset + 8 + bytes > limit) {
            throw new EOFException();
        }
        return new Tag(first, offset + 8, bytes, offset + 8 + (first == COMPRESSED ? bytes : (bytes + 7) / 8 * 8));
    }

    /** The data of a short element, such as a name. */
    ByteBuffer content(Tag tag, int leastBytes) throws IOException {
        if (tag.bytes() < leastBytes || tag.bytes() > MOST_HEADER_BYTES) {
            throw Bytes.damaged("a part of a variable's header has " + tag.bytes() + " bytes");
        }
        return read(tag.start(), (int) tag.bytes());
    }

    /** The type of an element's numbers, which may be narrower than the array's class. */
    static ElementType type(Tag tag) throws IOException {
        ElementType type = TYPES.get(tag.type());
        if (type == null) {
            throw Bytes.damaged("an array has the unknown data type " + tag.type());
        }
        return type;
    }

    /** An element's numbers. They can be read after this stream is closed. */
    ContiguousElements numbers(Tag tag, ElementType type, ArrayShape shape) throws IOException {
        return new ContiguousElements(source.from(tag.start()), type, order, shape, true).within(tag.bytes());
    }

    /** An element's numbers, as many as it has. */
    ContiguousElements numbers(Tag tag, ElementType type) throws IOException {
        return numbers(
                tag, type, ArrayShape.of(ContiguousElements.index((double) Math.floorDiv(tag.bytes(), type.bytes()))));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private ByteBuffer read(long offset, int count) throws IOException {
        if (offset < position) {
            throw Bytes.damaged("its elements overlap");
        }
        in.skipNBytes(offset - position);
        position = offset + count;
        return ByteBuffer.wrap(ByteSource.take(in, count)).order(order);
    }
}
