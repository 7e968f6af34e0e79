package org.superiorize.ct.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Flats or darks of one slice, combined without what cannot belong to them. With no outlier the result is their mean.
 *
 * @param mean for each cell; NaN if it has no value
 * @param badFrames the frames that were left out whole
 * @param spoiltCells the cells in which a value of another frame was left out, unless noise alone may have put it there
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record Frames(double[] mean, BitSet badFrames, BitSet spoiltCells) {
    private static final double DEVIATIONS = 8;
    /** An outlier is reported only if it is also this far out by the noise of all the frames, which is better known. */
    private static final double SURE_DEVIATIONS = 6;
    /** A flat with this share of outliers shows an object. */
    private static final double SPOILT_FRAME = 0.1;
    /** Between two flats a beam may waver, but not by this factor. */
    private static final double OTHER_BEAM = 1.5;

    /** The plain mean. */
    public static Frames plain(Sinogram frames) {
        return new Frames(frames.meanView(), new BitSet(), new BitSet());
    }

    /** Flats that were taken together. An outlier is off by 8 deviations and by 5% of the beam. */
    public static Frames flats(Sinogram frames) {
        double[] levels = levels(frames);
        // A flat is more often too dim than too bright, so the upper of two middle levels is the beam.
        double beam = Medians.quantile(levels, 0.5);
        BitSet bad = new BitSet();
        for (int frame = 0; frame < levels.length && beam > 0; frame++) {
            bad.set(frame, !(levels[frame] > beam / OTHER_BEAM && levels[frame] < beam * OTHER_BEAM));
        }
        double[] scales =
                Arrays.stream(levels).map(level -> beam > 0 ? beam / level : 1).toArray();
        return combined(frames, scales, bad, 0.05 * Math.abs(beam));
    }

    /** Darks. An outlier is off by 8 deviations and by 1% of the beam, whose level is given. */
    public static Frames darks(Sinogram frames, double beam) {
        double[] levels = levels(frames);
        double dark = Medians.quantile(levels, 0.25);
        BitSet bad = new BitSet();
        for (int frame = 0; frame < levels.length; frame++) {
            bad.set(frame, levels[frame] - dark > 0.05 * Math.abs(beam - dark) + 0.25 * Math.abs(dark));
        }
        double[] scales = new double[levels.length];
        Arrays.fill(scales, 1);
        return combined(frames, scales, bad, 0.01 * Math.abs(beam));
    }

    /** How bright each frame is where it is brightest, so that an object or a collimator does not count. */
    static double[] levels(Sinogram frames) {
        return IntStream.range(0, frames.views())
                .mapToDouble(frame -> Medians.quantile(frames.view(frame), 0.8))
                .toArray();
    }

    private static Frames combined(Sinogram frames, double[] scales, BitSet bad, double least) {
        int[] good = IntStream.range(0, frames.views())
                .filter(frame -> !bad.get(frame))
                .toArray();
        int cells = frames.cells();
        double[][] scaled = new double[good.length][cells];
        for (int k = 0; k < good.length; k++) {
            int frame = good[k];
            Arrays.setAll(scaled[k], cell -> frames.at(frame, cell) * scales[frame]);
        }
        BitSet outliers = new BitSet();
        BitSet spoilt = new BitSet();
        List<BitSet> found = good.length < 2 ? List.of() : outliers(scaled, least);
        boolean mostAreSound =
                2 * found.stream().filter(each -> isSpoilt(each, cells)).count() <= good.length;
        for (int k = 0; k < found.size(); k++) {
            int frame = good[k];
            if (mostAreSound && isSpoilt(found.get(k), cells)) {
                bad.set(frame);
            } else {
                found.get(k).stream().forEach(cell -> outliers.set(frame * cells + cell));
                spoilt.or(found.get(k));
            }
        }
        if (!spoilt.isEmpty()) {
            BitSet sure = new BitSet();
            outliers(scaled, Math.max(least, SURE_DEVIATIONS * noise(scaled))).forEach(sure::or);
            spoilt.and(sure);
        }
        bad.stream().forEach(frame -> outliers.set(frame * cells, (frame + 1) * cells));
        return new Frames(frames.without(outliers).meanView(), bad, spoilt);
    }

    /** The noise of one frame, from the changes between each and the next. */
    private static double noise(double[][] frames) {
        double[][] changes = new double[frames.length - 1][];
        Arrays.setAll(
                changes,
                k -> IntStream.range(0, frames[k].length)
                        .mapToDouble(cell -> frames[k + 1][cell] - frames[k][cell])
                        .toArray());
        return WhiteNoise.of(changes) / Math.sqrt(2);
    }

    private static boolean isSpoilt(BitSet outliers, int cells) {
        return outliers.cardinality() > 2 + SPOILT_FRAME * cells;
    }

    /** For each frame, the cells that are far from the median of the frames. */
    private static List<BitSet> outliers(double[][] frames, double least) {
        double[] usual = usual(frames);
        double[] changes = new double[usual.length];
        // The difference of two frames has no pattern of the detector in it.
        Arrays.setAll(changes, cell -> frames[0][cell] - frames[frames.length - 1][cell]);
        double limit = Math.max(least, DEVIATIONS * WhiteNoise.of(changes) / (frames.length > 2 ? Math.sqrt(2) : 1));
        double beam = Math.abs(Medians.quantile(usual, 0.5));
        List<BitSet> found = new ArrayList<>();
        for (double[] frame : frames) {
            BitSet cells = new BitSet();
            for (int cell = 0; cell < usual.length; cell++) {
                // A brighter cell is noisier.
                double own = beam > 0 && usual[cell] > beam ? Math.sqrt(usual[cell] / beam) : 1;
                cells.set(cell, limit > 0 && Math.abs(frame[cell] - usual[cell]) > limit * own);
            }
            found.add(cells);
        }
        return found;
    }

    /** The median over the frames. Of two middle values, it is the one that is nearer to the cells around. */
    private static double[] usual(double[][] frames) {
        int cells = frames[0].length;
        double[] lower = new double[cells];
        double[] upper = new double[cells];
        double[] column = new double[frames.length];
        for (int cell = 0; cell < cells; cell++) {
            for (int frame = 0; frame < frames.length; frame++) {
                column[frame] = frames[frame][cell];
            }
            upper[cell] = Medians.quantile(column, 0.5);
            lower[cell] = Medians.quantile(column, 0.5 - 1e-9);
        }
        double[] around = Medians.running(upper, 3);
        Arrays.setAll(
                upper, c -> Math.abs(lower[c] - around[c]) < Math.abs(upper[c] - around[c]) ? lower[c] : upper[c]);
        return upper;
    }

    /**
     * Mends spikes that too few frames could not outvote. A cell's real gain or offset is in the projections too, so a
     * spike that they lack is replaced by the median of the cells around it.
     *
     * @param gain whether these are flats, whose spikes scale with the counts
     */
    public Frames heldAgainst(Sinogram counts, boolean gain, double beam) {
        double[] around = Medians.running(mean, 3);
        double limit = Math.max(DEVIATIONS * WhiteNoise.of(mean), (gain ? 0.05 : 0.01) * Math.abs(beam));
        double[][] views = WhiteNoise.sample(counts);
        double[] mended = mean.clone();
        BitSet spoilt = (BitSet) spoiltCells.clone();
        for (int cell = 1; cell < mean.length - 1; cell++) {
            double spike = mean[cell] - around[cell];
            // A cell with next to no flat is dead, and is left out later.
            if (Math.abs(spike) > limit && !(gain && mean[cell] < 0.1 * around[cell])) {
                double[] inViews = new double[views.length];
                for (int k = 0; k < views.length; k++) {
                    double level = Medians.around(views[k], cell, 3);
                    inViews[k] = (views[k][cell] - level) * (gain ? around[cell] / level : 1);
                }
                if (Math.abs(Medians.quantile(inViews, 0.5)) < Math.abs(spike) / 4) {
                    mended[cell] = around[cell];
                    spoilt.set(cell);
                }
            }
        }
        return new Frames(mended, badFrames, spoilt);
    }
}
