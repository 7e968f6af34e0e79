package org.superiorize.experiments.scan.read;

import static org.superiorize.ct.scanner.ScannerImages.name;
import static org.superiorize.experiments.settings.Notation.brief;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.Location;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.ct.projection.GeometryProvider;
import org.superiorize.ct.scanner.AngleChoice;
import org.superiorize.ct.scanner.Scanner;
import org.superiorize.ct.scanner.ScannerFiles;
import org.superiorize.ct.scanner.ScannerImages;
import org.superiorize.ct.scanner.SideFiles;
import org.superiorize.ct.scanner.UnusedKeys;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.region.Angles;
import org.superiorize.experiments.region.ScanGeometry;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/**
 * Turns a Nikon {@code .xtekct} or a SkyScan {@code .log} into ordinary settings, so that a run's record repeats it
 * without the file. Flags come before the file.
 */
public final class ScannerSettings {
    /** Enough for any length or angle in such a file, and few enough to drop the errors of arithmetic. */
    private static final int DIGITS = 12;
    /** The geometries whose source goes round a circle, at right angles to the axis. */
    private static final Set<String> CIRCULAR = Set.of("parallel", "fan-flat", "fan-arc", "cone-flat");

    private static final String TRAVEL =
            Scanner.TRAVEL + " with the rise of the source and the panel for each +360 degrees";

    private final Scanner scanner;
    private final ScannerImages images;
    private final Draft draft;
    private final Diagnostics out;
    private final List<String> filled = new ArrayList<>();
    /** The keys and side files that are left out though they may blur the image. They share one warning. */
    private final List<String> unused = new ArrayList<>();

    private ScannerSettings(Scanner scanner, ScannerImages images, Draft draft, Diagnostics out) {
        this.scanner = scanner;
        this.images = images;
        this.draft = draft;
        this.out = out;
    }

    /**
     * If {@code data} is such a file, or a folder with one, points it at the projections and fills in what is unset.
     * A second call does nothing.
     *
     * @return whether the angles came from the file. They are then a range or a list in {@code angles-deg}, whose
     *     sense is a guess for the data to settle.
     */
    public static boolean apply(Draft draft, Inputs inputs, Diagnostics out) {
        String data = draft.get(ProblemSettings.DATA).location();
        if (inputs.isInMemory(data)) {
            return false;
        }
        Location location = Location.parse(data);

        List<Path> files = location.path().isEmpty() ? ScannerFiles.at(location.file()) : List.of();
        boolean byFlags = Stream.of(
                        ProblemSettings.GEOMETRY, ProblemSettings.SOURCE_ORIGIN, ProblemSettings.SOURCE_DETECTOR)
                .anyMatch(draft.experiment()::has);
        if (files.size() > 1) {
            String several = location.file() + " has scanner's files of different scans: "
                    + files.stream().map(ScannerImages::name).collect(Collectors.joining(", ")) + ".";
            String advice = " give it as the data, as in " + files.get(0) + ".";
            if (!byFlags) {
                throw new InvalidInputException(several + " Choose one and" + advice
                        + " To use none of them, give --geometry and the rest by flags.");
            }
            out.warn(Kind.SCANNER_FILE_UNUSED, several + " None is used. To use one," + advice);
        }
        if (files.size() != 1) {
            return false;
        }
        Path file = files.get(0);
        boolean travels = draft.experiment().has(ProblemSettings.TRAVEL);
        if (byFlags && !travels && ScannerFiles.isHelical(file) && Files.isDirectory(location.file())) {
            out.warn(
                    Kind.SCANNER_FILE_UNUSED,
                    file + " describes a helical scan, and is not used. To use it, give " + TRAVEL + ".");
            return false;
        }
        Scanner scanner = ScannerFiles.open(file);
        Optional<ScannerImages> images = ScannerImages.of(scanner);
        if (images.isPresent()) {
            return new ScannerSettings(scanner, images.get(), draft, out).fillIn(inputs);
        }
        String none = ScannerImages.none(scanner);
        if (!Files.isDirectory(location.file())) {
            throw new InvalidInputException(none + " Put it in the folder of its projections, and name it like them.");
        }
        out.warn(Kind.SCANNER_FILE_UNUSED, none + " It is not used.");
        return false;
    }

