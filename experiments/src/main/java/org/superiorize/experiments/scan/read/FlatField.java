package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.FLAT;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ScanArrays;
import org.superiorize.api.io.StoredArray;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.Saturation;
import org.superiorize.ct.measured.SignalLevels;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.diagnostics.Places;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Source;

/** The flats and the darks, which turn raw counts into line integrals. Thread-safe. */
record FlatField(Calibration flats, Calibration darks, List<Double> viewTimes, Screens screens) {
    /** Finds the flats and darks; empty if the data are line integrals already. */
    static Optional<FlatField> of(ScanLayout layout, Draft draft, Inputs inputs, Diagnostics out) {
        Optional<ScanArrays> described = layout.described();
        Stack stack = layout.stack();
        Optional<Source> given = draft.experiment().find(FLAT);
        Optional<StoredArray> flatsInFile = described.flatMap(ScanArrays::flats);
        if (given.map(Source.Word.NONE::equals).orElse(flatsInFile.isEmpty())) {
            if (draft.experiment().has(ProblemSettings.DARK)) {
                throw new InvalidInputException("--dark is for raw counts, which need a flat too. Give --flat.");
            }
            return Optional.empty();
        }
        if (given.filter(Source.Word.AUTO::equals).isPresent()) {
            double air = IntStream.of(layout.sampleRows())
                    .mapToDouble(row -> airLevel(layout, row))
                    .filter(level -> level > 0)
                    .findFirst()
                    .orElse(Double.NaN);
            if (!(air > 0)) {
                throw new InvalidInputException("--flat auto found no counts above 0 at the ends of the detector."
                        + " Give the flat as a number or an array.");
            }
            draft.set(FLAT, new Source.Constant(air));
        }
        Experiment experiment = draft.experiment();
        Calibration flats = Calibration.of(FLAT, flatsInFile, experiment, inputs, stack);
        Calibration darks =
                Calibration.of(ProblemSettings.DARK, described.flatMap(ScanArrays::darks), experiment, inputs, stack);
        Screens screens = experiment.get(ProblemSettings.SCREEN);
        out.note("The data are raw counts; the flat is " + flats.name() + " and the dark is " + darks.name() + "."
                + (screens.on().isEmpty() ? " With --screen none, they are taken as they are." : ""));
        return Optional.of(new FlatField(flats, darks, stack.viewInfo().times(), screens));
    }

    private static double airLevel(ScanLayout layout, int row) {
        Sinogram counts = layout.read(row);
        boolean wrapped = layout.screens(Screens.Kind.SATURATED) && Saturation.hasWrapped(counts);
        return new SignalLevels(wrapped ? Saturation.unwrapped(counts) : counts).airLevel();
    }

    /** Corrects one row's counts, and says what was wrong with its flats and darks. The row is as the file numbers it. */
    Exposure expose(Sinogram counts, int row, Diagnostics out) {
        Exposure exposure = new Exposure(
                counts,
                viewTimes,
                flats.row(row, screens),
                darks.row(row, screens),
                screens.has(Screens.Kind.SATURATED),
                screens.has(Screens.Kind.DRIFT));
        if (exposure.wasUnwrapped()) {
            out.warn(
                    Kind.WRAPPED_COUNTS,
                    "Many counts are negative, as when unsigned 16-bit counts are stored as signed ones. So 65,536"
                            + " is added to those. If that is wrong, give --screen no-saturated.");
        }
        int sets = exposure.flatSets();
        if (sets > 1) {
            out.note(
                    sets == counts.views()
                            ? "Each view is divided by its own flat."
                            : "The flats were taken in " + count(sets, "set") + ", and are interpolated in time.");
        }
        if (exposure.hasDarkForEachView()) {
            out.note("Each view has its own dark subtracted.");
        }
        tell("flat", exposure.ofFlats(), Kind.ODD_FLATS, Kind.FLAT_OUTLIERS, out);
        tell("dark", exposure.ofDarks(), Kind.ODD_DARKS, Kind.DARK_OUTLIERS, out);
        return exposure;
    }

    private static void tell(String name, Exposure.Omissions omitted, Kind ofFrames, Kind ofCells, Diagnostics out) {
        if (!omitted.frames().isEmpty()) {
            out.warn(
                    ofFrames,
                    "Left out for being unlike the other " + name + "s: " + Places.runs("frame", omitted.frames())
                            + " of them.");
        }
        if (!omitted.cells().isEmpty()) {
            out.warn(
                    ofCells,
                    "Left out of the " + name + ": outliers in " + Places.runs("column", omitted.cells()) + ".");
        }
    }
}
