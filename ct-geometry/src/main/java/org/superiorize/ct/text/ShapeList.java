package org.superiorize.ct.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.phantom.Ellipsoid;
import org.superiorize.ct.phantom.Phantom;
import org.superiorize.ct.phantom.Shape;
import org.superiorize.ct.phantom.SolidPhantom;

/**
 * Reads a phantom from text with one shape to a line: {@code kind x y u v angle density}, or for a volume
 * {@code ellipsoid x y z a b c angle density}. Spaces, tabs, commas or
 * semicolons part the fields, {@code #} starts a comment, and a title and a header may come first.
 */
public final class ShapeList {
    private static final String ELLIPSOID = "ellipsoid";
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern ANY_SEPARATOR = Pattern.compile("\\s*[;,]\\s*|\\s+");
    private static final Pattern SEMICOLON = Pattern.compile("\\s*;\\s*");

    private static final Pattern UNIT = Pattern.compile("\\s*(\\([^)]*\\)|\\[[^]]*])");
    private static final Pattern RADIANS = Pattern.compile("(?i)[(\\[_]rad(ians?)?\\b");

    /** A spreadsheet's error in any language, such as {@code #DIV/0!} or {@code #N/A}, or a cell too narrow to show. */
    private static final Pattern ERROR = Pattern.compile("#([\u00A1\u00BF]?[\\p{L}/0]+[!?]|n/[abd]|nv|##+)|err:\\d+");

    /** A number, perhaps with a unit or a slip after it, or what a spreadsheet has for a missing one. */
    private static final Pattern NUMERIC = Pattern.compile("[-+]?(\\.?\\d.*|nan|n/?a|inf)|" + ERROR.pattern());

    /** A first word, the mark that ends it unless that is a space, and the rest of the line. */
    private static final Pattern FIRST_WORD = Pattern.compile("[\\s\"']*+(\\p{L}++)[\"' ]*+([^\\p{L}\\d]?)(.*)");

    private static final Pattern DIGITS = Pattern.compile("(?<![\\p{L}\\d.])\\d");

    /** The header of a table whose columns have no names. */
    private static final Pattern NUMBERED_COLUMNS = Pattern.compile("0 1 2 3 4 5 6( 7 8)?|1 2 3 4 5 6 7( 8 9)?");

    private static final int FEWEST_NUMBERS = 3;

    private ShapeList() {}

    /** The numbers that follow the kind. */
    private enum Form {
        FLAT(
                "x y u v angle density",
                "six",
                "Write each shape as: kind x y u v angle density, where the kind is ellipse, rectangle, triangle,"
                        + " segment or sector."),
        SOLID("x y z a b c angle density", "eight", "Write each shape as: ellipsoid x y z a b c angle density.");

        private final String columns;
        private final String count;
        private final String advice;

        Form(String columns, String count, String advice) {
            this.columns = columns;
            this.count = count;
            this.advice = advice;
        }

        List<String> columns() {
            return BLANKS.splitAsStream(columns).toList();
        }

        /** The fields of a line, with the kind. */
        int fields() {
            return columns().size() + 1;
        }
    }

    /** What headers call a column. */
    private static String synonyms(String column) {
        return switch (column) {
            case "u", "a" -> "u|a|rx";
            case "v", "b" -> "v|b|ry";
            case "c" -> "w|c|rz";
            case "angle" -> "angle|phi|theta|rotation";
            case "density" -> "density|rho|mu|value|intensity|attenuation";
            default -> column + "[0c]?|c" + column + "|cent(er|re)_?" + column;
        };
    }

    /**
     * Whether a text is meant as shapes and not as a table of pixels, whose rows may have labels too: it names a kind or
     * our columns, or all its data are short rows that start with a word.
     */
    public static boolean resembles(String text) {
        List<List<String>> data = text.lines()
                .map(line -> fields(line, Form.FLAT))
                .filter(ShapeList::isData)
                .toList();
        return data.stream()
                        .anyMatch(row -> numbersAfterFirst(row) >= FEWEST_NUMBERS
                                && row.stream().anyMatch(field -> isKind(field.replaceAll("[^a-z]", ""))))
                || text.lines()
                        .anyMatch(line -> Stream.of(Form.values())
                                .anyMatch(form -> !columns(line, form).isEmpty()))
                || (!data.isEmpty()
                        && data.stream()
                                .allMatch(row -> (row.size() <= Form.FLAT.fields()
                                                || row.get(0).matches("el+ip.*"))
                                        && !isNumeric(row.get(0))));
    }

