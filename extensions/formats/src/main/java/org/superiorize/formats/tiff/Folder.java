package org.superiorize.formats.tiff;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.FrameInfo;
import org.superiorize.api.io.ScanArrays;
import org.superiorize.api.io.StoredArray;

/**
 * A folder of TIFF files, stacked in natural order: 2 before 10. Files whose names differ in more than their numbers
 * are separate series, so that flats and darks are not taken for projections. A path is a pattern with {@code *} for
 * any text and {@code #} for a digit.
 */
final class Folder implements DataFile {
    private static final Pattern FLAT = word("(flats?|white|bright|open_?beam|ob)(field)?");
    private static final Pattern DARK = word("darks?(field)?");
    private static final Pattern BEFORE = word("before|pre|start|begin|initial");
    private static final Pattern AFTER = word("after|post|end|final");

    private final Path folder;
    private final List<FileName> files;
    private final Map<String, List<FileName>> series;
    /** The numberings of the flats and the darks. */
    private final Map<String, Numbering> calibration = new HashMap<>();

    private final Map<Path, List<Series>> opened = new HashMap<>();

    Folder(Path folder) throws IOException {
        this.folder = folder;
        try (Stream<Path> all = Files.list(folder)) {
            files = FileName.of(all.filter(file -> name(file).matches("(?s)[^.].*\\.tiff?") && !Files.isDirectory(file))
                    .toList());
        }
        if (files.isEmpty()) {
            throw new IOException(
                    "it is a folder with no .tif or .tiff files. Name a file, or the folder of the images."
                            + " Unpack any that are compressed, such as .tif.gz");
        }
        series = FileName.bySeries(files);
        Stream.concat(marked(FLAT, DARK).stream(), marked(DARK, FLAT).stream())
                .forEach(name -> calibration.put(name, numbering(name)));
    }

    @Override
    public List<StoredArray> arrays() throws IOException {
        List<StoredArray> arrays = new ArrayList<>();
        for (Map.Entry<String, List<FileName>> one : series.entrySet()) {
            arrays.add(stack(series.size() == 1 ? "" : one.getKey(), one.getValue(), Map.of()));
        }
        return arrays;
    }

    @Override
    public Optional<StoredArray> find(String path) throws IOException {
        String pattern = path.toLowerCase(Locale.ROOT);
        String regex = Stream.of(pattern.split("\\*+", -1))
                .map(part -> Stream.of(part.split("#", -1)).map(Pattern::quote).collect(Collectors.joining("[0-9#]")))
                .collect(Collectors.joining(".*"));
        List<FileName> chosen = series.getOrDefault(
                pattern,
                files.stream().filter(file -> name(file.file()).matches(regex)).toList());
        return chosen.isEmpty() ? Optional.empty() : Optional.of(stack(path, chosen, Map.of()));
    }

    /** A scan, if the names mark some series as flats and all but one of the rest as darks. */
    @Override
    public Optional<ScanArrays> scan(String path) throws IOException {
        List<String> flats = marked(FLAT, DARK);
        List<String> darks = marked(DARK, FLAT);
        List<String> others = series.keySet().stream()
                .filter(name -> !flats.contains(name) && !darks.contains(name))
                .filter(name -> path.isEmpty() || name.equalsIgnoreCase(path))
                .toList();
        if (flats.isEmpty() || others.size() != 1) {
            return Optional.empty();
        }
        Map<Path, Double> times = times(members(others), flats);
        return Optional.of(new ScanArrays(
                joined(others, times).orElseThrow(),
                joined(flats, times),
                joined(darks, Map.of()),
                Optional.empty(),
                Optional.empty()));
    }

    @Override
    public synchronized List<Path> linkedFiles() {
        return files.stream().map(FileName::file).filter(opened::containsKey).toList();
    }

