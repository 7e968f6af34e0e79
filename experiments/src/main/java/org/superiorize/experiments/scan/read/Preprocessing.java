package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.AIR;

import org.superiorize.api.Workers;
import org.superiorize.ct.measured.Air;
import org.superiorize.ct.measured.Hardening;
import org.superiorize.ct.measured.Profiles;
import org.superiorize.ct.measured.Rings;
import org.superiorize.ct.measured.SignalLevels;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.settings.BeamHardening;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;

/** Applies {@code --rings}, {@code --views}, {@code --air}, {@code --hardening} and {@code --bin} to line integrals. Each does nothing if it is unset. */
public final class Preprocessing {
    private Preprocessing() {}

    /** The coarse views on which the geometry is checked. */
    public static Profiles profiles(Sinogram sinogram, Experiment experiment) {
        return new Profiles(experiment.get(AIR) ? Air.level(sinogram).levelled() : sinogram);
    }

    /** The line integrals of the selected views, without rings and levelled, as {@code --hardening auto} takes them. */
    public static Sinogram levelled(Sinogram screened, Measurements source, Diagnostics out, Workers workers) {
        Experiment experiment = source.layout().experiment();
        int rings = experiment.get(ProblemSettings.RINGS);
        Sinogram sinogram = rings > 0 ? Rings.suppress(screened, rings, workers) : screened;
        if (experiment.has(ProblemSettings.VIEWS)) {
            sinogram = sinogram.select(source.layout().views());
        }
        // Levelling would hide that the data are counts, so they are left for the warning of that.
        boolean counts = experiment.get(AIR) && !source.areCounts() && new SignalLevels(sinogram).looksLikeCounts();
        return counts || !experiment.get(AIR) ? sinogram : onAir(sinogram, out);
    }

    /** Corrects levelled line integrals for beam hardening, and bins their cells. */
    public static Sinogram finished(Sinogram levelled, Experiment experiment, Diagnostics out) {
        Sinogram sinogram = linearised(levelled, experiment, out);
        int bin = experiment.get(ProblemSettings.BIN);
        return bin > 1 ? sinogram.binned(bin) : sinogram;
    }

    private static Sinogram onAir(Sinogram sinogram, Diagnostics out) {

        Air air = Air.level(sinogram);
        out.note("Levelling on the air shifted the line integrals by up to " + brief(air.largestShift()) + ".");
        if (air.viewsWithoutAir() > 0) {
            out.warn(
                    Kind.NO_AIR,
                    "--air found no air at either end of " + air.viewsWithoutAir() + " of "
                            + count(sinogram.views(), "view")
                            + ", and left those as they are. If the object is wider than"
                            + " the detector, leave --air out.");
        }
        return air.levelled();
    }

    private static Sinogram linearised(Sinogram sinogram, Experiment experiment, Diagnostics out) {
        if (!(experiment.find(ProblemSettings.HARDENING).orElse(null) instanceof BeamHardening.Polynomial polynomial)) {
            return sinogram;
        }
        Hardening hardening = new Hardening(polynomial.coefficients());
        double largest = sinogram.quantile(0.99);
        if (largest > 0 && !hardening.risesUpTo(largest)) {
            out.warn(
                    Kind.HARDENING_FALLS,
                    "--hardening " + polynomial + " falls between 0 and " + brief(largest) + ", where the line"
                            + " integrals lie, so more material reads as less. Give the coefficients of p, p^2, ... in that"
                            + " order.");
        }
        return hardening.correct(sinogram);
    }
}