    /**
     * Reads the text of a file. Angles are in degrees, as for {@link Shape}.
     *
     * @param name what messages call the text, such as the file's name
     * @throws InvalidInputException if it lists no shape, or a line cannot be read
     */
    public static Phantom parse(String text, String name) {
        return new Phantom(read(text, name, Form.FLAT, ShapeList::shape));
    }

    /** The same for a list of ellipsoids. */
    public static SolidPhantom parseEllipsoids(String text, String name) {
        return new SolidPhantom(read(text, name, Form.SOLID, ShapeList::ellipsoid));
    }

    private static <T> List<T> read(String text, String name, Form form, Function<List<String>, T> shape) {
        List<T> shapes = new ArrayList<>();
        List<String> lines = text.lines().toList();
        boolean headed = false;
        for (int line = 0; line < lines.size(); line++) {
            List<String> fields = fields(lines.get(line), form);
            try {
                if (shapes.isEmpty() && !isData(fields) && !isBrokenShape(lines.get(line), form, headed)) {
                    requireUsualColumns(lines.get(line), form);
                    headed |=
                            !fields.isEmpty() && !columns(lines.get(line), form).isEmpty();
                } else if (!fields.isEmpty()) {
                    shapes.add(shape.apply(fields));
                }
            } catch (InvalidInputException wrong) {
                throw new InvalidInputException(name + ", line " + (line + 1) + ": " + wrong.getMessage(), wrong);
            }
        }
        if (shapes.isEmpty()) {
            throw new InvalidInputException(name + " lists no shapes. " + form.advice);
        }
        return shapes;
    }

    /** The fields before any comment. A spreadsheet's error starts none if it stands in a whole row. */
    private static List<String> fields(String line, Form form) {
        int comment = line.indexOf('#');
        List<String> all = split(line, form);
        if (comment < 0) {
            return all;
        }
        boolean error = all.stream().filter(field -> field.contains("#")).allMatch(ERROR.asMatchPredicate());
        // A rule such as "### a b 1 2 3 4" is a comment, unless its cells are parted as a spreadsheet parts them.
        boolean rule = line.stripLeading().matches("#+ .*");
        return error && !rule && all.size() == form.fields() && isData(all)
                ? all
                : split(line.substring(0, comment), form);
    }

    /** A comma is a decimal mark where semicolons or blanks alone give the right number of fields. */
    private static List<String> split(String line, Form form) {
        String text = line.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00A0', ' ')
                .replace("\"", "")
                .strip()
                .toLowerCase(Locale.ROOT);
        List<String> fields = SEMICOLON.splitAsStream(text).toList();
        if (fields.size() != form.fields()) {
            fields = BLANKS.splitAsStream(text).toList();
        }
        if (fields.size() != form.fields()
                || fields.get(0).endsWith(",")
                || fields.get(0).endsWith(";")) {
            fields = ANY_SEPARATOR.splitAsStream(text).toList();
        }
        return fields.stream().allMatch(String::isEmpty) ? List.of() : fields;
    }

    /** Whether a line is data, however faulty, and so no title or header. Numbers tell, since its first word may be wrong. */
    private static boolean isData(List<String> fields) {
        long numbers = numbersAfterFirst(fields);
        long words = fields.size() - 1 - numbers;
        return !NUMBERED_COLUMNS.matcher(String.join(" ", fields)).matches()
                && (numbers >= FEWEST_NUMBERS || (numbers > 0 && numbers >= words && isKind(fields.get(0))));
    }

    /**
     * Whether a line that begins with a kind is a shape whose numbers are lost or garbled, and not a title such as
     * "Ellipse phantom". It is if it stands below the header, is parted as a table's row is, or has enough numbers.
     */
    private static boolean isBrokenShape(String line, Form form, boolean headed) {
        Matcher parts = FIRST_WORD.matcher(line.toLowerCase(Locale.ROOT));
        if (!parts.matches() || !isKind(parts.group(1)) || !columns(line, form).isEmpty()) {
            return false;
        }
        int fields = fields(line, form).size();
        boolean row = parts.group(2).matches("[,;\t]") && (fields == 1 || fields == form.fields());
        boolean wordless = !parts.group(2).isEmpty()
                && fields > 2
                && parts.group(3).chars().noneMatch(Character::isLetter);
        boolean commentedOut = fields == 1 && isData(split(line, form));
        return headed
                || row
                || commentedOut
                || wordless
                || DIGITS.matcher(line).results().count() >= form.columns().size();
    }

