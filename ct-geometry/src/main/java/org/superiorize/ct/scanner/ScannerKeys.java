package org.superiorize.ct.scanner;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.support.TextFiles;

/**
 * The lines {@code key=value} of a scanner's file. Versions of a scanner's program spell a key differently, so only its
 * letters and digits count, in either case. Of two equal keys the first counts: a reconstruction appends its own.
 */
public final class ScannerKeys {
    static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final Path file;
    private final Map<String, String> values = new HashMap<>();
    /** Each key as the file spells it, by its letters and digits. */
    private final Map<String, String> spellings = new LinkedHashMap<>();

    ScannerKeys(Path file) {
        this.file = file;
        for (String line : TextFiles.read(file).lines().map(String::strip).toList()) {
            int equals = line.indexOf('=');
            if (equals > 0 && !line.startsWith(";") && !line.startsWith("#")) {
                String key = line.substring(0, equals).strip();
                spellings.putIfAbsent(plain(key), key);
                values.putIfAbsent(plain(key), line.substring(equals + 1).strip());
            }
        }
    }

    private static String plain(String key) {
        return key.toLowerCase(Locale.ROOT)
                .replace('\u00B5', 'u')
                .replace('\u03BC', 'u')
                .replaceAll("[^a-z0-9]", "");
    }

    public Path file() {
        return file;
    }

    /** The keys that have a value and whose letters and digits, in lower case, match a pattern. */
    List<String> matching(String pattern) {
        return spellings.values().stream()
                .filter(key -> plain(key).matches(pattern) && text(key).isPresent())
                .toList();
    }

    /** The values of the {@linkplain #matching matching} keys, to compare with those of another file. */
    Map<String, String> values(String pattern) {
        return matching(pattern).stream()
                .collect(Collectors.toMap(ScannerKeys::plain, key -> text(key).orElseThrow()));
    }

    /** The value, which may be empty. */
    Optional<String> raw(String key) {
        return Optional.ofNullable(values.get(plain(key)));
    }

    Optional<String> text(String key) {
        return raw(key).filter(value -> !value.isEmpty());
    }

    /** A comma is a decimal mark, as a computer with such a locale writes it. */
    Optional<Double> number(String key) {
        return text(key).map(value -> {
            String plain = value.replace(',', '.');
            if (!NUMBER.matcher(plain).matches() || Double.isInfinite(Double.parseDouble(plain))) {
                throw wrong(key, "no number");
            }
            return Double.parseDouble(plain);
        });
    }

    public Optional<Double> positive(String key) {
        Optional<Double> number = number(key);
        if (number.filter(value -> value <= 0).isPresent()) {
            throw wrong(key, "not above 0");
        }
        return number;
    }

    /** A value that cannot be done without, unless a flag stands in for it. */
    double required(String key, String flag) {
        return positive(key).orElseThrow(() -> missing(key, flag));
    }

    InvalidInputException missing(String key, String flag) {
        return new InvalidInputException(file + " has no '" + key + "'. Give " + flag + ".");
    }

    InvalidInputException wrong(String key, String why) {
        return new InvalidInputException(
                file + " gives '" + key + "' as '" + raw(key).orElse("") + "', which is " + why + ". Mend that line.");
    }
}
