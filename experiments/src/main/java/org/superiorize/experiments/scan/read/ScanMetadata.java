package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.ProblemSettings.DETECTOR_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_DETECTOR;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_ORIGIN;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.superiorize.api.io.Location;
import org.superiorize.api.io.StoredArray;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.region.Angles;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Source;

/** What a MAT, NumPy or HDF5 file holds beside its projections, known by name. Flags come before it. */
final class ScanMetadata {
    private final StoredArray projections;
    private final Supplier<List<StoredArray>> arrays;

    ScanMetadata(Source.Stored data, StoredArray projections, Inputs inputs) {
        this.projections = projections;
        this.arrays = () -> {
            if (projections.path().isEmpty()) {
                return List.of();
            }
            Path file = Location.parse(data.location()).file();
            return Files.isDirectory(file)
                    ? List.of()
                    : inputs.open(file.toString()).arrays();
        };
    }

    /** The only list that is named like angles and is as long as an axis of the projections. */
    Optional<StoredArray> angles() {
        return only(array -> Angles.isNamedList(array)
                && Arrays.stream(projections.shape().sizes())
                        .anyMatch(size -> size == array.shape().count()));
    }

    /** Takes a fan's lengths from the names that the Finnish Inverse Problems Society gives them in its scans. */
    void resolveFan(Draft draft, Diagnostics out) {
        Experiment given = draft.experiment();
        if (given.has(GEOMETRY) || given.has(SOURCE_ORIGIN)) {
            return;
        }
        Optional<Double> origin = length("distanceSourceOrigin");
        if (origin.isEmpty()) {
            return;
        }
        Optional<Double> detector = length("distanceSourceDetector");
        Optional<Double> spacing = length("pixelSizePost");
        if (detector.isEmpty() || spacing.isEmpty() || given.has(DETECTOR_SPACING)) {
            out.warn(
                    Kind.SOURCE_IGNORED,
                    "The file puts a source " + brief(origin.get()) + " from the axis, but the rays are taken to"
                            + " be parallel. For a fan, give --source-origin, --source-detector and --detector-spacing.");
            return;
        }
        draft.set(SOURCE_ORIGIN, origin.get());
        draft.set(SOURCE_DETECTOR, detector.get());
        draft.set(DETECTOR_SPACING, spacing.get());
        out.note("The file describes a fan: --source-origin " + origin.get() + " --source-detector " + detector.get()
                + " --detector-spacing " + spacing.get() + ".");
        // The file's --source-detector replaces a flag's, so all three lengths are its own.
        unit().ifPresent(unit -> LengthUnits.adopt(unit, "the data file", given.without(SOURCE_DETECTOR), draft, out));
    }

    private Optional<VoxelSize.Unit> unit() {
        List<String> words = arrays.get().stream()
                .filter(array -> isNamed(array, "distanceUnit"))
                .map(array -> array.text().orElse(""))
                .distinct()
                .toList();
        return Arrays.stream(VoxelSize.Unit.values())
                .filter(unit -> words.equals(List.of(unit.toString())))
                .findFirst();
    }

    private static boolean isNamed(StoredArray array, String name) {
        return array.path().matches("(.*[./])?" + name);
    }

    private Optional<Double> length(String name) {
        return only(array -> array.shape().count() == 1 && isNamed(array, name))
                .map(array -> array.read().values()[0])
                .filter(length -> length > 0 && Double.isFinite(length));
    }

    private Optional<StoredArray> only(Predicate<StoredArray> wanted) {
        List<StoredArray> found = arrays.get().stream()
                .filter(array -> array.whyUnreadable().isEmpty() && wanted.test(array))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
