package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.ProblemSettings.AIR;
import static org.superiorize.experiments.settings.ProblemSettings.SCREEN;

import io.vavr.Lazy;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.BadViews;
import org.superiorize.ct.measured.Coverage;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.Saturation;
import org.superiorize.ct.measured.Screening;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Screens;

/** Reads the rows of a detector as line integrals, with all the views and cells that the file has. Thread-safe. */
public final class Measurements {
    private final ScanLayout layout;
    private final Optional<FlatField> flatField;
    /** The middle row is read for several checks, and then for the problem. */
    private final Lazy<Row> middle;

    /**
     * One row, screened.
     *
     * @param suspect the rays that are kept only because line integrals are not altered unasked
     * @param diagnostics what was found in it, which must not be changed
     */
    public record Row(Sinogram lineIntegrals, BitSet suspect, Diagnostics diagnostics) {}

    private Measurements(ScanLayout layout, Optional<FlatField> flatField, Optional<Lazy<Row>> read) {
        this.layout = layout;
        this.flatField = flatField;
        middle = read.orElseGet(() -> Lazy.of(() -> screened(layout.middleSlice(), Optional.empty())));
    }

    /** Finds the projections, their geometry, and any flats and darks. */
    public static Measurements of(Draft draft, Inputs inputs, Diagnostics out, Workers workers) {
        ScanLayout layout = ScanLayout.of(draft, inputs, out, workers);
        return new Measurements(layout, FlatField.of(layout, draft, inputs, out), Optional.empty());
    }

    /** These measurements, with the settings that the checks have settled, such as the axis. */
    public Measurements settledAs(Experiment experiment) {
        return new Measurements(layout.centeredAs(experiment, layout.middleSlice()), flatField, Optional.of(middle));
    }

    public ScanLayout layout() {
        return layout;
    }

    public boolean areCounts() {
        return flatField.isPresent();
    }

    public Row read(int row) {
        return row == layout.middleSlice() ? middle.get() : screened(row, Optional.empty());
    }

    /** Reads a row anew. The bad views are {@code known} if they were found in whole projections. */
    public Row screened(int row, Optional<BadViews> known) {
        Diagnostics out = new Diagnostics();
        Sinogram stored = layout.stack().read(row);
        Screens screens = layout.experiment().get(SCREEN);
        Optional<Exposure> exposure = flatField.map(counts -> counts.expose(stored, row, out));
        Screening screening = new Screening(
                exposure.map(Exposure::lineIntegrals).orElse(stored),
                screens.causes(),
                Coverage.of(layout.recorded()),
                views -> known.orElseGet(() -> badViews(views)));
        exposure.ifPresentOrElse(screening::ofCounts, () -> screening.ofLineIntegrals(screens.named()));
        BitSet selected = new BitSet();
        IntStream.of(layout.views()).forEach(view -> selected.set(view * stored.cells(), (view + 1) * stored.cells()));
        screening.leftOut().forEach((cause, rays) -> {
            rays.and(selected);
            if (!rays.isEmpty()) {
                out.add(Diagnostic.ofRays(
                        kind(cause), "Left out for " + words(cause, exposure), rays, stored.cells(), ""));
            }
        });
        BitSet suspect = new BitSet();
        screening.suspect().forEach((cause, rays) -> {
            rays.and(selected);
            suspect.or(rays);
            boolean stuck = cause == Screening.Cause.STUCK_CELL;
            String advice = " Line integrals are taken as they are, so expect "
                    + (stuck ? "rings" : "lines across the image") + ". To leave them out, give --screen all.";
            if (!rays.isEmpty()) {
                out.add(Diagnostic.ofRays(
                        stuck ? Kind.SUSPECT_CELLS : Kind.SUSPECT_ZINGERS,
                        "Suspect for " + words(cause, exposure),
                        rays,
                        stored.cells(),
                        advice));
            }
        });
        return new Row(screening.screened(), suspect, out);
    }

    private static Kind kind(Screening.Cause cause) {
        return switch (cause) {
            case NO_VALUE -> Kind.DEAD_RAYS;
            case STUCK_CELL -> Kind.STUCK_CELLS;
            case UNLIT_CELL -> Kind.UNLIT_CELLS;
            case SATURATED -> Kind.SATURATED_RAYS;
            case ZINGER -> Kind.ZINGERS;
            case BLANK_VIEW -> Kind.BLANK_VIEWS;
            case ODD_VIEW -> Kind.ODD_VIEWS;
        };
    }

    /** Describes a cause, to complete the sentence "Left out for …". */
    private static String words(Screening.Cause cause, Optional<Exposure> counts) {
        return switch (cause) {
            case NO_VALUE ->
                counts.isPresent()
                        ? "a count or a flat that is not finite or not above the dark"
                        : "a value that is not finite";
            case STUCK_CELL -> "a cell that is masked or stuck";
            case UNLIT_CELL -> "a cell that sees next to no beam";
            case SATURATED ->
                "being saturated at "
                        + brief(Saturation.ceiling(counts.orElseThrow().counts()))
                        + ", which is brighter than the flat";
            case ZINGER ->
                "being " + (counts.isPresent() ? "far brighter than the flat, or " : "")
                        + "far from the rays around (zingers)";
            case BLANK_VIEW -> "having no beam";
            case ODD_VIEW -> "an exposure or a mass unlike that of the other views";
        };
    }

    public BadViews badViews(Sinogram lineIntegrals) {
        return BadViews.in(
                lineIntegrals,
                Coverage.of(layout.recorded()),
                layout.experiment().get(AIR));
    }

    /** Some views of the middle row, unscreened, for a quick look. */
    public Sinogram sample(int views) {
        return converted(layout.stack().sample(layout.middleSlice(), views), layout.middleSlice());
    }

    public Sinogram unscreened(int row) {
        return converted(layout.stack().read(row), row);
    }

    private Sinogram converted(Sinogram stored, int row) {
        return flatField
                .map(counts -> counts.expose(stored, row, new Diagnostics()).lineIntegrals())
                .orElse(stored);
    }
}
