package org.superiorize.ct.motion;

import static org.superiorize.ct.motion.Axis.DOWN;
import static org.superiorize.ct.motion.Axis.RIGHT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.Workers;
import org.superiorize.ct.Scan;

/** The search at one resolution. Shifts are in the pixels of its {@link Pictures}, and steps in its own, larger bins. */
final class Level {
    /** Of conjugate gradients in one step. The volume is kept from step to step, so a few are enough. */
    private static final int ITERATIONS = 5;

    private static final int MOST_STEPS = 8;

    /** The search ends with a step of less than this r.m.s., in bins. */
    private static final double SETTLED = 0.01;

    /** Slopes describe a view for about a bin, so no view moves further in one step. */
    private static final double LONGEST_STEP = 1;

    /** The shift, in bins, by which slopes are measured. */
    private static final double NUDGE = 1e-3;

    /** A nudge that changes a bin by less than this share has met only rounding errors, which are no features. */
    private static final double ROUNDING = 1e-13;

    /** Features count if neighbouring views share them by this score. Noise scores 0 ± 1.5, as bins overlap. */
    private static final double SIGNIFICANT = 7;

    private final Pictures pictures;
    private final Binning across;
    private final Binning along;
    private final EdgeModel model;
    private final Workers workers;
    private final Scan scan;

    Level(Pictures pictures, Binning across, Binning along, Support support, Workers workers) {
        this.pictures = pictures;
        this.across = across;
        this.along = along;
        this.model = new EdgeModel(pictures.panel(), across, along, support, workers);
        this.workers = workers;
        this.scan = pictures.panel().scan();
    }

