package org.superiorize.ct.scanner;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The keys of a scanner's file that change the geometry but are not read into a setting, in one table for each maker.
 * The keys for the axis's column and the panel's roll are not here, because both are found from the data.
 */
public final class UnusedKeys {
    /** A ray that is misplaced by fewer pixels than this does no harm that shows. */
    static final double HARMLESS_PIXELS = 0.25;
    /** An image is of no use if its rays are misplaced by this part of the panel's width, and by over a pixel. */
    private static final double RUINOUS_PART = 0.02;

    private static final String HELIX = "the path is a helix";
    private static final Pattern OFF = Pattern.compile("(?i)(off|no|false|none)\\b.*|[-+]?0*[.,]?0+");

    /** What it does to the image to leave a key out. */
    public enum Harm {
        NONE,
        SOME,
        RUINOUS
    }

    /**
     * The sizes that turn a key's value into pixels.
     *
     * @param voxel the width of a cell at the axis
     * @param spread the tangent of half the fan's angle
     */
    public record Panel(int cells, double voxel, double spread) {}

    /**
     * A key that is not neutral.
     *
     * @param text the key, its value and its meaning, as in {@code 'ObjectTilt' as '30' (the axis leans)}
     * @param flag the flag that stands in for the key, or empty if none does
     */
    public record Finding(Harm harm, String text, String flag) {}

    /** One line of a table. Its pattern is for a key's letters and digits, in lower case. */
    private record Rule(String pattern, String meaning, String flag, BiFunction<UnusedKeys, String, Harm> harm) {
        Rule(String pattern, String meaning, BiFunction<UnusedKeys, String, Harm> harm) {
            this(pattern, meaning, "", harm);
        }
    }

    private static final List<Rule> NIKON = List.of(
            new Rule(
                    "(object|axis|rotationaxis)?tilt(angle)?|lamino.*(angle|tilt)",
                    "the axis leans towards the source",
                    UnusedKeys::leaningAxis),
            new Rule(
                    "detector(tilt|slant|yaw)(angle)?[xy]?",
                    "the panel does not face the source",
                    UnusedKeys::leaningPanel),
            new Rule("(heli(x|cal))?pitch", "the object rises as it turns", Scanner.TRAVEL, UnusedKeys::travel),
            new Rule("heli(x|cal)(scan)?", HELIX, Scanner.TRAVEL, is(Harm.RUINOUS, UnusedKeys::isOn)),
            new Rule("laminography", "the path is no circle", is(Harm.RUINOUS, UnusedKeys::isOn)),
            new Rule("objectoffsety", "the axis is moved", UnusedKeys::offset),
            new Rule("objectoffsetxend", "the axis drifts from 'ObjectOffsetXStart'", UnusedKeys::drift),
            new Rule("units", "lengths are not in mm", is(Harm.SOME, unit -> !isMillimetre(unit))));

    private static final List<Rule> SKYSCAN = List.of(
            new Rule(
                    "scanningtrajectory",
                    "the path is no circle",
                    is(Harm.RUINOUS, path -> !path.equalsIgnoreCase("round") && !isHelix(path))),
            new Rule("scanningtrajectory", HELIX, Scanner.TRAVEL, is(Harm.RUINOUS, UnusedKeys::isHelix)),
            new Rule("(spiral|helical)(scan|pitch).*", HELIX, Scanner.TRAVEL, is(Harm.RUINOUS, UnusedKeys::isOn)),
            new Rule(
                    "numberofhorizontaloffsetpositions",
                    "each view is joined from several places of the camera",
                    (file, key) -> file.number(key) > 1 ? Harm.SOME : Harm.NONE),
            new Rule("cameraoffset", "the camera is moved aside", is(Harm.SOME, UnusedKeys::isOn)),
            new Rule(
                    "numberofconnectedscans",
                    "only one part is read; name the log of each part in turn",
                    UnusedKeys::parts),
            new Rule("highaspectratio", "the steps may be uneven", Scanner.ANGLES_DEG, is(Harm.SOME, UnusedKeys::isOn)),
            new Rule(
                    "imagecroporiginy",
                    "the optical axis may be in another row",
                    "--center-row",
                    is(Harm.SOME, UnusedKeys::isOn)),
            new Rule(
                    "camerabinning",
                    "the pixels are not square",
                    "--row-spacing",
                    is(Harm.SOME, bins -> bins.matches("(?i)(\\d+) *x *(?!\\1$)\\d+"))));

