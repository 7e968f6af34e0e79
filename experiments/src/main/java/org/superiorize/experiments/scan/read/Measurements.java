package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.ProblemSettings.AIR;
import static org.superiorize.experiments.settings.ProblemSettings.SCREEN;

import io.vavr.Lazy;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.BadViews;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.Screening;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.ct.measured.Steadying;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Shifts;

/** Reads the rows of a detector as line integrals, with all the views and cells that the file has. Thread-safe. */
public final class Measurements {
    private final ScanLayout layout;
    private final Optional<FlatField> flatField;
    private final int sampleRow;
    /** The sample row is read for several checks, and then for the problem. */
    private final Lazy<Row> sample;

    /**
     * One row, screened.
     *
     * @param suspect the rays that are kept only because line integrals are not altered unasked
     * @param exposure what raw counts were corrected with
     * @param diagnostics what was found in it, which must not be changed
     */
    public record Row(Sinogram lineIntegrals, BitSet suspect, Optional<Exposure> exposure, Diagnostics diagnostics) {
        /** The line integrals without the suspect rays. */
        public Sinogram trusted() {
            return lineIntegrals.without(suspect);
        }

        /** Whether the row is mostly alive, has a beam, and holds more than one value. */
        boolean isUsable() {
            return lineIntegrals.deadRays().cardinality() < 0.75 * lineIntegrals.views() * lineIntegrals.cells()
                    && exposure.filter(Exposure::isFarBelowFlat).isEmpty()
                    && lineIntegrals.quantile(0) < lineIntegrals.quantile(1);
        }
    }

    private Measurements(ScanLayout layout, Optional<FlatField> flatField, int sampleRow, Optional<Lazy<Row>> read) {
        this.layout = layout;
        this.flatField = flatField;
        this.sampleRow = sampleRow;
        sample = read.orElseGet(() -> Lazy.of(() -> screened(sampleRow, Optional.empty())));
    }

    /** Finds the projections, their geometry, and any flats and darks. */
    public static Measurements of(Draft draft, Inputs inputs, Diagnostics out, Workers workers) {
        ScanLayout layout = ScanLayout.of(draft, inputs, out, workers);
        return new Measurements(
                layout, FlatField.of(layout, draft, inputs, out), layout.middleSlice(), Optional.empty());
    }

    /** These measurements with a sample row that is usable, if the middle one is not and another is. */
    public Measurements withUsableSample() {
        for (int row : layout.sampleRows()) {
            Measurements other = row == sampleRow ? this : new Measurements(layout, flatField, row, Optional.empty());
            if (other.sample.get().isUsable()) {
                return other;
            }
        }
        return this;
    }

    /** The screened rows with {@code --shifts} taken out, for the checks and estimates that assume a steady scan. */
    public IntFunction<Sinogram> steadiedRows() {
        return steadied(row -> read(row).lineIntegrals());
    }

    /** Rows of all the stored views, with {@code --shifts} taken out of them. */
    public IntFunction<Sinogram> steadied(IntFunction<Sinogram> stored) {
        Shifts shifts = layout.motion().shifts();
        boolean tall = layout.stack().slices() > 1;
        return steadied(
                new Steadying(
                        shifts.right().stream().mapToDouble(shift -> shift).toArray(),
                        shifts.down().stream()
                                .mapToDouble(shift -> tall ? shift : 0)
                                .toArray()),
                stored);
    }

    /** Rows that are made from the stored ones by a steadying. */
    public IntFunction<Sinogram> steadied(Steadying steadying, IntFunction<Sinogram> stored) {
        RecentRows<Sinogram> recent = new RecentRows<>(steadying.span());
        return steadying.isIdle()
                ? stored
                : row -> steadying.row(
                        row, k -> recent.get(k, stored), layout.stack().slices());
    }

    /** The row on which the scan is checked. */
    public int sampleRow() {
        return sampleRow;
    }

    /** These measurements, with the settings that the checks have settled, such as the axis. */
    public Measurements settledAs(Experiment experiment) {
        return new Measurements(
                layout.centeredAs(experiment, layout.middleSlice()), flatField, sampleRow, Optional.of(sample));
    }

    public ScanLayout layout() {
        return layout;
    }

    public boolean areCounts() {
        return flatField.isPresent();
    }

    public Row read(int row) {
        return row == sampleRow ? sample.get() : screened(row, Optional.empty());
    }

    /** Reads a row anew. The bad views are {@code known} if they were found in whole projections. */
    public Row screened(int row, Optional<BadViews> known) {
        Diagnostics out = new Diagnostics();
        Sinogram stored = layout.read(row);
        BitSet cropped = layout.cropped(row);
        Screens screens = layout.experiment().get(SCREEN);
        Optional<Exposure> exposure = flatField.map(counts -> counts.expose(
                stored, layout.stored(row), cropped.cardinality() < stored.cells() ? out : new Diagnostics()));
        Screening screening = new Screening(
                exposure.map(Exposure::lineIntegrals).orElse(stored),
                screens.causes(),
                layout.coverage(),
                views -> known.orElseGet(() -> badViews(views)));
        exposure.ifPresentOrElse(screening::ofCounts, () -> screening.ofLineIntegrals(screens.named()));
        BitSet selected = new BitSet();
        IntStream.of(layout.views()).forEach(view -> selected.set(view * stored.cells(), (view + 1) * stored.cells()));
        selected.andNot(stored.raysOfCells(cropped));
        return new Row(
                screening.screened(),
                new RayWarnings(selected, stored.cells(), out).tell(screening, exposure),
                exposure,
                out);
    }

    public BadViews badViews(Sinogram lineIntegrals) {
        return BadViews.in(lineIntegrals, layout.coverage(), layout.experiment().get(AIR));
    }

    /** Some views of the middle row, unscreened, for a quick look. */
    public Sinogram sample(int views) {
        return converted(layout.stack().sample(layout.stored(layout.middleSlice()), views), layout.middleSlice());
    }

    public Sinogram unscreened(int row) {
        return converted(layout.read(row), row);
    }

    private Sinogram converted(Sinogram stored, int row) {
        return flatField
                .map(counts -> counts.expose(stored, layout.stored(row), new Diagnostics())
                        .lineIntegrals())
                .orElse(stored);
    }
}
