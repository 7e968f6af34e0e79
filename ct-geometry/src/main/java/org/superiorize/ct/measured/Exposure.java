package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;

/**
 * Flat-field correction of one row of a detector: p = −ln((count − dark)/(flat − dark)), with the flat and the dark made
 * from their frames. It keeps what was found wrong with those. Immutable.
 */
public final class Exposure {
    /** No beam that is worth scanning with leaves under this share in the brightest rays. */
    private static final double FAR_BELOW = 0.005;

    /** With fewer counts, a line integral is uncertain by a tenth, and biased by scatter and by the logarithm. */
    private static final double STARVED_COUNT = 100;
    /** A ray is starved only if it has under this share of the beam. A low dose in all the rays is just noise. */
    private static final double STARVED_SHARE = 1.0 / 150;

    private final boolean wrapped;
    private final Sinogram counts;
    private final Sinogram flatFrames;
    private final FlatSeries series;
    /** The flat of each set of frames. */
    private final List<double[]> flats = new ArrayList<>();

    private final BitSet oddFlats = new BitSet();
    private final BitSet flatOutliers = new BitSet();
    private final double beam;
    private final Frames dark;
    private final boolean darkForEachView;
    private final IntFunction<double[]> darkOfView;

    /**
     * The flats or the darks of one row, as (frames, cells).
     *
     * @param times when each was taken; none if that is not known
     * @param screened whether outliers, and frames unlike the others, are left out
     */
    public record Reference(Sinogram frames, List<Double> times, boolean screened) {}

    /**
     * Makes the flat and the dark of each view.
     *
     * @param viewTimes on the scale of the flats' times; none if they are not known
     * @param unwrap whether to mend unsigned counts that were stored as signed
     * @param followDrift whether views may have different flats and darks
     */
    public Exposure(
            Sinogram stored,
            List<Double> viewTimes,
            Reference flat,
            Reference darks,
            boolean unwrap,
            boolean followDrift) {
        wrapped = unwrap && (Saturation.hasWrapped(stored) || Saturation.hasWrapped(flat.frames));
        counts = wrapped ? Saturation.unwrapped(stored) : stored;
        flatFrames = wrapped ? Saturation.unwrapped(flat.frames) : flat.frames;
        if (!followDrift || flatFrames.views() == 1) {
            series = FlatSeries.steady(flatFrames, counts.views());
        } else if (flat.times.size() == flatFrames.views() && viewTimes.size() == counts.views()) {
            series = FlatSeries.timed(flatFrames, unboxed(flat.times), unboxed(viewTimes));
        } else {
            series = FlatSeries.inferred(flatFrames, counts);
        }
        oddFlats.set(0, flatFrames.views());
        for (int[] set : series.sets()) {
            Interruption.check();
            Sinogram own = flatFrames.select(set);
            Frames mean =
                    flat.screened ? Frames.flats(own).heldAgainst(counts, true, own.quantile(0.8)) : Frames.plain(own);
            for (int k = 0; k < set.length; k++) {
                oddFlats.set(set[k], mean.badFrames().get(k));
            }
            flatOutliers.or(mean.spoiltCells());
            flats.add(mean.mean());
        }
        beam = new Sinogram(1, counts.cells(), flats.get(0)).quantile(0.8);
        darkForEachView = followDrift
                && darks.frames.views() == counts.views()
                && counts.views() > 2
                && FlatSeries.differ(darks.frames);
        dark = darks.screened && !darkForEachView
                ? Frames.darks(darks.frames, beam).heldAgainst(counts, false, beam)
                : Frames.plain(darks.frames);
        darkOfView = darkForEachView ? darks.frames::view : view -> dark.mean();
    }

