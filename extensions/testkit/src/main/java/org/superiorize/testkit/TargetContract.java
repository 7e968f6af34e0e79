package org.superiorize.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.superiorize.api.Domain;
import org.superiorize.api.LocalChange;
import org.superiorize.api.PartialDerivatives;
import org.superiorize.api.ProximalMap;
import org.superiorize.api.SlabTermMap;
import org.superiorize.api.TargetFunction;

/** What a target function promises. Each capability is tested if the target offers it. */
public abstract class TargetContract extends ProviderContract<TargetFunction> {
    private static final int POINTS = 8;

    /** For a test class that overrides {@link #provider}. */
    protected TargetContract() {}

    @Override
    final void addClauses(Clauses clauses) {
        add(clauses, "a value depends on x alone, and leaves it as it is", TargetContract::checkValues);
        add(clauses, "no value is below the lower bound", TargetContract::checkLowerBound);
        try (TestContext context = new TestContext(this)) {
            TargetFunction target = make(context);
            if (target.coordinateChange().isPresent()) {
                add(clauses, "a coordinate change equals the difference of values", ChangeChecks::differences);
            }
            if (target.coordinateChange().orElse(null) instanceof LocalChange) {
                add(clauses, "no change is below its least", ChangeChecks::least);
                add(clauses, "no change falls on a side that was ruled out", ChangeChecks::sides);
                add(clauses, "a move alters the changes of its neighbours alone", ChangeChecks::neighbours);
            }
            if (target.termMap().isPresent()) {
                add(clauses, "the terms add up to the value", TermChecks::sum);
                add(clauses, "a term depends on its stencil alone", TermChecks::stencil);
                add(clauses, "the terms do not depend on the threads", TermChecks::threads);
            }
            if (target.termMap().orElse(null) instanceof SlabTermMap slabs
                    && slabs.stencil().extent().length == 3) {
                add(clauses, "a slab's sum and differences are those of the terms", TermChecks::slabs);
            }
            if (target.derivatives().isPresent()) {
                add(clauses, "derivatives agree with finite differences", TargetContract::checkDerivatives);
            }
            if (target.proximalMap().filter(ProximalMap::minimises).isPresent()) {
                add(clauses, "the proximal map is close to its minimum", TargetContract::checkProximalMap);
            } else if (target.proximalMap().isPresent()) {
                add(clauses, "a strong step lowers the value at a random point", TargetContract::checkStep);
            }
        }
    }

    private void add(Clauses clauses, String clause, BiConsumer<TargetFunction, PointSampler> check) {
        clauses.add(clause, context -> {
            TargetFunction target = make(context);
            PointSampler points = context.points(target.domain());
            for (int round = 0; round < POINTS; round++) {
                check.accept(target, points);
            }
        });
    }

    @Override
    final double[] use(TargetFunction target, double[] x) {
        return new double[] {target.value(x)};
    }

    @Override
    final Domain domain(TargetFunction target, TestContext context) {
        return target.domain();
    }

    private static void checkValues(TargetFunction target, PointSampler points) {
        double[] x = points.nextAwkward();
        double[] given = x.clone();
        double value = target.value(given);
        Clauses.require(!Double.isNaN(value), () -> "it is NaN at " + Arrays.toString(x) + ". Give it a domain().");
        Clauses.requireSame(x, given, "value() changed x.");
        // Searches reuse one array, so a value must not be remembered by the array's identity.
        double[] other = points.next();
        System.arraycopy(other, 0, given, 0, x.length);
        double[] first = {target.value(given), value};
        double[] second = {target.value(other), target.value(x)};
        Clauses.requireSame(
                first,
                second,
                "the same points gave " + Arrays.toString(first) + " and then " + Arrays.toString(second) + ".");
    }

    private static void checkLowerBound(TargetFunction target, PointSampler points) {
        double[] x = points.nextAwkward();
        double[] flat = new double[x.length];
        Arrays.fill(flat, x[0]);
        for (double[] point : List.of(x, flat, new double[x.length], points.center())) {
            if (target.domain().contains(point)) {
                double value = target.value(point);
                Clauses.require(
                        !(value < target.lowerBound()),
                        () -> "the bound is " + target.lowerBound() + ", and a value is " + value + ".");
            }
        }
    }

