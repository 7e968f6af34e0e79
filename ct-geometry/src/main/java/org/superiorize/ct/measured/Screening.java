package org.superiorize.ct.measured;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Finds the rays of one row that cannot be measurements. Each is put down to one cause. */
public final class Screening {
    /** Why a ray cannot be a measurement. */
    public enum Cause {
        /** It has no finite line integral. This is always looked for. */
        NO_VALUE,
        STUCK_CELL,
        UNLIT_CELL,
        SATURATED,
        ZINGER,
        BLANK_VIEW,
        ODD_VIEW
    }

    private final Set<Cause> sought;
    private final Coverage coverage;
    private final Function<Sinogram, BadViews> badViews;
    private final Map<Cause, BitSet> leftOut = new EnumMap<>(Cause.class);
    private final Map<Cause, BitSet> suspect = new EnumMap<>(Cause.class);
    private Sinogram sinogram;

    /** Takes the line integrals, the causes to look for, and what finds the bad views in them. */
    public Screening(
            Sinogram lineIntegrals, Set<Cause> sought, Coverage coverage, Function<Sinogram, BadViews> badViews) {
        this.sinogram = lineIntegrals;
        this.sought = sought;
        this.coverage = coverage;
        this.badViews = badViews;
        leftOut.put(Cause.NO_VALUE, lineIntegrals.deadRays());
    }

    /** Screens line integrals by the raw counts that they were made from. */
    public Screening ofCounts(Exposure exposure) {
        Sinogram counts = exposure.counts();
        double[] open = exposure.open();
        leaveOut(Cause.STUCK_CELL, () -> sinogram.raysOfCells(BadCells.stuck(counts)));
        leaveOut(Cause.UNLIT_CELL, () -> sinogram.raysOfCells(BadCells.unlit(open)));
        leaveOut(Cause.SATURATED, () -> Saturation.rays(counts, Saturation.ceiling(counts), exposure::flat));
        // A spike can change the mass of a view, and a bright view would be taken for one large spot.
        leaveOut(Cause.ZINGER, () -> Zingers.inCounts(sinogram, open, coverage));
        leaveOutViews();
        leaveOut(Cause.ZINGER, () -> Zingers.brighterThanAir(sinogram));
        return this;
    }

    /** Screens line integrals as they were given. Unless they may be {@code altered}, what is found is only suspect. */
    public Screening ofLineIntegrals(boolean altered) {
        BiConsumer<Cause, Supplier<BitSet>> found = altered ? this::leaveOut : this::suspect;
        found.accept(Cause.STUCK_CELL, () -> sinogram.raysOfCells(BadCells.stuck(sinogram)));
        found.accept(Cause.ZINGER, () -> Zingers.inSignal(sinogram, coverage));
        if (altered) {
            leaveOutViews();
        }
        return this;
    }

    /** The line integrals, with NaN for the rays that are left out. */
    public Sinogram screened() {
        return sinogram;
    }

    public Map<Cause, BitSet> leftOut() {
        return leftOut;
    }

    /** The rays that are kept though they look faulty. */
    public Map<Cause, BitSet> suspect() {
        return suspect;
    }

    private void suspect(Cause cause, Supplier<BitSet> search) {
        if (sought.contains(cause)) {
            suspect.put(cause, search.get());
        }
    }

    private void leaveOut(Cause cause, Supplier<BitSet> search) {
        if (sought.contains(cause)) {
            BitSet rays = search.get();
            leftOut.values().forEach(rays::andNot);
            leftOut.computeIfAbsent(cause, key -> new BitSet()).or(rays);
            sinogram = sinogram.without(rays);
        }
    }

    private void leaveOutViews() {
        if (sought.contains(Cause.BLANK_VIEW)) {
            BadViews bad = badViews.apply(sinogram);
            leaveOut(Cause.BLANK_VIEW, () -> whole(bad.blank()));
            leaveOut(Cause.ODD_VIEW, () -> whole(bad.odd()));
        }
    }

    /** A view is named whole, whatever else was wrong with some of its rays. */
    private BitSet whole(BitSet views) {
        BitSet rays = sinogram.raysOf(views);
        leftOut.values().forEach(others -> others.andNot(rays));
        return rays;
    }
}
