package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;

/**
 * Flat-field correction of one row of a detector: p = −ln((count − dark)/(flat − dark)), with the flat and the dark made
 * from their frames. It keeps what was found wrong with those. Immutable.
 */
public final class Exposure {
    /** No beam that is worth scanning with leaves under this share in the brightest rays. */
    private static final double FAR_BELOW = 0.005;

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
     * @param followDrift whether views may have different flats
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
        dark = darks.screened
                ? Frames.darks(darks.frames, beam).heldAgainst(counts, false, beam)
                : Frames.plain(darks.frames);
    }

    private static double[] unboxed(List<Double> times) {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The line integrals. A ray is dead unless both its count and its flat exceed its dark. */
    public Sinogram lineIntegrals() {
        return counts.lineIntegrals(this::flat, dark.mean());
    }

    public Sinogram counts() {
        return counts;
    }

    double[] flat(int view) {
        return series.at(view, flats);
    }

    /** Flat minus dark, in the middle of the scan. */
    double[] open() {
        double[] middle = flat(counts.views() / 2);
        return IntStream.range(0, middle.length)
                .mapToDouble(cell -> middle[cell] - dark.mean()[cell])
                .toArray();
    }

    /** The usual count of the flat. */
    public double beam() {
        return beam;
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

    /** The detector's limit, if the flats have met it. */
    public OptionalDouble saturatedFlat() {
        double highest = flatFrames.quantile(1);
        return flatFrames.quantile(0.9) == Saturation.ceiling(flatFrames) && flatFrames.quantile(0) < highest
                ? OptionalDouble.of(highest)
                : OptionalDouble.empty();
    }
}