    private static long numbersAfterFirst(List<String> fields) {
        return fields.stream().skip(1).filter(ShapeList::isNumeric).count();
    }

    private static boolean isNumeric(String field) {
        return NUMERIC.matcher(field).matches();
    }

    /** The places in a form of the columns that a header names, with -1 for other words; none if it is no header. */
    private static List<Integer> columns(String line, Form form) {
        List<String> names = fields(UNIT.matcher(line.replace('#', ' ')).replaceAll(""), form);
        List<Integer> columns = names.stream()
                .skip(names.size() == form.fields() ? 1 : 0)
                .map(name -> IntStream.range(0, form.columns().size())
                        .filter(k -> name.matches("(" + synonyms(form.columns().get(k)) + ")(_[a-z]+)?"))
                        .findFirst()
                        .orElse(-1))
                .toList();
        return columns.size() == form.columns().size() && columns.containsAll(List.of(0, 1)) ? columns : List.of();
    }

    /** A header, even in a comment, that has our columns in another order or unit would be misread in silence. */
    private static void requireUsualColumns(String line, Form form) {
        List<Integer> columns = columns(line, form);
        for (int k = 0; k < columns.size(); k++) {
            if (columns.get(k) >= 0 && columns.get(k) != k) {
                throw new InvalidInputException(
                        "Column " + (k + 2) + " must be '" + form.columns().get(k)
                                + "', so the one that this header has there is out of place. " + form.advice);
            }
        }
        if (!columns.isEmpty() && RADIANS.matcher(line).find()) {
            throw new InvalidInputException("This header has the angle in radians. Give it in degrees.");
        }
    }

    private static Shape shape(List<String> fields) {
        if (fields.get(0).equals(ELLIPSOID)) {
            throw new InvalidInputException(
                    "An ellipsoid needs a volume. Give --geometry cone-flat, or for an image write an ellipse. "
                            + Form.FLAT.advice);
        }
        Shape.Kind kind = kind(fields.get(0)).orElseThrow(() -> noShape(fields.get(0), Form.FLAT));
        double[] values = values(fields, Form.FLAT);
        return new Shape(kind, values[0], values[1], values[2], values[3], values[4], values[5]);
    }

    private static Ellipsoid ellipsoid(List<String> fields) {
        if (kind(fields.get(0)).isPresent()) {
            throw new InvalidInputException("The " + fields.get(0) + " is flat, and a cone scans a volume. "
                    + Form.SOLID.advice + " Or give a two-dimensional --geometry, such as fan-flat.");
        }
        if (!fields.get(0).equals(ELLIPSOID)) {
            throw noShape(fields.get(0), Form.SOLID);
        }
        double[] values = values(fields, Form.SOLID);
        return new Ellipsoid(values[0], values[1], values[2], values[3], values[4], values[5], values[6], values[7]);
    }

    private static InvalidInputException noShape(String word, Form form) {
        return new InvalidInputException(
                "'" + word + "' is not a shape. " + form.advice + " Start any other line with #.");
    }

    private static double[] values(List<String> fields, Form form) {
        if (fields.size() != form.fields()) {
            throw new InvalidInputException(
                    "There are " + (fields.size() - 1) + " values, not " + form.count + ". " + form.advice);
        }
        return fields.stream()
                .skip(1)
                .mapToDouble(field -> number(field)
                        .orElseThrow(
                                () -> new InvalidInputException("'" + field + "' is not a number. " + form.advice)))
                .toArray();
    }

    private static boolean isKind(String word) {
        return word.equals(ELLIPSOID) || kind(word).isPresent();
    }

    private static Optional<Shape.Kind> kind(String word) {
        return Arrays.stream(Shape.Kind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(word))
                .findFirst();
    }

    private static OptionalDouble number(String field) {
        try {
            return OptionalDouble.of(new BigDecimal(field.replace(',', '.').replace('d', 'e')).doubleValue());
        } catch (NumberFormatException notANumber) {
            return OptionalDouble.empty();
        }
    }
}
