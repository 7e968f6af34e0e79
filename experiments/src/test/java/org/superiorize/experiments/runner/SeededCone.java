package org.superiorize.experiments.runner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.Workers;
import org.superiorize.api.io.DenseArray;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.phantom.Ellipsoid;
import org.superiorize.ct.phantom.Phantoms;
import org.superiorize.ct.phantom.SolidPhantom;

/**
 * A sound cone-beam scan, drawn from a seed: any of several objects, panels, spans, numbers of views, axes and doses, as
 * line integrals or as raw counts with flats and darks. Tests may then spoil its arrays and its flags.
 */
final class SeededCone {
    private static final double DARK = 100;
    /** A semi-axis along z that takes a body far beyond the top and the bottom of the panel. */
    private static final double LONG = 12;

    final Random random;
    final Map<String, String> flags = new LinkedHashMap<>();
    final ConeScan scan;
    final int views;
    final int rows;
    final int cells;
    final double span;
    /** In the air; 0 for exact data. */
    final double photons;

    final boolean raw;
    final String object;
    final SolidPhantom phantom;
    /** As (views, rows, cells). */
    double[][][] data;

    double[][][] flats = {};
    double[][][] darks = {};

    SeededCone(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        cells = (int) pick(32, 40, 49, 64);
        rows = (int) pick(cells, cells, 32, 45, 64);
        views = (int) pick(20, 30, 45, 60, 90, 120, 180);
        photons = pick(0, 100, 1e3, 1e4, 1e4, 1e6);
        raw = photons > 0 && random.nextBoolean();
        double distance = pick(3, 5, 10, 20);
        // The objects lie within 1 of the axis, and the panel is wider than their shadow.
        double halfWidth = pick(2.5, 2.7, 3.2);
        double spacing = 2 * halfWidth / cells;
        double shortScan = Math.ceil(180 + 2 * Math.toDegrees(StrictMath.atan(halfWidth / (2 * distance))));
        span = pick(360, 360, 360, 240, shortScan);
        double center = (cells - 1) / 2.0 + (random.nextBoolean() ? 0 : cells * random.nextDouble(-0.04, 0.04));
        double start = pick(0, 0, -span / 2, 17);
        double end = start + pick(1, 1, -1) * span;
        Scan fan = new Scan(
                new Beam.FanFlat(distance, 2 * distance),
                new Detector(cells, spacing, center),
                IntStream.range(0, views)
                        .mapToDouble(view -> Math.toRadians(start + (end - start) * view / views))
                        .toArray());
        scan = new ConeScan(fan, rows, spacing, (rows - 1) / 2.0);
        flags.put("geometry", "cone-flat");
        flags.put("source-origin", String.valueOf(distance));
        flags.put("source-detector", String.valueOf(2 * distance));
        flags.put("angles-deg", start + ":" + end);
        flags.put("detector-spacing", String.valueOf(spacing));
        flags.put("center", views >= 45 && random.nextBoolean() ? "auto" : String.valueOf(center));
        object = List.of("shepp-logan", "inclusions", "inclusions", "rod", "rod", "tube", "parts", "plates")
                .get(random.nextInt(8));
        phantom = object.equals("shepp-logan") ? Phantoms.solidSheppLogan() : phantom();
        double[] sums = phantom.lineIntegrals(scan, Workers.SERIAL);
        expose(
                sums,
                pick(0.5, 1, 2, photons == 100 ? 2 : 4)
                        / Arrays.stream(sums).max().orElseThrow());
    }

    double pick(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private SolidPhantom phantom() {
        List<Ellipsoid> parts = new ArrayList<>();
        boolean isLong = object.equals("rod") || object.equals("tube");
        if (!object.equals("parts")) {
            double x = random.nextDouble(-0.1, 0.1);
            double b = random.nextDouble(0.7, 0.85);
            double c = isLong ? LONG : random.nextDouble(0.7, 0.95);
            double degrees = angle();
            parts.add(new Ellipsoid(x, 0, 0, 0.85, b, c, degrees, object.equals("plates") ? 0.2 : 1));
            if (object.equals("tube")) {
                parts.add(new Ellipsoid(x, 0, 0, 0.7, b - 0.15, c - 0.15, degrees, -0.9));
            }
        }
        for (int k = random.nextInt(3, 10); k > 0; k--) {
            // One part lies in the source's plane, so that the row on which the geometry is checked is never empty.
            double z = k == 1 ? 0 : random.nextDouble(-0.45, 0.45) * (isLong ? 3 : 1);
            boolean plate = object.equals("plates");
            parts.add(new Ellipsoid(
                    random.nextDouble(-0.4, 0.4),
                    random.nextDouble(-0.4, 0.4),
                    z,
                    random.nextDouble(0.08, 0.3),
                    plate ? random.nextDouble(0.01, 0.04) : random.nextDouble(0.08, 0.3),
                    random.nextDouble(0.08, 0.3),
                    angle(),
                    plate ? 2 : random.nextDouble(0.1, 1.5)));
        }
        return new SolidPhantom(parts);
    }

    /** Plates often lie along the rays of a view, which makes that view unlike its neighbours. */
    private double angle() {
        return pick(0, 90, random.nextDouble(180));
    }

    private void expose(double[] sums, double scale) {
        double[][] gains = Stream.generate(() -> random.doubles(cells, 0.9, 1.1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
        data = new double[views][rows][cells];
        int ray = 0;
        for (double[][] view : data) {
            for (int row = 0; row < rows; row++) {
                for (int cell = 0; cell < cells; cell++) {
                    double p = scale * sums[ray++];
                    view[row][cell] = raw
                            ? counts(gains[row][cell] * Math.exp(-p))
                            : photons > 0 ? Math.log(photons / Math.max(0.5, poisson(photons * Math.exp(-p)))) : p;
                }
            }
        }
        if (raw) {
            flats = frames((int) pick(1, 2, 10, 20), gains, this::counts);
            darks = frames(5, gains, gain -> counts(0));
        }
    }

    private static double[][][] frames(int count, double[][] gains, DoubleUnaryOperator reading) {
        return Stream.generate(() -> Stream.of(gains)
                        .map(row -> Arrays.stream(row).map(reading).toArray())
                        .toArray(double[][]::new))
                .limit(count)
                .toArray(double[][][]::new);
    }

    /** What a pixel reads of a share of the beam. */
    double counts(double share) {
        return Math.rint(DARK + poisson(photons * share) + 0.5 * random.nextGaussian());
    }

    private double poisson(double mean) {
        if (mean > 50) {
            return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        int count = 0;
        for (double wait = random.nextExponential(); wait < mean; wait += random.nextExponential()) {
            count++;
        }
        return count;
    }

    RunRequest request() {
        RunRequest request = RunRequest.ofSinogram(array(data)).with(flags).with("threads", "1");
        return raw ? request.with("flat", array(flats)).with("dark", array(darks)) : request;
    }

    private static DenseArray array(double[][][] frames) {
        double[] values = Stream.of(frames)
                .flatMap(Stream::of)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return DenseArray.of(values, frames.length, frames[0].length, frames[0][0].length);
    }

    @Override
    public String toString() {
        return object + ", " + views + "x" + rows + "x" + cells + ", " + photons
                + (raw ? " raw, " + flats.length + " flats " : " ") + flags;
    }
}