    /** When the views and flats were taken, if words in the flats' names or one count through all files tell. */
    private Map<Path, Double> times(List<FileName> views, List<String> flats) {
        Map<Path, Double> times = new HashMap<>();
        Numbering numbering = new Numbering(views);
        List<String> before = marked(BEFORE, AFTER);
        List<String> after = marked(AFTER, BEFORE);
        if (flats.stream().allMatch(name -> before.contains(name) || after.contains(name))) {
            List<BigDecimal> count = numbering.isCount() ? numbering.values() : List.of();
            for (int k = 0; k < views.size(); k++) {
                times.put(
                        views.get(k).file(), count.isEmpty() ? k : count.get(k).doubleValue());
            }
            double first = Collections.min(times.values()) - 1;
            double last = Collections.max(times.values()) + 1;
            members(flats).forEach(flat -> times.put(flat.file(), before.contains(flat.series()) ? first : last));
        } else if (flats.stream().allMatch(name -> numbering.isSharedWith(numbering(name)))) {
            for (String name : Stream.concat(
                            flats.stream(), Stream.of(views.get(0).series()))
                    .toList()) {
                List<FileName> members = members(List.of(name));
                List<BigDecimal> numbers = numbering(name).values();
                for (int k = 0; k < members.size(); k++) {
                    times.put(members.get(k).file(), numbers.get(k).doubleValue());
                }
            }
        }
        return times;
    }

    /** The gaps among files of one series. Flats and darks need not be numbered evenly. */
    private List<String> gaps(List<FileName> chosen) {
        return FileName.bySeries(chosen).entrySet().stream()
                .filter(one -> !calibration.containsKey(one.getKey()))
                .flatMap(one -> new Numbering(one.getValue()).gaps(calibration.values()).stream())
                .toList();
    }

    private Numbering numbering(String name) {
        return new Numbering(members(List.of(name)));
    }

    /** The series with one word in their names, and not another. */
    private List<String> marked(Pattern with, Pattern without) {
        return series.keySet().stream()
                .filter(with.asPredicate().and(without.asPredicate().negate()))
                .toList();
    }

    private List<FileName> members(List<String> names) {
        return names.stream()
                .flatMap(name -> series.getOrDefault(name, List.of()).stream())
                .toList();
    }

    private Optional<StoredArray> joined(List<String> names, Map<Path, Double> times) throws IOException {
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(stack(String.join(" and ", names), members(names), times));
    }

    private StoredArray stack(String path, List<FileName> chosen, Map<Path, Double> times) throws IOException {
        List<Page> pages = new ArrayList<>();
        Map<List<?>, FileName> numbered = new HashMap<>();
        for (FileName file : chosen) {
            List<Series> inFile = open(file.file());
            FileName twin = numbered.put(List.of(file.series(), file.numbers()), file);
            String refusal = twin != null
                    ? "it has the same number as " + twin + "; move away the one that does not belong"
                    : inFile.stream().anyMatch(Series::isHyperstack)
                            ? "it is a hyperstack, with several channels or times; save one of them"
                            : "";
            for (Page page : Series.pages(inFile)) {
                pages.add(
                        refusal.isEmpty()
                                ? page
                                : new Page(page.file(), page.shape(), page.type(), refusal, page.elements()));
            }
        }
        FrameInfo frames = new FrameInfo(
                false,
                pages.stream()
                        .map(page -> String.valueOf(page.file().getFileName()))
                        .toList(),
                pages.stream()
                        .flatMap(page -> Stream.ofNullable(times.get(page.file())))
                        .toList(),
                gaps(chosen));
        return Stack.of(folder, path, pages, ArrayShape.of(pages.size()), frames);
    }

    private synchronized List<Series> open(Path file) throws IOException {
        List<Series> inFile = opened.get(file);
        try {
            inFile = inFile == null ? Series.all(file, true) : inFile;
        } catch (IOException e) {
            throw Stack.inFile(file, e);
        }
        opened.put(file, inFile);
        return inFile;
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    }

    private static Pattern word(String choices) {
        return Pattern.compile("(?<![a-z])(" + choices + ")(?![a-z])");
    }
}
