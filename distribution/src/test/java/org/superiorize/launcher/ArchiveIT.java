package org.superiorize.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The unpacked archive, started by its own script: on the module path, and under the POSIX locale unless said. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static final String NOISE = "(?m)^(WARNING|SLF4J|INFO|OpenJDK|Picked up|\\[)";

    @TempDir
    Path folder;

    private Script script() {
        return new Script(Archive.SCRIPT, folder);
    }

    @Test
    void bothArchivesHoldTheSameWholeProgram() throws IOException {
        List<String> unpacked = Archive.files(Archive.HOME).stream()
                .filter(file -> Files.isRegularFile(file) && !file.startsWith(Archive.HOME.resolve("lib/cache")))
                .map(file -> Archive.HOME.getParent().relativize(file).toString())
                .toList();
        try (ZipFile zip = new ZipFile(Archive.NAME + ".zip")) {
            assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
                    .containsExactlyInAnyOrderElementsOf(unpacked);
        }
        assertThat(Archive.HOME.resolve("bin/superiorize.cmd")).content().contains("\r\n", "launcher.Main");
        assertThat(Archive.HOME.resolve("plugins")).isDirectory();
    }

    @Test
    void everyLibraryHasItsNotice() throws IOException {
        String notices = Files.readString(Archive.HOME.resolve("licenses/THIRD-PARTY.txt"));
        List<String> libraries = Archive.files(Archive.HOME.resolve("lib")).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith(".jar") && !name.startsWith("superiorize-"))
                .map(name -> name.replaceFirst("-\\d.*", ""))
                .toList();
        assertThat(libraries).contains("picocli");
        assertThat(List.of(notices.split("[\\s,]+")))
                .as("the names in distribution/src/main/archive/licenses/THIRD-PARTY.txt")
                .containsAll(libraries);
    }

    @Test
    void runsThroughALinkWithAccentedPathsAndNoNoise() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("sup"), Archive.SCRIPT);
        Files.copy(ReferenceCase.DFS.sinogram(), folder.resolve("mesuré à Zürich.npy"));
        Ran ran = new Script(link, folder)
                .run("reconstruct", Path.of("mesuré à Zürich.npy"), ReferenceCase.DFS.flags(), "--out résultat")
                .succeeded();
        ReferenceCase.DFS.assertMatches(folder.resolve("résultat"), 1e-9);
        assertThat(ran.out()).contains("résultat").doesNotContainPattern(NOISE);
        assertThat(ran.err()).doesNotContainPattern(NOISE).doesNotContain("\r");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void runsUnderALimitOnVirtualMemory() throws Exception {
        Files.writeString(folder.resolve("limited"), "ulimit -v 4000000\nexec \"$@\"\n");
        new Script(Path.of("/bin/sh"), folder)
                .run("limited", Archive.SCRIPT, "simulate --size 16 --view-count 4 --out out")
                .succeeded();
    }

    @Test
    void theStartUpCacheIsMadeAndUsed() throws Exception {
        assumeTrue(Runtime.version().feature() >= 25, "JDK 17 cannot cache modules whose path has a space");
        Ran ran = script().with("SUPERIORIZE_JAVA_OPTS", "-Xlog:class+load").run("--version");
        assertThat(ran.succeeded().out()).containsPattern("launcher.Launcher source: shared objects file");
    }

    @Test
    void singlePrecisionUsesTheSimdKernelWhereThereIsOne() throws Exception {
        Path out = folder.resolve("out");
        Ran ran =
                script().run(ReferenceCase.ART.into(out), "--precision single").succeeded();
        ReferenceCase.ART.assertMatches(out, 1e-4);
        assertThat(ran.out()).contains(Runtime.version().feature() >= 25 ? "Kernel: simd" : "Kernel: scalar");
        // Past the JDK that we test, the kernels are on the module path and the JVM says so.
        assumeTrue(Runtime.version().feature() <= 25);
        assertThat(ran.err()).doesNotContainPattern(NOISE);
    }

    /** A kernel that is compiled too soon keeps its vectors on the heap, and these sweeps then need thousands of collections. */
    @ParameterizedTest
    @ValueSource(strings = {"", "-XX:-TieredCompilation", "@own.options"})
    void theCompiledKernelsMakeNoGarbage(String option) throws Exception {
        assumeTrue(Runtime.version().feature() == 25);
        Files.writeString(folder.resolve("own.options"), "-XX:-TieredCompilation");
        script().run("simulate --size 256 --view-count 360 --photons 0 --out scan")
                .succeeded();

        Ran ran = script().with("SUPERIORIZE_JAVA_OPTS", "-Xlog:gc " + option)
                .run("run scan/experiment.toml --perturbation none --iterations 30 --threads 1 --out run");

        assertThat(ran.succeeded().out()).contains("Kernel: simd");
        assertThat(ran.out()
                        .lines()
                        .filter(line -> line.contains("Pause Young"))
                        .count())
                .isBetween(1L, 1000L);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theArchiveForThisPlatformNeedsNoJava() throws Exception {
        assumeTrue(Runtime.version().feature() >= 25 && System.getProperty("runtime.skip") == null);
        String name = Archive.NAME + "-linux-" + System.getProperty("os.arch").replace("amd64", "x86_64");
        new Script(Path.of("tar"), folder)
                .run(List.of("-xzf", name + ".tar.gz"))
                .succeeded();
        Path home = folder.resolve(Path.of(name).getFileName());
        Script alone = new Script(home.resolve("bin/superiorize"), folder)
                .with("SUPERIORIZE_JAVA_HOME", "")
                .with("JAVA_HOME", "")
                .with("PATH", "/nonexistent");
        Path out = folder.resolve("out");

        Ran ran = alone.run(ReferenceCase.ART.into(out), "--precision single --save-as h5,tif")
                .succeeded();

        ReferenceCase.ART.assertMatches(out, 1e-4);
        assertThat(ran.out()).contains("Kernel: simd");
        assertThat(ran.err()).doesNotContainPattern(NOISE).doesNotContain("not found");
        assertThat(alone.run("inspect", out.resolve("result.h5")).succeeded().err())
                .isEmpty();
        Path anyJar = home.resolve("lib/superiorize-proximity.jar");
        assertThat(alone.run("plugins --plugin-path", Files.copy(anyJar, folder.resolve("plugin.jar")))
                        .succeeded()
                        .out())
                .contains("plugin.jar");
        assertThat(alone.run("--version").out())
                .contains(home.toRealPath().resolve("runtime").toString());
    }

    @Test
    void aCommaDecimalLocaleChangesNothing() throws Exception {
        Path out = folder.resolve("out");
        String plain = script().run(ReferenceCase.DFS.into(out)).succeeded().out();
        String german = script().with("LANG", "de_DE.UTF-8")
                .with("SUPERIORIZE_JAVA_OPTS", "-Duser.language=de -Duser.country=DE")
                .run("run out/run.toml --out again")
                .succeeded()
                .out();
        ReferenceCase.DFS.assertMatches(folder.resolve("again"), 1e-9);
        assertThat(plain).containsPattern("\\d\\.\\d");
        assertThat(german).containsPattern("\\d\\.\\d").doesNotContainPattern("\\d,(\\d\\d?|\\d{4,})\\b");
    }

    @Test
    void reproduceCountsBothItsRunsBeforeItStarts() throws Exception {
        Path out = folder.resolve("out");
        script().with("SUPERIORIZE_JAVA_OPTS", "-Xmx64m")
                .run("reproduce --out", out)
                .refused("720 views", "is free");
        assertThat(out).doesNotExist();
    }

    @Test
    void aJobPastASmallHeapIsRefusedWithTheSizeNeeded() throws Exception {
        Path out = folder.resolve("out");
        Ran ran = script().with("SUPERIORIZE_JAVA_OPTS", "-Xmx32m")
                .run(ReferenceCase.DFS.into(out), "--size 4000 --pixel-size 0.002");
        assertThat(ran.refused("-Xmx", "SUPERIORIZE_JAVA_OPTS").err())
                .containsPattern("needs .*\\d [MG]i?B")
                .doesNotContainPattern(NOISE);
        assertThat(out).doesNotExist();
    }

    @Test
    void aConePastASmallHeapGoesIntoSlabsUnlessItIsToldNotTo() throws Exception {
        Path scan = folder.resolve("scan");
        script().run("simulate --geometry cone-flat --size 400x96x96 --source-origin 60 --view-count 4 --out", scan)
                .succeeded();
        String job = "--perturbation none --iterations 1 --out";
        Script small = script().with("SUPERIORIZE_JAVA_OPTS", "-Xmx100m");

        small.run("run", scan.resolve("experiment.toml"), "--slabs 1 " + job, folder.resolve("out"))
                .refused("--bin");
        small.run("run", scan.resolve("experiment.toml"), job, folder.resolve("out"))
                .succeeded();

        assertThat(Files.readString(folder.resolve("out/run.toml"))).contains("slabs = ");
        assertThat(Files.size(folder.resolve("out/result.npy"))).isGreaterThan(8L * 400 * 96 * 96);
    }

    @Test
    void everyExampleRuns() throws Exception {
        List<Path> examples = Archive.files(Archive.HOME.resolve("examples")).stream()
                .filter(file -> file.toString().endsWith(".toml"))
                .toList();
        assertThat(examples).isNotEmpty();
        for (Path example : examples) {
            if (example.getParent().endsWith("studies")) {
                script().run("study", example, "--size 16 --view-count 12 --iterations 0 --seed 1")
                        .succeeded();
                continue;
            }
            if (example.endsWith("limited-angle.toml")) {
                Path shapes = Files.writeString(folder.resolve("disc.txt"), "ellipse 0 0 24 24 0 0.04");
                Path scan = folder.resolve("disc");
                script().run(
                                "simulate --geometry parallel --size 64 --pixel-size 1 --view-count 30 --phantom",
                                shapes,
                                "--out",
                                scan)
                        .succeeded();
                script().run("run", example, "--angles-deg 0:180 --iterations 1 --data", scan.resolve("sinogram.npy"))
                        .succeeded();
                continue;
            }
            String shorter = Files.readString(example).contains("\"simulate\"") ? "--seed 1" : "--iterations 1";
            script().run("run", example, shorter).succeeded();
        }
    }

    @Test
    void theMeasuredFormatsOpenOnTheModulePathWithNoNoise() throws Exception {
        String data = System.getProperty("superiorize.data", "");
        assumeFalse(data.isBlank(), "needs the format samples");
        for (String name : List.of(
                "ct-tooth-dxchange/tooth.h5",
                "fmt-matlab/v7/array.mat",
                "fmt-tiff/seq-1c-16b-lzw-68f373a0.tiff",
                "fmt-tiff/predictor-3-gray-f32.tif",
                "lsq-harwell-boeing/well1033.mtx.gz")) {
            assertThat(script().run("inspect", Path.of(data, name)).succeeded().err())
                    .isEmpty();
        }
    }

    @Test
    void bashCompletesFlags() throws Exception {
        String complete = "source \"$0\"; COMP_WORDS=(superiorize reconstruct --cen); COMP_CWORD=2;"
                + " COMP_LINE=\"${COMP_WORDS[*]}\"; _complete_superiorize; echo \"${COMPREPLY[@]}\"";
        Ran ran = new Script(Path.of("bash"), folder)
                .run(List.of("-c", complete, Archive.HOME.resolve("completion/superiorize.bash")));
        assertThat(ran.succeeded().out().strip()).isEqualTo("--center --center-row");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTerminalGetsABarEvenWhenTheSummaryIsRedirected() throws Exception {
        Path terminal = Path.of("/usr/bin/script");
        assumeTrue(Files.isExecutable(terminal), "needs script(1) to make a terminal");
        Ran ran = new Script(terminal, folder)
                .with("TERM", "xterm")
                .with("SHELL", "/bin/sh")
                .with("PROGRAM", Archive.SCRIPT.toString())
                .with("DATA", ReferenceCase.DFS.sinogram().toString())
                .run(List.of(
                        "-qec",
                        "\"$PROGRAM\" reconstruct \"$DATA\" >summary " + ReferenceCase.DFS.flags(),
                        "/dev/null"));
        assertThat(ran.succeeded().out()).containsPattern("\r[^\n]+ \\[[#-]{20}] \\d/6");
        assertThat(folder.resolve("summary")).content().contains("Kernel").doesNotContain("\r");
    }
}
