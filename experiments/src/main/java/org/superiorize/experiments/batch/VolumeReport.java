package org.superiorize.experiments.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.ImageShape;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.recording.Csv;
import org.superiorize.experiments.recording.JobRecord;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.Reporting;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.SearchFile;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.report.DataRecord;
import org.superiorize.experiments.report.Incidents;
import org.superiorize.experiments.report.Picture;
import org.superiorize.experiments.report.Report;
import org.superiorize.experiments.report.Reports;
import org.superiorize.experiments.report.RunRecord;
import org.superiorize.experiments.report.VolumeRecord;
import org.superiorize.experiments.report.Window;
import org.superiorize.experiments.scan.CalibratedScan;
import org.superiorize.experiments.scan.Piece;
import org.superiorize.experiments.scan.check.Residual;
import org.superiorize.experiments.settings.Experiment;

/** Writes the table, the picture and the report of a volume that has been gathered. */
final class VolumeReport {
    private static final List<String> OF_TASK =
            List.of("status", "iterations", "proximity", "target", "distance", "seconds", "kernel", "error");
    private static final int PREVIEWS = 6;
    private static final int PREVIEW_SIDE = 512;
    private static final int FEWEST_FOR_SECTIONS = 16;

    private final VolumeFiles files;
    private final RunFolder folder;
    private final CalibratedScan scan;
    private final TaskFolders tasks;
    private final int[] slices;
    private final ImageShape image;

    VolumeReport(VolumeFiles files, RunFolder folder, CalibratedScan scan) {
        this.files = files;
        this.folder = folder;
        this.scan = scan;
        tasks = new TaskFolders(folder);
        slices = scan.slices();
        image = new ImageShape(scan.volume().size(1), scan.volume().size(2));
    }

    /** Writes them, and returns the summary. */
    List<String> write(Experiment experiment, JobRecord record) {
        List<String> naming = scan.isInSlabs() ? List.of("slab", "first_slice", "slices") : List.of("slice");
        Csv table = new Csv(Stream.concat(naming.stream(), OF_TASK.stream()).toList());
        TaskRecords remarks = new TaskRecords(scan.pieceUnit());
        List<VolumeRecord.Slice> ended = new ArrayList<>();
        Map<String, String> failures = new LinkedHashMap<>();
        List<Piece> distrusted = new ArrayList<>();
        for (Piece piece : scan.pieces()) {
            Interruption.check();
            String task = files.task(piece);
            Map<String, Object> row = new HashMap<>(Map.of(scan.pieceUnit(), piece.number()));
            if (scan.isInSlabs()) {
                row.putAll(Map.of("first_slice", slices[piece.place()], "slices", piece.slices()));
            }
            if (tasks.isDone(task)) {
                RunRecord run = remarks.read(task, task, tasks);
                run.distrust().ifPresent(reason -> distrusted.add(piece));
                ended.add(new VolumeRecord.Slice(piece.number(), run.last(), run.seconds()));
                row.putAll(remarks.row(task, run));
            } else {
                failures.put(task, tasks.failure(task));
                row.putAll(Map.of("status", "failed", "error", tasks.failure(task)));
            }
            table.add(row);
        }
        folder.write(scan.isInSlabs() ? OutputFiles.SLABS : OutputFiles.SLICES, table.toString());
        List<Piece> done = files.done();
        if (done.isEmpty()) {
            return List.of("No " + scan.pieceUnit() + " could be reconstructed.");
        }
        Piece middle = done.get(done.size() / 2);
        Picture picture = picture(middle);
        String range = Reporting.writePicture(folder, picture, Window::automatic);
        Report report = Reports.volume(
                new VolumeRecord(
                        experiment.title(),
                        image,
                        scan.isInSlabs(),
                        ended,
                        IntStream.of(spread(done.size(), PREVIEWS))
                                .mapToObj(k -> preview(done.get(k)))
                                .toList(),
                        sections(),
                        data(distrusted.isEmpty() ? middle : distrusted.get(0)),
                        Reporting.shifts(experiment),
                        new Incidents(
                                failures,
                                remarks.warnings(record.warnings()),
                                remarks.kernels(record.facts().get(Fact.KERNEL)),
                                remarks.distrust()),
                        folder.relative(experiment).texts()),
                record.facts().get(Fact.TUNED).isPresent() ? SearchFile.read(folder) : List.of());
        Reporting.write(folder, report);
        return Stream.of(remarks.summary(record.warnings(), report), List.of(picture.label() + ": " + range))
                .flatMap(List::stream)
                .toList();
    }

    /** The sinogram and the residual of a slice. A slab's would need its padding, which only its task had. */
    private Optional<DataRecord> data(Piece piece) {
        return scan.isInSlabs()
                ? Optional.empty()
                : Residual.of(scan.pose(piece, Workers.SERIAL), files.stacked(piece.place()))
                        .map(residual -> Reporting.data(" of slice " + piece.number(), residual));
    }

    /** At most {@code most} of the numbers below {@code count}, evenly spread. */
    private static int[] spread(int count, int most) {
        int chosen = Math.min(count, most);
        return IntStream.range(0, chosen)
                .map(k -> (int) ((2L * k + 1) * count / (2L * chosen)))
                .toArray();
    }

    /** The middle slice of a piece. */
    private Picture picture(Piece piece) {
        int place = piece.place() + piece.slices() / 2;
        return new Picture("Slice " + slices[place], files.stacked(place), Optional.of(image));
    }

    private RunRecord preview(Piece piece) {
        Picture picture = picture(piece).reducedTo(PREVIEW_SIDE);
        return new TaskRecords(scan.pieceUnit())
                .read(scan.isInSlabs() ? "Slab " + piece.number() : picture.label(), files.task(piece), tasks)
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
                .mapToObj(place -> files.block(new int[] {place, row, column}, size))
                .flatMapToDouble(line -> IntStream.of(kept).mapToDouble(k -> line[k]))
                .toArray();
        return new Picture(label, values, Optional.of(new ImageShape(places.length, kept.length)));
    }
}
