package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;
import static org.superiorize.experiments.settings.ProblemSettings.DATA;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.scan.read.ScannerSettings;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.ProblemSettings;

class ScannerFileTest {
    private static final String NIKON = """
            [XTekCT]
            Name=Größe 2
            InputSeparator=_
            SrcToObject=50,5
            srctodetector = 202
            DetectorPixelsX=8
            DetectorPixelsY=6
            DetectorPixelSizeX=0.2
            DetectorPixelSizeY=0.4
            DetectorOffsetY=0.2
            WhiteLevel=60000.0
            Projections=4
            InitialAngle=10
            AngularStep=90
            """;
    private static final String SKYSCAN = """
            [System]
            Camera X/Y Ratio=1.25
            [Acquisition]
            Filename Prefix=fish1~00
            Number Of Files=    3
            Optical Axis (line)= 4
            Object to Source (mm)=50
            Camera to Source (mm)=200
            Image Pixel Size (µm)=12.5
            Reference Intensity=58000
            Rotation Step (deg)=0.100
            Rotation Direction=CW
            Scanning Trajectory=ROUND
            [Reconstruction]
            Filename Prefix=fish1_rec
            """;

    @TempDir
    private Path folder;

    private boolean gaveAngles;
    private Diagnostics said;

    private void images(String form, int first, int count) {
        for (int k = first; k < first + count; k++) {
            new Bench(folder)
                    .save(form.replace("%", Integer.toString(10_000 + k).substring(1)), new double[48], 6, 8);
        }
    }

    private Draft read(String flags) {
        Draft draft = new Draft(new Bench(folder).experiment(Job.RECONSTRUCT, flags));
        said = new Diagnostics();
        try (Inputs inputs = new Inputs(Bench.CATALOGUE)) {
            gaveAngles = ScannerSettings.apply(draft, inputs, said);
            assertThat(ScannerSettings.apply(new Draft(draft.experiment()), inputs, new Diagnostics()))
                    .isFalse();
        }
        return draft;
    }

    private static String shapeOfData(Draft draft) {
        try (Inputs inputs = new Inputs(Bench.CATALOGUE)) {
            return inputs.open(draft.experiment().get(DATA)).array().shape().toString();
        }
    }

    /** The name in the file is in a code page, and the files were renamed since. */
    private void nikon(String text) throws IOException {
        Files.writeString(folder.resolve("part.xtekct"), text.replace("\n", "\r\n"), Charset.forName("windows-1252"));
        images("part_%.tif", 1, 5);
    }

    @Test
    void aNikonFolderBecomesSettings() throws IOException {
        nikon(NIKON);
        Draft draft = read("--data @");
        Map<String, String> texts = draft.experiment().texts();
        assertThat(draft.experiment().without(DATA, ProblemSettings.ROLL).texts())
                .isEqualTo(Map.of(
                        "geometry",
                        "cone-flat",
                        "source-origin",
                        "50.5",
                        "source-detector",
                        "202.0",
                        "detector-spacing",
                        "0.2",
                        "row-spacing",
                        "0.4",
                        "center-row",
                        "3.0",
                        "angles-deg",
                        "-10:-460",
                        "views",
                        "0:4",
                        "flat",
                        "60000.0",
                        "center",
                        "auto"));
        assertThat(draft.experiment().get(ProblemSettings.ROLL)).hasToString("auto");
        assertThat(gaveAngles).isTrue();
        assertThat(said.notes()).singleElement().asString().contains("part.xtekct", "--source-origin 50.5");
        assertThat(said.warnings()).isEmpty();
        Files.delete(folder.resolve("part.xtekct"));
        assertThat(shapeOfData(new Draft(Experiment.of(Job.RECONSTRUCT, texts, Bench.CATALOGUE))))
                .isEqualTo("5x6x8");
    }

    @Test
    void flagsComeFirstAndStandInForKeys() throws IOException {
        nikon(NIKON.replace("AngularStep=90", "").replace("SrcToObject=50,5", "SrcToObject=far"));
        assertThatThrownBy(() -> read("--data @"))
                .hasMessageContaining("gives 'SrcToObject' as 'far', which is no number");
        assertThatThrownBy(() -> read("--data @ --geometry parallel"))
                .hasMessageContaining("has no 'AngularStep'. Give --angles-deg");
        assertThat(read("--data @part.xtekct --geometry parallel --angles-deg 0..180 --flat 9")
                        .experiment()
                        .texts())
                .containsEntry("angles-deg", "0..180")
                .containsEntry("flat", "9")
                .doesNotContainKeys("source-origin", "center-row");
        assertThat(gaveAngles).isFalse();
    }

    @Test
    void missingProjectionsAreRefused() throws IOException {
        Files.writeString(folder.resolve("part.xtekct"), NIKON);
        assertThatThrownBy(() -> read("--data @part.xtekct"))
                .hasMessageContaining("no TIFF files beside it are named 'Größe 2_'");
        nikon(NIKON);
        Files.delete(folder.resolve("part_0003.tif"));
        assertThatThrownBy(() -> read("--data @")).hasMessageContaining("after part_0002.tif");
    }

    @Test
    void aSkyScanFolderHasManyOtherFiles() throws IOException {
        Files.writeString(folder.resolve("fish1~00.log"), SKYSCAN, StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("fish1~00_rec.log"), SKYSCAN);
        Files.writeString(folder.resolve("copy.log"), "3 files copied");
        images("fish1~00%.tif", 0, 3);
        images("fish1~01%.tif", 0, 2);
        images("fish1~00_rec%.tif", 0, 2);
        images("fish1~00_arc.tif", 0, 1);
        images("fish1~00_spr.tif", 0, 1);
        Draft draft = read("--data @");
        assertThat(shapeOfData(draft)).isEqualTo("3x6x8");
        assertThat(draft.experiment().texts())
                .containsEntry("detector-spacing", "0.05")
                .containsEntry("row-spacing", "0.04")
                .containsEntry("center-row", "1.0")
                .containsEntry("angles-deg", "0:-0.3")
                .containsEntry("flat", "58000.0")
                .doesNotContainKey("views");

        Files.writeString(folder.resolve("fish1~01.log"), SKYSCAN.replace("ROUND", "SPIRAL"));
        read("--data @");
        assertOnly(said.warnings(), Kind.SCANNER_FILE_UNUSED);
        assertThatThrownBy(() -> read("--data @fish1~01.log")).hasMessageContaining("'SPIRAL'");
    }

    @Test
    void aRealNikonFileIsRead() throws IOException {
        String data = System.getProperty("superiorize.data", "");
        assumeFalse(data.isBlank(), "superiorize.data is not set");
        Files.copy(Path.of(data, "fmt-nikon", "radiogram.xtekct"), folder.resolve("radiogram.xtekct"));
        images("SNO20160626_R20_00_025Cu_%.tif", 1, 2);
        Draft draft = read("--data @");
        assertThat(draft.experiment().texts())
                .containsEntry("source-origin", "76.7511959075928")
                .containsEntry("source-detector", "1127.464")
                .containsEntry("detector-spacing", "0.2");
        assertHas(said.warnings(), Kind.SCANNER_PANEL_SIZE, "2000x1500");
        assertHas(said.warnings(), Kind.SCANNER_VIEW_COUNT, "'Projections' as 3142");
    }
}
