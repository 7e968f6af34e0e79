package org.superiorize.experiments.scan.check;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.Notation.significant;
import static org.superiorize.experiments.settings.ProblemSettings.AIR;
import static org.superiorize.experiments.settings.ProblemSettings.CROP_CELLS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.ct.Scan;
import org.superiorize.ct.measured.Air;
import org.superiorize.ct.measured.EdgeShadow;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.GridCoverage;
import org.superiorize.ct.measured.Saturation;
import org.superiorize.ct.measured.SignalLevels;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.diagnostics.Places;
import org.superiorize.experiments.problem.CoordinateBounds;
import org.superiorize.experiments.problem.DataLayout;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Selection;
import org.superiorize.experiments.settings.Setting;

/** Tells the user what looks wrong in a sinogram. */
public final class DataWarnings {
    private DataWarnings() {}

    /** Checks the corrected line integrals of one row of a region. */
    public static void checkRow(
            Sinogram row, SignalLevels signal, Region region, Measurements source, Diagnostics out) {
        // A shadow makes the ends bright, as they are in counts. The rows of a panel all have one unit.
        if (!region.raysCrossSlices() && !out.isExplained(Kind.AIR_NOT_ZERO)) {
            notLineIntegrals(row, signal, source).ifPresent(out::add);
        }
        if (!source.layout().experiment().get(AIR)) {
            checkAir(row, signal, out);
        }
        Scan scan = region.fan();
        int views = signal.overflowingViews(scan);
        if (views * 20 > scan.views()) {
            out.warn(
                    Kind.OVERFLOWS_DETECTOR,
                    "The object overflows the detector in " + views + " of " + count(scan.views(), "view")
                            + ", or the air is not at 0 (check --flat, or give --air). Densities will be shifted and the rim bright; a --size"
                            + " that holds the whole object helps.");
        }
        int outside = region.geometry().keepsRays()
                ? GridCoverage.signalOutside(region.plane(), scan, row, signal::isSignal)
                : 0;
        // A stray spike or two is not enough.
        if (outside * 2000L > scan.rays()) {
            out.warn(
                    Kind.OUTSIDE_GRID,
                    "The object reaches outside the image: there is signal in " + count(outside, "ray")
                            + " that miss the grid, and the edge will come out too bright. Give a larger --size or --pixel-size, or check --center.");
        }
    }

    /**
     * Checks what the sample row says of all the values: their unit, and a shadow at the detector's ends.
     *
     * @return the views without any shadowed cells
     */
    public static Sinogram checkValues(Sinogram views, Measurements source, Diagnostics out) {
        source.read(source.sampleRow())
                .exposure()
                .filter(Exposure::isFarBelowFlat)
                .ifPresent(
                        counts -> out.warn(
                                Kind.FAR_BELOW_FLAT,
                                "The data (at most "
                                        + significant(counts.counts().quantile(0.999), 2, 1e9)
                                        + ") are far below the flat (" + significant(counts.beam(), 2, 1e9)
                                        + "). If they are transmissions, give --flat 1 --dark 0; if they are line integrals, give --flat none."));
        Optional<EdgeShadow> shadow = EdgeShadow.ofColumns(views, source.areCounts());
        shadow.ifPresentOrElse(
                edges -> out.add(shadowed(
                        Kind.SHADOWED_COLUMNS, "column", CROP_CELLS, edges.first(), edges.end(), views.cells())),
                () -> notLineIntegrals(views, new SignalLevels(views), source).ifPresent(out::add));
        return shadow.map(edges -> views.without(views.raysOfCells(outside(edges.first(), edges.end(), views.cells()))))
                .orElse(views);
    }

    /** The warning that only the lines from {@code first} up to {@code end}, of so many, are clear of a shadow. */
    public static Diagnostic shadowed(Kind kind, String line, Setting<Selection> crop, int first, int end, int lines) {
        return new Diagnostic(
                kind,
                "The detector is shadowed at its edges, as by a collimator or a holder: in "
                        + Places.runs(line, outside(first, end, lines))
                        + " even the air reads as material, which will put bands or rings into the image. Give " + crop
                        + " " + first + ":" + end + " to leave that out.");
    }

    private static BitSet outside(int first, int end, int lines) {
        BitSet edges = new BitSet();
        edges.set(0, first);
        edges.set(end, lines);
        return edges;
    }

