package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.MethodSettings.SUPPORT;
import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.rounded;
import static org.superiorize.experiments.settings.Notation.significant;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.HARDENING;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Disc;
import org.superiorize.ct.measured.DiscFit;
import org.superiorize.ct.measured.HardeningFit;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.scan.read.ScanLayout;
import org.superiorize.experiments.settings.BeamHardening;
import org.superiorize.experiments.settings.Source;

/** Settles {@code --support disc} and {@code --hardening auto}, which both rest on the disc that casts the shadows. */
public final class DiscEstimates {
    private static final int DIGITS = 6;

    private DiscEstimates() {}

    /** Fits the disc to the sample row, if either setting asks for it. */
    public static void settle(Measurements measurements, Draft draft, Diagnostics out, Workers workers) {
        ScanLayout layout = measurements.layout();
        boolean support = draft.experiment().find(SUPPORT).equals(Optional.of(Source.Word.DISC));
        Optional<BeamHardening.Estimated> hardening = draft.experiment()
                .find(HARDENING)
                .filter(BeamHardening.Estimated.class::isInstance)
                .map(BeamHardening.Estimated.class::cast);
        if (!support && hardening.isEmpty()) {
            return;
        }
        String coefficients = "Give --hardening as coefficients, or none.";
        String asked = support ? "--support disc" : "--hardening auto";
        String fix = (support ? "Give --support as a mask, as disc:x=X,y=Y,radius=R, or none. " : "")
                + (hardening.isPresent() ? coefficients : "");
        if (!layout.geometry().keepsRays()) {
            throw new InvalidInputException(asked + " cannot fit a disc for --geometry "
                    + draft.get(GEOMETRY).name() + ", whose rays are its own. " + fix.strip());
        }
        // What is wrong with the row is reported when it is read for the problem.
        Sinogram sinogram = Preprocessing.levelled(
                measurements.steadiedRows().apply(measurements.sampleRow()), measurements, new Diagnostics(), workers);
        Scan scan = layout.selected().scan();
        DiscFit fit = explained(asked, fix.strip(), measurements, () -> DiscFit.of(sinogram, scan));
        Disc disc = fit.disc();
        out.note("The shadows fit a disc of radius " + brief(disc.radius()) + " about (" + brief(disc.x()) + ", "
                + brief(disc.y()) + "), to within " + significant(fit.misfit(), 2, 1e9) + " cells.");
        if (support) {
            draft.set(
                    SUPPORT,
                    new Source.Circle(
                            rounded(disc.x(), DIGITS), rounded(disc.y(), DIGITS), rounded(disc.radius(), DIGITS)));
        }
        hardening.ifPresent(wanted -> settle(
                wanted,
                explained("--hardening auto", coefficients, measurements, () -> HardeningFit.of(sinogram, scan, disc)),
                draft,
                out));
    }

    private static void settle(BeamHardening.Estimated wanted, HardeningFit fit, Draft draft, Diagnostics out) {
        List<Double> lengths = fit.lengths().coefficients();
        double thin = 1 / lengths.get(0);
        double density = wanted.density().orElse(thin);
        BeamHardening found = new BeamHardening.Polynomial(
                lengths.stream().map(c -> rounded(density * c, DIGITS)).toList());
        draft.set(HARDENING, found);
        out.note("Thin layers of the material have a density of " + brief(thin) + ". With --hardening " + found
                + ", all of it has " + brief(density) + ".");
        fit.doubt()
                .ifPresent(doubt -> out.warn(
                        Kind.HARDENING_IN_DOUBT,
                        "The estimate of beam hardening may be wrong: " + doubt
                                + ". Give --hardening as coefficients from a solid sample, or none."));
    }

    /** A fit, whose refusal gets the setting in front of its cause and the fix behind. */
    private static <T> T explained(String asked, String fix, Measurements source, Supplier<T> fit) {
        try {
            return fit.get();
        } catch (InvalidInputException cause) {
            String slice = source.layout().stack().isVolume() ? " on slice " + source.sampleRow() : "";
            throw new InvalidInputException(asked + slice + ": " + cause.getMessage() + " " + fix, cause);
        }
    }
}
