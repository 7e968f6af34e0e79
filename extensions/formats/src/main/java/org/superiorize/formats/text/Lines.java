package org.superiorize.formats.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.Interruption;
import org.superiorize.api.support.TextFiles;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.Gzip;

/** The lines of a text file that may be gzipped, with any Unicode encoding and any line endings. */
final class Lines implements Closeable {
    private static final int LONGEST = 1 << 26;
    private static final int BEGINNING = 512;
    private static final int LONGEST_QUOTED = 70;

    private final Reader reader;
    private final long mostCharacters;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int limit;
    private boolean afterReturn;
    private long number;

    Lines(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        try {
            in.mark(2);
            boolean gzipped = Gzip.hasSignature(in.readNBytes(2));
            in.reset();
            mostCharacters = Files.size(file) * (gzipped ? ByteSource.MOST_INFLATION : 1);
            reader = TextFiles.reader(gzipped ? new GZIPInputStream(in, 1 << 14) : in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The first characters of a file that begins with these bytes; empty if they are not text. */
    static String beginning(byte[] head) {
        try (Reader reader = TextFiles.reader(new ByteArrayInputStream(Gzip.beginning(head, BEGINNING)))) {
            char[] text = new char[BEGINNING];
            String beginning = new String(text, 0, Math.max(0, reader.read(text)));
            boolean binary = beginning.chars().anyMatch(c -> c < ' ' && "\t\n\f\r\032".indexOf(c) < 0);
            return binary ? "" : beginning;
        } catch (IOException e) {
            return "";
        }
    }

    /** A piece of a file, made fit for a message. */
    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    /** The next line without its ending, or null after the last. */
    @Nullable
    String next() throws IOException {
        StringBuilder begun = null;
        while (position < limit || fill()) {
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            int length = position - start;
            if (position < limit) {
                afterReturn = buffer[position++] == '\r';
                number++;
                return begun == null
                        ? new String(buffer, start, length)
                        : begun.append(buffer, start, length).toString();
            }
            begun = (begun == null ? new StringBuilder() : begun).append(buffer, start, length);
            if (begun.length() > LONGEST) {
                throw new IOException("line " + (number + 1) + " has more than " + LONGEST + " characters");
            }
        }
        if (begun == null) {
            return null;
        }
        number++;
        return begun.toString();
    }

    /** The number of the line last returned, from 1. */
    long number() {
        return number;
    }

    /** A bound on the length of the text. */
    long mostCharacters() {
        return mostCharacters;
    }

    /** A refusal that names the line last returned. */
    IOException error(String what) {
        return new IOException("line " + number + " " + what);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        Interruption.check();
        position = 0;
        limit = Math.max(0, reader.read(buffer));
        return limit > 0;
    }
}
