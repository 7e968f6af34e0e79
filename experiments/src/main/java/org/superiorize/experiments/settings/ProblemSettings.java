package org.superiorize.experiments.settings;

import static org.superiorize.experiments.settings.Job.RECONSTRUCT;
import static org.superiorize.experiments.settings.Job.REPRODUCE;
import static org.superiorize.experiments.settings.Job.SIMULATE;
import static org.superiorize.experiments.settings.Job.SOLVE;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.projection.Precision;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.settings.Setting.Group;

/** The settings that say what the problem is: a scan's data and geometry, a simulation, or a linear system. */
public final class ProblemSettings {
    public static final Setting<Source.Stored> DATA = Setting.array(
                    "data", "The sinogram (views, cells), or a stack of them (views, slices, cells).")
            .in(Group.DATA, RECONSTRUCT)
            .required();
    public static final Setting<Selection> SLICES =
            selection("slices", "K|A:B", "The slice of a stack, or a range of them as in Python, or a list of those.");
    public static final Setting<Selection> VIEWS = selection(
            "views",
            "A:B:STEP,...",
            "The views to use, as in Python: ::4 is every fourth, and :60,63: leaves out 60 to 62.");
    public static final Setting<Selection> CROP_ROWS = selection(
            "crop-rows",
            "A:B",
            "The rows of a cone's panel to keep, as in Python. Other settings still count the rows of the file.");
    public static final Setting<Selection> CROP_CELLS = selection(
            "crop-cells",
            "A:B",
            "The cells of each row to keep, as in Python. Other settings still count the cells of the file.");
    public static final Setting<Boolean> FLIP_ROWS = Setting.toggle(
                    "flip-rows",
                    "Reverses the order of the detector's rows, or of a stack's slices, before anything counts them. It mirrors the volume.")
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<Axes> AXES = Setting.of(
                    "axes",
                    "AXIS,AXIS[,AXIS]",
                    "What the data's axes hold, as in cells,views or views,cells,slices. If unset, views,slices,cells, unless only another order fits.",
                    Setting.Type.TEXT,
                    Axes::parse)
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<ViewOrder> VIEW_ORDER = Setting.of(
                    "view-order",
                    "stored|angle|name:K|alphabetical:FIRST",
                    "Which angle goes with which view: as both are stored; the views are stored by rising angle; the angles follow the K-th number in the files' names; or the views were stacked as 1, 10, 100, 2. If unset, stored, unless only another order fits.",
                    Setting.Type.TEXT,
                    ViewOrder::parse)
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<Screens> SCREEN = Setting.of(
                    "screen",
                    "auto|all|none|[no-]KIND,...",
                    "What is checked and mended in raw counts: views, zingers, saturated, cells, frames (of flats and darks), drift (of the flats), layout (of axes and views). no-zingers turns one off. Line integrals lose a ray only to all, or to a kind that is named.",
                    Setting.Type.TEXT,
                    Screens::parse)
            .in(Group.DATA, RECONSTRUCT)
            .withDefault("auto")
            .formerly("none");
    public static final Setting<Source> FLAT = numberOrArray(
                    "flat",
                    "Says that the data are raw counts, and gives the counts with no object. auto takes them from the"
                            + " air at the detector's ends; none ignores the flats in the data file.",
                    Source.Word.AUTO,
                    Source.Word.NONE)
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<Source> DARK = numberOrArray(
                    "dark", "The counts with the beam off; if unset, those in the data file, or 0.")
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<Integer> BIN = Setting.integer(
                    "bin",
                    "N",
                    "Averages each N cells. --center and --detector-spacing still refer to the file's cells.",
                    1)
            .in(Group.DATA, RECONSTRUCT)
            .withDefault("1");
    public static final Setting<Integer> RINGS = Setting.integer(
                    "rings", "WIDTH", "Suppresses rings from stripes up to this many cells wide; try 5.", 0)
            .in(Group.DATA, RECONSTRUCT)
            .withDefault("0");
    public static final Setting<Boolean> AIR = Setting.toggle(
                    "air",
                    "Shifts each view's line integrals, or signal, so that the air at the detector's ends reads 0.")
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<BeamHardening> HARDENING = Setting.of(
                    "hardening",
                    "C1,C2,...|auto|none",
                    "Corrects beam hardening: a line integral p becomes C1 p + C2 p^2 + ... auto estimates that for a"
                            + " disc of one material, which may have holes; auto:density=D also scales it to D.",
                    Setting.Type.TEXT,
                    BeamHardening::parse)
            .in(Group.DATA, RECONSTRUCT);

