package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_DEG;
import static org.superiorize.experiments.settings.ProblemSettings.BIN;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER_ROW;
import static org.superiorize.experiments.settings.ProblemSettings.CROP_CELLS;
import static org.superiorize.experiments.settings.ProblemSettings.CROP_ROWS;
import static org.superiorize.experiments.settings.ProblemSettings.DATA;
import static org.superiorize.experiments.settings.ProblemSettings.DETECTOR_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.FLIP_ROWS;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.NEGATE_ANGLES;
import static org.superiorize.experiments.settings.ProblemSettings.ROLL;
import static org.superiorize.experiments.settings.ProblemSettings.ROW_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.SCREEN;
import static org.superiorize.experiments.settings.ProblemSettings.SLICES;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_DETECTOR;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_ORIGIN;
import static org.superiorize.experiments.settings.ProblemSettings.TRUTH;
import static org.superiorize.experiments.settings.ProblemSettings.VIEWS;
import static org.superiorize.experiments.settings.ProblemSettings.VIEW_ORDER;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.ImageShape;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.ScanArrays;
import org.superiorize.api.io.StoredArray;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Coverage;
import org.superiorize.ct.measured.SelectedViews;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.projection.ConeGeometry;
import org.superiorize.ct.projection.Geometry;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.region.Angles;
import org.superiorize.experiments.region.Motion;
import org.superiorize.experiments.region.ScanGeometry;
import org.superiorize.experiments.settings.Axes;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.settings.ViewOrder;

/**
 * What the settings and the description in a data file say about a measured scan. No projection has been read.
 *
 * @param slices those that are selected, as the file numbers them
 * @param views likewise
 * @param recorded every view and cell of the file, as if the scan were steady and circular
 */
