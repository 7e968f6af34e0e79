package org.superiorize.formats.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.VoxelSize;

class BigTiffTest {
    @Test
    void theFormForLargeVolumesReadsBack(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("v.tif");
        ArrayShape shape = ArrayShape.of(2, 1, 2);
        new TiffWriter(shape, Scale.unknown(shape), Double.BYTES, true).write(file, page -> new double[] {page, 0.1});
        assertThat(Files.readAllBytes(file)).startsWith('I', 'I', 43, 0);
        assertThat(DataFiles.load().read(file).values()).containsExactly(0, 0.1, 1, 0.1);
    }

    /** An entry of BigTIFF is a tag, a type, a count of eight bytes, and a value of up to eight bytes itself. */
    @Test
    void theResolutionIsInsideItsTag(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("v.tif");
        ArrayShape shape = ArrayShape.of(2, 2, 2);
        Scale scale = Scale.of(shape, new VoxelSize(0.25, OptionalDouble.of(0.25), Optional.empty()));
        new TiffWriter(shape, scale, Double.BYTES, true).write(file, page -> new double[] {page, 1, 2, 3});

        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int tags = (int) bytes.getLong(8);
        assertThat(IntStream.range(0, (int) bytes.getLong(tags))
                        .map(entry -> tags + 8 + 20 * entry)
                        .filter(at -> bytes.getShort(at) == 282 || bytes.getShort(at) == 283)
                        .mapToObj(at -> (double) bytes.getInt(at + 12) / bytes.getInt(at + 16)))
                .containsExactly(4.0, 4.0);
        assertThat(DataFiles.load().read(file).values()).containsExactly(0, 1, 2, 3, 1, 1, 2, 3);
    }
}
