package org.superiorize.experiments.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.Location;
import org.superiorize.api.io.StoredArray;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.scan.CalibratedScan;
import org.superiorize.experiments.scan.Piece;

/** Makes a volume's own arrays from those of its pieces, with one slice in memory at a time. */
final class VolumeFiles {
    private final RunFolder folder;
    private final TaskFolders tasks;
    private final String unit;
    private final List<Piece> pieces;
    /** The piece that supplies each slice. */
    private final List<Piece> owners = new ArrayList<>();

    private final ArrayShape shape;
    private final DataFiles files;
    private final Path result;

    VolumeFiles(RunFolder folder, CalibratedScan scan, DataFiles files) {
        this.folder = folder;
        this.files = files;
        tasks = new TaskFolders(folder);
        unit = scan.pieceUnit();
        pieces = scan.pieces();
        pieces.forEach(piece -> owners.addAll(Collections.nCopies(piece.slices(), piece)));
        shape = scan.volume();
        result = folder.path().resolve(RunFolder.RESULT);
    }

    String task(Piece piece) {
        return TaskFolders.name(unit, piece.number());
    }

    private Path ownResult(Piece piece) {
        return tasks.path(task(piece)).resolve(RunFolder.RESULT);
    }

    List<Piece> done() {
        return pieces.stream().filter(piece -> tasks.isDone(task(piece))).toList();
    }

    /** Moves the pieces' results into {@code result.npy}, and copies that to other formats. It can be cut off anywhere. */
    void stack(List<String> extensions) {
        List<Piece> done = done();
        if (done.isEmpty()) {
            return;
        }
        if (done.stream().anyMatch(piece -> Files.exists(ownResult(piece)))) {
            folder.write(RunFolder.RESULT, shape, this::newest);
            done.forEach(piece -> tasks.delete(task(piece), RunFolder.RESULT));
        }
        for (String extension : extensions) {
            if (!extension.equals("npy")) {
                folder.write("result." + extension, shape, this::stacked);
            }
        }
    }

    /** A slice whose task failed is NaN. One that has been moved already is in the earlier {@code result.npy}. */
    private double[] newest(int place) {
        Piece piece = owners.get(place);
        if (!tasks.isDone(task(piece))) {
            double[] missing = new double[shape.size(1) * shape.size(2)];
            Arrays.fill(missing, Double.NaN);
            return missing;
        } else if (!Files.exists(ownResult(piece))) {
            return stacked(place);
        }
        try (Input input = files.open(new Location(ownResult(piece), ""))) {
            StoredArray own = input.array();
            return own.shape().rank() == 3 && own instanceof StoredArray.Dense slab
                    ? slab.read(new int[] {piece.skipped() + place - piece.place(), 0, 0}, oneSlice())
                            .values()
                    : own.read().values();
        }
    }

    private int[] oneSlice() {
        return new int[] {1, shape.size(1), shape.size(2)};
    }

    /** A slice of {@code result.npy}. */
    double[] stacked(int place) {
        return block(new int[] {place, 0, 0}, oneSlice());
    }

    /** A block of {@code result.npy}. The file is not kept open, since Windows could then not replace it. */
    double[] block(int[] from, int[] size) {
        try (Input input = files.open(new Location(result, ""))) {
            if (input.array() instanceof StoredArray.Dense dense
                    && dense.shape().equals(shape)) {
                return dense.read(from, size).values();
            }
        }
        throw new InvalidInputException(result + " is not this job's volume. Move it away, and resume.");
    }
}
