package org.superiorize.experiments.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.superiorize.api.ImageShape;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.Location;
import org.superiorize.api.io.StoredArray;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.report.Cuts;
import org.superiorize.experiments.report.DataRecord;
import org.superiorize.experiments.report.Picture;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.RunRecord;
import org.superiorize.experiments.report.ShiftRecord;
import org.superiorize.experiments.report.Window;
import org.superiorize.experiments.run.Snapshot;
import org.superiorize.experiments.run.Termination;
import org.superiorize.experiments.scan.check.Residual;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Shifts;

/** Hands runs to the report package, and saves what it makes. */
public final class Reporting {

    private Reporting() {}

    /** A run that has just ended. Of a volume it holds no more than is shown. */
    public static RunRecord record(String name, RecordedRun recorded, Termination end) {
        Snapshot reached = end.reached().orElseThrow();
        ProblemInstance instance = recorded.run().instance();
        List<Picture> pictures =
                List.of(picture("Result", instance, end.result().orElseThrow()));
        Experiment resolved = recorded.folder().relative(recorded.run().resolved());
        OptionalDouble epsilon = resolved.find(MethodSettings.EPSILON).stream()
                .mapToDouble(Double::doubleValue)
                .findFirst();
        return new RunRecord(
                name,
                reached.curve(),
                pictures,
                end.sentence(),
                epsilon,
                Diagnostic.texts(instance.warnings()),
                resolved.texts(),
                end.distrust(),
                end.residual()
                        .map(residual -> data(
                                residual.layout().rows() > 1
                                        ? " of " + residual.layout().name()
                                        : "",
                                residual)),
                shifts(resolved));
    }

    /** The shifts that were found, if any. */
    public static ShiftRecord shifts(Experiment resolved) {
        return Shifts.listedIn(resolved)
                .map(found -> new ShiftRecord(found.right(), found.isVertical() ? found.down() : List.of()))
                .orElse(ShiftRecord.NONE);
    }

    /** What is shown of x, or of values for the result alone. */
    public static Picture picture(String label, ProblemInstance instance, double[] values) {
        ResultPart part = instance.part();
        return part.image()
                .map(image -> Cuts.of(label, part.slices(), image, slice -> part.slice(values, slice)))
                .orElseGet(() -> new Picture(label, values, Optional.empty()));
    }

    /** A scan and its residual as pictures, whose labels end in {@code of}. */
    public static DataRecord data(String of, Residual residual) {
        Sinogram data = residual.data();
        Optional<ImageShape> shape = Optional.of(new ImageShape(data.views(), data.cells()));
        double[] values = data.rightHandSide();
        data.deadRays().stream().forEach(ray -> values[ray] = Double.NaN);
        return new DataRecord(
                new Picture("Sinogram" + of, values, shape),
                new Picture("Residual" + of, residual.values(), shape),
                residual.layout().rows(),
                residual.layout().dead().cardinality(),
                residual.share(),
                residual.noiseShare());
    }

    /** A run as its folder has it, without pictures. Neither its data nor its plugins are needed, nor even its record. */
    public static RunRecord read(String name, Path folder, Optional<ExperimentFile> file) {
        Map<String, String> settings = file.map(ExperimentFile::values).orElse(Map.of());
        return new RunRecord(
                name,
                CurveFile.read(folder.resolve(RunFolder.CURVE)),
                List.of(),
                file.flatMap(record -> record.recorded(Stop.OUTCOME)
                                .or(() -> record.recorded(Stop.STOPPED).map(unfinished -> "It has not finished.")))
                        .orElse(""),
                Notation.number(settings.getOrDefault(MethodSettings.EPSILON.name(), "")),
                file.map(ExperimentFile::warnings).map(Diagnostic::texts).orElse(List.of()),
                settings,
                file.flatMap(record -> record.recorded(Stop.DISTRUST)),
                Optional.empty(),
                ShiftRecord.NONE);
    }

    /** The result in a run's folder, if it is there. */
    public static Optional<Picture> readResult(String name, Path folder, DataFiles files) {
        Path file = folder.resolve(RunFolder.RESULT);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try (Input input = files.open(new Location(file, ""))) {
            StoredArray result = input.array();
            int[] sizes = result.shape().sizes();
            if (sizes.length == 3 && result instanceof StoredArray.Dense volume) {
                IntFunction<double[]> slices =
                        slice -> volume.read(new int[] {slice, 0, 0}, new int[] {1, sizes[1], sizes[2]})
                                .values();
                return Optional.of(Cuts.of(name, sizes[0], new ImageShape(sizes[1], sizes[2]), slices));
            }
            return Optional.of(new Picture(
                    name,
                    result.read().values(),
                    sizes.length == 2 ? Optional.of(new ImageShape(sizes[0], sizes[1])) : Optional.empty()));
        }
    }

    /** Where compared curves start. An x⁰ that all the runs share tells them apart in nothing, and is left out. */
    public static int firstIteration(List<RunRecord> runs) {
        long starts = runs.stream()
                .map(run -> run.iterates().get(0))
                .map(first -> List.of((float) first.proximity(), (float) first.target()))
                .distinct()
                .count();
        return starts == 1 ? 1 : 0;
    }

    /** The page holds every chart, so a user's own file that has the name of one can stay. */
    public static void write(RunFolder folder, Report report) {
        report.charts().forEach((name, chart) -> {
            Path file = folder.path().resolve(name);
            if (!Files.exists(file) || OutputFiles.isOurReport(file)) {
                folder.write(name, chart);
            }
        });
        folder.write(RunFolder.REPORT, report.html());
    }

    /** Writes {@code result.png} if the result is an image or a volume, and says what range the values have. */
    public static String writePicture(RunFolder folder, Picture result, Function<double[], Window> windowing) {
        var range = result.range();
        String values = String.format(Locale.ROOT, "Values run from %.4g to %.4g", range.getMin(), range.getMax());
        if (result.shape().isEmpty()) {
            return values + ".";
        }
        Window window = windowing.apply(result.shown());
        folder.write(RunFolder.PICTURE, result.png(window));
        return values + "; " + RunFolder.PICTURE + " shows " + window
                + (result.cuts().isPresent() ? " in the middle slice." : ".");
    }

    /** The kernel, and how to get a faster one. */
    public static List<String> kernel(ProblemInstance instance) {
        return Stream.concat(
                        instance.facts().get(Fact.KERNEL).map(kernel -> "Kernel: " + kernel + ".").stream(),
                        instance.facts().get(Fact.KERNEL_ADVICE).stream())
                .toList();
    }
}
