package org.superiorize.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.StoredArray;

class MatTextTest {
    /** A level 5 file with {@code u = 'cm'}, whose letters are miUINT16, miUTF8 or miUTF16. */
    @ParameterizedTest
    @CsvSource({"4, UTF-16LE", "16, UTF-8", "17, UTF-16LE"})
    void aWordIsReadAsTextAndNotAsNumbers(short type, Charset encoding, @TempDir Path folder) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("MATLAB 5.0 MAT-file".getBytes(StandardCharsets.US_ASCII)).position(124);
        bytes.put(new byte[] {0, 1, 'I', 'M'});
        // A matrix of 48 bytes: the class of characters, the sizes 1x2, and the name.
        Arrays.stream(new int[] {14, 48, 6, 8, 4, 0, 5, 8, 1, 2, 0x10001, 'u'}).forEach(bytes::putInt);
        byte[] letters = "cm".getBytes(encoding);
        bytes.putShort(type).putShort((short) letters.length).put(letters);

        try (Input input = Fixtures.open(Files.write(folder.resolve("unit.mat"), bytes.array()))) {
            StoredArray word = input.arrays().get(0);
            assertThat(word.text()).contains("cm");
            assertThat(word.whyUnreadable()).isPresent();
        }
    }
}