    /**
     * What a level found.
     *
     * @param errors the r.m.s. uncertainty along each axis; infinite if the views have no features along it
     * @param lastStep the r.m.s. of the last step, in bins
     * @param redundancy the share of white noise that no volume fits. Near 0 the views are too few to check each other.
     * @param unexplained the share of the views that the volume does not fit, over the redundancy. Noise gives 1.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
    record Match(double[][] shifts, double[] errors, double lastStep, double redundancy, double unexplained) {}

    /** Improves on some shifts. Empty if neighbouring views share no features at this resolution. */
    Optional<Match> match(double[][] start) {
        double[][] shifts = {start[RIGHT].clone(), start[DOWN].clone()};
        List<Integer> free = axesWithFeatures(shifts);
        if (!free.contains(RIGHT)) {
            return Optional.empty();
        }
        // From an empty volume, the first shifts would stand in for the shape of the object.
        double[] x = new double[model.voxels()];
        new Views(shifts, List.of()).fit(x);
        for (int step = 1; ; step++) {
            Views views = new Views(shifts, free);
            JointFit.Solution solution = views.fit(x);
            double moved = 0;
            for (int axis : free) {
                double[] steps = Arrays.stream(solution.steps()[axis])
                        .map(bins -> Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, bins)))
                        .toArray();
                Vectors.add(shifts[axis], factor(axis), steps);
                moved = Math.max(moved, Vectors.rms(Axis.visible(axis, steps, scan)));
            }
            if (moved < SETTLED || step == MOST_STEPS) {
                return Optional.of(assess(views, free, shifts, solution.misfit(), moved));
            }
        }
    }

    private List<Integer> axesWithFeatures(double[][] shifts) {
        Views views = new Views(shifts, Axis.BOTH);
        return Axis.BOTH.stream()
                .filter(axis -> views.likeness(axis).score() > SIGNIFICANT)
                .toList();
    }

    /** Fits white noise in the same way, and scales the shifts that it causes to the misfit of the real views. */
    private Match assess(Views views, List<Integer> free, double[][] shifts, double misfit, double lastStep) {
        double[][] noise = new double[scan.views()][];
        workers.forEach(noise.length, view -> {
            double[] picture = pictures.resampled(pictures.noise(view), across, 0, along, 0);
            Arrays.setAll(picture, pixel -> Double.isNaN(picture[pixel]) ? 0 : picture[pixel]);
            noise[view] = model.filtered(picture, views.unusable[view]);
        });
        JointFit.Solution probe = views.fit.solve(noise, new double[model.voxels()], 2 * ITERATIONS);
        double[] errors = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int axis : free) {
            // Noise in the slopes shortens each step by the share of them that neighbours do not have in common.
            double bins = Vectors.rms(Axis.visible(axis, probe.steps()[axis], scan))
                    / Math.max(0, views.likeness(axis).correlation());
            errors[axis] = factor(axis) * bins * Math.sqrt(misfit / probe.misfit());
        }
        double redundancy = probe.misfit() / Vectors.dot(noise, noise);
        return new Match(shifts, errors, lastStep, redundancy, misfit / views.energy() / redundancy);
    }

    /** The share of the views that no volume fits, with these shifts taken out. */
    double misfit(double[][] shifts) {
        Views views = new Views(shifts, List.of());
        return views.fit
                        .solve(views.filtered, new double[model.voxels()], 2 * ITERATIONS)
                        .misfit()
                / views.energy();
    }

    /** Voxels times views, which the time of a projection follows. */
    double work() {
        return (double) model.voxels() * scan.views();
    }

    /** The pixels in a bin. */
    int factor(int axis) {
        return axis == RIGHT ? across.factor() : along.factor();
    }

    private static double slope(double value, double nudged) {
        return Math.abs(nudged - value) < ROUNDING * Math.abs(value) ? 0 : (nudged - value) / NUDGE;
    }

    /** How alike the slopes of neighbouring views are, and how many standard errors that is above 0. */
    private record Likeness(double correlation, double score) {}

    /** The filtered views with some shifts taken out, and their slopes along the free axes. */
    private final class Views {
        private final double[][] filtered = new double[scan.views()][];
        private final double[][][] slopes = new double[2][scan.views()][];
        private final BitSet[] unusable = new BitSet[scan.views()];
        private final JointFit fit = new JointFit(model, unusable, slopes, workers);

        Views(double[][] shifts, List<Integer> free) {
            workers.forEach(scan.views(), view -> {
                Interruption.check();
                double right = shifts[RIGHT][view];
                double down = shifts[DOWN][view];
                double[] picture = picture(view, right, down);
                double[][] nudged = {
                    free.contains(RIGHT) ? picture(view, right + NUDGE * factor(RIGHT), down) : picture,
                    free.contains(DOWN) ? picture(view, right, down + NUDGE * factor(DOWN)) : picture
                };
                unusable[view] = model.unusable(picture, nudged[RIGHT], nudged[DOWN]);
                filtered[view] = model.filtered(picture, unusable[view]);
                for (int axis : Axis.BOTH) {
                    double[] slope = new double[picture.length];
                    Arrays.setAll(slope, pixel -> slope(picture[pixel], nudged[axis][pixel]));
                    slopes[axis][view] = model.filtered(slope, unusable[view]);
                }
            });
        }

        private double[] picture(int view, double right, double down) {
            return pictures.resampled(pictures.view(view), across, right, along, down);
        }

        JointFit.Solution fit(double[] x) {
            return fit.solve(filtered, x, ITERATIONS);
        }

        double energy() {
            return Vectors.dot(filtered, filtered);
        }

        Likeness likeness(int axis) {
            List<double[]> byAngle = IntStream.of(pictures.panel().viewsByAngle())
                    .mapToObj(view -> slopes[axis][view])
                    .toList();
            double sum = 0;
            double squares = 0;
            for (int k = 1; k < byAngle.size(); k++) {
                double[] one = byAngle.get(k - 1);
                double[] next = byAngle.get(k);
                for (int pixel = 0; pixel < one.length; pixel++) {
                    sum += one[pixel] * next[pixel];
                    squares += one[pixel] * next[pixel] * one[pixel] * next[pixel];
                }
            }
            return new Likeness(sum / Vectors.dot(slopes[axis], slopes[axis]), sum / Math.sqrt(squares));
        }
    }
}
