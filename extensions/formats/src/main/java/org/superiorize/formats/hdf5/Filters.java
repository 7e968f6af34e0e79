package org.superiorize.formats.hdf5;

import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.superiorize.api.support.Memory;
import org.superiorize.formats.binary.Bytes;
import org.superiorize.formats.binary.Decompressor;

/** Undoes the filters that a dataset's chunks went through, in any order. None can produce much more than a chunk. */
final class Filters {
    /** Room for the checksums and headers that earlier filters may have added to a codec's input. */
    static final int SLACK = 256;
    /** An earlier codec may also have expanded data that do not compress, by at most one part in so many. */
    private static final int EXPANSION = 16;

    private static final int BITSHUFFLE_WITH_LZ4 = 2;
    private static final int BITSHUFFLE_WITH_ZSTANDARD = 3;

    private final List<Filter> filters = new ArrayList<>();

    private interface Filter {
        /** Restores the filter's input, of which only a bound on the length is known. */
        byte[] undo(byte[] bytes, int most) throws IOException;
    }

    Filters(Header header) throws IOException {
        for (FilterPipelineMessage pipeline : header.all(Header.FILTERS, FilterPipelineMessage.class)) {
            for (FilterInfo filter : pipeline.getFilters()) {
                filters.add(filter(filter));
            }
        }
    }

    boolean isEmpty() {
        return filters.isEmpty();
    }

    /** Restores a chunk, for which the writer may have skipped some filters. */
    byte[] undo(byte[] stored, BitSet skipped, int chunkBytes) throws IOException {
        int most = (int) Math.min(Memory.MAX_ELEMENTS, (long) chunkBytes + chunkBytes / EXPANSION + SLACK);
        byte[] bytes = stored;
        for (int k = filters.size() - 1; k >= 0; k--) {
            if (!skipped.get(k)) {
                bytes = filters.get(k).undo(bytes, most);
            }
        }
        if (bytes.length != chunkBytes) {
            throw Bytes.damaged("a chunk does not have its " + chunkBytes + " bytes");
        }
        return bytes;
    }

    /** The numbers are those that The HDF Group has registered. */
    private static Filter filter(FilterInfo filter) throws IOException {
        int[] options = filter.getData();
        return switch (filter.getId()) {
            case 1 -> Decompressor.ZLIB::decompress;
            case 2 -> (bytes, most) -> Shuffles.bytes(bytes, options[0]);
            case 3 -> (bytes, most) -> withoutChecksum(bytes);
            case 32000 -> Filters::lzf;
            case 32001 -> Blosc::decompress;
            case 32004 -> Filters::lz4;
            case 32008 -> {
                Decompressor codec = switch (options.length < 5 ? 0 : options[4]) {
                    case BITSHUFFLE_WITH_LZ4 -> Decompressor.LZ4;
                    case BITSHUFFLE_WITH_ZSTANDARD -> Decompressor.ZSTANDARD;
                    default -> throw unsupported("bitshuffle without LZ4 or Zstandard");
                };
                yield (bytes, most) -> bitshuffle(bytes, most, options[2], codec);
            }
            case 32015 -> Decompressor.ZSTANDARD::decompress;
            case 32026 -> throw unsupported("Blosc2");
            case 4 -> throw unsupported("szip");
            case 5 -> throw unsupported("n-bit");
            case 6 -> throw unsupported("scale-offset");
            default -> throw unsupported(filter.getName() + " (" + filter.getId() + ")");
        };
    }

    static IOException unsupported(String name) {
        return new IOException("it is compressed with the filter " + name
                + ", which is not supported; h5repack -f GZIP=1 converts it");
    }

    /** Fletcher's checksum, over big-endian pairs of bytes and modulo 65,535. */
    private static byte[] withoutChecksum(byte[] bytes) throws IOException {
        int length = bytes.length - Integer.BYTES;
        int low = 0;
        int high = 0;
        for (int k = 0; k < length; k += 2) {
            low = (low + ((bytes[k] & 0xFF) << 8) + (k + 1 < length ? bytes[k + 1] & 0xFF : 0)) % 0xFFFF;
            high = (high + low) % 0xFFFF;
        }
        ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % 0xFFFF != low || stored.getChar(length + 2) % 0xFFFF != high) {
            throw Bytes.damaged("the checksum of a chunk is wrong");
        }
        return Arrays.copyOf(bytes, length);
    }

    /**
     * LZF does not state its length, which jHDF's decoder must be told. If a token's top three bits are 0, literal bytes
     * follow it. Else they begin the length of a repeat of earlier output, and its other five bits begin the distance.
     */
    private static byte[] lzf(byte[] bytes, int most) throws IOException {
        byte[] plain = new byte[most];
        int length = 0;
        try {
            for (int at = 0; at < bytes.length; ) {
                int token = bytes[at++] & 0xFF;
                if (token < 32) {
                    System.arraycopy(bytes, at, plain, length, token + 1);
                    at += token + 1;
                    length += token + 1;
                    continue;
                }
                int count = 2 + (token >> 5) + (token >> 5 == 7 ? bytes[at++] & 0xFF : 0);
                int distance = 1 + ((token & 31) << 8) + (bytes[at++] & 0xFF);
                for (int k = 0; k < count; k++, length++) {
                    plain[length] = plain[length - distance];
                }
            }
        } catch (IndexOutOfBoundsException e) {
            throw Bytes.damaged("its LZF data are invalid");
        }
        return Arrays.copyOf(plain, length);
    }

    /** The total size, the size of a block, and then the blocks, each stored as it is if it did not shrink. */
    private static byte[] lz4(byte[] bytes, int most) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        ByteBuffer plain = ByteBuffer.allocate(size(in.getLong(), most));
        int blockBytes = size(in.getInt(), Integer.MAX_VALUE);
        while (plain.hasRemaining()) {
            int length = Math.min(blockBytes, plain.remaining());
            plain.put(in.getInt(in.position()) == length ? Bytes.counted(in) : Decompressor.LZ4.block(in, length));
        }
        return plain.array();
    }

    /** The same header, and blocks that each hold a multiple of 8 elements. The rest is stored as it is. */
    private static byte[] bitshuffle(byte[] bytes, int most, int width, Decompressor codec) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        ByteBuffer plain = ByteBuffer.allocate(size(in.getLong(), most));
        int blockBytes = size(in.getInt(), Integer.MAX_VALUE);
        for (int octets; (octets = Math.min(blockBytes, plain.remaining()) / width / 8) > 0; ) {
            plain.put(Shuffles.bits(codec.block(in, 8 * octets * width), width));
        }
        in.get(plain.array(), plain.position(), plain.remaining());
        return plain.array();
    }

    private static int size(long claimed, int most) throws IOException {
        if (claimed <= 0 || claimed > most) {
            throw Bytes.damaged("the header of a chunk claims " + claimed + " bytes");
        }
        return (int) claimed;
    }
}
