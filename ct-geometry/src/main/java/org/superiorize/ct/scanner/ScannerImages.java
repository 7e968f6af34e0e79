package org.superiorize.ct.scanner;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.superiorize.api.io.Location;
import org.superiorize.api.support.Reading;

/**
 * The projections that go with a scanner's file: the TIFFs named by a prefix and a number. That leaves out previews,
 * reconstructions and the other parts of a long scan, which have more in their names.
 *
 * @param numbers as they are written, in rising order
 */
public record ScannerImages(Path folder, String prefix, List<String> numbers, String extension) {
    /** By the prefix that the file gives, or else by its own name, which survives a code page and is renamed with them. */
    public static Optional<ScannerImages> of(Scanner scanner) {
        Path file = scanner.keys().file();
        Path beside = beside(file);
        String own = stem(file);
        return Stream.concat(scanner.folder().flatMap(name -> within(beside, name)).stream(), Stream.of(beside))
                .flatMap(folder -> Stream.concat(scanner.prefix().stream(), Stream.of(own, own + "_"))
                        .flatMap(prefix -> named(folder, prefix).stream()))
                .findFirst();
    }

    /** The file was written on Windows, and perhaps names a folder of that computer. */
    private static Optional<Path> within(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name.replace('\\', '/'))).filter(Files::isDirectory);
        } catch (InvalidPathException notHere) {
            return Optional.empty();
        }
    }

    private static Optional<ScannerImages> named(Path folder, String prefix) {
        Pattern form = Pattern.compile(
                Pattern.quote(prefix) + "([0-9]{1,18})(\\.tiff?)", Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        List<Matcher> found = files(folder).stream()
                .map(file -> form.matcher(name(file)))
                .filter(Matcher::matches)
                .sorted(Comparator.comparingLong(name -> Long.parseLong(name.group(1))))
                .toList();
        return found.size() < 2
                ? Optional.empty()
                : Optional.of(new ScannerImages(
                        folder,
                        prefix,
                        found.stream().map(name -> name.group(1)).toList(),
                        found.get(0).group(2).toLowerCase(Locale.ROOT)));
    }

    /** The files in a folder, by name, without the hidden ones. */
    static List<Path> files(Path folder) {
        return Reading.of(folder, () -> {
            try (Stream<Path> all = Files.list(folder)) {
                return all.filter(file -> !name(file).startsWith(".")).sorted().toList();
            }
        });
    }

    public static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** A file's name without its extension. */
    static String stem(Path file) {
        return name(file).replaceFirst("\\.[^.]*$", "");
    }

    static Path beside(Path file) {
        return file.getParent() == null ? Path.of(".") : file.getParent();
    }

    /** Says that a scanner's file has no projections. */
    public static String none(Scanner scanner) {
        Path file = scanner.keys().file();
        return file + " describes a scan, but no TIFF files beside it are named '"
                + scanner.prefix().orElse(stem(file)) + "' and a number.";
    }

    /** These files as a value of {@code data}. */
    public String location() {
        int fewest = numbers.stream().mapToInt(String::length).min().orElseThrow();
        boolean even = numbers.stream().allMatch(number -> number.length() == fewest);
        return new Location(folder, prefix + "#".repeat(fewest) + (even ? "" : "*") + extension).toString();
    }

    /** The name of the first file that the next number does not follow, if there is one before the last. */
    public Optional<String> beforeGap() {
        for (int k = 1; k < numbers.size(); k++) {
            if (Long.parseLong(numbers.get(k)) != Long.parseLong(numbers.get(k - 1)) + 1) {
                return Optional.of(prefix + numbers.get(k - 1) + extension);
            }
        }
        return Optional.empty();
    }
}
