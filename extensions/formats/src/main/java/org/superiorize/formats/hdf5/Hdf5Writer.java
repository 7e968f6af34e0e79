package org.superiorize.formats.hdf5;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.formats.binary.LittleEndianOutput;

/**
 * Writes all that precedes the elements in a file of one contiguous float64 dataset, {@code /data}, so that the
 * elements can follow as a stream; jHDF would need them all in memory. HDF5 1.8 and later read it.
 */
final class Hdf5Writer {
    private static final int ROOT = 48;
    private static final int DATASET = 256;
    private static final int ELEMENTS = 1024;
    private static final int CONSTANT = 1;

    private Hdf5Writer() {}

    static void writeHeader(LittleEndianOutput out, ArrayShape shape, Optional<VoxelSize> voxel) throws IOException {
        long bytes = shape.count() * Double.BYTES;
        ByteBuffer file = ByteBuffer.allocate(ELEMENTS).order(ByteOrder.LITTLE_ENDIAN);

        // Superblock, version 2, with 8-byte addresses and lengths.
        file.put(latin1(Hdf5Format.SIGNATURE)).put(new byte[] {2, 8, 8, 0});
        file.putLong(0).putLong(Storage.UNDEFINED).putLong(ELEMENTS + bytes).putLong(ROOT);
        appendChecksum(file, 0);

        object(file, ROOT, () -> {
            message(
                    file,
                    Header.LINK_INFO,
                    0,
                    body -> body.putShort((short) 0).putLong(Storage.UNDEFINED).putLong(Storage.UNDEFINED));
            message(file, Header.GROUP_INFO, 0, body -> body.putShort((short) 0));
            message(
                    file,
                    Header.LINK,
                    0,
                    body -> body.put(new byte[] {1, 0, 4}).put(latin1("data")).putLong(DATASET));
        });
        object(file, DATASET, () -> {
            message(file, Header.DATASPACE, 0, body -> dataspace(body, shape.sizes()));
            message(file, Header.DATATYPE, CONSTANT, Hdf5Writer::float64);
            // Space is allocated late, and filled only if a value is set, which none is.
            message(file, Header.FILL_VALUE, CONSTANT, body -> body.put(new byte[] {3, 0x0A}));
            message(
                    file,
                    Header.LAYOUT,
                    0,
                    body -> body.put(new byte[] {3, 1})
                            .putLong(bytes == 0 ? Storage.UNDEFINED : ELEMENTS)
                            .putLong(bytes));
            voxel.ifPresent(size -> voxelSize(file, size, shape.rank()));
        });
        for (int k = 0; k < ELEMENTS; k++) {
            out.int8(file.get(k));
        }
    }

    /** Lengths come in the order of the axes, and one that is not known is NaN. */
    private static void voxelSize(ByteBuffer file, VoxelSize size, int rank) {
        double[] sides = {size.sliceSpacing().orElse(Double.NaN), size.pixel(), size.pixel()};
        numbers(file, "voxel_size", Arrays.copyOfRange(sides, Math.max(0, sides.length - rank), sides.length));
        size.unit().ifPresent(unit -> {
            text(file, "voxel_size_unit", unit.toString());
            // Fiji's HDF5 plugin needs all three sides, even of an image.
            numbers(
                    file,
                    "element_size_um",
                    Arrays.stream(sides)
                            .map(side -> unit.convert(side, VoxelSize.Unit.MICROMETRE))
                            .toArray());
        });
    }

    private static void numbers(ByteBuffer file, String name, double[] values) {
        attribute(
                file,
                name,
                Hdf5Writer::float64,
                new int[] {values.length},
                body -> Arrays.stream(values).forEach(body::putDouble));
    }

    /** An ASCII string of fixed length, padded with zeros. */
    private static void text(ByteBuffer file, String name, String value) {
        attribute(
                file,
                name,
                type -> type.put(new byte[] {0x13, 1, 0, 0}).putInt(value.length()),
                new int[0],
                body -> body.put(latin1(value)));
    }

    /** An attribute message, version 3. It begins with the lengths of its name, its datatype and its dataspace. */
    private static void attribute(
            ByteBuffer file, String name, Consumer<ByteBuffer> type, int[] sizes, Consumer<ByteBuffer> values) {
        List<Consumer<ByteBuffer>> parts =
                List.of(body -> body.put(latin1(name + "\0")), type, body -> dataspace(body, sizes));
        message(file, Header.ATTRIBUTE, 0, body -> {
            int lengths = body.put(new byte[] {3, 0}).position();
            // The byte after the lengths says that the name is in ASCII.
            body.put(new byte[parts.size() * Short.BYTES + 1]);
            for (int k = 0; k < parts.size(); k++) {
                int start = body.position();
                parts.get(k).accept(body);
                body.putShort(lengths + k * Short.BYTES, (short) (body.position() - start));
            }
            values.accept(body);
        });
    }

    private static void dataspace(ByteBuffer body, int[] sizes) {
        body.put(new byte[] {2, (byte) sizes.length, 0, (byte) Math.min(1, sizes.length)});
        Arrays.stream(sizes).forEach(body::putLong);
    }

    /** Little-endian IEEE 754: the sign at bit 63, 11 exponent bits from 52, 52 of mantissa, a bias of 1023. */
    private static void float64(ByteBuffer body) {
        body.put(new byte[] {0x11, 0x20, 63, 0})
                .putInt(Double.BYTES)
                .put(new byte[] {0, 0, 64, 0, 52, 11, 0, 52})
                .putInt(1023);
    }

    /** An object header, version 2, with a length of two bytes. */
    private static void object(ByteBuffer file, int address, Runnable messages) {
        file.position(address).put(latin1("OHDR")).put(new byte[] {2, 1, 0, 0});
        int start = file.position();
        messages.run();
        file.putShort(start - Short.BYTES, (short) (file.position() - start));
        appendChecksum(file, address);
    }

    private static void message(ByteBuffer file, int type, int flags, Consumer<ByteBuffer> body) {
        file.put(new byte[] {(byte) type, 0, 0, (byte) flags});
        int start = file.position();
        body.accept(file);
        file.putShort(start - 3, (short) (file.position() - start));
    }

    private static void appendChecksum(ByteBuffer file, int from) {
        byte[] covered = new byte[file.position() - from];
        file.get(from, covered).putInt(ChecksumUtils.checksum(covered));
    }

    private static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
