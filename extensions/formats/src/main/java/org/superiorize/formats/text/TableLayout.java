package org.superiorize.formats.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's data begin and what its columns hold, judged from its first lines. What is passed over as a title
 * must clearly be one: a doubtful line counts as data, and is then refused by its number.
 *
 * @param skippedLines how many lines come before the data
 * @param kinds for each column, one of the constants
 * @param names the header's cells, or none
 * @param doubt why the table cannot be taken as a whole, or empty
 */
record TableLayout(Dialect dialect, long skippedLines, String kinds, List<String> names, String doubt) {
    static final char NUMBER = 'n';
    static final char TEXT = 't';
    static final char EMPTY = ' ';
    /** Labels of the rows, which may be anything and are never read. */
    static final char LABEL = 'l';
    /** Numbers that label the rows, such as angles. They are no part of the table, but can be read by their name. */
    static final char INDEX = 'i';

    private static final int SAMPLE_LINES = 2000;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    /** What stands for a missing value, or is a number with a slip in its first character. */
    private static final Pattern NO_TITLE = Pattern.compile(
            "(?i)#.*|n[/.]?a\\.?|null|none|missing|true|false|[-?.\u2013\u2014]|--|.[-+]?[0-9]*+[.,][0-9]++");

    /** What programs write for a number that they lack or could not compute, and nobody calls a column. */
    private static final Pattern FAILED_VALUE = Pattern.compile(
            "#(" + Dialect.ERROR + "|##++)|(?i:n/a|<na>|null|none|missing|undefined|err:[0-9]++)|NA|=[^=].*|\\?++");

    /** Such as "about 5", which under the name of a single column is its first value rather than another title. */
    private static final Pattern NOTED_VALUE = Pattern.compile("[^:=]* [-+]?[0-9][0-9.,]*+");

    static TableLayout of(Path file) throws IOException {
        List<String> sample = sample(file);
        if (file.toString().toLowerCase(Locale.ROOT).endsWith("_ctdata.txt")) {
            blankPreamble(sample);
        }
        Dialect dialect = Dialect.of(sample);
        List<List<String>> rows = sample.stream().map(dialect::cells).toList();
        String kinds = commonestKinds(dialect, rows);
        int first = 0;
        List<String> header = List.of();
        for (; first < rows.size(); first++) {
            List<String> cells = rows.get(first);
            if (cells.isEmpty()) {
                continue;
            }
            boolean doubtful = kinds.length() == 1
                    && header.size() == 1
                    && NOTED_VALUE.matcher(String.join(" ", cells)).matches();
            doubtful |= header.size() == kinds.length() && isCutShort(dialect, sample, first, kinds);
            if (doubtful || !(isTitle(dialect, cells, kinds) || isNumberedHeader(cells, kinds))) {
                // A header of numbers is told from data by the rows below it, and is the last line to be skipped.
                if (header.size() != kinds.length()
                        && new Labels(dialect, sample.subList(first + 1, sample.size()), kinds)
                                .isHeader(sample.get(first))) {
                    header = cells;
                    first++;
                }
                break;
            }
            // A line of units or dashes may come between the names and the data.
            if (header.size() != kinds.length() || !cells.get(cells.size() - 1).matches("[-=(\\[].*")) {
                header = cells;
            }
        }
        if (header.size() > kinds.length()
                && first < sample.size()
                && dialect.separator() != Dialect.SPACES
                && sample.get(first)
                                .chars()
                                .filter(c -> c == dialect.separator())
                                .count()
                        == header.size() - 1) {
            throw new IOException("its column " + Lines.quote(header.get(kinds.length())) + " has no values."
                    + " Fill it in or remove it, or put # before that line if it is not a header");
        }
        refuseColumnNumbers(rows.subList(first, rows.size()), first + 1);
        return labelled(dialect, sample, first, kinds, header);
    }

    /** The columns of the given kinds, counted from 0. */
    int[] columns(char... wanted) {
        return IntStream.range(0, kinds.length())
                .filter(column -> String.valueOf(wanted).indexOf(kinds.charAt(column)) >= 0)
                .toArray();
    }

    /** The layout of data that begin at the line {@code first}, once the columns that label their rows are known. */
    private static TableLayout labelled(
            Dialect dialect, List<String> sample, int first, String kinds, List<String> header) {
        Labels labels = new Labels(dialect, sample.subList(first, sample.size()), kinds);
        if (labels.hasRowNames(header)) {
            List<String> names = header.size() == kinds.length() - 1
                    ? Stream.concat(Stream.of(""), header.stream()).toList()
                    : List.of();
            return new TableLayout(dialect, first, LABEL + kinds.substring(1), names, "");
        }
        if (header.size() == kinds.length()) {
            return new TableLayout(dialect, first, labels.marked(header), header, "");
        }
        // NumPy writes a header as a comment. It is taken for one only if it names a column of labels.
        List<String> comment =
                first == 0 ? List.of() : dialect.cells(sample.get(first - 1).replaceFirst("^\\s*[#%]", ""));
        if (comment.size() == kinds.length()
                && comment.get(1 % comment.size()).matches(".*[0-9].*")
                && labels.marked(comment).indexOf(INDEX) >= 0) {
            return new TableLayout(dialect, first, labels.marked(comment), comment, "");
        }
        String doubt = "its first column could be data, or the numbers of the rows. Remove it, or write its first"
                + " value with a decimal point if it is data";
        return new TableLayout(dialect, first, kinds, List.of(), labels.mayNumberRows() ? doubt : "");
    }