    private final ScannerKeys keys;
    private final Panel panel;

    private UnusedKeys(ScannerKeys keys, Panel panel) {
        this.keys = keys;
        this.panel = panel;
    }

    /** The keys that it does harm to leave out, in the order of the table. */
    public static List<Finding> of(Scanner scanner, Panel panel) {
        ScannerKeys keys = scanner.keys();
        Stream<Finding> ofName = ScannerFiles.isHelical(keys.file())
                ? Stream.of(new Finding(Harm.RUINOUS, "a helical scan", Scanner.TRAVEL))
                : Stream.empty();
        UnusedKeys file = new UnusedKeys(keys, panel);
        Stream<Finding> ofKeys = (scanner instanceof Scanner.Nikon ? NIKON : SKYSCAN)
                .stream()
                        .flatMap(rule -> keys.matching(rule.pattern).stream()
                                .map(key -> new Finding(
                                        rule.harm.apply(file, key),
                                        "'" + key + "' as '" + keys.text(key).orElseThrow() + "' (" + rule.meaning
                                                + ")",
                                        rule.flag)))
                        .filter(finding -> finding.harm != Harm.NONE);
        return Stream.concat(ofName, ofKeys).toList();
    }

    private static BiFunction<UnusedKeys, String, Harm> is(Harm harm, Predicate<String> value) {
        return (file, key) -> file.keys.text(key).filter(value).isPresent() ? harm : Harm.NONE;
    }

    static boolean isMillimetre(String unit) {
        return unit.matches("(?i)mm|millimet.*");
    }

    private static boolean isHelix(String path) {
        return path.matches("(?i)(spiral|heli).*");
    }

    private static boolean isOn(String value) {
        return !OFF.matcher(value).matches();
    }

    private double number(String key) {
        return keys.number(key).orElse(0.0);
    }

    /** A point at the rim of the field moves up and down by its radius times the sine of the tilt. */
    private Harm leaningAxis(String key) {
        return turned(key, Math::sin);
    }

    /** The edge of a turned panel is foreshortened, and also comes nearer to the source. */
    private Harm leaningPanel(String key) {
        return turned(key, angle -> 1 - Math.cos(angle) + panel.spread * Math.abs(Math.sin(angle)));
    }

    private Harm turned(String key, DoubleUnaryOperator partOfRadius) {
        return misplaced(panel.cells / 2.0 * partOfRadius.applyAsDouble(Math.toRadians(number(key))), Harm.RUINOUS);
    }

    private Harm travel(String key) {
        return misplaced(number(key) / panel.voxel, Harm.RUINOUS);
    }

    /** The offset's direction is not published. Along the axis or the beam it would mostly move or scale the image. */
    private Harm offset(String key) {
        return misplaced(number(key) / panel.voxel, Harm.SOME);
    }

    private Harm drift(String key) {
        return misplaced((number(key) - number("ObjectOffsetXStart")) / panel.voxel, Harm.SOME);
    }

    /** The log of one part, such as {@code fish~01.log}, describes a whole circular scan. That of all parts does not. */
    private Harm parts(String key) {
        return number(key) > 1 && !ScannerImages.stem(keys.file()).matches("(?s).*~\\d+") ? Harm.SOME : Harm.NONE;
    }

    private Harm misplaced(double pixels, Harm worst) {
        if (Math.abs(pixels) < HARMLESS_PIXELS) {
            return Harm.NONE;
        }
        return Math.abs(pixels) > Math.max(1, RUINOUS_PART * panel.cells) ? worst : Harm.SOME;
    }
}
