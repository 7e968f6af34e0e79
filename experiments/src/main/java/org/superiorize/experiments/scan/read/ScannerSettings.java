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
import java.util.function.Supplier;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.Location;
import org.superiorize.ct.projection.GeometryProvider;
import org.superiorize.ct.scanner.Scanner;
import org.superiorize.ct.scanner.ScannerFiles;
import org.superiorize.ct.scanner.ScannerImages;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.region.Angles;
import org.superiorize.experiments.region.ScanGeometry;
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

    private final Scanner scanner;
    private final ScannerImages images;
    private final Draft draft;
    private final Diagnostics out;
    private final List<String> filled = new ArrayList<>();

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
     * @return whether the angles came from the file. They are then a {@link Source.Range} in {@code angles-deg}, whose
     *     sense is a guess for the data to settle.
     */
    public static boolean apply(Draft draft, Inputs inputs, Diagnostics out) {
        String data = draft.get(ProblemSettings.DATA).location();
        if (inputs.isInMemory(data)) {
            return false;
        }
        Location location = Location.parse(data);

        List<Path> files = location.path().isEmpty() ? ScannerFiles.at(location.file()) : List.of();
        if (files.size() > 1) {
            out.warn(
                    Kind.SCANNER_FILE_UNUSED,
                    location.file() + " has " + files.size()
                            + " scanner's files, so none is used. To use one, give it as the data, as in "
                            + files.get(0) + ".");
        }
        if (files.size() != 1) {
            return false;
        }
        Path file = files.get(0);
        Scanner scanner = ScannerFiles.open(file);
        Optional<ScannerImages> images = ScannerImages.of(scanner);
        if (images.isPresent()) {
            return new ScannerSettings(scanner, images.get(), draft, out).fillIn(inputs);
        }
        String none = file + " describes a scan, but no TIFF files beside it are named '"
                + scanner.prefix().orElse(name(file).replaceFirst("\\.[^.]*$", "")) + "' and a number.";
        if (!Files.isDirectory(location.file())) {
            throw new InvalidInputException(none + " Put it in the folder of its projections, and name it like them.");
        }
        out.warn(Kind.SCANNER_FILE_UNUSED, none + " It is not used.");
        return false;
    }

    private boolean fillIn(Inputs inputs) {
        draft.set(ProblemSettings.DATA, new Source.Stored(images.location()));
        ArrayShape shape = inputs.open(images.location()).array().shape();
        int rows = shape.size(1);
        checkSize(rows, shape.size(shape.rank() - 1));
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
            fill(ProblemSettings.CENTER_ROW, () -> centerRow(rows));
            fill(ProblemSettings.ROLL, () -> Source.Word.AUTO);
        }
        boolean angles = !draft.experiment().has(Angles.flag(draft.experiment()));
        if (angles) {
            fill(ProblemSettings.ANGLES_DEG, () -> angles(shape.size(0)));
        }
        fillViews(shape.size(0));
        fill(
                ProblemSettings.FLAT,
                () -> scanner.white().<Source>map(Source.Constant::new).orElse(Source.Word.AUTO));
        fill(ProblemSettings.CENTER, () -> Source.Word.AUTO);
        out.note(name(scanner.keys().file()) + " describes the scan in " + images.location()
                + (filled.isEmpty() ? "" : ", in mm: " + String.join(" ", filled)) + ".");
        return angles;
    }

    private <T> void fill(Setting<T> setting, Supplier<T> value) {
        if (!draft.experiment().has(setting)) {
            T read = value.get();
            draft.set(setting, read);
            filled.add(setting + " " + read);
        }
    }

    private void checkSize(int rows, int cells) {
        double statedRows = scanner.keys().positive(scanner.sizeKeys().get(1)).orElse((double) rows);
        double statedCells = scanner.keys().positive(scanner.sizeKeys().get(2)).orElse((double) cells);
        if (statedRows != rows || statedCells != cells) {
            out.warn(
                    Kind.SCANNER_PANEL_SIZE,
                    name(scanner.keys().file()) + " has a panel of " + brief(statedRows) + "x"
                            + brief(statedCells)
                            + ", but the images are " + rows + "x" + cells
                            + ". If they were binned, give --detector-spacing;"
                            + " if they were cropped, give --center-row.");
        }
    }

    /** Images of another size than the file states are taken to be binned. */
    private double centerRow(int rows) {
        double stated = scanner.keys().positive(scanner.sizeKeys().get(1)).orElse((double) rows);
        double row = scanner.centerRow((int) stated).orElse((stated - 1) / 2);
        return Notation.rounded((row + 0.5) * rows / stated - 0.5, DIGITS);
    }

    /** For all the images, as a range must be, even those that {@code views} then leaves out. */
    private Source angles(int count) {
        images.beforeGap().ifPresent(image -> {
            throw new InvalidInputException("The numbers of the projections do not go on by one after " + image
                    + ", so their angles are not known. Restore the files, or give --angles-deg with a list of one"
                    + " angle for each.");
        });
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
