package org.superiorize.ct.motion;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.ct.measured.Sinogram;

/** The views of a scan, binned to fit in memory and {@linkplain Panel#flattening flattened}. Dead pixels are NaN. */
final class Pictures {
    /** So many dead cells in a run are bridged. A gap would cost the rays around it too, once they are filtered. */
    private static final int LONGEST_BRIDGE = 4;

    /** An object overflows if the r.m.s. of the outermost cells is over this share of that of all cells. */
    private static final double OVERFLOW = 0.05;

    /** This share of the cells at each end is air if, about its mean, it varies by under {@link #LEVEL} of all cells. */
    private static final double AIR_BAND = 0.04;

    private static final double LEVEL = 0.015;

    private final Panel panel;
    private final double[][] views;

    private Pictures(Panel panel, double[][] views) {
        this.panel = panel;
        this.views = views;
    }

    /** Reads each row once, and holds no more of them at a time than there are threads. */
    static Pictures read(IntFunction<Sinogram> source, Panel full, Binning across, Binning along, Workers workers) {
        Panel panel = full.binned(across, along);
        double[][] sums = new double[panel.views()][panel.pixels()];
        double[][] live = new double[panel.views()][panel.pixels()];
        Binning.Kernel kernel = along.kernel(0);
        for (int start = 0; start < full.rows(); start += workers.threads()) {
            int first = start;
            Sinogram[] batch = new Sinogram[Math.min(workers.threads(), full.rows() - first)];
            workers.forEach(batch.length, k -> batch[k] = narrowed(source.apply(first + k), first + k, full, across));
            for (int k = 0; k < batch.length; k++) {
                for (int bin = 0; bin < panel.rows(); bin++) {
                    add(batch[k], kernel.weight(first + k - bin * along.factor()), bin, sums, live);
                }
            }
        }
        for (int view = 0; view < sums.length; view++) {
            for (int pixel = 0; pixel < panel.pixels(); pixel++) {
                sums[view][pixel] = Binning.mean(sums[view][pixel], live[view][pixel]);
            }
        }
        Pictures pictures = new Pictures(panel, sums);
        pictures.removeOffsets();
        return pictures;
    }

    private static Sinogram narrowed(Sinogram data, int row, Panel full, Binning across) {
        if (data.views() != full.views() || data.cells() != full.cells()) {
            throw new InvalidInputException(
                    "Row " + row + " has " + data.views() + " views of " + data.cells() + " cells, but the scan has "
                            + full.views() + " of " + full.cells() + ". Give the scan of these data.");
        }
        double[] flattening = new double[full.cells()];
        Arrays.setAll(flattening, cell -> full.flattening(row, cell));
        Binning.Kernel kernel = across.kernel(0);
        double[] binned = new double[full.views() * across.bins()];
        for (int view = 0; view < full.views(); view++) {
            Interruption.check();
            double[] line = data.view(view);
            Arrays.setAll(line, cell -> line[cell] * flattening[cell]);
            bridge(line);
            for (int bin = 0; bin < across.bins(); bin++) {
                binned[view * across.bins() + bin] = across.bin(bin, kernel, line, 0, 1);
            }
        }
        return new Sinogram(full.views(), across.bins(), binned);
    }

    private static void bridge(double[] line) {
        int last = -1;
        for (int cell = 0; cell < line.length; cell++) {
            if (Double.isFinite(line[cell])) {
                for (int gap = last + 1; last >= 0 && cell - last - 1 <= LONGEST_BRIDGE && gap < cell; gap++) {
                    line[gap] = line[last] + (line[cell] - line[last]) * (gap - last) / (cell - last);
                }
                last = cell;
            }
        }
    }

    private static void add(Sinogram row, double weight, int bin, double[][] sums, double[][] live) {
        for (int view = 0; weight > 0 && view < row.views(); view++) {
            for (int cell = 0; cell < row.cells(); cell++) {
                if (Double.isFinite(row.at(view, cell))) {
                    sums[view][bin * row.cells() + cell] += weight * row.at(view, cell);
                    live[view][bin * row.cells() + cell] += weight;
                }
            }
        }
    }

    Panel panel() {
        return panel;
    }

    int[] liveViews() {
        return IntStream.range(0, views.length)
                .filter(view -> Arrays.stream(views[view]).anyMatch(Double::isFinite))
                .toArray();
    }

    Pictures select(int[] chosen) {
        return new Pictures(
                panel.select(chosen),
                IntStream.of(chosen).mapToObj(view -> views[view]).toArray(double[][]::new));
    }

    double[] view(int view) {
        return views[view];
    }

    /** Seeded white noise of the size of a view. */
    double[] noise(int view) {
        return new SplittableRandom(view).doubles(panel.pixels(), -1, 1).toArray();
    }

    /** Whether the object seems to reach beyond the sides of the detector. */
    boolean overflows() {
        return levelAtEnds(2, new double[views.length]) > OVERFLOW;
    }

    /** Takes out each view's offset, if the ends of its rows are so level that they must be air. */
    private void removeOffsets() {
        int band = Math.max(3, (int) (AIR_BAND * panel.cells()));
        double[] air = new double[views.length];
        Arrays.setAll(
                air,
                view -> liveRows(view, 2 * band)
                        .flatMapToDouble(row -> DoubleStream.concat(
                                Arrays.stream(row, 0, band), Arrays.stream(row, row.length - band, row.length)))
                        .average()
                        .orElse(0));
        if (levelAtEnds(band, air) < LEVEL) {
            for (int view = 0; view < views.length; view++) {
                for (int pixel = 0; pixel < panel.pixels(); pixel++) {
                    views[view][pixel] -= air[view];
                }
            }
        }
    }

    /** The r.m.s. of so many cells at each end of the rows, over that of all cells, with each view's offset taken out. */
    private double levelAtEnds(int band, double[] offsets) {
        double ends = 0;
        double all = 0;
        for (int view = 0; view < views.length; view++) {
            double offset = offsets[view];
            for (double[] row : liveRows(view, 2 * band).toList()) {
                Arrays.setAll(row, cell -> row[cell] - offset);
                // Noise would add to a cell's square, but not to its product with its neighbour.
                for (int k = 1; k < band; k++) {
                    ends += (row[k - 1] * row[k] + row[row.length - k] * row[row.length - k - 1]) / (2 * (band - 1));
                }
                all += Vectors.dot(row, row) / row.length;
            }
        }
        return Math.sqrt(Math.max(0, ends) / all);
    }

    /** The live cells of each row of a view that has enough of them, in new arrays. */
    private Stream<double[]> liveRows(int view, int fewest) {
        Interruption.check();
        return IntStream.range(0, panel.rows())
                .mapToObj(row -> Arrays.stream(views[view], row * panel.cells(), (row + 1) * panel.cells())
                        .filter(Double::isFinite)
                        .toArray())
                .filter(row -> row.length >= fewest);
    }

    /** A view, moved back by its shifts in pixels, and binned. */
    double[] resampled(double[] view, Binning across, double right, Binning along, double down) {
        int cells = across.bins();
        Binning.Kernel sideways = across.kernel(right);
        double[] narrow = new double[panel.rows() * cells];
        Arrays.setAll(narrow, k -> across.bin(k % cells, sideways, view, k / cells * panel.cells(), 1));
        Binning.Kernel upright = along.kernel(down);
        double[] picture = new double[along.bins() * cells];
        Arrays.setAll(picture, k -> along.bin(k / cells, upright, narrow, k % cells, cells));
        return picture;
    }
}