    public static final Setting<Source.Stored> MATRIX = Setting.array("matrix", "The matrix A, sparse or dense.")
            .in(Group.DATA, SOLVE)
            .required();
    public static final Setting<Source> RHS =
            numberOrArray("rhs", "The right-hand side h of A x = h.").in(Group.DATA, SOLVE);
    public static final Setting<Source> LOWER =
            numberOrArray("lower", "The lower bounds on A x; -inf if unset.").in(Group.DATA, SOLVE);
    public static final Setting<Source> UPPER =
            numberOrArray("upper", "The upper bounds on A x; inf if unset.").in(Group.DATA, SOLVE);
    public static final Setting<Size> SHAPE = Setting.of(
                    "shape",
                    "RxC|SxRxC",
                    "The shape of x, if it is an image, row after row, or a volume.",
                    Setting.Type.TEXT,
                    Size::parse)
            .in(Group.DATA, SOLVE);
    public static final Setting<Source.Stored> TRUTH = Setting.array(
                    "truth", "The true x, if it is known. The curve then has each iterate's distance to it.")
            .in(Group.DATA, RECONSTRUCT, SOLVE);

    public static final Setting<Specification> GEOMETRY = geometry(Setting.of(
            "geometry",
            "parallel|fan-flat|fan-arc|cone-flat|NAME",
            "The beam, or a plugin's geometry. If unset: parallel, or fan-flat where a source is given; fan-arc in a simulation.",
            Setting.Type.TEXT,
            Specification::parse));
    public static final Setting<Size> SIZE = geometry(Setting.of(
            "size",
            "N|RxC|SxRxC",
            "The image's rows and columns, after the slices for a cone. If unset, enough for what the detector sees; 485 in a simulation, or 128 for a cone.",
            Setting.Type.TEXT,
            Size::parse));
    public static final Setting<Double> PIXEL_SIZE = geometry(Setting.positive(
            "pixel-size",
            "LENGTH",
            "The side of a pixel. If unset, that of a cell at the axis; in a simulation, what fits the phantom."));
    public static final Setting<Source> ANGLES_DEG = angles(
            "angles-deg",
            "The views' angles in degrees: START:END (END excluded), START..END (END included), or an array."
                    + " If unset, those in the data file.");
    public static final Setting<Source> ANGLES_RAD = angles("angles-rad", "The same in radians, such as 0:pi.");
    public static final Setting<Boolean> NEGATE_ANGLES = Setting.toggle(
                    "negate-angles",
                    "Changes the sign of every angle, for a scan that turned the other way than its list says.")
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<Double> DETECTOR_SPACING = geometry(Setting.positive(
            "detector-spacing",
            "LENGTH",
            "The width of a cell. All lengths share one unit; if unset, the cell is that unit."));
    public static final Setting<Source> CENTER = geometry(Setting.of(
            "center",
            "COLUMN|FIRST..LAST|auto",
            "The column, counted from 0, that the rotation axis projects onto; the middle if unset. For a tilted axis, those in the first and the last slice of the data.",
            Setting.Type.NUMBER,
            ProblemSettings::center));
    public static final Setting<Double> SOURCE_ORIGIN =
            geometry(Setting.positive("source-origin", "LENGTH", "The distance from a fan's source to the axis."));
    public static final Setting<Double> SOURCE_DETECTOR = geometry(
            Setting.positive("source-detector", "LENGTH", "The distance from a fan's source to the detector."));

