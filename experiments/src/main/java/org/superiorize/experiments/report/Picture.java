package org.superiorize.experiments.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.superiorize.api.ImageShape;

/**
 * A point x to show: as an image if it has a shape, and otherwise as a chart of its coordinates. It is not copied.
 *
 * @param cuts the rest of what is shown of a volume, of which the values are the middle slice
 */
@SuppressWarnings("ArrayRecordComponent") // Images are large, and pictures are never compared.
public record Picture(String label, double[] values, Optional<ImageShape> shape, Optional<Cuts> cuts) {
    public Picture(String label, double[] values, Optional<ImageShape> shape) {
        this(label, values, shape, Optional.empty());
    }

    public Picture {
        if (shape.isPresent() && shape.get().size() != values.length) {
            throw new IllegalArgumentException(values.length + " values do not make an image of " + shape.get());
        }
    }

    Picture named(String other) {
        return new Picture(other, values, shape, cuts);
    }

    /** The least and the greatest of all the values, also of those of a volume that are not shown. */
    public DoubleSummaryStatistics range() {
        return cuts.map(Cuts::range).orElseGet(this::ends);
    }

    /** Statistics of every value would also keep a compensated sum, which for a volume takes many times as long. */
    private DoubleSummaryStatistics ends() {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        return DoubleStream.of(least, greatest).summaryStatistics();
    }

    /** All the values that are shown, from which a window is chosen. */
    public double[] shown() {
        return cuts.map(more -> Stream.of(
                                values,
                                more.alongRow().values(),
                                more.alongColumn().values())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .orElse(values);
    }

    /** The picture in 8-bit grey, one pixel per value and row 0 on top. Without a shape it is one row. */
    public byte[] png(Window window) {
        byte[] greys = new byte[values.length];
        for (int j = 0; j < greys.length; j++) {
            greys[j] = (byte) window.grey(values[j]);
        }
        return Png.encode(greys, layout());
    }

    /** The same, with NaN in a colour. */
    byte[] markedPng(Window window) {
        byte[] greys = new byte[values.length];
        for (int j = 0; j < greys.length; j++) {
            greys[j] = (byte) (Double.isNaN(values[j]) ? Png.MARK : Math.min(window.grey(values[j]), Png.MARK - 1));
        }
        return Png.encode(greys, layout(), true);
    }

    ImageShape layout() {
        return shape.isPresent() ? shape.get() : new ImageShape(1, values.length);
    }

    /** Whether it has two dimensions. */
    boolean isImage() {
        return layout().rows() > 1 && layout().columns() > 1;
    }

    double[] row(int row) {
        int columns = layout().columns();
        return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
    }

    double[] column(int column) {
        double[] line = new double[layout().rows()];
        for (int row = 0; row < line.length; row++) {
            line[row] = values[row * layout().columns() + column];
        }
        return line;
    }

    /** The means of square blocks of pixels, the smallest that leave no side longer than the given one. */
    public Picture reducedTo(int longestSide) {
        int rows = layout().rows();
        int columns = layout().columns();
        int block = (Math.max(rows, columns) - 1) / longestSide + 1;
        if (block == 1) {
            return this;
        }
        ImageShape small = new ImageShape((rows - 1) / block + 1, (columns - 1) / block + 1);
        double[] means = new double[small.size()];
        int[] counts = new int[small.size()];
        for (int j = 0; j < values.length; j++) {
            int k = j / columns / block * small.columns() + j % columns / block;
            means[k] += values[j];
            counts[k]++;
        }
        for (int k = 0; k < means.length; k++) {
            means[k] /= counts[k];
        }
        return new Picture(label, means, Optional.of(small));
    }
}
