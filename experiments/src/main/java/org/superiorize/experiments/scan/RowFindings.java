package org.superiorize.experiments.scan;

import java.util.List;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.measured.Zingers;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.scan.read.Measurements;

/** Makes the findings of a region from those of its rows. */
final class RowFindings {
    private RowFindings() {}

    /** Passes on the warnings of each stored row, and the notes of the middle one. */
    static void gather(Diagnostics[] found, Region region, boolean sureZinger, Diagnostics out) {
        if (found.length == 1) {
            out.addAll(found[0]);
            return;
        }
        int[] rows = region.rows();
        int bin = region.rowBin();
        found[region.middleRow() * bin]
                .notes()
                .forEach(note -> out.note("In " + region.rowUnit() + " " + rows[region.middleRow()] + ": " + note));
        Diagnostics merged = out.forPart();
        for (int k = 0; k < found.length; k++) {
            int row = rows[k / bin] + k % bin;
            found[k].warnings().forEach(warning -> merged.add(warning.at(region.rowUnit(), row)));
        }
        if (region.raysCrossSlices()) {
            tellOfPanel(merged.warnings(), sureZinger ? 0 : found.length, out);
        } else {
            merged.warnings().forEach(out::add);
        }
    }

    /**
     * Passes on the warnings of a panel's rows. The rows share one beam, so a fault in some explains warnings in others.
     *
     * @param fewZingers up to so many zingers are only noted: a plate that comes edge on makes one in each of its rows
     */
    private static void tellOfPanel(List<Diagnostic> warnings, int fewZingers, Diagnostics out) {
        Diagnostics panel = out.forPart();
        panel.assume(warnings);
        for (Diagnostic warning : warnings) {
            if (countsZingers(warning) && warning.rays().orElseThrow().count() <= fewZingers) {
                out.note(warning.toString());
            } else if (!panel.isExplained(warning.kind())) {
                out.add(warning);
            }
        }
    }

    private static boolean countsZingers(Diagnostic warning) {
        return warning.kind() == Kind.ZINGERS || warning.kind() == Kind.SUSPECT_ZINGERS;
    }

    /** Whether a row has a zinger that no detail of the object can be. */
    static boolean hasSureZinger(Measurements.Row row, double peak) {
        return row.diagnostics().warnings().stream()
                .filter(RowFindings::countsZingers)
                .anyMatch(warning -> {
                    Diagnostic.Rays rays = warning.rays().orElseThrow();
                    Sinogram values =
                            row.exposure().map(Exposure::lineIntegrals).orElse(row.lineIntegrals());
                    double air = values.quantile(0.01);
                    return rays.views().stream()
                            .anyMatch(view -> rays.columns().stream()
                                    .anyMatch(cell -> !Zingers.mayBeDetail(values.at(view, cell), air, peak)));
                });
    }
}