    /** A warning of data that are taken for line integrals and are none. */
    private static Optional<Diagnostic> notLineIntegrals(Sinogram sinogram, SignalLevels signal, Measurements source) {
        String counts =
                ", but are taken as line integrals. If they are counts, give --flat: a number, an array, or auto.";
        BiFunction<Kind, String, Optional<Diagnostic>> warning = (kind, fault) -> Optional.of(new Diagnostic(
                kind,
                "The data run from " + brief(sinogram.quantile(0)) + " to " + brief(sinogram.quantile(1)) + fault));
        if (source.areCounts()) {
            return Optional.empty();
        } else if (signal.looksLikeCounts()) {
            return warning.apply(Kind.COUNTS_AS_LINE_INTEGRALS, " and look like raw counts or transmissions" + counts);
        } else if (Saturation.hasWrapped(sinogram)
                && new SignalLevels(Saturation.unwrapped(sinogram)).hasBrightEnds()) {
            return warning.apply(
                    Kind.COUNTS_AS_LINE_INTEGRALS,
                    " and look like unsigned counts that were stored as signed" + counts);
        } else if (signal.isNegative()) {
            return warning.apply(
                    Kind.NEGATIVE_LINE_INTEGRALS,
                    ", and the object reads less than the air, so the image will be a negative. Line integrals are"
                            + " -ln(count / flat). For counts on a background, give that as --dark, and --flat auto.");
        }
        return Optional.empty();
    }

    /** Warns of each row in which rays that miss the support carry more of the shadows than its jagged outline explains. */
    public static void checkSupport(ProblemInstance instance, Region region, Diagnostics out) {
        Optional<double[]> mask = instance.bounds().flatMap(CoordinateBounds::mask);
        if (mask.isEmpty()) {
            return;
        }
        LinearProblem problem = (LinearProblem) instance.problem();
        DataLayout layout = instance.layout().orElseThrow();
        double[] lengths = new double[problem.matrix().rows()];
        problem.matrix().multiply(mask.get(), lengths);
        SignalLevels signal = new SignalLevels(Residual.row(problem, layout, layout.shown()));
        double[] all = new double[layout.rows()];
        double[] outside = new double[layout.rows()];
        for (int ray = 0; ray < lengths.length; ray++) {
            double value = signal.isSignal(problem.lower(ray)) ? problem.lower(ray) : 0;
            all[ray / layout.cells() % all.length] += value;
            outside[ray / layout.cells() % all.length] += lengths[ray] == 0 ? value : 0;
        }
        double most = Arrays.stream(all).max().orElseThrow();
        int[] rows = IntStream.range(0, all.length)
                .filter(row -> outside[row] > 0.01 * most)
                .toArray();
        double share = IntStream.of(rows).mapToDouble(row -> outside[row]).sum()
                / IntStream.of(rows).mapToDouble(row -> all[row]).sum();
        Diagnostic warning = new Diagnostic(
                Kind.OUTSIDE_SUPPORT,
                "The object reaches outside --support: " + Math.round(100 * share)
                        + "% of its shadows fall on rays that miss it. Give a support that holds the whole object.");
        for (int row : rows) {
            out.add(all.length == 1 ? warning : warning.at(region.rowUnit(), region.rows()[row]));
        }
    }

    /** Warns if the ends of the detector do not read 0 though they look like air. */
    private static void checkAir(Sinogram sinogram, SignalLevels signal, Diagnostics out) {
        double[] levels = signal.endsAwayFromZero();
        DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
        if (levels.length > 0
                && (range.getMax() < 0
                        || (signal.endsAgree() && Air.level(sinogram).viewsWithoutAir() * 4 < sinogram.views()))) {
            String from = Notation.significant(range.getMin(), 2, 1e9);
            String to = Notation.significant(range.getMax(), 2, 1e9);
            out.warn(
                    Kind.AIR_NOT_ZERO,
                    "The air is not at 0: the ends of the detector read " + from
                            + (from.equals(to) ? "" : " to " + to) + ", as after a drifting beam,"
                            + " a wrong --flat or a background. Densities will be shifted and the rim bright. Give --air to subtract it view by view,"
                            + " unless the object overflows the detector.");
        }
    }
}
