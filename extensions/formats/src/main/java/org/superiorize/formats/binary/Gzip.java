package org.superiorize.formats.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.superiorize.api.Interruption;

/** The content of a gzipped file, for formats that are only ever read forwards. */
public final class Gzip extends CheckedSource {
    private final Path file;

    public Gzip(Path file) {
        this.file = file;
    }

    /** Whether a file that begins with these bytes is gzipped. */
    public static boolean hasSignature(byte[] head) {
        return ByteSource.hasSignature(head, 0, "\037\u008B");
    }

    /** At most so many first bytes of the content of a file that may be gzipped; none if they cannot be unpacked. */
    public static byte[] beginning(byte[] head, int count) {
        InputStream bytes = new ByteArrayInputStream(head);
        try (InputStream in = hasSignature(head) ? new GZIPInputStream(bytes) : bytes) {
            return in.readNBytes(count);
        } catch (IOException e) {
            return new byte[0];
        }
    }

    /** Reads the whole content to measure it, since the file states its length only modulo 4 GB. */
    public long length() throws IOException {
        try (InputStream in = open(0)) {
            long length = in.transferTo(OutputStream.nullOutputStream());
            verify(in);
            return length;
        }
    }

    @Override
    protected InputStream start(boolean verified) throws IOException {
        InputStream packed = Files.newInputStream(file);
        try {
            return new GZIPInputStream(packed, 1 << 16) {
                @Override
                public int read(byte[] into, int at, int length) throws IOException {
                    Interruption.check();
                    try {
                        return super.read(into, at, length);
                    } catch (ZipException e) {
                        throw Bytes.invalid(e);
                    }
                }

                @Override
                public long skip(long count) throws IOException {
                    return skipByReading(this, count);
                }
            };
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }
}
