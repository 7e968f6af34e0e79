package org.superiorize.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A compressed file that cannot be read is refused with the advice to unpack it. */
class PackedTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"fortran.npy", "stored.npz", "big.tif", "imagej.tif", "latest.h5", "v7.mat", "u1.png"})
    void aGzippedFileOfAnotherFormat(String name) throws IOException {
        assertAdvice(gzipped(name).toString(), "gunzip");
    }

    @Test
    void gzippedRawDataAndAFolderOfGzippedImages() throws IOException {
        assertAdvice(gzipped("big.tif") + ":100x100,uint8", "compressed");
        assertAdvice(Files.move(gzipped("big.tif"), folder.resolve("a.raw.gz")).toString(), "raw data");
        assertAdvice(folder.toString(), ".tif.gz");
    }

    /** The line "1" as each program packs it, and for ZIP as Python's zipfile does with bzip2. */
    @ParameterizedTest
    @CsvSource({
        "bunzip2, 425a6839314159265359322921bd000000c800001020002000210082b177245385090322921bd0",
        "unxz, fd377a585a000004e6d6b4460200210116000000742fe5a3010001310a000000e54fb92b3f09107500011a02dc"
                + "2ea57e1fb6f37d010000000004595a",
        "unzstd, 28b52ffd2002110000310a",
        "ZIP, 504b03042e0000000c004f3b945d53fc516727000000020000000100000061425a6839314159265359322921bd0"
                + "00000c800001020002000210082b177245385090322921bd0504b01022e032e0000000c004f3b945d53fc51672700000"
                + "00200000001000000000000000000000080010000000061504b050600000000010001002f000000460000000000"
    })
    void otherCompressors(String cause, String bytes) throws IOException {
        assertAdvice(
                Files.write(folder.resolve("a.mrc"), HexFormat.of().parseHex(bytes))
                        .toString(),
                cause);
    }

    private Path gzipped(String name) throws IOException {
        Path file = folder.resolve(name + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            Files.copy(Fixtures.PEERS.resolve("dense").resolve(name), out);
        }
        return file;
    }

    private static void assertAdvice(String location, String cause) {
        assertThatThrownBy(() -> Fixtures.values(location)).hasMessageContainingAll("Unpack", cause);
    }
}
