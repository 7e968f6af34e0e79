package org.superiorize.formats.mrc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.superiorize.api.support.Memory;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.ElementType;

/** The tilt angles that microscopes put between the header and the data, in one record for each section. */
final class ExtendedHeader {
    /** Where the header has two 16-bit numbers that describe a record. */
    private static final int RECORD = 128;
    /** The bytes of each of SerialEM's items. The second of those numbers has a bit for each, the first their sum. */
    private static final int[] SERIAL_EM_ITEMS = {2, 6, 4, 2, 2, 4, 2, 4, 2, 4, 2};

    private static final int FEI_ALPHA_TILT = 100;

    private record Field(int recordBytes, int offset, ElementType type, ByteOrder order, double divisor) {}

    private ExtendedHeader() {}

    /** The angles in degrees, if they are there and are not all the same. */
    static Optional<double[]> angles(Path file, ByteSource content, MrcHeader header) throws IOException {
        int sections = header.stored().size(0);
        Optional<Field> found = field(content, header)
                .filter(field ->
                        field.offset() >= 0 && field.offset() + field.type().bytes() <= field.recordBytes())
                .filter(field -> (long) sections * field.recordBytes() <= header.word(MrcHeader.EXTENDED_BYTES));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Field field = found.get();
        double[] angles = new double[Memory.requireArray(sections, Double.BYTES, "The angles in " + file)];
        try (InputStream in = content.open(MrcHeader.LENGTH)) {
            for (int k = 0; k < sections; k++) {
                ByteBuffer record = ByteBuffer.wrap(ByteSource.take(in, field.recordBytes()));
                angles[k] = field.type().get(record.order(field.order()), field.offset()) / field.divisor();
            }
        }
        boolean usable = DoubleStream.of(angles).allMatch(angle -> Math.abs(angle) <= 360)
                && DoubleStream.of(angles).anyMatch(angle -> angle != angles[0]);
        return usable ? Optional.of(angles) : Optional.empty();
    }

    private static Optional<Field> field(ByteSource content, MrcHeader header) throws IOException {
        ByteBuffer bytes = header.bytes();
        if (header.word(MrcHeader.EXTENDED_BYTES) < Integer.BYTES) {
            return Optional.empty();
        }
        if (isType(header, "FEI1") || isType(header, "FEI2")) {
            try (InputStream in = content.open(MrcHeader.LENGTH)) {
                ByteOrder order = ByteOrder.LITTLE_ENDIAN;
                int size = ByteBuffer.wrap(ByteSource.take(in, Integer.BYTES))
                        .order(order)
                        .getInt();
                return Optional.of(new Field(size, FEI_ALPHA_TILT, ElementType.FLOAT64, order, 1));
            }
        }
        int first = bytes.getShort(RECORD);
        int second = bytes.getShort(RECORD + 2);
        int itemBytes = 0;
        for (int bit = 0; bit < SERIAL_EM_ITEMS.length; bit++) {
            itemBytes += (second >> bit & 1) * SERIAL_EM_ITEMS[bit];
        }
        boolean untyped = header.word(MrcHeader.EXTENDED_TYPE) == 0;
        if (isType(header, "SERI") || (untyped && itemBytes == first)) {
            return Optional.of(new Field(first, 0, ElementType.INT16, bytes.order(), 100))
                    .filter(field -> (second & 1) != 0);
        }
        // FEI's older files have no integers and 32 floats, of which the first is the tilt.
        return Optional.of(new Field(128, 0, ElementType.FLOAT32, bytes.order(), 1))
                .filter(field -> (untyped || isType(header, "AGAR")) && first == 0 && second == 32);
    }

    private static boolean isType(MrcHeader header, String type) {
        return ByteSource.hasSignature(header.bytes().array(), MrcHeader.EXTENDED_TYPE, type);
    }
}
