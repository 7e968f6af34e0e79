package org.superiorize.ct.scanner;

import static org.superiorize.ct.scanner.ScannerImages.name;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.support.TextFiles;

/** The files beside a scanner's file, or beside its projections, that give each view an angle or a shift. */
public final class SideFiles {
    private static final Pattern ANGLES = Pattern.compile("(?s)(.*)(\\.ang|_ctdata\\.txt)");
    private static final Pattern SHIFTS = Pattern.compile("(?s).*(_ts\\.csv|\\.crv|shifts?(\\.txt|\\.csv)|\\.shifts?)");

    private final Scanner scanner;
    private final List<String> ownNames;
    private final List<Path> files;

    public SideFiles(Scanner scanner, ScannerImages images) {
        this.scanner = scanner;
        Path file = scanner.keys().file();
        ownNames = Stream.of(
                        ScannerImages.stem(file),
                        images.prefix(),
                        images.prefix().replaceFirst("[-_ ]$", ""))
                .map(SideFiles::lower)
                .toList();
        List<Path> all = Stream.of(ScannerImages.beside(file), images.folder())
                .distinct()
                .flatMap(folder -> ScannerImages.files(folder).stream())
                .toList();
        List<String> scans = all.stream()
                .filter(ScannerFiles::isOne)
                .map(scan -> lower(ScannerImages.stem(scan)))
                .toList();
        // In a folder of several scans, a file goes with the scan whose name it shares most of.
        files = all.stream()
                .filter(side -> longestStart(side, ownNames) >= longestStart(side, scans))
                .filter(side -> scanner instanceof Scanner.Nikon || !has(side, ANGLES))
                .filter(side -> (has(side, ANGLES) || has(side, SHIFTS)) && Files.isRegularFile(side))
                .toList();
    }

    /** Nikon's lists of angles for this scan. A {@code _ctdata.txt}, which has the measured angles, comes first. */
    List<Path> angles() {
        return files.stream()
                .filter(side -> has(side, ANGLES) && isNamedForScan(side))
                .sorted(Comparator.comparing(side -> lower(name(side)).endsWith(".ang")))
                .toList();
    }

    /**
     * The tables of shifts that it does harm to leave out, each with the reason and the fix. None is applied, since the
     * makers publish neither their sign nor whether the images have been moved by them already.
     */
    public List<String> unusedShifts() {
        return files.stream()
                .filter(side -> has(side, SHIFTS) && !isStill(side))
                .map(
                        side -> name(side)
                                + " (it shifts each view, so the image may be blurred), for which give --shifts auto, or --shifts FILE with each view's move to the right and down")
                .toList();
    }

    /** The signs that a scan which has no list of its own should have one. */
    List<String> lostAngles() {
        Stream<String> strays = files.stream()
                .filter(side -> has(side, ANGLES))
                .map(side -> name(side) + " (it lists angles under another scan's name), for which give --angles-deg");
        boolean needed = says("AngleFile_Use", "true") && !says("AngleFile_IgnoreErrors", "true");
        return Stream.concat(strays, needed ? Stream.of("'AngleFile_Use' (its list is missing)") : Stream.empty())
                .toList();
    }

    /** Whether the scanner's file tells its maker's program to take even steps, whatever a list has. */
    boolean anglesAreOff() {
        return says("AngleFile_Use", "false");
    }

    private boolean says(String key, String value) {
        return scanner.keys().text(key).filter(value::equalsIgnoreCase).isPresent();
    }

    private boolean isNamedForScan(Path list) {
        String stem = ANGLES.matcher(lower(name(list))).replaceFirst("$1");
        return stem.isEmpty() || ownNames.contains(stem);
    }

    /** Whether a table of shifts in pixels has only harmless ones. One that cannot be read may have any. */
    private static boolean isStill(Path table) {
        List<String[]> lines;
        try {
            lines = TextFiles.read(table)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .map(line -> line.strip().split("[,;:\\s]+"))
                    .toList();
        } catch (InvalidInputException unreadable) {
            return false;
        }
        int width = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).length;
        List<String[]> rows = lines.stream()
                .filter(cells -> width > 0 && cells.length == width && !Double.isNaN(number(cells[width - 1])))
                .toList();
        // The first column may name or count the views.
        boolean labelled = width > 1
                && IntStream.range(1, rows.size())
                        .mapToDouble(k -> number(rows.get(k)[0]) - number(rows.get(k - 1)[0]))
                        .allMatch(step -> Double.isNaN(step) || step >= 1);
        return 2 * rows.size() > lines.size()
                && rows.stream()
                        .flatMap(cells -> Stream.of(cells).skip(labelled ? 1 : 0))
                        .allMatch(cell -> Math.abs(number(cell)) < UnusedKeys.HARMLESS_PIXELS);
    }

    private static double number(String cell) {
        return ScannerKeys.NUMBER.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
    }

    private static int longestStart(Path file, List<String> names) {
        return names.stream()
                .filter(lower(name(file))::startsWith)
                .mapToInt(String::length)
                .max()
                .orElse(0);
    }

    private static boolean has(Path file, Pattern form) {
        return form.matcher(lower(name(file))).matches();
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
