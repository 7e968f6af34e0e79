package org.superiorize.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;

class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void helpListsCommandsComponentsAndExamples() {
        Ran ran = Ran.inProcess("--help").succeeded();
        assertThat(ran.out())
                .contains("reproduce", "simulate", "reconstruct", "solve", "resume", "compare", "inspect", "plugins")
                .contains("component-wise", "total-variation", "Examples:");
        assertThat(ran.err()).isEmpty();
        assertThat(Ran.inProcess("help").out()).isEqualTo(ran.out());
    }

    @ParameterizedTest
    @EnumSource(Job.class)
    void aJobsHelpHasEachOfItsSettings(Job job) {
        String help = Ran.inProcess(job, "--help").succeeded().out();
        for (Setting<?> setting : Settings.of(job)) {
            assertThat(help).contains(setting.name().equals("data") ? "DATA" : "--" + setting.name());
        }
        assertThat(help).contains("--out DIR", "Examples:");
    }

    @Test
    void noHelpOrCompletionShowsFormatCodes() throws Exception {
        Path completion = folder.resolve("completion.bash");
        Completion.main(new String[] {completion.toString()});
        StringBuilder all =
                new StringBuilder(Ran.inProcess("--help").succeeded().out());
        all.append(Ran.inProcess("plugins").succeeded().out());
        for (Command command : Commands.ALL) {
            all.append(Ran.inProcess(command.name(), "--help").succeeded().out());
        }
        assertThat(all).containsPattern("95%\\s+of").doesNotContainPattern("%[%a-z]|\\$\\{|@\\|");
        assertThat(completion).content().doesNotContain("%%", "%n");
    }

    @Test
    void everyExampleInTheHelpParses() {
        for (Command command : Commands.ALL) {
            Ran.inProcess("help", command.name()).succeeded();
            for (String example : command.examples()) {
                List<String> words = Ran.words(example);
                assertThat(words.get(0)).isEqualTo(command.name());
                Usage.parser(command).parseArgs(words.subList(1, words.size()).toArray(String[]::new));
            }
        }
    }

    @Test
    void versionNamesTheProgramAndTheJava() {
        assertThat(Ran.inProcess("--version").succeeded().out())
                .startsWith("superiorize ")
                .contains(Runtime.version().toString());
    }

    @Test
    void pluginsListsParametersAndOrigins() {
        assertThat(Ran.inProcess("plugins").succeeded().out())
                .contains("--operator", "relaxation=", "median", "residual-norm", "geometric", "formats")
                .containsPattern("art +\\(.+\\)");
    }

    @Test
    void simulateWritesAnExperimentThatRuns() throws IOException {
        Path scan = folder.resolve("scan");
        Ran.inProcess("simulate --phantom shepp-logan --size 24 --out", scan).succeeded();
        Path experiment;
        try (Stream<Path> files = Files.list(scan)) {
            experiment = files.filter(file -> file.toString().endsWith(".toml"))
                    .filter(file -> !file.endsWith("run.toml"))
                    .findFirst()
                    .orElseThrow();
        }
        Path out = folder.resolve("out");
        Ran.inProcess("run", experiment, "--iterations 5 --out", out).succeeded();
        double[] distance = Results.column(out.resolve("curve.csv"), "distance");
        assertThat(distance).hasSize(6);
        assertThat(distance[5]).isLessThan(distance[0] / 2);
    }

    @Test
    void aRunFileRepeatsItsRun() throws IOException {
        Path first = folder.resolve("first");
        Ran ran = Ran.inProcess(ReferenceCase.DFS.into(first)).succeeded();
        assertThat(ran.out()).contains(first.toString()).doesNotContain("6/6");
        assertThat(ran.err()).contains("6/6").doesNotContain("\r");

        Path second = folder.resolve("second");
        Ran.inProcess("run", first.resolve("run.toml"), "--out", second).succeeded();
        assertThat(second.resolve("result.npy")).hasSameBinaryContentAs(first.resolve("result.npy"));
    }

    @Test
    void resumeExtendsAFinishedRun() throws IOException {
        Ran.inProcess(ReferenceCase.DFS.into(folder), "--iterations 2").succeeded();
        Ran.inProcess("resume", folder, "--iterations 6").succeeded();
        ReferenceCase.DFS.assertMatches(folder, 1e-9);
    }

    @Test
    void compareGivesAVerdictAndAReport() throws IOException {
        Ran.inProcess(ReferenceCase.ART.into(folder.resolve("plain"))).succeeded();
        Ran.inProcess(ReferenceCase.DFS.into(folder.resolve("perturbed"))).succeeded();
        Path out = folder.resolve("both");
        Ran ran = Ran.inProcess("compare", folder.resolve("plain"), folder.resolve("perturbed"), "--out", out);
        assertThat(ran.succeeded().out()).contains("plain", "perturbed", "better targeted");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void solveFindsTheSolutionOfASmallSystem() throws IOException {
        // 2x + y = 4 and x + 3y = 7 give x = 1 and y = 2.
        Path matrix = Files.writeString(folder.resolve("A.txt"), "2 1\n1 3\n");
        Path rhs = Files.writeString(folder.resolve("b.txt"), "4\n7\n");
        Path out = folder.resolve("out");
        Ran.inProcess(
                        "solve --matrix",
                        matrix,
                        "--rhs",
                        rhs,
                        "--perturbation none --operator art:relaxation=1",
                        "--iterations 60 --out",
                        out)
                .succeeded();
        assertThat(Results.array(out.resolve("result.npy"))).containsExactly(new double[] {1, 2}, within(1e-12));
    }

    @Test
    void inspectGivesTheShapeAndTheStatistics() throws IOException {
        Path table = Files.writeString(folder.resolve("table.csv"), "1,2,3.5\n-4,500,6000\n");
        assertThat(Ran.inProcess("inspect", table).succeeded().out())
                .containsPattern("2\\D+3\\W* .* -4 +6000 +6502\\.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"part.xtekct", "part.log"})
    void inspectShowsTheProjectionsOfAScannersFile(String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "[Acquisition]\nName=part\nFilename Prefix=part_\n");
        assertThat(Ran.inProcess("inspect", file).err()).contains("no TIFF files", "scanner's file");
        for (String image : new String[] {"part_0001.tif", "part_0002.tif", "part_0003.tif", "part_flat.tif"}) {
            DataFiles.load().write(folder.resolve(image), DenseArray.of(new double[20], 4, 5));
        }
        for (Path data : new Path[] {file, folder}) {
            assertThat(Ran.inProcess("inspect", data).succeeded().out()).contains(name, "reconstruct", "3x4x5");
        }
    }

    @Test
    void inspectLeavesOutWhatIsNotFinite() throws IOException {
        Path file = folder.resolve("a.npy");
        DataFiles.load().write(file, DenseArray.of(new double[] {1, -2, Double.NaN, 4, 5, 6}, 2, 3));
        assertThat(Ran.inProcess("inspect", file).succeeded().out())
                .hasLineCount(2)
                .containsPattern("2\\D+3\\W* .* -2 +6 +14 +1 not finite");
    }

    @Test
    void valuesMayBeNegativeOrJoinedToTheirFlag() throws IOException {
        Ran.inProcess(ReferenceCase.ART.into(folder), "--bounds -0.01:0.02 --iterations=1")
                .succeeded();
        assertThat(DoubleStream.of(Results.array(folder.resolve("result.npy"))).max())
                .hasValue(0.02);
        assertThat(Results.column(folder.resolve("curve.csv"), "iteration")).containsExactly(0, 1);
    }

    @Test
    void aPathIsTakenAsTyped() throws IOException {
        Path out = folder.resolve("100%s ${sys:user.name} @x");
        Ran.inProcess(ReferenceCase.ART.into(out)).succeeded();
        ReferenceCase.ART.assertMatches(out, 1e-9);
    }

    @Test
    void anInterruptGives130() throws IOException {
        List<String> arguments = ReferenceCase.DFS.into(folder);
        Thread.currentThread().interrupt();
        try {
            Ran ran = Ran.inProcess(arguments);
            assertThat(ran.status()).as("%s", ran).isEqualTo(130);
            assertThat(ran.err()).doesNotContain("\tat ");
        } finally {
            Thread.interrupted();
        }
    }
}
