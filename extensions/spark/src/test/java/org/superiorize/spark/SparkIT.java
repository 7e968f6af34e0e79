package org.superiorize.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.plugin.TargetProvider;

/** The packaged jar on a cluster on this machine, against the ordinary launcher. Each job loses an executor. */
@DisabledOnOs(OS.WINDOWS)
class SparkIT {
    private static final int VIEWS = 12;
    private static final int SLICES = 8;
    private static final int CELLS = 64;

    @TempDir
    Path folder;

    private String target;

    @BeforeEach
    void packThePlugin() throws IOException {
        String name = Tripwire.class.getName();
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve("my plugin.jar")));
                InputStream code = Tripwire.class.getResourceAsStream("Tripwire.class")) {
            jar.putNextEntry(new ZipEntry(name.replace('.', '/') + ".class"));
            code.transferTo(jar);
            jar.putNextEntry(new ZipEntry("META-INF/services/" + TargetProvider.class.getName()));
            jar.write(name.getBytes(StandardCharsets.UTF_8));
        }
        target = "tripwire:folder=" + folder;
    }

    private List<String> arguments(String words, String... more) {
        return Stream.of(Stream.of(words.split(" ")), Stream.of(more), Stream.of("--plugin-path", "my plugin.jar"))
                .flatMap(stream -> stream)
                .toList();
    }

    private void runLocallyAndArm(List<String> arguments) throws Exception {
        try (Submission local = Submission.local(folder, arguments)) {
            local.finish(0);
        }
        takeRuns();
        Files.createFile(folder.resolve("armed"));
    }

    /** The process of each run since this was last asked. */
    private List<Long> takeRuns() throws IOException {
        List<String> runs = Files.readAllLines(folder.resolve("runs"));
        Files.delete(folder.resolve("runs"));
        return runs.stream().map(Long::valueOf).toList();
    }

    private void assertSameTasksAndNoPartialFile() throws IOException {
        assertThat(folder.resolve("spark/tasks").toFile().list())
                .containsExactlyInAnyOrder(
                        folder.resolve("local/tasks").toFile().list());
        try (Stream<Path> files = Files.walk(folder.resolve("spark"))) {
            assertThat(files.map(Path::toString)).noneMatch(name -> name.contains(".partial"));
        }
    }

    @Test
    void aSliceThatLosesItsExecutorStopsNoOtherAndResumeDoesItAlone() throws Exception {
        double[] discs = new double[VIEWS * SLICES * CELLS];
        Arrays.setAll(
                discs, i -> Math.sqrt(Math.max(0, 100 + 50 * (i / CELLS % SLICES) - Math.pow(i % CELLS - 30, 2))));
        DataFiles.load().write(folder.resolve("stack.h5"), DenseArray.of(discs, VIEWS, SLICES, CELLS));
        String job = "reconstruct stack.h5 --angles-deg 0:180 --center auto --iterations 2 --precision double"
                + " --perturbation random-directions --out ";
        runLocallyAndArm(arguments(job + "local", "--target", target));
        // The images take 256 kB, so Spark would refuse to pass them to the driver.
        List<String> settings = List.of("spark.task.maxFailures=1", "spark.driver.maxResultSize=64k");

        try (Submission spark = Submission.toSpark(folder, settings, arguments(job + "spark", "--target", target))) {
            spark.killExecutorNamedIn(folder.resolve("stuck"));
            assertThat(spark.finish(1)).contains("Reconstructed 7 of 8 slices", "failed: Its executor was lost once");
            assertThat(takeRuns()).hasSize(SLICES).doesNotContain(spark.pid());
        }
        try (Submission spark = Submission.toSpark(folder, settings, arguments("resume spark"))) {
            assertThat(spark.finish(0)).contains("7 done before, 1 to do, on Spark");
            assertThat(takeRuns()).hasSize(1).doesNotContain(spark.pid());
        }

        assertThat(folder.resolve("spark/result.npy")).hasSameBinaryContentAs(folder.resolve("local/result.npy"));
        assertSameTasksAndNoPartialFile();
    }

    /** With no precision given, this runs the SIMD kernel on a JDK that has one. */
    @Test
    void theSlabsOfAConeAreThoseOfOneMachine() throws Exception {
        try (Submission scan = Submission.local(
                folder, arguments("simulate --geometry cone-flat --size 16 --view-count 8 --out scan"))) {
            scan.finish(0);
        }
        String job = "run scan/experiment.toml --slabs 3 --iterations 2 --precision double --out ";
        try (Submission local = Submission.local(folder, arguments(job + "local"))) {
            local.finish(0);
        }

        try (Submission spark = Submission.toSpark(folder, List.of(), arguments(job + "spark"))) {
            assertThat(spark.finish(0)).contains("3 to do, on Spark");
        }

        assertThat(folder.resolve("spark/result.npy")).hasSameBinaryContentAs(folder.resolve("local/result.npy"));
        assertSameTasksAndNoPartialFile();
    }

    @Test
    void sparkRetriesARunOfAStudyAndTheResultsAreThoseOfOneMachine() throws Exception {
        Files.writeString(folder.resolve("grid.toml"), """
                size = 24
                view-count = 12
                iterations = 3
                seed = [1, 2, 3]
                geometry = ["fan-arc", "cone-flat"]
                perturbation = "random-directions"
                """);
        runLocallyAndArm(arguments("study grid.toml --out local", "--target", target));

        try (Submission spark =
                Submission.toSpark(folder, List.of(), arguments("study grid.toml --out spark", "--target", target))) {
            spark.killExecutorNamedIn(folder.resolve("stuck"));
            assertThat(spark.finish(0)).contains("Kernel: ").doesNotContain("kernels differ");
            List<Long> runs = takeRuns();
            assertThat(runs).hasSize(6 + 1).doesNotContain(spark.pid());
            assertThat(Set.copyOf(runs)).hasSizeGreaterThan(1);
        }

        for (int run = 0; run < 6; run++) {
            String result = "/tasks/run-0000" + run + "/result.npy";
            assertThat(folder.resolve("spark" + result)).hasSameBinaryContentAs(folder.resolve("local" + result));
        }
        assertThat(Files.readAllLines(folder.resolve("spark/study.csv"))).hasSize(1 + 6);
        assertSameTasksAndNoPartialFile();
    }
}
