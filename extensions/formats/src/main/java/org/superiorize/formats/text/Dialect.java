package org.superiorize.formats.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a table's lines are cut into cells.
 *
 * @param separator a character, or {@link #SPACES} for any run of white space
 * @param decimal the decimal mark that the file states, or {@link #UNSTATED}
 */
record Dialect(char separator, char decimal) {
    static final char SPACES = ' ';
    static final char UNSTATED = '?';

    /** Excel's way to state the separator, and ours for the decimal mark. */
    private static final Pattern STATEMENT = Pattern.compile("(?i)[#\" ]*+(sep|decimal)=(.)[\";,\\s]*+");
    /** What follows the # of a spreadsheet's error, in any language: {@code #DIV/0!}, {@code #N/A}, {@code #NV}. */
    static final String ERROR = "[\u00A1\u00BF]?[\\p{Lu}/0]++[!?]|N/?[AV]\\b|N/[BD]\\b";
    /** Spreadsheets' errors begin like comments. */
    private static final Pattern COMMENT =
            Pattern.compile("^\\s*+(#(?!" + ERROR + "|##++\\s*+[,;\\t])|%|//|!)|(?<=\\S) ++# ");

    /** A row's number with a colon, as in the {@code 12: 137.5} of a Nikon list of angles. A time has no space there. */
    private static final Pattern ROW_NUMBER = Pattern.compile("^(\\s*+[0-9]++):(?=\\s)");

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern BEGINS_WITH_DIGIT = Pattern.compile("^[^\\p{L}\\p{Nd}]*+\\p{Nd}");
    private static final Pattern COMMA_AND_SPACE = Pattern.compile(",\\s|\\s,");
    private static final Pattern SPACED_DECIMALS = Pattern.compile("[0-9] ++[-+]?[0-9]");
    private static final Pattern ONE_DECIMAL = Pattern.compile("[-+]?[0-9]++(,[0-9]++)?([eEdD][-+]?[0-9]++)?");

    /** Works out the dialect from a file's first lines. */
    static Dialect of(List<String> firstLines) throws IOException {
        char separator = UNSTATED;
        char decimal = UNSTATED;
        List<String> lines = new ArrayList<>();
        for (String line : firstLines) {
            Matcher statement = STATEMENT.matcher(line);
            if (!statement.matches()) {
                lines.add(QUOTED.matcher(content(line).replaceAll("\"(?=[-+0-9.])[^\"]*+\"", "0.0"))
                        .replaceAll("a")
                        .strip());
            } else if (statement.group(1).equalsIgnoreCase("sep")) {
                separator = statement.group(2).charAt(0);
            } else {
                decimal = statement.group(2).charAt(0);
            }
        }
        lines.removeIf(String::isEmpty);
        return new Dialect(separator == UNSTATED ? separator(lines, decimal) : separator, decimal);
    }

    /** A line without any comment or statement, and with typographic characters made plain. */
    static String content(String line) {
        String plain = line.replace('\u2212', '-').replace('\uFEFF', ' ').replace('\032', ' ');
        if (plain.indexOf(':') >= 0) {
            plain = ROW_NUMBER.matcher(plain).replaceFirst("$1");
        }
        if (plain.chars().noneMatch(c -> "#%/!=".indexOf(c) >= 0)) {
            return plain;
        }
        Matcher comment = COMMENT.matcher(plain);
        return STATEMENT.matcher(plain).matches() ? "" : comment.find() ? plain.substring(0, comment.start()) : plain;
    }

    /** Whether the first letter or digit of a text is a digit. */
    static boolean beginsWithDigit(String text) {
        return BEGINS_WITH_DIGIT.matcher(text).find();
    }

    /** A line cut at runs of white space. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || Character.isWhitespace(line.charAt(at))) {
                if (at > start) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }

    /** A line's cells, trimmed and unquoted, without empty ones at the end. */
    List<String> cells(String line) {
        String text = content(line);
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            boolean end = at == text.length();
            char c = end ? separator : text.charAt(at);
            quoted ^= c == '"';
            if (end || (!quoted && (separator == SPACES ? Character.isWhitespace(c) : c == separator))) {
                if (separator != SPACES || at > start) {
                    cells.add(trim(text, start, at));
                }
                start = at + 1;
            }
        }
        // A line of just "" is how a table of one column shows a missing value.
        boolean missing = text.equals("\"\"");
        while (!missing && !cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** A cell's value. Where no decimal mark is stated, either is taken, and {@link DecimalMarks} checks them all. */
    OptionalDouble number(String cell) {
        if ((decimal == ',' && cell.indexOf('.') >= 0) || (decimal == '.' && cell.indexOf(',') >= 0)) {
            return OptionalDouble.empty();
        }
        return Numbers.parse((cell.endsWith("\u00B0") ? cell.substring(0, cell.length() - 1) : cell).replace(',', '.'));
    }

    private static String trim(String text, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isPadding(char c) {
        return c == '"' || Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static char separator(List<String> lines, char decimal) throws IOException {
        List<String> data = lines.stream().filter(Dialect::beginsWithDigit).toList();
        List<String> rows = data.isEmpty() ? lines : data;
        if (most(rows, row -> row.indexOf(';') >= 0)) {
            return ';';
        }
        if (most(rows, COMMA_AND_SPACE.asPredicate())) {
            return ',';
        }
        for (char separator : new char[] {'\t', '|'}) {
            if (most(rows, row -> row.indexOf(separator) >= 0)) {
                return separator;
            }
        }
        if (decimal == ',' || rows.stream().noneMatch(row -> row.indexOf(',') >= 0)) {
            return SPACES;
        }
        if (decimal == '.' || rows.stream().anyMatch(row -> row.indexOf('.') >= 0)) {
            return ',';
        }
        if (most(rows, SPACED_DECIMALS.asPredicate())) {
            return SPACES;
        }
        return rows.stream().allMatch(ONE_DECIMAL.asMatchPredicate()) ? oneColumnOrTwo(lines, rows) : ',';
    }

    /** Lines like {@code 1,5} are one number with a decimal comma, or two whole numbers. */
    private static char oneColumnOrTwo(List<String> lines, List<String> rows) throws IOException {
        boolean leadingZero = rows.stream().anyMatch(row -> row.matches(".*,0[0-9].*"));
        // One line without a comma, unless it is the first, could be a row that lost a value.
        boolean wholeNumbers = rows.get(0).indexOf(',') < 0
                || rows.stream().filter(row -> row.indexOf(',') < 0).count() > 1;
        if (leadingZero || wholeNumbers) {
            return SPACES;
        }
        int first = lines.indexOf(rows.get(0));
        if (first > 0 && lines.get(first - 1).matches("[^,]*+,[^, ][^,]*+")) {
            return ',';
        }
        throw new IOException(Lines.quote(rows.get(0)) + " could be one number with a decimal comma, or two numbers."
                + " Say which with a first line 'decimal=,' or 'sep=,'");
    }

    private static boolean most(List<String> rows, Predicate<String> test) {
        return 2 * rows.stream().filter(test).count() > rows.size();
    }
}
