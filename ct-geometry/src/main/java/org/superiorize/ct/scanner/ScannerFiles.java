package org.superiorize.ct.scanner;

import static org.superiorize.ct.scanner.ScannerImages.name;
import static org.superiorize.ct.scanner.ScannerImages.stem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.support.TextFiles;

/** Tells a Nikon {@code .xtekct} and a SkyScan {@code .log} from other files and from their copies, and opens them. */
public final class ScannerFiles {
    private static final Pattern SKYSCAN = Pattern.compile("(?im)^\\s*\\[Acquisition]");
    /** The keys that describe a scan. A reconstruction changes others in its copy, such as the voxels and the axis. */
    private static final String OF_THE_SCAN = "srcto(object|detector)|detector.*|projections|angularstep|initialangle"
            + "|objecttilt|.*tosourcemm|imagepixelsizeum|rotationstepdeg|opticalaxisline|scanningtrajectory|numberof.*";

    private ScannerFiles() {}

    /** One scanner's file for each scan in a folder, or the file itself if it is one. */
    public static List<Path> at(Path fileOrFolder) {
        List<Path> files = Files.isDirectory(fileOrFolder) ? ScannerImages.files(fileOrFolder) : List.of(fileOrFolder);
        List<Path> all = files.stream().filter(ScannerFiles::isOne).toList();
        List<Path> ofScans = preferring(all, file -> !isOfReconstruction(file, all));
        if (ofScans.size() < 2) {
            return ofScans;
        }
        Map<ScannerImages, List<Path>> byImages = new LinkedHashMap<>();
        ofScans.forEach(file -> images(file)
                .ifPresent(images -> byImages.computeIfAbsent(images, none -> new ArrayList<>())
                        .add(file)));
        return byImages.isEmpty()
                ? ofScans
                : byImages.entrySet().stream()
                        .flatMap(scan -> withoutCopies(scan.getValue(), scan.getKey()).stream())
                        .toList();
    }

    /** Reads the keys of a scanner's file. */
    public static Scanner open(Path file) {
        ScannerKeys keys = new ScannerKeys(file);
        return hasExtension(file, ".log") ? new Scanner.SkyScan(keys) : new Scanner.Nikon(keys);
    }

    /** Whether this is the file that Nikon writes for a helical scan, in place of an {@code .xtekct}. */
    public static boolean isHelical(Path file) {
        return hasExtension(file, ".xtekhelixct");
    }

    static boolean isOne(Path file) {
        return (hasExtension(file, ".xtekct") || isHelical(file) || hasExtension(file, ".log"))
                && Files.isRegularFile(file)
                && (!hasExtension(file, ".log")
                        || SKYSCAN.matcher(TextFiles.start(file)).find());
    }

    /** The file of a reconstruction repeats that of its scan, and counts only if that is gone. */
    private static boolean isOfReconstruction(Path file, List<Path> all) {
        return name(file).matches("(?is).*_rec[^.]*\\.log")
                || all.stream()
                        .anyMatch(scan -> stem(file).matches("(?is)" + Pattern.quote(stem(scan)) + "[-_ ]rec.*"));
    }

    /** Of several files for the same images, the scanner wrote the one that is named like them. */
    private static List<Path> withoutCopies(List<Path> files, ScannerImages images) {
        List<Path> own =
                preferring(files, file -> images.prefix().matches("(?i)" + Pattern.quote(stem(file)) + "[-_ ]?"));
        long versions = own.stream()
                .map(file -> open(file).keys().values(OF_THE_SCAN))
                .distinct()
                .count();
        return versions == 1 ? own.subList(0, 1) : own;
    }

    private static Optional<ScannerImages> images(Path file) {
        try {
            return ScannerImages.of(open(file));
        } catch (InvalidInputException unreadable) {
            return Optional.empty();
        }
    }

    private static List<Path> preferring(List<Path> files, Predicate<Path> better) {
        List<Path> some = files.stream().filter(better).toList();
        return some.isEmpty() ? files : some;
    }

    private static boolean hasExtension(Path file, String extension) {
        return name(file).toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
