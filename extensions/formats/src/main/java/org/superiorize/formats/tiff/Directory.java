package org.superiorize.formats.tiff;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.superiorize.api.support.Memory;
import org.superiorize.formats.binary.Bytes;

/** The tags of one image. Their values stay in the file until they are asked for. */
final class Directory {
    static final int SUBFILE_TYPE = 254;
    static final int OLD_SUBFILE_TYPE = 255;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS_PER_SAMPLE = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int FILL_ORDER = 266;
    static final int DESCRIPTION = 270;
    static final int STRIP_OFFSETS = 273;
    static final int ORIENTATION = 274;
    static final int SAMPLES_PER_PIXEL = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTES = 279;
    static final int X_RESOLUTION = 282;
    static final int Y_RESOLUTION = 283;
    static final int RESOLUTION_UNIT = 296;
    static final int PAGE_NUMBER = 297;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTES = 325;
    static final int SUB_IMAGES = 330;
    static final int SAMPLE_FORMAT = 339;
    static final int DEPTH = 32997;
    static final int TILE_DEPTH = 32998;
    /** MetaMorph's tag with one entry for each plane of a stack. */
    static final int STK_PLANES = 33629;

    static final int ASCII = 2;
    static final int SHORT = 3;
    static final int LONG = 4;
    static final int RATIONAL = 5;
    static final int LONG8 = 16;

    private static final int MOST_TAGS = 0xFFFF;
    /** The bytes of each value, for the types that hold text, whole numbers, fractions or offsets. */
    private static final Map<Integer, Integer> WIDTHS =
            Map.of(1, 1, ASCII, 1, SHORT, 2, LONG, 4, RATIONAL, 8, 8, 2, 9, 4, 13, 4, LONG8, 8, 18, 8);

    private final Map<Integer, Values> tags = new HashMap<>();
    private final long next;

    private record Values(long offset, int width, long count) {}

    /** An open TIFF file. */
    static final class Reader implements Closeable {
        private final RandomAccessFile file;
        private final long size;
        private final ByteOrder order;
        private final int offsetBytes;

        Reader(Path path) throws IOException {
            file = new RandomAccessFile(path.toFile(), "r");
            try {
                size = file.length();
                byte[] head = bytes(0, 4);
                if (!TiffFormat.hasSignature(head)) {
                    throw new IOException("it is not a TIFF file");
                }
                order = head[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
                offsetBytes = head[2] + head[3] == '+' ? 8 : 4;
            } catch (IOException e) {
                file.close();
                throw e;
            }
        }

        long size() {
            return size;
        }

        ByteOrder order() {
            return order;
        }

        /** Where the first directory is. */
        long first() throws IOException {
            return number(offsetBytes, offsetBytes);
        }

        byte[] bytes(long offset, long length) throws IOException {
            if (offset < 0 || length < 0 || length > size - offset) {
                throw new EOFException();
            }
            byte[] bytes = new byte[Memory.requireArray(length, 1, "A strip of a TIFF file")];
            file.seek(offset);
            file.readFully(bytes);
            return bytes;
        }

        @Override
        public void close() throws IOException {
            file.close();
        }

        private long number(long offset, int width) throws IOException {
            return Bytes.unsigned(ByteBuffer.wrap(bytes(offset, width)).order(order), width);
        }
    }

    Directory(Reader in, long offset) throws IOException {
        int wide = in.offsetBytes;
        int countBytes = wide == 8 ? 8 : 2;
        long count = in.number(offset, countBytes);
        if (count < 0 || count > MOST_TAGS) {
            throw Bytes.damaged("an image claims " + count + " tags");
        }
        long start = offset + countBytes;
        ByteBuffer entries =
                ByteBuffer.wrap(in.bytes(start, count * (4 + 2L * wide) + wide)).order(in.order);
        for (int k = 0; k < count; k++) {
            int tag = entries.getChar();
            int width = WIDTHS.getOrDefault((int) entries.getChar(), 0);
            long values = Bytes.unsigned(entries, wide);
            long inline = start + entries.position();
            long elsewhere = Bytes.unsigned(entries, wide);
            boolean wanted = tag <= SAMPLE_FORMAT || tag == DEPTH || tag == TILE_DEPTH || tag == STK_PLANES;
            // tifffile may write a second description, and the first is then the one with the shape.
            if (width > 0 && values > 0 && wanted && !(tag == DESCRIPTION && tags.containsKey(tag))) {
                tags.put(tag, new Values(values <= wide / width ? inline : elsewhere, width, values));
            }
        }
        next = Bytes.unsigned(entries, wide);
    }

    /** Where the next directory is, or 0. */
    long next() {
        return next;
    }

    /** Whether this is a thumbnail, a level of a pyramid or a mask. */
    boolean isAuxiliary(Reader in) throws IOException {
        return (first(in, SUBFILE_TYPE, 0) & 0b101) != 0 || first(in, OLD_SUBFILE_TYPE, 1) == 2;
    }

    /** How many values a tag has. */
    long count(int tag) {
        Values values = tags.get(tag);
        return values == null ? 0 : values.count();
    }

    /** A tag's first value, as an int if it is larger. */
    int first(Reader in, int tag, int otherwise) throws IOException {
        long value = count(tag) == 0 ? otherwise : value(in, tag, 0);
        return value < 0 ? Integer.MAX_VALUE : (int) Math.min(value, Integer.MAX_VALUE);
    }

    long value(Reader in, int tag, long index) throws IOException {
        Values values = tags.get(tag);
        if (values == null || index >= values.count()) {
            throw Bytes.damaged("an image lacks a value of tag " + tag);
        }
        return in.number(values.offset() + index * values.width(), values.width());
    }

    /** The first bytes of a tag's text. */
    String text(Reader in, int tag, int most) throws IOException {
        Values values = tags.get(tag);
        return values == null
                ? ""
                : new String(in.bytes(values.offset(), Math.min(values.count(), most)), StandardCharsets.UTF_8);
    }
}
