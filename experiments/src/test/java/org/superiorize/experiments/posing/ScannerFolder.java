package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.superiorize.experiments.settings.ProblemSettings.DATA;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.scan.read.ScannerSettings;
import org.superiorize.experiments.settings.Job;

/** A folder with a scanner's file and its projections, and what reading it gives. */
abstract class ScannerFolder {
    static final String NIKON = """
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
    static final String SKYSCAN = """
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
    Path folder;

    boolean gaveAngles;
    Diagnostics said;

    void images(String form, int first, int count) {
        for (int k = first; k < first + count; k++) {
            new Bench(folder)
                    .save(form.replace("%", Integer.toString(10_000 + k).substring(1)), new double[48], 6, 8);
        }
    }

    Draft read(String flags) {
        Draft draft = new Draft(new Bench(folder).experiment(Job.RECONSTRUCT, flags));
        said = new Diagnostics();
        try (Inputs inputs = new Inputs(Bench.CATALOGUE)) {
            gaveAngles = ScannerSettings.apply(draft, inputs, said);
            assertThat(ScannerSettings.apply(new Draft(draft.experiment()), inputs, new Diagnostics()))
                    .isFalse();
        }
        return draft;
    }

    static String shapeOfData(Draft draft) {
        try (Inputs inputs = new Inputs(Bench.CATALOGUE)) {
            return inputs.open(draft.experiment().get(DATA)).array().shape().toString();
        }
    }

    /** The name in the file is in a code page, and the files were renamed since. */
    void nikon(String text) throws IOException {
        Files.writeString(folder.resolve("part.xtekct"), text.replace("\n", "\r\n"), Charset.forName("windows-1252"));
        images("part_%.tif", 1, 5);
    }

    void skyScan(String line) throws IOException {
        Files.writeString(folder.resolve("fish1.log"), SKYSCAN.replace("[Acquisition]", "[Acquisition]\n" + line));
        images("fish1~00%.tif", 0, 3);
    }
}