    /** Nikon's {@code _ctdata.txt} has a small table of settings above the header of its table of views. */
    private static void blankPreamble(List<String> sample) {
        boolean numbersAbove = sample.size() > 3 && Dialect.beginsWithDigit(sample.get(1));
        if (numbersAbove && !sample.get(2).isBlank() && !Dialect.beginsWithDigit(sample.get(2))) {
            sample.set(0, "");
            sample.set(1, "");
        }
    }

    private static List<String> sample(Path file) throws IOException {
        List<String> sample = new ArrayList<>();
        try (Lines lines = new Lines(file)) {
            int characters = 0;
            int filled = 0;
            for (String line = lines.next(); line != null; line = lines.next()) {
                sample.add(line);
                characters += line.length() + 1;
                filled += Dialect.content(line).isBlank() ? 0 : 1;
                if (filled == SAMPLE_LINES
                        || (characters > SAMPLE_CHARACTERS && (filled > 3 || sample.size() > SAMPLE_CHARACTERS))) {
                    break;
                }
            }
        }
        return sample;
    }

    /** Of equally common forms of row, the one with the most numbers. */
    private static String commonestKinds(Dialect dialect, List<List<String>> rows) throws IOException {
        Map<String, Long> counts = rows.stream()
                .map(cells -> kinds(dialect, cells))
                .filter(kinds -> kinds.indexOf(NUMBER) >= 0)
                .collect(Collectors.groupingBy(kinds -> kinds, LinkedHashMap::new, Collectors.counting()));
        if (counts.isEmpty()) {
            int last = IntStream.range(0, rows.size())
                    .filter(k -> !rows.get(k).isEmpty())
                    .max()
                    .orElse(-1);
            throw new IOException("it is text with no table of numbers"
                    + (last < 0
                            ? ""
                            : "; line " + (last + 1) + " begins with "
                                    + Lines.quote(rows.get(last).get(0)))
                    + ". Write numbers like 1.5 or 1.5e-3, with no units or thousands separators");
        }
        // Rows of plain numbers are the data, however many lines of settings come before them.
        return counts.entrySet().stream()
                .max(Comparator.<Map.Entry<String, Long>, Boolean>comparing(
                                form -> form.getKey().indexOf(TEXT) < 0 && form.getValue() > 1)
                        .thenComparing(Map.Entry::getValue)
                        .thenComparing(form -> form.getKey().indexOf(TEXT) < 0)
                        .thenComparing(form -> form.getKey()
                                .chars()
                                .filter(kind -> kind == NUMBER)
                                .count()))
                .orElseThrow()
                .getKey();
    }

    private static String kinds(Dialect dialect, List<String> cells) {
        StringBuilder kinds = new StringBuilder();
        cells.forEach(cell ->
                kinds.append(cell.isEmpty() ? EMPTY : dialect.number(cell).isPresent() ? NUMBER : TEXT));
        return kinds.toString();
    }

    private static boolean isTitle(Dialect dialect, List<String> cells, String kinds) {
        String own = kinds(dialect, cells);
        boolean numberInPlace = own.length() == kinds.length()
                && IntStream.range(0, own.length()).anyMatch(k -> own.charAt(k) == NUMBER && kinds.charAt(k) == NUMBER);
        String lead = cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("-");
        // Where data rows begin with a label, so does a faulty one.
        boolean labelled = kinds.charAt(0) == TEXT
                && own.length() > 1
                && cells.stream().skip(1).anyMatch(Dialect::beginsWithDigit);
        boolean failed = own.length() == kinds.length()
                && IntStream.range(0, own.length())
                        .filter(k -> kinds.charAt(k) == NUMBER)
                        .allMatch(k -> FAILED_VALUE.matcher(cells.get(k)).matches());
        return !numberInPlace
                && !failed
                && !labelled
                && dialect.number(lead).isEmpty()
                && !Dialect.beginsWithDigit(lead)
                && (lead.equals("#") || !NO_TITLE.matcher(lead).matches());
    }

    /** Whether a line just above the data has a label like theirs and then only empty cells, as in {@code p_0.tif,}. */
    private static boolean isCutShort(Dialect dialect, List<String> sample, int line, String kinds) {
        return kinds.charAt(0) == TEXT
                && dialect.separator() != Dialect.SPACES
                && sample.get(line).indexOf(dialect.separator()) >= 0
                && dialect.cells(sample.get(line)).size() <= kinds.indexOf(NUMBER)
                && line + 1 < sample.size()
                && kinds(dialect, dialect.cells(sample.get(line + 1))).equals(kinds);
    }

    /** The header {@code ,0,1,2} that pandas gives a table with no names. */
    private static boolean isNumberedHeader(List<String> cells, String kinds) {
        return cells.size() > 1
                && cells.size() == kinds.length()
                && kinds.charAt(0) != EMPTY
                && cells.get(0).isEmpty()
                && countsFromZero(cells.subList(1, cells.size()));
    }

    /** Without its row labels, that header can be told from data only by having no decimal points. */
    private static void refuseColumnNumbers(List<List<String>> rows, int line) throws IOException {
        if (rows.size() > 2 && countsFromZero(rows.get(0))) {
            List<String> others = rows.stream().skip(1).flatMap(List::stream).toList();
            if (others.size() > 1
                    && others.stream().allMatch(cell -> cell.indexOf('.') >= 0)
                    && (rows.get(0).size() > 2 || others.stream().anyMatch(cell -> cell.endsWith(".0")))) {
                throw new IOException("line " + line + " could be data, or a header that numbers the columns."
                        + " Write 0.0 for its 0 if it is data, or else put # before it");
            }
        }
    }

    private static boolean countsFromZero(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals(Integer.toString(k)));
    }
}
