package org.superiorize.experiments.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.ImageShape;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

class ExperimentFileTest {
    private static final Catalogue CATALOGUE = Catalogue.load(List.of());
    private static final String CLEAN =
            "format = 1\ndata = \"tête.npy\"\n\ncenter = 296.5 # found by eye\nsize = 640\nepsilon = 1e-3\n";

    @TempDir
    Path folder;

    private Experiment read(byte[] content) throws IOException {
        return ExperimentFile.read(Files.write(folder.resolve("e.toml"), content))
                .experiment(Map.of(), CATALOGUE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void readsFilesAsEditorsSaveThem(String charset) throws IOException {
        for (String text : List.of(
                CLEAN,
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r').strip())) {
            Experiment experiment = read(text.getBytes(Charset.forName(charset)));

            assertThat(experiment.get(ProblemSettings.DATA).location())
                    .startsWith(folder.toString())
                    .endsWith("tête.npy");
            assertThat(experiment.get(ProblemSettings.CENTER)).isEqualTo(new Source.Constant(296.5));
            assertThat(experiment.get(ProblemSettings.SIZE)).isEqualTo(Size.of(new ImageShape(640, 640)));
            assertThat(experiment.get(MethodSettings.EPSILON)).isEqualTo(0.001);
        }
    }

    @Test
    void blamesTheCodePageForANameThatFindsNoFile() {
        assertThatThrownBy(() -> read(CLEAN.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("tête.npy", "Windows-1252", "UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            iteratons = 3                        | Did you mean 'iterations'?
            Iterations = 3                       | Did you mean 'iterations'?
            pixel_size = 3                       | Did you mean 'pixel-size'?
            iterations = 3.7                     | a whole number
            iterations = [1, 2]                  | not a list
            iterations = true                    | a whole number
            epsilon = 0,5                        | line 2: epsilon = 0,5
            epsilon = 1.0D-3                     | Write numbers as in
            epsilon = nan                        | a number from 0 up
            target = median                      | text in quotes
            target = “median”                    | curly quotes
            truth = "C:\\data\\x.npy"            | single quotes
            truth = "C:\\new\\t.npy"             | single quotes
            seed = 1;seed = 2                    | line 3: seed = 2
            [method];target = "median"           | before any table
            [run];stopped = "time";epsilon = 3   | Move it above the first table
            job = "survey"                       | no such job
            job = "study"                        | superiorize study
            format = "1"                         | Write format = 1
            format = 2;[run];version = "9.1"     | format 2, from superiorize 9.1
            """)
    void refusesWhatItWouldMisread(String lines, String message) {
        assertThatThrownBy(() ->
                        read(("data = 'a.npy'\n" + lines.replace(';', '\n') + "\n").getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("e.toml", message);
    }

    @Test
    void writesAnyTextAndNumberBackExactlyInAnyLocale() {
        Experiment experiment = Experiment.of(
                        Job.RECONSTRUCT,
                        Map.of(
                                "data",
                                "/a \"b\"\\c\\n é😀/#x = 1.npy",
                                "center",
                                "296",
                                "seed",
                                "-9223372036854775807",
                                "epsilon",
                                "0.30000000000000004"),
                        CATALOGUE)
                .with(MethodSettings.WITH_BASIC, true);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            new JobRecord(Facts.NONE, List.of(), List.of(), List.of(new Diagnostic(Kind.ZINGERS, "a\nb")), Set.of())
                    .write(new RunFolder(folder, CATALOGUE.files()), experiment, Stop.UNFINISHED);
        } finally {
            Locale.setDefault(before);
        }
        ExperimentFile file = ExperimentFile.read(folder.resolve("run.toml"));
        Experiment again = file.experiment(Map.of(), CATALOGUE);

        assertThat(folder.resolve("run.toml")).content(StandardCharsets.UTF_8).contains("\ncenter = 296.0\n");
        assertThat(file.warnings()).containsExactly(new Diagnostic(Kind.ZINGERS, "a\nb"));
        for (Setting<?> setting :
                List.of(ProblemSettings.DATA, RunSettings.SEED, MethodSettings.EPSILON, MethodSettings.WITH_BASIC)) {
            assertThat(again.find(setting)).isEqualTo(experiment.find(setting));
        }
    }
}
