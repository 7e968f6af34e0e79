package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Finds single rays that are far brighter or darker than those around them, as when a stray photon hits the camera or a
 * count is lost. A pore or a wire makes a spike too, but it goes on in the next views, and its view has the same mass as
 * they have.
 */
public final class Zingers {
    private static final double DEVIATIONS = 8;
    /** The least height of a bright spike, as a share of the sinogram's contrast. A dark one must be higher. */
    private static final double BRIGHT = 0.12;

    private static final double DARK = 1;
    /** A spike is measured against the median of this many cells on each side, so it may be this wide. */
    private static final int REACH = 3;
    /** Between views that are further apart, a real spike may leave no trace in the next one. */
    private static final double DENSE_STEP = Math.toRadians(2.5);
    /** A ray with 1.6 times the counts of the air is no fringe of a phase edge. */
    private static final double BRIGHTER_THAN_AIR = Math.log(1.6);

    private final Sinogram sinogram;
    private final Coverage coverage;
    private final DoubleBinaryOperator steadied;
    private final double limit;
    private final double air;
    private final double contrast;

    /** {@code steadied} takes a line integral and its cell to a scale on which the noise is the same everywhere. */
    private Zingers(Sinogram sinogram, Coverage coverage, DoubleBinaryOperator steadied) {
        this.sinogram = sinogram;
        this.coverage = coverage;
        this.steadied = steadied;
        double[][] sample = WhiteNoise.sample(sinogram);
        air = sinogram.quantile(0.01);
        contrast = sinogram.quantile(0.99) - air;
        for (double[] view : sample) {
            for (int cell = 0; cell < view.length; cell++) {
                view[cell] = steadied.applyAsDouble(view[cell], cell);
            }
        }
        limit = DEVIATIONS * WhiteNoise.of(sample);
    }

    /** In line integrals from counts, whose square roots have the same noise everywhere. {@code open} is flat − dark. */
    public static BitSet inCounts(Sinogram sinogram, double[] open, Coverage coverage) {
        return new Zingers(sinogram, coverage, (p, cell) -> Math.sqrt(open[(int) cell] * StrictMath.exp(-p))).find();
    }

    /** In values of any unit. */
    public static BitSet inSignal(Sinogram sinogram, Coverage coverage) {
        return new Zingers(sinogram, coverage, (p, cell) -> p).find();
    }

    /** The rays, in spots of any size, that are far brighter than the air; or none if so many are that the flat is wrong. */
    public static BitSet brighterThanAir(Sinogram sinogram) {
        double air = Math.min(0, sinogram.quantile(0.05));
        double brightest = air - Math.max(BRIGHTER_THAN_AIR, DEVIATIONS * WhiteNoise.typical(sinogram));
        BitSet rays = new BitSet();
        for (int view = 0; view < sinogram.views(); view++) {
            for (int cell = 0; cell < sinogram.cells(); cell++) {
                if (sinogram.at(view, cell) < brightest) {
                    rays.set(view * sinogram.cells() + cell);
                }
            }
        }
        return rays;
    }

    /** Whether a spike may be a detail of the object, such as a plate seen edge on. None is brighter than the air. */
    public static boolean mayBeDetail(double lineIntegral, double air, double contrast) {
        return lineIntegral >= air - BRIGHT * contrast;
    }

    private BitSet find() {
        BitSet rays = new BitSet();
        int views = sinogram.views();
        if (views < 4 || sinogram.cells() < 4 * REACH || !(contrast > 0)) {
            return rays;
        }
        double[] added = new double[views];
        for (int place = 0; place < views; place++) {
            int view = coverage.viewAt(place);
            double[] row = sinogram.view(view);
            for (int cell = nextCandidate(row, 0); cell < row.length; cell = nextCandidate(row, cell + 1)) {
                double level = Medians.around(row, cell, REACH);
                if (isSpike(row, cell, level)
                        && !recurs(place, cell, level, row[cell])
                        && !goesOn(place, cell, row[cell] - level)) {
                    rays.set(view * row.length + cell);
                    added[place] += row[cell] - level;
                }
            }
        }
        if (!rays.isEmpty()) {
            keepWhereMassNeedsThem(rays, added);
        }
        return rays;
    }

