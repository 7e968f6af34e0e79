package org.superiorize.api.io;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** A program that packs other files, known by the signature that it leaves at an offset. */
record Packer(String name, int offset, String signature, String command) {
    private static final List<Packer> KNOWN = List.of(
            new Packer("gzip", 0, "\037\213", "gunzip"),
            new Packer("bzip2", 0, "BZh", "bunzip2"),
            new Packer("xz", 0, "\3757zXZ\0", "unxz"),
            new Packer("Zstandard", 0, "(\265/\375", "unzstd"),
            new Packer("LZ4", 0, "\004\"M\030", "unlz4"),
            new Packer("compress", 0, "\037\235", "uncompress"),
            new Packer("7-Zip", 0, "7z\274\257'\034", "7z x"),
            new Packer("RAR", 0, "Rar!\032\007", "unrar x"),
            new Packer("tar", 257, "ustar", "tar -xf"));

    /** The program that made a file with these first bytes, if it is one of those known. */
    static Optional<Packer> of(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        return KNOWN.stream()
                .filter(packer -> start.startsWith(packer.signature, packer.offset))
                .findFirst();
    }

    String advice() {
        return "it is packed with " + name + ", and cannot be read in that form. Unpack it first, as with '" + command
                + "'";
    }
}
