package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.ct.Scan;

/** The levels of the air, the object and the noise in a sinogram, and what they suggest. They are heuristics, fit for warnings only. */
public final class SignalLevels {
    private static final int SAMPLED_VIEWS = 64;

    private final Sinogram sinogram;
    private final double peak;
    private final double noise;

    public SignalLevels(Sinogram sinogram) {
        this(sinogram, Double.NEGATIVE_INFINITY);
    }

    /** The levels in one row of a panel, which may hold next to nothing, judged by the peak of all the rows. */
    public SignalLevels(Sinogram row, double peakOfPanel) {
        sinogram = row.trimmed();
        peak = Math.max(sinogram.quantile(0.99), peakOfPanel);
        noise = WhiteNoise.typical(sinogram);
    }

    /** Whether a value is too large to be air. */
    public boolean isSignal(double value) {
        return value > Math.max(0.05 * peak, 4 * noise);
    }

    /** Line integrals are smallest where the rays pass through air, at the ends of the detector; counts are largest. */
    public boolean looksLikeCounts() {
        // No beam is attenuated by e^100, so the second test holds even if the object covers the detector.
        return sinogram.cells() >= 8 && (hasBrightEnds() || (sinogram.quantile(0.01) > 100 && !risesFromTheEnds()));
    }

    /** Whether the middle of the detector reads clearly more than both ends, as in a signal on a background. */
    private boolean risesFromTheEnds() {
        double air = airLevel();
        return middleLevel() - air > Math.max(noise, 0.02 * (peak - air));
    }

    private double middleLevel() {
        return level(sinogram.cells() / 4, sinogram.cells() - sinogram.cells() / 4);
    }

    /** Whether the ends of the detector read the most, and far above 0. */
    public boolean hasBrightEnds() {
        double air = airLevel();
        double middle = middleLevel();
        // Line integrals from an offset detector are large at one end too, but near 0 at the other.
        double darkerEnd = endLevels().min().orElse(Double.NaN);
        return air > 0.7 * peak && air > middle && darkerEnd > 0.2 * middle && middle > 0 && isSignal(air);
    }

    /** Whether the object reads below the air, as if a logarithm had been taken without its minus sign. */
    public boolean isNegative() {
        double air = endLevels().min().orElse(Double.NaN);
        double depth = air - sinogram.quantile(0.01);
        return sinogram.cells() >= 8
                && depth > Math.max(5 * (peak - air), 10 * noise)
                && middleLevel() < air - 0.1 * depth;
    }

    /** Whether both ends of the detector read about the same, as air does and the sides of an object seldom do. */
    public boolean endsAgree() {
        int width = 1 + sinogram.cells() / 25;
        double[] differences = Stream.of(WhiteNoise.sample(sinogram))
                .mapToDouble(
                        view -> Math.abs(Medians.around(view, 0, width) - Medians.around(view, view.length - 1, width)))
                .toArray();
        return Medians.quantile(differences, 0.75) < Math.max(0.08 * (peak - sinogram.quantile(0.01)), 3 * noise);
    }

    /** For each view in which it is clearly not 0, the level at the lower end of the detector. */
    public double[] endsAwayFromZero() {
        int width = 3 + sinogram.cells() / 25;
        if (sinogram.cells() < 4 * width) {
            return new double[0];
        }
        double limit = Math.max(0.05 * (peak - sinogram.quantile(0.01)), 6 * noise / Math.sqrt(width));
        int step = 1 + sinogram.views() / SAMPLED_VIEWS;
        double[] levels = IntStream.iterate(0, view -> view < sinogram.views(), view -> view + step)
                .mapToObj(sinogram::view)
                .mapToDouble(view -> Math.min(
                        Medians.around(view, width / 2, width / 2),
                        Medians.around(view, view.length - 1 - width / 2, width / 2)))
                .filter(level -> Math.abs(level) > limit)
                .toArray();
        return levels.length * step * 20 > sinogram.views() ? levels : new double[0];
    }

    /** For counts: the level at the brighter end of the detector, where the beam most likely meets only air. */
    public double airLevel() {
        return endLevels().max().orElse(Double.NaN);
    }

    private DoubleStream endLevels() {
        int width = 1 + sinogram.cells() / 25;
        return DoubleStream.of(level(0, width), level(sinogram.cells() - width, sinogram.cells()))
                .filter(Double::isFinite);
    }

    private double level(int firstCell, int endCell) {
        int step = 1 + sinogram.views() / SAMPLED_VIEWS;
        double[] values = IntStream.iterate(0, view -> view < sinogram.views(), view -> view + step)
                .boxed()
                .flatMapToDouble(view -> Arrays.stream(sinogram.view(view), firstCell, endCell))
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0 ? Double.NaN : Medians.of(values);
    }

    /** The number of views in which the object runs off the detector. The short side of an offset scan is meant to. */
    public int overflowingViews(Scan scan) {
        int last = sinogram.cells() - 1;
        boolean offset = isOffset(scan);
        boolean watchFirst = !offset || scan.detector().center() > (scan.cells() - 1) / 2.0;
        boolean watchLast = !offset || !watchFirst;
        return (int) IntStream.range(0, sinogram.views())
                .filter(view ->
                        (watchFirst && startsInObject(view, 0, 1)) || (watchLast && startsInObject(view, last, -1)))
                .count();
    }

    /** The three outermost live cells must agree, so that one bad cell raises no alarm. */
    private boolean startsInObject(int view, int first, int step) {
        int agreeing = 0;
        for (int cell = first; cell >= 0 && cell < sinogram.cells() && agreeing < 3; cell += step) {
            double value = sinogram.at(view, cell);
            if (Double.isFinite(value)) {
                if (!isSignal(value)) {
                    return false;
                }
                agreeing++;
            }
        }
        return agreeing == 3;
    }

    /** Whether the axis was put near one end of the detector for a full turn, to widen the field of view. */
    public static boolean isOffset(Scan scan) {
        double fromMiddle = Math.abs(scan.detector().center() - (scan.cells() - 1) / 2.0);
        return fromMiddle > 0.1 * scan.cells() && Coverage.of(scan).isClosed();
    }
}
