package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.experiments.settings.Job;

/** Which size a result is saved with. Cells of 0.5 um are 5,000 ångströms wide, and half that at a cone's axis. */
class VoxelSizeTest {
    private static final String CONE = "geometry=cone-flat source-origin=50 source-detector=100";

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void prepare() {
        bench = new Bench(folder);
        double[] discs = IntStream.range(0, 10 * 4 * 12)
                .mapToDouble(i -> Math.sqrt(Math.max(0, 16 - Math.pow(i % 12 - 5.5, 2))))
                .toArray();
        bench.save("stack.npy", discs, 10, 4, 12);
    }

    private void run(String settings) {
        Map<String, String> flags = Bench.flags("data=" + bench.path("stack.npy"), "angles-deg=0:360", "iterations=1");
        flags.putAll(Bench.flags(settings.split(" ")));
        bench.run(bench.runner.experiment(Job.RECONSTRUCT, flags), "out");
    }

    /** MRC2014 has the voxels along x, y and z in the words 8 to 10, and the cell's sides in the words 11 to 13. */
    private double[] angstroms() throws IOException {
        ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(bench.path("out/result.mrc")))
                .order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(0, 3)
                .mapToDouble(k -> header.getFloat(40 + 4 * k) / header.getInt(28 + 4 * k))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "slices=1, 5000, 0",
        "slices=1 bin=2, 10000, 0",
        "joint=true pixel-size=0.75, 7500, 0",
        CONE + ", 2500, 2500"
    })
    void onlyTheSlicesOfAConeHaveADistance(String settings, double pixel, double slice) throws IOException {
        run(settings + " detector-spacing=0.5 length-unit=um save-as=mrc");
        assertThat(angstroms()).containsExactly(pixel, pixel, slice);
    }

    @Test
    void aResumedRunGainsAUnitAndKeepsIt() throws IOException {
        run(CONE + " detector-spacing=0.5 save-as=mrc");
        assertThat(angstroms()).containsOnly(0);
        bench.resume("out", "length-unit=um");
        assertThat(angstroms()).containsOnly(2500);
        bench.resume("out", "iterations=2");
        assertThat(angstroms()).containsOnly(2500);
    }

    @Test
    void aResumedStackGainsAUnit() {
        run("detector-spacing=0.5");
        bench.resume("out", "length-unit=um", "save-as=mrc");
        assertThat(bench.text("out/run.toml")).contains("length-unit = \"um\"");
    }

    @Test
    void aUnitNeedsALength() {
        assertThatThrownBy(() -> run("slices=1 length-unit=mm"))
                .hasMessageContainingAll("--length-unit is mm", "Give --detector-spacing");
    }
}