    private boolean fillIn(Inputs inputs) {
        Experiment asked = draft.experiment();
        draft.set(ProblemSettings.DATA, new Source.Stored(images.location()));
        ArrayShape shape = inputs.open(images.location()).array().shape();
        int rows = shape.size(1);
        int cells = shape.size(shape.rank() - 1);
        checkSize(rows, cells);
        fill(ProblemSettings.GEOMETRY, () -> new Specification("cone-flat", Map.of()));
        GeometryProvider geometry = ScanGeometry.provider(draft.experiment(), inputs);
        if (geometry.hasSource()) {
            fill(ProblemSettings.SOURCE_ORIGIN, scanner::sourceOrigin);
            fill(ProblemSettings.SOURCE_DETECTOR, scanner::sourceDetector);
            fill(ProblemSettings.DETECTOR_SPACING, () -> Notation.rounded(scanner.spacing(), DIGITS));
        }
        if (geometry.isCone()) {
            fill(
                    ProblemSettings.ROW_SPACING,
                    () -> Notation.rounded(draft.get(ProblemSettings.DETECTOR_SPACING) * scanner.aspect(), DIGITS));
            fill(ProblemSettings.CENTER_ROW, () -> centerRow(rows, cells));
            fill(ProblemSettings.ROLL, () -> Source.Word.AUTO);
        }
        boolean angles = !draft.experiment().has(Angles.flag(draft.experiment()));
        SideFiles sideFiles = new SideFiles(scanner, images);
        if (angles) {
            requireNoGap();
            AngleChoice choice = AngleChoice.of(scanner, sideFiles, shape.size(0), cells, inputs::open);
            unused.addAll(choice.unused());
            choice.list().ifPresent(this::fillAngles);
            fill(ProblemSettings.ANGLES_DEG, () -> angles(shape.size(0)));
        }
        fillViews(shape.size(0));
        fill(
                ProblemSettings.FLAT,
                () -> scanner.white().<Source>map(Source.Constant::new).orElse(Source.Word.AUTO));
        fill(ProblemSettings.CENTER, () -> Source.Word.AUTO);
        checkKeys(asked, cells);
        if (!asked.has(ProblemSettings.SHIFTS)) {
            unused.addAll(sideFiles.unusedShifts());
        }
        if (!unused.isEmpty()) {
            out.warn(
                    Kind.SCANNER_KEY_UNUSED,
                    "Some of what the scanner wrote for " + name(scanner.keys().file()) + " is not used: "
                            + String.join("; ", unused) + ". Check the image against the scanner's own.");
        }
        out.note(name(scanner.keys().file()) + " describes the scan in " + images.location()
                + (filled.isEmpty() ? "" : (scanner.isInMillimetres() ? ", in mm: " : ": ") + String.join(" ", filled))
                + ".");
        if (scanner.isInMillimetres()) {
            LengthUnits.adopt(VoxelSize.Unit.MILLIMETRE, name(scanner.keys().file()), asked, draft, out);
        }
        return angles;
    }

    private <T> void fill(Setting<T> setting, Supplier<T> value) {
        if (!draft.experiment().has(setting)) {
            T read = value.get();
            draft.set(setting, read);
            filled.add(setting + " " + read);
        }
    }