    /** A quick test that nearly all rays fail: a spike is above, or below, both cells at the ends of its reach. */
    private int nextCandidate(double[] row, int from) {
        double least = BRIGHT * contrast / 2;
        int cell = from;
        for (; cell < row.length; cell++) {
            double left = row[cell] - row[cell >= REACH ? cell - REACH : cell + REACH];
            double right = row[cell] - row[cell + REACH < row.length ? cell + REACH : cell - REACH];
            if (!(left * right <= 0) && !(Math.abs(left) <= least) && !(Math.abs(right) <= least)) {
                break;
            }
        }
        return cell;
    }

    private boolean isSpike(double[] row, int cell, double level) {
        double height = row[cell] - level;
        if (!(height < -BRIGHT * contrast || height > DARK * contrast)
                || !(Math.abs(steadied.applyAsDouble(row[cell], cell) - steadied.applyAsDouble(level, cell)) > limit)) {
            return false;
        }
        // Among sharp details, or in the noise behind a thick part, a spike must stand out further.
        double[] steps = new double[8 * REACH];
        for (int k = 0; k < steps.length; k++) {
            int at = cell - steps.length / 2 + k;
            steps[k] = at >= 0 && at + 1 < row.length ? Math.abs(row[at + 1] - row[at]) : Double.NaN;
        }
        return Math.abs(height) > DEVIATIONS * Medians.quantile(steps, 0.6);
    }

    /** Whether a neighbouring view comes half as far from the level, at this cell or one beside it. */
    private boolean recurs(int place, int cell, double level, double value) {
        return IntStream.of(place - 1, place + 1)
                .filter(other -> other >= 0 && other < sinogram.views())
                .anyMatch(other -> IntStream.rangeClosed(
                                Math.max(0, cell - 1), Math.min(sinogram.cells() - 1, cell + 1))
                        .anyMatch(at -> (sinogram.at(coverage.viewAt(other), at) - level) / (value - level) > 0.5));
    }

    /** Whether each neighbouring view has a spike like this one, as far away as a point can have moved. */
    private boolean goesOn(int place, int cell, double height) {
        for (int other : new int[] {place - 1, place + 1}) {
            if (other >= 0 && other < sinogram.views()) {
                double turn = Math.abs(coverage.positionOf(other) - coverage.positionOf(place));
                int reach = 1 + (int) Math.min(turn * sinogram.cells() / 2, sinogram.cells());
                double[] row = sinogram.view(coverage.viewAt(other));
                if (IntStream.rangeClosed(Math.max(0, cell - reach), Math.min(row.length - 1, cell + reach))
                        .noneMatch(at -> (row[at] - Medians.around(row, at, REACH)) / height > 0.4)) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * A crack or a foil is sharp in one view alone, but that view has the right mass only with it. Where the views are
     * sparse, the mass must speak for a zinger. No crack is brighter than the air.
     */
    private void keepWhereMassNeedsThem(BitSet rays, double[] added) {
        double[] without = new double[added.length];
        Arrays.setAll(without, place -> sinogram.mass(coverage.viewAt(place)) - added[place]);
        double noise = WhiteNoise.of(without);
        for (int place = 0; place < added.length; place++) {
            double needed = (Medians.around(without, place, REACH) - without[place]) / added[place];
            boolean telling = Math.abs(added[place]) > 3 * noise;
            boolean real = coverage.step() < DENSE_STEP
                    ? telling && needed > 0.5 && needed < 2
                    : !(telling && Math.abs(needed) < 0.2);
            int view = coverage.viewAt(place);
            for (int cell = 0; real && added[place] != 0 && cell < sinogram.cells(); cell++) {
                if (!(sinogram.at(view, cell) < air - BRIGHT * contrast)) {
                    rays.clear(view * sinogram.cells() + cell);
                }
            }
        }
    }
}
