package org.superiorize.experiments.runner;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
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
import org.superiorize.ct.phantom.SolidPhantom;

/** One rod with inclusions, scanned for each path to the solver. Tests may spoil its data and its flags. */
final class PathScan {
    static final int VIEWS = 60;
    static final int CELLS = 48;
    static final double BEAM = 4e4;
    static final double DARK = 100;
    private static final double SPACING = 0.11;

    /** The ways from a scan to the solver, each with the rows of its detector. */
    enum Path {
        SLICE(1),
        STACK(3),
        JOINT(3),
        CONE(15);

        final int rows;

        Path(int rows) {
            this.rows = rows;
        }
    }

    final Path path;
    final Map<String, String> flags = new LinkedHashMap<>();
    final Map<String, DenseArray> arrays = new LinkedHashMap<>();
    final Random random = new Random(1);

    /** By view, row and cell. */
    double[][][] data;

    PathScan(Path path, boolean anglesGiven) {
        this.path = path;
        set("source-origin=4", "source-detector=8", "detector-spacing=" + SPACING, "precision=double", "threads=1");
        set("geometry=" + (path == Path.CONE ? "cone-flat" : "fan-flat"), "joint=" + (path == Path.JOINT));
        if (anglesGiven) {
            set("angles-deg=0:360");
        }
        measure(360, view -> 0);
    }

    PathScan set(String... pairs) {
        flags.putAll(Bench.flags(pairs));
        return this;
    }

    /** Takes line integrals with a little noise, over so many degrees, with each view moved right by some cells. */
    void measure(double degrees, DoubleUnaryOperator shiftOfView) {
        data = new double[VIEWS][path.rows][];
        for (int view = 0; view < VIEWS; view++) {
            Scan fan = new Scan(
                    new Beam.FanFlat(4, 8),
                    new Detector(CELLS, SPACING, (CELLS - 1) / 2.0 + shiftOfView.applyAsDouble(view)),
                    new double[] {Math.toRadians(degrees * view / VIEWS)});
            for (int row = 0; row < path.rows; row++) {
                double fromMiddle = (path.rows - 1) / 2.0 - row;
                // A stack's slices are fans through the rod at different heights.
                data[view][row] = path == Path.CONE
                        ? rod(0).lineIntegrals(new ConeScan(fan, 1, SPACING, fromMiddle), Workers.SERIAL)
                        : rod(-0.05 * fromMiddle).lineIntegrals(new ConeScan(fan, 1, SPACING, 0), Workers.SERIAL);
            }
        }
        map(p -> p + 0.005 * random.nextGaussian());
    }

    private static SolidPhantom rod(double z) {
        return new SolidPhantom(List.of(
                new Ellipsoid(0.08, -0.03, z, 0.85, 0.65, 30, 20, 0.8),
                new Ellipsoid(0.4, 0.2, z + 0.05, 0.22, 0.16, 0.3, 0, 1.2),
                new Ellipsoid(-0.3, -0.2, z - 0.08, 0.12, 0.25, 0.35, 30, -0.6),
                new Ellipsoid(0.05, -0.4, z, 0.1, 0.1, 0.2, 0, 1.5)));
    }

    /** Turns the line integrals into counts, and gives the flat and the dark as numbers. */
    void expose() {
        map(p -> Math.rint(DARK + BEAM * StrictMath.exp(-p)));
        set("flat=" + (BEAM + DARK), "dark=" + DARK);
    }

    void map(DoubleUnaryOperator function) {
        forEachLine(line -> Arrays.setAll(line, cell -> function.applyAsDouble(line[cell])));
    }

    /** Visits each row of each view. */
    void forEachLine(Consumer<double[]> action) {
        Stream.of(data).flatMap(Stream::of).forEach(action);
    }

    /** Visits one row in each view. */
    void forRow(int row, Consumer<double[]> action) {
        Stream.of(data).forEach(view -> action.accept(view[row]));
    }

    /** Gives a setting so many frames of the detector, all at one level but for noise. */
    double[] frames(String setting, int count, double level) {
        double[] values = IntStream.range(0, count * path.rows * CELLS)
                .mapToDouble(any -> Math.rint(level + 0.02 * Math.sqrt(level) * random.nextGaussian()))
                .toArray();
        flags.remove(setting);
        arrays.put(setting, shaped(values, count, CELLS));
        return values;
    }

    private DenseArray shaped(double[] values, int first, int last) {
        return path == Path.SLICE ? DenseArray.of(values, first, last) : DenseArray.of(values, first, path.rows, last);
    }

    private Map<String, DenseArray> allArrays() {
        double[] values = Stream.of(data)
                .flatMap(Stream::of)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Map<String, DenseArray> all = new LinkedHashMap<>(arrays);
        all.put("data", shaped(values, data.length, data[0][0].length));
        return all;
    }

    RunResult inMemory(Runner runner) {
        RunRequest request = RunRequest.ofCommand("reconstruct").with(flags);
        for (Map.Entry<String, DenseArray> array : allArrays().entrySet()) {
            request = request.with(array.getKey(), array.getValue());
        }
        try (MemoryRun run = runner.open(request)) {
            return run.execute();
        }
    }

    /** Saves the arrays, and reconstructs them into the bench's folder {@code out}. */
    Outcome fromFiles(Bench bench, String out) {
        Map<String, String> all = new LinkedHashMap<>(flags);
        allArrays()
                .forEach((name, array) -> all.put(
                        name,
                        bench.save(name + ".npy", array.values(), array.shape().sizes())
                                .toString()));
        return bench.runner.reconstruct(all, Destination.at(bench.path(out)));
    }
}