@SuppressWarnings("ArrayRecordComponent") // Layouts are never compared.
public record ScanLayout(
        Experiment experiment,
        Stack stack,
        Optional<ScanArrays> described,
        int[] slices,
        int[] views,
        Geometry geometry,
        Scan recorded,
        Motion motion,
        Optional<ImageShape> truth) {
    private static final int FEWEST_ROWS_OF_CONE = 16;

    public static ScanLayout of(Draft draft, Inputs inputs, Diagnostics out, Workers workers) {
        // Every record states this, since one that does not is from before there was screening.
        draft.set(SCREEN, draft.get(SCREEN));
        Experiment experiment = draft.experiment();
        Input input = inputs.open(experiment.get(DATA));
        Optional<ScanArrays> described = input.scan();
        StoredArray projections = Stack.find(input, described);
        ScanMetadata metadata = new ScanMetadata(experiment.get(DATA), projections, inputs);
        Optional<double[]> listed = experiment.has(Angles.flag(experiment))
                ? Angles.listed(experiment, inputs, out)
                : described
                        .flatMap(ScanArrays::angles)
                        .or(metadata::angles)
                        .map(array -> Angles.fromFile(array, described.flatMap(ScanArrays::angleUnit), out));
        Stack stack = Stack.of(projections, listed.map(angles -> angles.length), experiment, out);
        ScanGeometry.requireRoom(stack.views(), stack.cells());

        int[] views = select(experiment, VIEWS, stack.views(), stack);
        if (described.isEmpty()) {
            metadata.resolveFan(draft, out);
        }
        LengthUnits.requireLength(draft.experiment());
        warnOfCone(draft.experiment(), stack, out);
        if (stack.isVolume() && stack.hasCellsBefore(Axes.Axis.SLICES) && !experiment.get(FLIP_ROWS)) {
            out.note(
                    "Each view is transposed. If the panel was turned on its side rather than stored transposed, the volume comes out mirrored: then give --flip-rows.");
        }
        String usual =
                draft.experiment().has(SOURCE_ORIGIN) || experiment.has(SOURCE_DETECTOR) ? "fan-flat" : "parallel";
        Geometry geometry = ScanGeometry.make(usual, draft, inputs, out, workers);
        // A cone's --slices are those of its volume. Its row in the source's plane is a fan, and stands for the scan.
        int[] slices = geometry instanceof ConeGeometry
                ? new int[] {centralRow(experiment, stack.slices())}
                : select(experiment, SLICES, stack.slices(), stack);
        Beam beam = ScanGeometry.beam(geometry, draft.experiment(), inputs, out);
        double[] angles = ViewPairing.angles(
                experiment.find(VIEW_ORDER).orElse(ViewOrder.STORED),
                listed.orElseGet(() -> anglesFromRange(draft, stack, beam, out)),
                stack.viewInfo().names());
        if (experiment.get(NEGATE_ANGLES)) {
            Arrays.setAll(angles, view -> 0 - angles[view]);
        }
        missingFiles(stack, listed.isPresent(), out);
        Scan recorded = new Scan(
                beam,
                ScanGeometry.detector(draft, stack.cells(), slices[slices.length / 2], stack.slices(), out),
                angles);
        Motion motion = Motion.of(draft.experiment(), geometry, recorded, inputs, out);
        motion.checkRows(stack.slices(), out);
        return new ScanLayout(
                draft.experiment(),
                stack,
                described,
                slices,
                views,
                geometry,
                recorded,
                motion,
                shapeOfTruth(experiment, inputs));
    }

    /** The rows and columns of the true image or volume, if one is given as such. */
    private static Optional<ImageShape> shapeOfTruth(Experiment experiment, Inputs inputs) {
        List<ImageShape> shapes = experiment.find(TRUTH).stream()
                .flatMap(reference -> inputs.open(reference).arrays().stream())
                .map(StoredArray::shape)
                .filter(shape -> (shape.rank() == 2 || shape.rank() == 3) && !shape.isVector())
                .map(shape -> new ImageShape(shape.size(shape.rank() - 2), shape.size(shape.rank() - 1)))
                .toList();
        return shapes.size() == 1 ? Optional.of(shapes.get(0)) : Optional.empty();
    }

    /** With a source and no geometry a stack is taken for fans, though most such stacks are cones. */
    private static void warnOfCone(Experiment given, Stack stack, Diagnostics out) {
        double halfHeight = stack.slices() / 2.0 * given.find(DETECTOR_SPACING).orElse(0.0);
        if (!given.has(GEOMETRY)
                && stack.slices() >= FEWEST_ROWS_OF_CONE
                && given.find(SOURCE_DETECTOR)
                        .filter(distance -> halfHeight > 0.01 * distance)
                        .isPresent()) {
            out.warn(
                    Kind.PANEL_AS_FANS,
                    "The " + stack.slices()
                            + " slices are taken as separate fans. If they are the rows of a panel, all but the middle ones will be blurred: give --geometry cone-flat. If they are fans, give --geometry fan-flat.");
        }
    }

    /** Warns of a gap in a folder's numbers. */
    private static void missingFiles(Stack stack, boolean anglesAreListed, Diagnostics out) {
        List<String> missing = stack.array().frameInfo().missing();
        if (missing.isEmpty()) {
            return;
        }
        String gap = "The folder lacks " + String.join(", ", missing.subList(0, Math.min(6, missing.size())))
                + (missing.size() > 6 ? " and more" : "");
        if (stack.viewInfo().names().isEmpty()) {
            out.warn(Kind.MISSING_FILES, gap + ". What follows a gap is numbered as if nothing were missing.");
        } else if (anglesAreListed) {
            out.note(gap + ", and there is an angle for each file that it has.");
        } else {
            out.warn(
                    Kind.MISSING_FILES,
                    gap + ", but its " + stack.views()
                            + " views are spread evenly over the angles, as if none were missing."
                            + " Restore the files, or give --angles-deg as a list with one angle for each.");
        }
    }

    private static int centralRow(Experiment experiment, int rows) {
        return (int) Math.max(0, Math.min(Math.round(experiment.find(CENTER_ROW).orElse((rows - 1) / 2.0)), rows - 1));
    }

    private static int[] select(Experiment experiment, Setting<Selection> setting, int length, Stack stack) {
        Selection selection = experiment.find(setting).orElse(Selection.all());
        int[] chosen = selection.indices(length);
        if (chosen.length == 0) {
            throw new InvalidInputException(setting + " " + selection + " selects nothing from " + stack
                    + (selection.toString().contains(",") ? " in one of its parts" : "") + ". Its "
                    + setting.name().replace("crop-", "") + " are 0 to " + (length - 1) + ". If it is not stored as "
                    + stack.order() + ", give --axes.");
        }
        return chosen;
    }

    private static double[] anglesFromRange(Draft draft, Stack stack, Beam beam, Diagnostics out) {
        boolean given = draft.experiment().has(Angles.flag(draft.experiment()));
        double[] angles = Angles.spread(draft, stack.views(), beam, out);
        if (!given) {
            out.warn(
                    Kind.ANGLES_ASSUMED,
                    "No angles were given, so the " + stack.views() + " views are taken to be " + draft.get(ANGLES_DEG)
                            + " degrees. If they are not, give --angles-deg.");
        }
        return angles;
    }

    public int middleSlice() {
        return slices[slices.length / 2];
    }

    /** The rows on which the scan may be checked: the middle one, and then others ever further from it. */
    public int[] sampleRows() {
        int[] rows = geometry instanceof ConeGeometry
                ? IntStream.range(0, stack.slices()).toArray()
                : slices;
        int middle = geometry instanceof ConeGeometry ? middleSlice() : slices.length / 2;
        return IntStream.iterate(0, away -> away < rows.length, away -> Math.max(1, 2 * away))
                .flatMap(away -> IntStream.of(middle - away, middle + away))
                .filter(place -> place >= 0 && place < rows.length)
                .distinct()
                .map(place -> rows[place])
                .toArray();
    }

    /** The number that the file has for a row. */
    int stored(int row) {
        return experiment.get(FLIP_ROWS) ? stack.slices() - 1 - row : row;
    }

    /** The cells of a row that {@code --crop-rows} and {@code --crop-cells} leave out. */
    BitSet cropped(int row) {
        BitSet cells = new BitSet();
        cells.set(0, stack.cells());
        if (!experiment.has(CROP_ROWS)
                || IntStream.of(select(experiment, CROP_ROWS, stack.slices(), stack))
                        .anyMatch(kept -> kept == row)) {
            IntStream.of(select(experiment, CROP_CELLS, stack.cells(), stack)).forEach(cells::clear);
        }
        return cells;
    }

    /** A row of another array that is laid out as the data are. */
    public Sinogram rowOf(Stack other, int row) {
        return other.read(stored(row));
    }

    /** The values of a row as the file has them, with NaN where it is cropped. */
    Sinogram read(int row) {
        Sinogram values = stack.read(stored(row));
        return values.without(values.raysOfCells(cropped(row)));
    }

    public boolean screens(Screens.Kind kind) {
        return experiment.get(SCREEN).has(kind);
    }

    /** Whether the result is a volume of the data's own slices: they are a stack, and {@code --slices} is not one index. */
    public boolean isStack() {
        return stack.isVolume()
                && !(geometry instanceof ConeGeometry)
                && experiment.find(SLICES).filter(Selection::isSingle).isEmpty();
    }

    /** The rows of a cone's panel in the file, as if they were the cells of a detector. */
    public Detector panel() {
        return new Detector(
                stack.slices(),
                experiment.find(ROW_SPACING).orElse(recorded.detector().spacing()),
                experiment.find(CENTER_ROW).orElse((stack.slices() - 1) / 2.0));
    }

    /** Whether the axis is at another column in each slice. */
    public boolean isTilted() {
        return experiment.find(CENTER).orElse(null) instanceof Source.Range;
    }

    /** This layout with the axis where an experiment's {@code --center} puts it in a slice. */
    public ScanLayout centeredAs(Experiment centered, int slice) {
        Detector detector = new Detector(
                stack.cells(),
                recorded.detector().spacing(),
                ScanGeometry.center(centered, stack.cells(), slice, stack.slices()));
        return new ScanLayout(
                centered,
                stack,
                described,
                slices,
                views,
                geometry,
                new Scan(recorded.beam(), detector, selected().angles()),
                motion,
                truth);
    }

    /** The scan after {@code --views} and {@code --bin}, with its motion. */
    public Scan used() {
        int bin = experiment.get(BIN);
        if (bin > recorded.cells()) {
            throw new InvalidInputException("--bin " + bin + " is more than the " + recorded.cells()
                    + " cells of a view. Give a smaller number.");
        }
        return displaced(new Scan(
                        recorded.beam(),
                        Sinogram.binned(recorded.detector(), bin),
                        selected().angles()))
                .select(views);
    }

    /** Every view and cell of the file, with the motion. */
    public Scan moving() {
        return displaced(recorded);
    }

    private Scan displaced(Scan steady) {
        double rowSpacing = geometry instanceof ConeGeometry ? panel().spacing() : 0;
        return steady.displaced(motion.displacements(
                recorded, rowSpacing, experiment.number(ROLL).orElse(0)));
    }

    /** Which of the stored views are neighbours. In a helix, views a turn apart are not. */
    Coverage coverage() {
        double[] angles = selected().angles();
        double widest = Arrays.stream(angles).map(Math::abs).max().orElseThrow();
        return motion.travel() == 0 ? Coverage.of(recorded) : new Coverage(angles, 8 * (widest + Math.PI));
    }

    /** The scan after {@code --views} alone, as if it were steady and circular. */
    public SelectedViews selected() {
        return new SelectedViews(recorded, views);
    }

    public Grid grid() {
        return ScanGeometry.grid(experiment, used(), truth);
    }
}