    private static void checkDerivatives(TargetFunction target, PointSampler points) {
        PartialDerivatives derivatives = target.derivatives().orElseThrow();
        double[] x = points.nextAwkward();
        double[] given = x.clone();
        double[] g = new double[x.length];
        Arrays.fill(g, Double.NaN);
        derivatives.compute(given, g);
        Clauses.requireSame(x, given, "compute() changed x.");
        Clauses.require(
                Arrays.stream(g).allMatch(Double::isFinite),
                () -> "some are unset or not finite. Set 0 where there is no derivative: " + Arrays.toString(g));
        double value = target.value(x);
        double h = 1e-6 * points.scale();
        for (int j = 0; j < x.length; j++) {
            double[] below = PointSampler.with(x, j, x[j] - h);
            double[] above = PointSampler.with(x, j, x[j] + h);
            if (target.domain().contains(below) && target.domain().contains(above)) {
                checkDerivative(
                        j,
                        g[j],
                        (value - target.value(below)) / h,
                        (target.value(above) - value) / h,
                        1e-14 * Math.abs(value) / h);
            }
        }
    }

    /** A derivative lies between the slopes on its two sides. Where they differ plainly there is none, and 0 is right. */
    private static void checkDerivative(int j, double given, double left, double right, double rounding) {
        double size = Math.abs(left) + Math.abs(right);
        double slack = 1e-5 * size + rounding;
        boolean between = Math.min(left, right) - slack <= given && given <= Math.max(left, right) + slack;
        boolean kink = Math.abs(left - right) > 1e-3 * size + rounding;
        Clauses.require(
                between || (kink && given == 0),
                () -> "g[" + j + "] is " + given + ", and the slopes on its two sides are " + left + " and " + right
                        + ".");
    }

    private static void checkStep(TargetFunction target, PointSampler points) {
        double[] x = points.next();
        double[] given = x.clone();
        double[] z = new double[x.length];
        Arrays.fill(z, Double.NaN);
        target.proximalMap().orElseThrow().compute(given, points.scale(), z);
        Clauses.requireSame(x, given, "compute() changed x.");
        Clauses.require(
                target.value(z) < target.value(x),
                () -> "it goes from " + target.value(x) + " to " + target.value(z) + ".");
    }

    /** The map may be approximate, so it need only gain nine tenths of what any of a few other points gains. */
    private static void checkProximalMap(TargetFunction target, PointSampler points) {
        double[] x = points.next();
        double[] given = x.clone();
        double[] z = new double[x.length];
        Arrays.fill(z, Double.NaN);
        double weight = Math.abs(points.move());
        target.proximalMap().orElseThrow().compute(given, weight, z);
        Clauses.requireSame(x, given, "compute() changed x.");
        List<double[]> rivals = new ArrayList<>();
        for (double share : new double[] {0, 0.5, 0.8, 1.25, 2}) {
            rivals.add(IntStream.range(0, x.length)
                    .mapToDouble(j -> x[j] + share * (z[j] - x[j]))
                    .toArray());
        }
        for (int j = 0; j < x.length; j++) {
            rivals.add(PointSampler.with(z, j, z[j] + weight * points.move() / points.scale()));
        }
        double start = weight * target.value(x);
        double gain = start - cost(target, x, weight, z);
        Clauses.require(!Double.isNaN(gain), () -> "z is unset or NaN: " + Arrays.toString(z));
        for (double[] rival : rivals) {
            double other = target.domain().contains(rival) ? start - cost(target, x, weight, rival) : 0;
            Clauses.require(
                    gain >= 0.9 * other - 1e-12 * Math.abs(start),
                    () -> "with the weight " + weight + " it gains " + gain + ", and another point gains " + other
                            + ".");
        }
    }

    private static double cost(TargetFunction target, double[] x, double weight, double[] z) {
        double distance = PointSampler.distance(x, z);
        return weight * target.value(z) + distance * distance / 2;
    }
}