    private static double[] unboxed(List<Double> times) {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The line integrals. A ray is dead unless both its count and its flat exceed its dark. */
    public Sinogram lineIntegrals() {
        if (!darkForEachView || flats.size() == counts.views()) {
            return counts.lineIntegrals(this::flat, darkOfView);
        }
        // A flat that serves many views holds the dark of its own time, for which the mean stands in.
        return counts.lineIntegrals(
                view -> {
                    double[] own = darkOfView.apply(view);
                    double[] flat = flat(view).clone();
                    Arrays.setAll(flat, cell -> flat[cell] - dark.mean()[cell] + own[cell]);
                    return flat;
                },
                darkOfView);
    }

    public Sinogram counts() {
        return counts;
    }

    double[] flat(int view) {
        return series.at(view, flats);
    }

    /** Flat minus dark, in the middle of the scan. */
    public double[] open() {
        double[] middle = flat(counts.views() / 2);
        return IntStream.range(0, middle.length)
                .mapToDouble(cell -> middle[cell] - dark.mean()[cell])
                .toArray();
    }

    /** The usual count of the flat. */
    public double beam() {
        return beam;
    }

    /** The usual count of the flat above the dark. */
    public double openBeam() {
        return Medians.quantile(open(), 0.8);
    }

    /** Whether each view has its own dark, because there are as many and they differ by more than noise. */
    public boolean hasDarkForEachView() {
        return darkForEachView;
    }

    /** Whether 65,536 was added to the negative counts. */
    public boolean wasUnwrapped() {
        return wrapped;
    }

    /** The number of occasions on which flats were taken. */
    public int flatSets() {
        return flats.size();
    }

    /** The frames of flats that were left out, and the cells in which single values were. */
    public Omissions ofFlats() {
        return new Omissions(oddFlats, flatOutliers);
    }

    /** What was left out of the darks. */
    public Omissions ofDarks() {
        return new Omissions(dark.badFrames(), dark.spoiltCells());
    }

    /** Whole frames that are unlike the others, and cells that have an outlier in some frame. */
    public record Omissions(BitSet frames, BitSet cells) {}

    /** Whether even the brightest counts are so far below the flat that they cannot be counts of its beam. */
    public boolean isFarBelowFlat() {
        return counts.quantile(0.999) < FAR_BELOW * beam;
    }

    /** Rays whose counts, or whose flats, are clipped at a limit of the detector. */
    public record Clipped(double limit, BitSet rays) {}

    /** The rays that are clipped because the open beam is too bright. Screening finds those that a dimmer flat belies. */
    public Clipped saturatedAir() {
        // A flat that the user has given as a number is the same in every cell, and is no measurement.
        boolean measured = flatFrames.quantile(0) < flatFrames.quantile(1);
        double ofCounts = Saturation.clippedAt(counts);
        double limit =
                Double.isInfinite(ofCounts) && measured && flatFrames.quantile(0.9) == Saturation.ceiling(flatFrames)
                        ? Saturation.ceiling(flatFrames)
                        : ofCounts;
        BitSet rays = new BitSet();
        for (int view = 0; view < counts.views() && Double.isFinite(limit); view++) {
            double[] flat = flat(view);
            for (int cell = 0; cell < flat.length; cell++) {
                boolean atLimit = Double.isFinite(ofCounts) ? counts.at(view, cell) == limit : flat[cell] == limit;
                rays.set(view * flat.length + cell, atLimit && flat[cell] >= limit - 6 * Math.sqrt(limit));
            }
        }
        return new Clipped(limit, rays);
    }

    /** The rays that lost nearly all of a bright beam, and have too few counts left to measure by. */
    public BitSet starved() {
        double open = openBeam();
        // Transmissions are no counts.
        double few = open < STARVED_COUNT ? 0 : Math.min(STARVED_COUNT, STARVED_SHARE * open);
        double[] lit = open();
        BitSet rays = new BitSet();
        for (int view = 0; view < counts.views(); view++) {
            double[] offset = darkOfView.apply(view);
            for (int cell = 0; cell < lit.length; cell++) {
                double passed = counts.at(view, cell) - offset[cell];
                if (passed > 0 && passed < few && lit[cell] > open / 2) {
                    rays.set(view * lit.length + cell);
                }
            }
        }
        return rays;
    }
}
