package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.settings.ProblemSettings;

/** The flags for what a scanner's file leaves open: the unit, the shifts and a helix's travel. */
class ScannerFlagsTest extends ScannerFolder {
    @Test
    void theUnitIsTheFilesOnlyIfTheLengthsAre() throws IOException {
        nikon(NIKON);
        assertThat(read("--data @ --pixel-size 0.1").experiment().texts()).containsEntry("length-unit", "mm");
        assertThat(read("--data @ --geometry parallel").experiment().texts()).doesNotContainKey("length-unit");
        assertThat(read("--data @ --detector-spacing 400").experiment().texts()).doesNotContainKey("length-unit");
        assertThat(said.notes()).anyMatch(note -> note.contains("--length-unit mm"));
        assertThatThrownBy(() -> read("--data @ --detector-spacing 400 --length-unit um"))
                .hasMessageContainingAll("--length-unit is um", "--source-origin, --source-detector in mm");
        assertThat(read("--data @ --detector-spacing 400 --source-origin 5e4 --source-detector 2e5 --length-unit um")
                        .experiment()
                        .texts())
                .containsEntry("length-unit", "um");
        nikon(NIKON + "Units=in");
        assertThat(read("--data @").experiment().texts()).doesNotContainKey("length-unit");
    }

    @Test
    void aHelicalNikonFileIsRefused() throws IOException {
        nikon(NIKON);
        Files.move(folder.resolve("part.xtekct"), folder.resolve("part.xtekhelixct"));
        assertThatThrownBy(() -> read("--data @")).hasMessageContaining("helical");
        read("--data @ --geometry cone-flat");
        assertOnly(said.warnings(), Kind.SCANNER_FILE_UNUSED, "part.xtekhelixct", "--travel");
        assertThat(read("--data @ --geometry cone-flat --travel 2").get(ProblemSettings.SOURCE_ORIGIN))
                .isEqualTo(50.5);
        assertThat(said.warnings()).isEmpty();
        Files.writeString(folder.resolve("part.xtekhelixct"), NIKON + "ObjectTilt=30");
        assertThatThrownBy(() -> read("--data @ --travel 2")).hasMessageContaining("ObjectTilt");
    }

    @Test
    void travelStandsInForAPitch() throws IOException {
        nikon(NIKON + "Pitch=0.03");
        read("--data @");
        assertOnly(said.warnings(), Kind.SCANNER_KEY_UNUSED, "Pitch", "--travel");
        nikon(NIKON + "Pitch=2");
        assertThatThrownBy(() -> read("--data @")).hasMessageContainingAll("Pitch", "--travel");
        read("--data @ --travel -2");
        assertThat(said.warnings()).isEmpty();
    }

    @Test
    void travelStandsInForASpiralButForNoOtherPath() throws IOException {
        skyScan("Scanning Trajectory=SPIRAL");
        assertThatThrownBy(() -> read("--data @")).hasMessageContainingAll("SPIRAL", "--travel");
        read("--data @ --travel 2");
        assertThat(said.warnings()).isEmpty();
        skyScan("Scanning Trajectory=SADDLE");
        assertThatThrownBy(() -> read("--data @ --travel 2")).hasMessageContainingAll("SADDLE", "not modelled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fish1~00_TS.csv", "fish1~00.crv", "fish1_shifts.txt"})
    void shiftsAreNamedUnlessNegligible(String name) throws IOException {
        skyScan("");
        String table = "Shifts\nLine, X, Y\n0, 0.0, 0.1\n1, -0.1, 0\n2, 0.05, 0\n";
        Files.writeString(folder.resolve(name), table);
        read("--data @");
        assertThat(said.warnings()).isEmpty();
        Files.writeString(folder.resolve(name), table.replace("-0.1", "-2.1"));
        assertThat(read("--data @").experiment().has(ProblemSettings.SHIFTS)).isFalse();
        assertOnly(said.warnings(), Kind.SCANNER_KEY_UNUSED, name, "--shifts auto", "--shifts FILE");
        for (String shifts : new String[] {"auto", "none", "pixels:0;2;0"}) {
            read("--data @ --shifts " + shifts);
            assertThat(said.warnings()).isEmpty();
        }
    }
}
