package org.superiorize.formats.mrc;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.formats.binary.LittleEndianOutput;

/** Writes MRC2014 in mode 2, the widest that it has. The header comes last, since it holds the data's statistics. */
final class MrcWriter {
    private final ArrayShape shape;
    private final Optional<VoxelSize> voxel;
    private long count;
    private double minimum = Double.POSITIVE_INFINITY;
    private double maximum = Double.NEGATIVE_INFINITY;
    private double mean;
    private double squares;

    MrcWriter(ArrayShape shape, Optional<VoxelSize> voxel) {
        if (shape.count() == 0 || shape.rank() > 3) {
            throw new InvalidInputException("An MRC file cannot hold the shape " + shape + ". Write .npy instead.");
        }
        this.shape = shape;
        this.voxel = voxel;
    }

    /** Writes the values, which come in so many pieces. */
    void write(Path file, int pieces, IntFunction<double[]> values) throws IOException {
        try (LittleEndianOutput out = LittleEndianOutput.to(file)) {
            out.text("\0".repeat(MrcHeader.LENGTH));
            for (int piece = 0; piece < pieces; piece++) {
                for (double value : values.apply(piece)) {
                    out.int32(Float.floatToIntBits((float) value));
                    see((float) value);
                }
            }
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(header());
        }
    }

    /** Welford's running mean and sum of squared deviations. */
    private void see(double value) {
        minimum = Math.min(minimum, value);
        maximum = Math.max(maximum, value);
        double step = value - mean;
        mean += step / (double) ++count;
        squares += step * (value - mean);
    }

    /** A voxel's side along x, y or z. The format has no other unit, so a side that is not known in it is 0, for unset. */
    private double angstroms(int axis) {
        return voxel.flatMap(size -> size.unit()
                        .map(unit -> unit.convert(
                                axis < 2 ? size.pixel() : size.sliceSpacing().orElse(0), VoxelSize.Unit.ANGSTROM)))
                .orElse(0.0);
    }

    private byte[] header() {
        ByteBuffer header = ByteBuffer.allocate(MrcHeader.LENGTH).order(ByteOrder.LITTLE_ENDIAN);
        for (int k = 0; k < 3; k++) {
            int size = k < shape.rank() ? shape.size(shape.rank() - 1 - k) : 1;
            header.putInt(MrcHeader.SIZES + 4 * k, size)
                    .putInt(MrcHeader.SAMPLING + 4 * k, size)
                    .putFloat(MrcHeader.CELL + 4 * k, (float) (size * angstroms(k)))
                    .putFloat(MrcHeader.CELL_ANGLES + 4 * k, 90)
                    .putInt(MrcHeader.AXES + 4 * k, k + 1);
        }
        // The standard marks statistics as unknown by putting them out of order.
        boolean known = Double.isFinite(mean);
        return header.putInt(MrcHeader.MODE, 2)
                .putFloat(MrcHeader.MINIMUM, known ? (float) minimum : 0)
                .putFloat(MrcHeader.MAXIMUM, known ? (float) maximum : -1)
                .putFloat(MrcHeader.MEAN, known ? (float) mean : -2)
                .putFloat(MrcHeader.DEVIATION, known ? (float) Math.sqrt(squares / (double) count) : -1)
                .putInt(MrcHeader.SPACE_GROUP, shape.rank() == 3 ? 1 : 0)
                .putInt(MrcHeader.VERSION, 20140)
                .put(MrcHeader.SIGNATURE, "MAP DD".getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}
