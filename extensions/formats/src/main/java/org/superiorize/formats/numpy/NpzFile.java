package org.superiorize.formats.numpy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.StoredArray;
import org.superiorize.formats.binary.Bytes;

/** An open .npz file. Paths are the names that the arrays were saved under. */
final class NpzFile implements DataFile {
    private static final String SUFFIX = ".npy";

    private final Path file;
    private final ZipFile zip;

    NpzFile(Path file) throws IOException {
        this.file = file;
        try {
            zip = new ZipFile(file.toFile());
        } catch (ZipException | IllegalArgumentException e) {
            if (String.valueOf(e.getMessage()).matches(".*(compression method|encrypted).*")) {
                throw new IOException(
                        "it is a ZIP archive that is encrypted, or compressed by another method than"
                                + " Deflate. Unpack it first",
                        e);
            }
            throw Bytes.damaged("the ZIP archive is truncated or invalid (" + e.getMessage() + ")");
        }
    }

    @Override
    public List<StoredArray> arrays() throws IOException {
        Map<String, NpzEntry> members = new LinkedHashMap<>();
        for (ZipEntry entry : entries()) {
            String name = entry.getName();
            if (name.endsWith(SUFFIX)) {
                members.put(
                        name.substring(0, name.length() - SUFFIX.length()), new NpzEntry(zip, entry, Files.size(file)));
            }
        }
        if (members.isEmpty()) {
            throw new IOException("it is a ZIP archive with no .npy files. Unpack it, or save a spreadsheet as CSV");
        }
        if (ScipySparse.isOne(members)) {
            return List.of(ScipySparse.of(file, members));
        }
        List<StoredArray> arrays = new ArrayList<>();
        for (Map.Entry<String, NpzEntry> member : members.entrySet()) {
            arrays.add(member.getValue().stored(file, member.getKey()));
        }
        return arrays;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private List<? extends ZipEntry> entries() throws IOException {
        try {
            return zip.stream().toList();
        } catch (IllegalArgumentException e) {
            throw Bytes.damaged("the ZIP archive's list of files is invalid (" + e.getMessage() + ")");
        }
    }
}
