package org.superiorize.ct.scanner;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.superiorize.api.support.TextFiles;

/** Tells a Nikon {@code .xtekct} and a SkyScan {@code .log} from other files, and opens them. */
public final class ScannerFiles {
    private static final Pattern SKYSCAN = Pattern.compile("(?im)^\\s*\\[Acquisition]");

    private ScannerFiles() {}

    /** The scanner's files in a folder, or the file itself if it is one. */
    public static List<Path> at(Path fileOrFolder) {
        List<Path> files = Files.isDirectory(fileOrFolder) ? ScannerImages.files(fileOrFolder) : List.of(fileOrFolder);
        List<Path> all = files.stream().filter(ScannerFiles::isOne).toList();
        // The log of a reconstruction repeats that of its scan, and counts only if that is gone.
        List<Path> ofScans = all.stream()
                .filter(file -> !ScannerImages.name(file).matches("(?is).*_rec[^.]*\\.log"))
                .toList();
        return ofScans.isEmpty() ? all : ofScans;
    }

    /** Reads the keys of a scanner's file. */
    public static Scanner open(Path file) {
        ScannerKeys keys = new ScannerKeys(file);
        return hasExtension(file, ".xtekct") ? new Scanner.Nikon(keys) : new Scanner.SkyScan(keys);
    }

    private static boolean isOne(Path file) {
        return Files.isRegularFile(file)
                && (hasExtension(file, ".xtekct")
                        || (hasExtension(file, ".log")
                                && SKYSCAN.matcher(TextFiles.start(file)).find()));
    }

    private static boolean hasExtension(Path file, String extension) {
        return ScannerImages.name(file).toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
