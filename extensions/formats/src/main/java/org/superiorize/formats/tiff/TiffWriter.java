package org.superiorize.formats.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.formats.binary.LittleEndianOutput;

/** Writes uncompressed float pages, all tags first and then all samples; as BigTIFF beyond 4 GB. */
final class TiffWriter {
    private static final int TAGS = 10;
    private static final int RESOLUTION_TAGS = 3;
    /** Room for the file's header with the resolution and the description, and for each page's tags. */
    private static final int BLOCK_BYTES = 320;

    private final Scale scale;
    private final int pages;
    private final int height;
    private final int width;
    private final int sampleBytes;
    private final boolean big;

    TiffWriter(ArrayShape shape, Scale scale, int sampleBytes, boolean alwaysBig) {
        if (shape.count() == 0 || shape.rank() > 3) {
            throw new InvalidInputException("A TIFF file cannot hold the shape " + shape + ". Write .npy instead.");
        }
        this.scale = scale;
        this.sampleBytes = sampleBytes;
        int rank = shape.rank();
        pages = rank < 3 ? 1 : shape.size(0);
        height = rank < 2 ? 1 : shape.size(rank - 2);
        width = rank < 1 ? 1 : shape.size(rank - 1);
        big = alwaysBig || shape.count() * sampleBytes + (pages + 1L) * BLOCK_BYTES > 0xFFFF_FFFFL;
    }

    int samplesPerPage() {
        return height * width;
    }

    void write(Path file, IntFunction<double[]> images) throws IOException {
        String description = scale.description() + "\0";
        boolean scaled = scale.resolution() != 0;
        long bytes = (long) sampleBytes * height * width;
        try (LittleEndianOutput out = LittleEndianOutput.to(file)) {
            out.text(big ? "II+\0\b\0\0\0" : "II*\0");
            offset(out, BLOCK_BYTES);
            // A fraction fits into a tag of BigTIFF, and must then be there. A classic tag points to it.
            long resolution = big ? scale.resolution() : out.position();
            out.int64(scale.resolution());
            long descriptionAt = out.position();
            out.text(description);
            pad(out, BLOCK_BYTES);
            for (int page = 0; page < pages; page++) {
                long next = out.position() + BLOCK_BYTES;
                long data = (pages + 1L) * BLOCK_BYTES + page * bytes;
                int tags = TAGS + (page == 0 ? 1 : 0) + (scaled ? RESOLUTION_TAGS : 0);
                if (big) {
                    out.int64(tags);
                } else {
                    out.int16(tags);
                }
                int offsetType = big ? Directory.LONG8 : Directory.LONG;
                tag(out, Directory.WIDTH, Directory.LONG, 1, width);
                tag(out, Directory.HEIGHT, Directory.LONG, 1, height);
                tag(out, Directory.BITS_PER_SAMPLE, Directory.SHORT, 1, (long) Byte.SIZE * sampleBytes);
                tag(out, Directory.COMPRESSION, Directory.SHORT, 1, 1);
                tag(out, Directory.PHOTOMETRIC, Directory.SHORT, 1, 1);
                if (page == 0) {
                    tag(out, Directory.DESCRIPTION, Directory.ASCII, description.length(), descriptionAt);
                }
                tag(out, Directory.STRIP_OFFSETS, offsetType, 1, data);
                tag(out, Directory.SAMPLES_PER_PIXEL, Directory.SHORT, 1, 1);
                tag(out, Directory.ROWS_PER_STRIP, Directory.LONG, 1, height);
                tag(out, Directory.STRIP_BYTES, offsetType, 1, bytes);
                if (scaled) {
                    tag(out, Directory.X_RESOLUTION, Directory.RATIONAL, 1, resolution);
                    tag(out, Directory.Y_RESOLUTION, Directory.RATIONAL, 1, resolution);
                    tag(out, Directory.RESOLUTION_UNIT, Directory.SHORT, 1, scale.resolutionUnit());
                }
                tag(out, Directory.SAMPLE_FORMAT, Directory.SHORT, 1, 3);
                offset(out, page + 1 < pages ? next : 0);
                pad(out, next);
            }
            for (int page = 0; page < pages; page++) {
                samples(out, images.apply(page));
            }
        }
    }

    private void samples(LittleEndianOutput out, double[] values) throws IOException {
        if (sampleBytes == Double.BYTES) {
            out.float64(values);
            return;
        }
        for (double value : values) {
            out.int32(Float.floatToIntBits((float) value));
        }
    }

    private void tag(LittleEndianOutput out, int tag, int type, int count, long value) throws IOException {
        out.int16(tag);
        out.int16(type);
        offset(out, count);
        offset(out, value);
    }

    private void offset(LittleEndianOutput out, long value) throws IOException {
        if (big) {
            out.int64(value);
        } else {
            out.int32((int) value);
        }
    }

    private static void pad(LittleEndianOutput out, long until) throws IOException {
        out.text("\0".repeat((int) (until - out.position())));
    }
}
