package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;
import static org.superiorize.experiments.settings.ProblemSettings.DATA;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.region.Angles;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.ProblemSettings;

class ScannerFileTest extends ScannerFolder {
    @Test
    void aNikonFolderBecomesSettings() throws IOException {
        nikon(NIKON);
        Draft draft = read("--data @");
        Map<String, String> texts = draft.experiment().texts();
        assertThat(texts).containsEntry("length-unit", "mm");
        assertThat(draft.experiment()
                        .without(DATA, ProblemSettings.ROLL, ProblemSettings.LENGTH_UNIT)
                        .texts())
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

        Files.writeString(
                folder.resolve("fish1~01.log"),
                SKYSCAN.replace("ROUND", "SPIRAL").replace("~00", "~01"));
        assertThatThrownBy(() -> read("--data @")).hasMessageContaining("fish1~00.log, fish1~01.log");
        read("--data @ --geometry cone-flat");
        assertOnly(said.warnings(), Kind.SCANNER_FILE_UNUSED);
        assertThatThrownBy(() -> read("--data @fish1~01.log")).hasMessageContaining("'SPIRAL'");
    }

    /** The rim is 4 pixels from the axis, so 3° move it by 0.21 pixels and 10° by 0.69. A voxel is 0.05 mm. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ObjectTilt=0.0",
                "ObjectTilt=-3",
                "ObjectTilt=",
                "ObjectRoll=2",
                "ObjectOffsetX=1",
                "ObjectOffsetY=0.01",
                "DetectorOffsetX=1",
                "CentreOfRotationTop=1",
                "OffsetZ=9",
                "Pitch=0",
                "Units=mm",
                "Shuttling=True",
                "RegionStartY=2"
            })
    void aHarmlessNikonKeyIsSilent(String line) throws IOException {
        nikon(NIKON + line);
        read("--data @");
        assertThat(said.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ObjectTilt=10",
                "DetectorTilt=25",
                "ObjectOffsetY=5",
                "ObjectOffsetXEnd=1",
                "Units=in",
                "AngleFile_Use=True"
            })
    void aNikonKeyThatMayBlurIsNamed(String line) throws IOException {
        nikon(NIKON + line);
        read("--data @");
        assertOnly(said.warnings(), Kind.SCANNER_KEY_UNUSED, line.substring(0, line.indexOf('=')));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ObjectTilt=30", "object tilt=-30,5", "DetectorSlant=60", "Pitch=2"})
    void aRuinousNikonKeyIsRefusedWithAWayOn(String line) throws IOException {
        nikon(NIKON + line);
        assertThatThrownBy(() -> read("--data @"))
                .hasMessageContainingAll(line.substring(0, line.indexOf('=')), "part_####.tif", "--source-origin 50.5");
        read("--data @:part_####.tif");
        assertThat(said.warnings()).isEmpty();
    }

    @Test
    void imagesOfTheRegionAreCutFromThePanel() throws IOException {
        nikon(NIKON.replace("PixelsY=6", "PixelsY=21") + "RegionStartY=9\nRegionPixelsX=8\nRegionPixelsY=6");
        assertThat(read("--data @").get(ProblemSettings.CENTER_ROW)).isEqualTo(10 + 0.5 - 9);
        assertThat(said.warnings()).isEmpty();
    }

    @Test
    void skyScanKeysShareOneWarningUnlessAFlagStandsIn() throws IOException {
        skyScan(
                "Camera Offset=OFF\nCamera binning=2x2\nRandom Movement=ON (10)\nImage Rotation=0.18\nHigh Aspect Ratio=NO");
        read("--data @");
        assertThat(said.warnings()).isEmpty();
        skyScan("Camera Offset=ON\nNumber Of Horizontal Offset Positions=2\nNumber of connected scans=3");
        read("--data @");
        assertOnly(said.warnings(), Kind.SCANNER_KEY_UNUSED, "Camera Offset", "Offset Positions", "connected scans");
        skyScan("Camera binning=2x1\nImage crop origin Y=7\nHigh Aspect Ratio=YES");
        read("--data @");
        assertOnly(said.warnings(), Kind.SCANNER_KEY_UNUSED, "--row-spacing", "--center-row", "--angles-deg");
        read("--data @ --row-spacing 1 --center-row 2 --angles-rad 0:pi");
        assertThat(said.warnings()).isEmpty();
    }

    private void list(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text.replace("|", "\r\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "part.ang > Proj\tAngle(deg)|1: 0.000|2: 137.500|3: 275.000|4: 52.500|5: 190.000|",
                "PART.ANG > Angles|1:\t000,0|2:\t137,5|3:\t275,0|4:\t052,5|5:\t190,0",
                "part.ang > 0|137.5|275|52.5|190",
                "_ctdata.txt > Views\tFrames\tExposure|5\t1\t500|View\tAngle(deg)\tTime(s)|1\t0\t0|2\t137.5\t1|3\t275\t2|4\t52.5\t3|5\t190\t4",
                "part_ctdata.txt > a|b|c|1 0|2 137.5|3 275|4 52.5|5 190"
            })
    void unevenAnglesComeFromTheirList(String name, String text) throws IOException {
        nikon(NIKON);
        list(name, text);
        Experiment repeated =
                Experiment.of(Job.RECONSTRUCT, read("--data @").experiment().texts(), Bench.CATALOGUE);
        assertThat(gaveAngles).isTrue();
        assertThat(said.warnings()).isEmpty();
        assertThat(repeated.get(ProblemSettings.NEGATE_ANGLES)).isTrue();
        try (Inputs inputs = new Inputs(Bench.CATALOGUE)) {
            assertThat(Angles.listed(repeated, inputs, said).orElseThrow())
                    .containsExactly(DoubleStream.of(0, 137.5, 275, 52.5, 190)
                            .map(Math::toRadians)
                            .toArray());
        }
        nikon(NIKON.replace("AngularStep=90", ""));
        assertThat(read("--data @ --negate-angles true").get(ProblemSettings.NEGATE_ANGLES))
                .isFalse();
        nikon(NIKON + "AngleFile_Use=False");
        assertThat(read("--data @").experiment().texts()).containsEntry("angles-deg", "-10:-460");
        assertOnly(said.warnings(), Kind.SCANNER_KEY_UNUSED, name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1: 10.0|2: 100.1|3: 190.0|4: 280.0|5: 10.0", "1: 270.0|2: 180.0|3: 90.0|4: 0.0"})
    void aListOfEvenStepsChangesNothing(String text) throws IOException {
        nikon(NIKON);
        list("part.ang", text);
        assertThat(read("--data @").experiment().texts()).containsEntry("angles-deg", "-10:-460");
        assertThat(said.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Angles",
                "1: 0.0|2: 90.0|3: 180.0",
                "1: 0.0|2: 7.0|3: 9.0|4: 11.0",
                "1: 0.0|2: x|3: 9.0|4: 11.0|5: 20.0",
                "1: 0.0|2: NaN|3: 9.0|4: 11.0|5: 20.0",
                "1: 0.0|3: 7.0|2: 9.0|4: 11.0|5: 20.0"
            })
    void aFaultyListIsRefusedUnlessAFlagStandsIn(String text) throws IOException {
        nikon(NIKON);
        list("part.ang", text);
        assertThatThrownBy(() -> read("--data @")).hasMessageContainingAll("part.ang", "--angles-deg");
        read("--data @ --angles-deg 0:450");
        assertThat(said.warnings()).isEmpty();
    }

    @Test
    void listsThatMayNotBeTheScansAreNamed() throws IOException {
        nikon(NIKON);
        list("other.ang", "0|137.5|275|52.5|190");
        read("--data @");
        assertOnly(said.warnings(), Kind.SCANNER_KEY_UNUSED, "other.ang");
        Files.move(folder.resolve("other.ang"), folder.resolve("part.ang"));
        list("_ctdata.txt", "0|90|180|270|360");
        assertThatThrownBy(() -> read("--data @")).hasMessageContainingAll("part.ang", "_ctdata.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"part_recon.xtekct", "part_01.xtekct", "Copy of part.xtekct"})
    void theScansOwnFileComesBeforeACopy(String copy) throws IOException {
        String text = NIKON.replace("Größe 2", "part");
        nikon(text);
        Files.writeString(folder.resolve(copy), text.replace("50,5", "70"));
        assertThat(read("--data @").get(ProblemSettings.SOURCE_ORIGIN)).isEqualTo(50.5);
        assertThat(said.warnings()).isEmpty();

        Files.move(folder.resolve("part.xtekct"), folder.resolve("b.xtekct"));
        assertThatThrownBy(() -> read("--data @")).hasMessageContainingAll(copy, "b.xtekct");
        Files.writeString(folder.resolve(copy), text + "VoxelsX=3");
        assertThat(read("--data @").get(ProblemSettings.SOURCE_ORIGIN)).isEqualTo(50.5);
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