    public static final Setting<Double> ROW_SPACING = geometry(Setting.positive(
            "row-spacing", "LENGTH", "The height of a row of a cone's panel; --detector-spacing if unset."));
    public static final Setting<Double> CENTER_ROW = geometry(Setting.real(
            "center-row",
            "ROW",
            "The row of a cone's panel, counted from 0 at the top, that lies level with the source; the middle if unset.",
            "a finite number",
            row -> true));
    public static final Setting<Source> SHIFTS = Setting.of(
                    "shifts",
                    "FILE[:PATH]|auto|none",
                    "How far each view's picture has moved to the right, and down, in the file's pixels: an array (views,) or (views, 2). auto finds them in the data.",
                    Setting.Type.TEXT,
                    Shifts::parse)
            .in(Group.GEOMETRY, RECONSTRUCT);

    public static final Setting<Double> TRAVEL = geometry(Setting.real(
            "travel",
            "LENGTH",
            "For a helix, how far a cone's source and panel rise for each +360 degrees.",
            "a finite number",
            length -> true));

    public static final Setting<Source> ROLL = Setting.of(
                    "roll",
                    "DEGREES|auto",
                    "How far a cone's panel is turned in its own plane, counter-clockwise as seen from the source. It is taken out by resampling.",
                    Setting.Type.NUMBER,
                    text -> numberOrAuto(
                            text,
                            degrees -> Math.abs(degrees) <= 20,
                            "Give degrees from -20 to 20, or auto. For a panel on its side, give --axes views,cells,slices --flip-rows."))
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<Source> PAD = Setting.of(
                    "pad",
                    "SLICES|ABOVE..BELOW|auto",
                    "The slices that a cone's volume gains above and below while iterating, and that are cropped from the result. If unset, auto: what a long object needs.",
                    Setting.Type.INTEGER,
                    Padding::parse)
            .in(Group.DATA, RECONSTRUCT);
    public static final Setting<Source> SLABS = Setting.of(
                    "slabs",
                    "N|auto",
                    "Makes a cone's volume as N overlapping slabs, each a task. If unset, auto: one run if that fits the memory, and else as few slabs as do.",
                    Setting.Type.INTEGER,
                    text -> numberOrAuto(
                            text,
                            count -> count >= 1 && count == Math.rint(count),
                            "Give a whole number from 1 up, or auto."))
            .in(Group.DATA, RECONSTRUCT);

    public static final Setting<Boolean> JOINT = Setting.toggle(
                    "joint",
                    "Makes the chosen slices of a parallel or fan stack one unknown, so that a target couples them.")
            .in(Group.DATA, RECONSTRUCT);

    public static final Setting<Source> PHANTOM = Setting.of(
                    "phantom",
                    "NAME|FILE",
                    "head, shepp-logan, shepp-logan-original, a file of shapes (kind x y u v angle density), or an image."
                            + " For a cone: shepp-logan, which is then the default, shepp-logan-original, a file of lines"
                            + " (ellipsoid x y z a b c angle density), or a volume.",
                    Setting.Type.TEXT,
                    text -> Source.wordOrFile(
                            text, Source.Word.HEAD, Source.Word.SHEPP_LOGAN, Source.Word.SHEPP_LOGAN_ORIGINAL))
            .in(Group.SIMULATION, SIMULATE)
            .withDefault("head");
    public static final Setting<Integer> VIEW_COUNT = Setting.integer(
                    "view-count",
                    "N",
                    "The number of views; 720 if unset (180 for a cone), or as many as the array of angles has.",
                    1)
            .in(Group.SIMULATION, SIMULATE);
    public static final Setting<Integer> CELLS = Setting.integer(
                    "cells", "N", "The number of detector cells; if unset, enough to see the grid's corners.", 1)
            .in(Group.SIMULATION, SIMULATE);
    public static final Setting<Integer> ROWS = Setting.integer(
                    "rows", "N", "The number of rows of a cone's panel; if unset, enough to see the whole grid.", 1)
            .in(Group.SIMULATION, SIMULATE);
    public static final Setting<Double> PHOTONS = noise(
                    "photons", "N", "The photons in a ray through air, for Poisson noise; 0 for none.")
            .withDefault("1e6");
    public static final Setting<Double> INHOMOGENEITY = noise(
                    "inhomogeneity",
                    "SIGMA",
                    "Each pixel is multiplied by a Gaussian of mean 1 and this deviation. For a cone, 0 if unset.")
            .withDefault("0.0025");

