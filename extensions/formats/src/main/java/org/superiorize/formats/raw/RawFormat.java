package org.superiorize.formats.raw;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.InputFormat;
import org.superiorize.api.io.StoredArray;
import org.superiorize.formats.binary.Gzip;

/** Numbers with no header. The path states what a header would, as in {@code scan.raw:180x2x128,float32}. */
public final class RawFormat implements InputFormat {
    private static final int BEGINNING = 1024;

    @Override
    public String name() {
        return "headerless raw";
    }

    /** Only so as to say what must be stated. A table of text keeps its own reader, whatever it is called. */
    @Override
    public boolean recognises(Path file, byte[] head) {
        byte[] start = file.toString().endsWith(".gz") ? Gzip.beginning(head, BEGINNING) : head;
        long numeric = IntStream.range(0, start.length)
                .filter(k -> "0123456789+-.,;eE \t\r\n".indexOf(start[k]) >= 0)
                .count();
        return file.toString().matches("(?is).*\\.(raw|bin|vol|img)(\\.gz)?") && 3 * numeric < 2L * start.length;
    }

    @Override
    public boolean isAskedFor(String path) {
        return RawLayout.isOne(path);
    }

    @Override
    public int priority() {
        // After every format with a signature, but before text, which counts can happen to look like.
        return -50;
    }

    @Override
    public DataFile open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("raw data must be in one file. Join a folder's files in order, as with cat");
        }
        return new DataFile() {
            @Override
            public List<StoredArray> arrays() throws IOException {
                RawLayout.refuseCompressed(file);
                throw new IOException("it has no header, so its " + Files.size(file) + " bytes could be anything. "
                        + RawLayout.advice(file));
            }

            @Override
            public Optional<StoredArray> find(String path) throws IOException {
                return Optional.of(RawLayout.parse(file, path).stored(file));
            }
        };
    }
}
