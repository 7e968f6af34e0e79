package org.superiorize.experiments.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.ImageShape;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.Location;
import org.superiorize.api.io.StoredArray;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.recording.Csv;
import org.superiorize.experiments.recording.JobRecord;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.SearchFile;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.report.Incidents;
import org.superiorize.experiments.report.Picture;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.Reports;
import org.superiorize.experiments.report.RunRecord;
import org.superiorize.experiments.report.VolumeRecord;
import org.superiorize.experiments.report.Window;
import org.superiorize.experiments.scan.check.Residual;
import org.superiorize.experiments.settings.Experiment;

/** Makes a volume's own files from those of its slices, with one slice in memory at a time. */
final class VolumeFiles {

    private static final List<String> COLUMNS =
            List.of("slice", "status", "iterations", "proximity", "target", "distance", "seconds", "kernel", "error");
    private static final int PREVIEWS = 6;
    private static final int PREVIEW_SIDE = 512;
    private static final int FEWEST_FOR_SECTIONS = 16;

    private final RunFolder folder;
    private final TaskFolders tasks;
    private final int[] slices;
    private final ImageShape image;
    private final DataFiles files;
    private final Path result;

    VolumeFiles(RunFolder folder, int[] slices, ImageShape image, DataFiles files) {
        this.folder = folder;
        this.tasks = new TaskFolders(folder);
        this.slices = slices;
        this.image = image;
        this.files = files;
        this.result = folder.path().resolve(RunFolder.RESULT);
    }

    private String task(int place) {
        return Volume.task(slices[place]);
    }

    private Path ownImage(int place) {
        return tasks.path(task(place)).resolve(RunFolder.RESULT);
    }

    private IntStream placesDone() {
        return IntStream.range(0, slices.length).filter(place -> tasks.isDone(task(place)));
    }

    /** Moves the slices' images into {@code result.npy}, and copies that to other formats. It can be cut off anywhere. */
    void stack(List<String> extensions) {
        if (placesDone().findAny().isEmpty()) {
            return;
        }
        ArrayShape shape = ArrayShape.of(slices.length, image.rows(), image.columns());
        if (placesDone().anyMatch(place -> Files.exists(ownImage(place)))) {
            folder.write(RunFolder.RESULT, shape, this::newest);
            placesDone().forEach(place -> tasks.delete(task(place), RunFolder.RESULT));
        }
        for (String extension : extensions) {
            if (!extension.equals("npy")) {
                folder.write("result." + extension, shape, this::stacked);
            }
        }
    }

    /** A slice that failed is NaN. One whose image has been moved already is in the earlier {@code result.npy}. */
    private double[] newest(int place) {
        if (tasks.isDone(task(place))) {
            return Files.exists(ownImage(place)) ? files.read(ownImage(place)).values() : stacked(place);
        }
        double[] missing = new double[image.size()];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }

    private double[] stacked(int place) {
        return block(new int[] {place, 0, 0}, new int[] {1, image.rows(), image.columns()});
    }

    /** The file is not kept open, since Windows could then not replace it. */
    private double[] block(int[] from, int[] size) {
        try (Input input = files.open(new Location(result, ""))) {
            if (input.array() instanceof StoredArray.Dense dense
                    && dense.shape().equals(ArrayShape.of(slices.length, image.rows(), image.columns()))) {
                return dense.read(from, size).values();
            }
        }
        throw new InvalidInputException(result + " is not this job's volume. Move it away, and resume.");
    }

    /** Writes the table, the picture and the report, and returns the summary. It shows the data of one slice, a bad one if any. */
    List<String> report(
            Experiment experiment,
            JobRecord record,
            BiFunction<Integer, double[], Optional<Residual>> residualOfSlice) {
        Csv table = new Csv(COLUMNS);
        TaskRecords remarks = new TaskRecords("slice");
        List<VolumeRecord.Slice> done = new ArrayList<>();
        Map<String, String> failures = new LinkedHashMap<>();
        int distrusted = -1;
        for (int place = 0; place < slices.length; place++) {
            int slice = slices[place];
            Interruption.check();
            String task = Volume.task(slice);
            Map<String, Object> row = new HashMap<>(Map.of("slice", slice));
            if (tasks.isDone(task)) {
                RunRecord run = remarks.read(task, task, tasks);
                distrusted = distrusted < 0 && run.distrust().isPresent() ? place : distrusted;
                done.add(new VolumeRecord.Slice(slice, run.last(), run.seconds()));
                row.putAll(remarks.row(task, run));
            } else {
                failures.put(task, tasks.failure(task));
                row.putAll(Map.of("status", "failed", "error", tasks.failure(task)));
            }
            table.add(row);
        }
        folder.write(OutputFiles.SLICES, table.toString());
        if (done.isEmpty()) {
            return List.of("No slice could be reconstructed.");
        }
        int[] places = placesDone().toArray();
        Picture middle = picture(places[places.length / 2]);
        String range = Reporting.writePicture(folder, middle, Window::automatic);
        int shown = distrusted < 0 ? places[places.length / 2] : distrusted;
        Report report = Reports.volume(
                new VolumeRecord(
                        experiment.title(),
                        image,
                        done,
                        IntStream.of(spread(places.length, PREVIEWS))
                                .mapToObj(k -> preview(places[k]))
                                .toList(),
                        sections(),
                        residualOfSlice
                                .apply(slices[shown], stacked(shown))
                                .map(residual -> Reporting.data(" of slice " + slices[shown], residual)),
                        new Incidents(
                                failures,
                                remarks.warnings(record.warnings()),
                                remarks.kernels(record.facts().get(Fact.KERNEL)),
                                remarks.distrust()),
                        folder.relative(experiment).texts()),
                record.facts().get(Fact.TUNED).isPresent() ? SearchFile.read(folder) : List.of());
        Reporting.write(folder, report);
        return Stream.of(remarks.summary(record.warnings(), report), List.of(middle.label() + ": " + range))
                .flatMap(List::stream)
                .toList();
    }

    /** At most {@code most} of the numbers below {@code count}, evenly spread. */
    private static int[] spread(int count, int most) {
        int chosen = Math.min(count, most);
        return IntStream.range(0, chosen)
                .map(k -> (int) ((2L * k + 1) * count / (2L * chosen)))
                .toArray();
    }

    private Picture picture(int place) {
        return new Picture("Slice " + slices[place], stacked(place), Optional.of(image));
    }

    private RunRecord preview(int place) {
        Picture picture = picture(place).reducedTo(PREVIEW_SIDE);
        return new TaskRecords("slice")
                .read(picture.label(), task(place), tasks)
                .with(List.of(picture));
    }

    /** Two cuts across the slices, which show whether neighbours agree. */
    private List<Picture> sections() {
        if (slices.length < FEWEST_FOR_SECTIONS) {
            return List.of();
        }
        int row = image.rows() / 2;
        int column = image.columns() / 2;
        return List.of(
                section("Row " + row + " of the slices", row, 0, new int[] {1, 1, image.columns()}),
                section("Column " + column + " of the slices", 0, column, new int[] {1, image.rows(), 1}));
    }

    private Picture section(String label, int row, int column, int[] size) {
        int width = size[1] * size[2];
        int[] places = spread(slices.length, PREVIEW_SIDE);
        int[] kept = spread(width, PREVIEW_SIDE);
        double[] values = IntStream.of(places)
                .mapToObj(place -> block(new int[] {place, row, column}, size))
                .flatMapToDouble(line -> IntStream.of(kept).mapToDouble(k -> line[k]))
                .toArray();
        return new Picture(label, values, Optional.of(new ImageShape(places.length, kept.length)));
    }
}
