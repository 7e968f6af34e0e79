package org.superiorize.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.ScanArrays;

/** Headers built from the offsets in the format's description. Files that mrcfile wrote are in PeerFilesTest. */
class MrcTest {
    private static final int IMOD = 1146047817;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0, 0, 0, -56", IMOD + ", 0, 0, 200", IMOD + ", 1, 0, -56", "0, 0, 200, 200"})
    void bytesAreSignedUnlessImodOrTheRangeSaysOtherwise(int stamp, int flags, float maximum, double last)
            throws IOException {
        Path file =
                write("a.st", series(0).putInt(152, stamp).putInt(156, flags).putFloat(80, maximum));
        assertThat(Fixtures.values(file.toString())).containsExactly(1, 2, 3, 4, 5, last);
    }

    @Test
    void rowsThatRunAgainstYAreTurnedRound() throws IOException {
        Path file = write("a.mrc", series(0).putInt(64, 1).putInt(68, -2).putInt(72, 3));
        assertThat(Fixtures.values(file.toString())).containsExactly(2, 1, 4, 3, -56, 5);
    }

    /** IMOD turns these over. A saved volume of such a file would then be resumed with its slices in two orders. */
    @Test
    void theRowsOfFeisFilesAreAsStored() throws IOException {
        Path file = write(
                "a.mrc",
                series(0).put(104, "FEI1".getBytes(StandardCharsets.US_ASCII)).putInt(108, 20140));
        assertThat(Fixtures.values(file.toString())).containsExactly(1, 2, 3, 4, 5, -56);
    }

    @Test
    void aGzippedSeriesHasItsValuesAndItsAngles() throws IOException {
        ByteBuffer series = series(3 * 128).putShort(130, (short) 32).putFloat(1024 + 128, 5);
        Path file = folder.resolve("a.st.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(series.array());
        }
        assertThat(Fixtures.values(file.toString())).containsExactly(1, 2, 3, 4, 5, -56);
        assertAngles(file, 0, 5, 0);
        Files.writeString(folder.resolve("a.tlt"), "-60\n0\n60\n");
        assertAngles(file, -60, 0, 60);

        byte[] damaged = Files.readAllBytes(file);
        damaged[damaged.length - 8] ^= 1;
        Files.write(file, damaged);
        assertThatThrownBy(() -> Fixtures.FILES.read(file)).hasMessageContaining("damaged");
    }

    @Test
    void aTiltFileGivesTheAngles() throws IOException {
        Path file = write("a_ali.mrc", series(0));
        try (Input input = Fixtures.open(file)) {
            assertThat(input.scan()).isEmpty();
        }
        Path raw = Files.writeString(folder.resolve("a.rawtlt"), " -60.00\n 0.00\n 60.00\n");
        assertAngles(file, -60, 0, 60);
        Path refined = Files.writeString(folder.resolve("a.tlt"), "-59.5\n0.1\n60.2\n");
        assertAngles(file, -59.5, 0.1, 60.2);
        Files.writeString(refined, "-59.5\n0.1\n");
        try (Input input = Fixtures.open(file)) {
            assertThat(input.scan().orElseThrow().projections().frameInfo().areViews())
                    .isTrue();
            assertThat(input.files()).containsExactly(file, raw);
        }
    }

    @Test
    void aFaultyTiltFileIsRefusedWhenItsAnglesAreRead() throws IOException {
        Files.writeString(folder.resolve("a.tlt"), "1\n2f\n3\n");
        try (Input input = Fixtures.open(write("a.mrc", series(0)))) {
            ScanArrays scan = input.scan().orElseThrow();
            assertThatThrownBy(() -> scan.angles().orElseThrow().read()).hasMessageContainingAll("a.tlt", "'2f'");
        }
    }

    @Test
    void anExtendedHeaderGivesTheAngles() throws IOException {
        ByteBuffer serialEm = series(3 * 8).putShort(128, (short) 8).putShort(130, (short) 3);
        ByteBuffer oldFei = series(3 * 128).putShort(130, (short) 32);
        ByteBuffer fei = series(3 * 768)
                .put(104, "FEI1".getBytes(StandardCharsets.US_ASCII))
                .putInt(1024, 768);
        double[] angles = {0, 2.5, -2.5};
        for (int k = 0; k < 3; k++) {
            serialEm.putShort(1024 + 8 * k, (short) (100 * angles[k]));
            oldFei.putFloat(1024 + 128 * k, (float) angles[k]);
            fei.putDouble(1024 + 768 * k + 100, angles[k]);
        }
        assertAngles(write("a.st", serialEm), angles);
        assertAngles(write("a.st", oldFei), angles);
        assertAngles(write("a.st", fei), angles);
    }

    @ParameterizedTest
    @CsvSource({
        "12, 4, 'mode 4, with complex'",
        "12, 101, 4-bit",
        "8, 2000000000, 2000000000x2x1 elements",
        "92, -8, claims -8 bytes",
        "92, 0, 2048 more bytes",
        "64, 2, 'axes 2, 0 and 0'"
    })
    void aHeaderThatCannotBeHonouredIsRefusedByName(int offset, int value, String cause) throws IOException {
        Path file = write("a.mrc", series(2048).putInt(offset, value));
        assertThatThrownBy(() -> Fixtures.FILES.read(file)).hasMessageContaining(cause);
    }

    private static void assertAngles(Path file, double... angles) {
        try (Input input = Fixtures.open(file)) {
            ScanArrays scan = input.scan().orElseThrow();
            assertThat(scan.angles().orElseThrow().read().values()).containsExactly(angles);
            assertThat(scan.angleUnit()).contains(ScanArrays.AngleUnit.DEGREES);
        }
    }

    /** Three sections of two rows and one column, in mode 0, with neither a signature nor a machine stamp. */
    private static ByteBuffer series(int extended) {
        return ByteBuffer.allocate(1024 + extended + 6)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0, 1)
                .putInt(4, 2)
                .putInt(8, 3)
                .putInt(92, extended)
                .put(1024 + extended, new byte[] {1, 2, 3, 4, 5, (byte) 200});
    }

    private Path write(String name, ByteBuffer bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes.array());
    }
}
