package org.superiorize.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.superiorize.formats.Fixtures.FILES;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.OutputFormat.Content;
import org.superiorize.api.io.VoxelSize;

/** Python reads back what we write. Skipped where it lacks NumPy, SciPy, h5py, tifffile or mrcfile. */
class PeerReadBackTest {
    @Test
    void everyWrittenFileIsExact(@TempDir Path folder) throws IOException, InterruptedException {
        Optional<String> python = Stream.of("/usr/bin/python3", "python3")
                .filter(PeerReadBackTest::hasPeers)
                .findFirst();
        assumeTrue(python.isPresent(), "No Python with NumPy, SciPy, h5py, tifffile and mrcfile");
        double[] values = IntStream.range(0, 24)
                .mapToDouble(k -> (k % 5 - 2) * (k + 1) / 7.0)
                .toArray();
        for (String extension : FILES.extensions(Content.DENSE)) {
            FILES.write(folder.resolve("image." + extension), DenseArray.of(values, 4, 6));
        }
        for (String extension : FILES.extensions(Content.VOLUME)) {
            FILES.write(
                    folder.resolve("volume." + extension),
                    ArrayShape.of(2, 3, 4),
                    k -> Arrays.copyOfRange(values, 12 * k, 12 * k + 12));
        }
        FILES.write(folder.resolve("volume.mat"), DenseArray.of(values, 2, 3, 4));
        try (Input image = Fixtures.open(folder.resolve("image.npy"))) {
            for (String extension : FILES.extensions(Content.SPARSE)) {
                FILES.write(folder.resolve("matrix." + extension), image.array().readSparse());
            }
        }
        writeWithSizes(folder, values);

        Process check = new ProcessBuilder(python.get(), "src/test/python/check_written.py", folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(check.waitFor()).as(output).isZero();
        assertThat(output.lines()).containsExactlyInAnyOrder(folder.toFile().list());
    }

    /** The script knows by its name what each file must say. */
    private static void writeWithSizes(Path folder, double[] values) throws IOException {
        VoxelSize cubes = new VoxelSize(0.03, OptionalDouble.of(0.03), Optional.of(VoxelSize.Unit.MILLIMETRE));
        VoxelSize squares = new VoxelSize(7.5, OptionalDouble.empty(), Optional.of(VoxelSize.Unit.MICROMETRE));
        VoxelSize bare = new VoxelSize(0.3, OptionalDouble.of(0.6), Optional.empty());
        for (String extension : List.of(".tif", ".f32.tif", ".h5", ".mrc")) {
            write(folder.resolve("cone" + extension), cubes, DenseArray.of(values, 2, 3, 4));
            write(folder.resolve("slab" + extension), cubes, DenseArray.of(values, 1, 4, 6));
            write(folder.resolve("stack" + extension), squares, DenseArray.of(values, 2, 3, 4));
            write(folder.resolve("slice" + extension), squares, DenseArray.of(values, 4, 6));
            write(folder.resolve("unitless" + extension), bare, DenseArray.of(values, 2, 3, 4));
        }
    }

    private static void write(Path file, VoxelSize size, DenseArray array) throws IOException {
        FILES.withVoxelSize(size).write(file, array);
        assertThat(FILES.read(file).values()).containsExactly(array.values(), within(1e-6));
    }

    private static boolean hasPeers(String python) {
        try {
            return new ProcessBuilder(python, "-c", "import h5py, mrcfile, scipy, tifffile")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }
}