    public static final Setting<Precision> PRECISION = Setting.choice(
                    "precision",
                    "The arithmetic of the CT kernels; single if unset, where SIMD is available."
                            + " With double, results do not depend on the JDK or the processor.",
                    List.of(Precision.SINGLE, Precision.DOUBLE))
            .in(Group.RUNNING, RECONSTRUCT, SIMULATE, REPRODUCE);
    public static final Setting<Path> EXPORT_MATRIX = Setting.of(
                    "export-matrix",
                    "FILE",
                    "Writes the system matrix to a new .npz, .mat or .mtx file, and the right-hand side beside it.",
                    Setting.Type.TEXT,
                    ProblemSettings::path)
            .in(Group.OUTPUT, RECONSTRUCT, SIMULATE);

    static final List<Setting<?>> ALL = List.of(
            DATA,
            SLICES,
            VIEWS,
            CROP_ROWS,
            CROP_CELLS,
            FLIP_ROWS,
            AXES,
            VIEW_ORDER,
            NEGATE_ANGLES,
            FLAT,
            DARK,
            SCREEN,
            BIN,
            RINGS,
            AIR,
            HARDENING,
            MATRIX,
            RHS,
            LOWER,
            UPPER,
            SHAPE,
            TRUTH,
            GEOMETRY,
            SIZE,
            PIXEL_SIZE,
            ANGLES_DEG,
            ANGLES_RAD,
            DETECTOR_SPACING,
            CENTER,
            SOURCE_ORIGIN,
            SOURCE_DETECTOR,
            ROW_SPACING,
            CENTER_ROW,
            SHIFTS,
            TRAVEL,
            ROLL,
            PAD,
            SLABS,
            JOINT,
            PHANTOM,
            VIEW_COUNT,
            CELLS,
            ROWS,
            PHOTONS,
            INHOMOGENEITY,
            PRECISION,
            EXPORT_MATRIX);

    private ProblemSettings() {}

    private static <T> Setting<T> geometry(Setting<T> setting) {
        return setting.in(Group.GEOMETRY, RECONSTRUCT, SIMULATE);
    }

    private static Setting<Double> noise(String name, String label, String help) {
        return Setting.real(name, label, help, "a number from 0 up", value -> value >= 0)
                .in(Group.SIMULATION, SIMULATE, REPRODUCE);
    }

    private static Setting<Selection> selection(String name, String label, String help) {
        return Setting.of(name, label, help, Setting.Type.INTEGER, Selection::parse)
                .in(Group.DATA, RECONSTRUCT);
    }

    private static Setting<Source> angles(String name, String help) {
        return geometry(Setting.of(name, "RANGE|FILE[:PATH]", help, Setting.Type.TEXT, AngleRange::parse));
    }

    static Setting<Source> numberOrArray(String name, String help, Source.Word... words) {
        String label =
                Stream.of(words).map(word -> "|" + word).collect(Collectors.joining("", "NUMBER|FILE[:PATH]", ""));
        return Setting.of(name, label, help, Setting.Type.NUMBER, text -> Source.parse(text, words));
    }

    private static Source center(String text) {
        String[] ends = text.split("\\.\\.", -1);
        if (ends.length == 2
                && Stream.of(ends)
                        .allMatch(end ->
                                Double.isFinite(Notation.number(end.strip()).orElse(Double.NaN)))) {
            return new Source.Range(
                    Notation.number(ends[0].strip()).orElseThrow(),
                    Notation.number(ends[1].strip()).orElseThrow(),
                    true);
        }
        Source center = Source.parse(text, Source.Word.AUTO);
        if (center == Source.Word.AUTO
                || (center instanceof Source.Constant column && Double.isFinite(column.value()))) {
            return center;
        }
        throw new InvalidInputException(
                "Give a column such as 296.5, two such as 294..299 for a tilted axis, or auto.");
    }

    private static Source numberOrAuto(String text, DoublePredicate valid, String fix) {
        Source value = Source.parse(text, Source.Word.AUTO);
        if (value == Source.Word.AUTO || (value instanceof Source.Constant number && valid.test(number.value()))) {
            return value;
        }
        throw new InvalidInputException(fix);
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException("That is no file name on this system. Choose another.", invalid);
        }
    }
}