    /** Refuses the keys that would ruin the image, unless a flag stands in or a plugin's geometry may model them. */
    private void checkKeys(Experiment asked, int cells) {
        Experiment known = draft.experiment();
        double spacing = known.find(ProblemSettings.DETECTOR_SPACING).orElse(1.0);
        double toPanel = known.find(ProblemSettings.SOURCE_DETECTOR).orElse(Double.MAX_VALUE);
        double toAxis = known.find(ProblemSettings.SOURCE_ORIGIN).orElse(toPanel);
        UnusedKeys.Panel panel =
                new UnusedKeys.Panel(cells, spacing * (toAxis / toPanel), cells / 2.0 * spacing / toPanel);
        boolean circular = CIRCULAR.contains(draft.get(ProblemSettings.GEOMETRY).name());
        for (UnusedKeys.Finding key : UnusedKeys.of(scanner, panel)) {
            boolean given = key.flag().equals(Scanner.ANGLES_DEG)
                    ? asked.has(Angles.flag(asked))
                    : asked.texts().keySet().stream()
                            .anyMatch(flag -> key.flag().equals("--" + flag));
            if (given) {
                continue;
            }
            if (key.harm() == UnusedKeys.Harm.RUINOUS && circular) {
                String cause = key.flag().equals(Scanner.TRAVEL)
                        ? ". Taken for a circle, that would ruin the image, so give " + TRAVEL
                        : ", which is not modelled and would ruin the image";
                throw new InvalidInputException(scanner.keys().file() + " gives " + key.text() + cause
                        + ". To go on regardless, give '" + images.location() + "' as the data"
                        + (filled.isEmpty() ? "" : ", and add " + String.join(" ", filled)) + ".");
            }
            unused.add(key.text() + (key.flag().isEmpty() ? "" : ", for which give " + key.flag()));
        }
    }

    private void checkSize(int rows, int cells) {
        double statedRows = scanner.keys().positive(scanner.sizeKeys().get(1)).orElse((double) rows);
        double statedCells = scanner.keys().positive(scanner.sizeKeys().get(2)).orElse((double) cells);
        if ((statedRows != rows || statedCells != cells)
                && scanner.firstRow(rows, cells).isEmpty()) {
            out.warn(
                    Kind.SCANNER_PANEL_SIZE,
                    name(scanner.keys().file()) + " has a panel of " + brief(statedRows) + "x"
                            + brief(statedCells)
                            + ", but the images are " + rows + "x" + cells
                            + ". If they were binned, give --detector-spacing;"
                            + " if they were cropped, give --center-row.");
        }
    }

    /** Images of another size than the file states are taken to be binned, unless it says where they were cut. */
    private double centerRow(int rows, int cells) {
        double stated = scanner.keys().positive(scanner.sizeKeys().get(1)).orElse((double) rows);
        double row = scanner.centerRow((int) stated).orElse((stated - 1) / 2);
        return Notation.rounded(
                scanner.firstRow(rows, cells).map(first -> row - first).orElse((row + 0.5) * rows / stated - 0.5),
                DIGITS);
    }

    private void requireNoGap() {
        images.beforeGap().ifPresent(image -> {
            throw new InvalidInputException("The numbers of the projections do not go on by one after " + image
                    + ", so their angles are not known. Restore the files, or give --angles-deg with a list of one"
                    + " angle for each.");
        });
    }

    /** A list is in the scanner's sense, which is negated like that of its steps. The flag reverses either. */
    private void fillAngles(Location list) {
        fill(ProblemSettings.ANGLES_DEG, () -> new Source.Stored(list.toString()));
        boolean negate = !draft.get(ProblemSettings.NEGATE_ANGLES);
        draft.set(ProblemSettings.NEGATE_ANGLES, negate);
        if (negate) {
            filled.add(ProblemSettings.NEGATE_ANGLES.toString());
        }
    }

    /** For all the images, as a range must be, even those that {@code views} then leaves out. */
    private Source angles(int count) {
        double first = scanner.firstAngle();
        return new Source.Range(first, Notation.rounded(first + count * scanner.step(), DIGITS), false);
    }

    /** A scanner often ends with one more image, at the first angle again, or counts one that is no projection. */
    private void fillViews(int count) {
        String key = scanner.sizeKeys().get(0);
        int stated = scanner.keys().positive(key).orElse((double) count).intValue();
        if (count > stated && stated > 0) {
            BitSet wanted = new BitSet();
            wanted.set(0, stated);
            fill(ProblemSettings.VIEWS, () -> Selection.of(wanted));
        }
        if (Math.abs(count - stated) > 1) {
            out.warn(
                    Kind.SCANNER_VIEW_COUNT,
                    name(scanner.keys().file()) + " gives '" + key + "' as " + stated + ", but there are " + count
                            + " images. They are taken to be one step apart; if they are not, give --angles-deg and --views.");
        }
    }
}
