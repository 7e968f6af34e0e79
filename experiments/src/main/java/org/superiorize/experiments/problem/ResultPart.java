package org.superiorize.experiments.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.superiorize.api.ImageShape;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.support.Memory;

/**
 * The part of x that is the result. A volume may have slices above and below it, which are there only to take up the
 * rest of a long object.
 *
 * @param offset the index in x of the result's first value
 * @param shape that of the result: a vector, an image or a volume
 * @param dimension that of x
 * @param chosen the slices of the result, as a larger whole numbers them
 * @param slicesInWhole how many that whole has; 0 if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record ResultPart(int offset, ArrayShape shape, int dimension, int[] chosen, int slicesInWhole) {

    /** All of an x with these axes, which is no part of anything larger. */
    public static ResultPart whole(int... extent) {
        ArrayShape shape = ArrayShape.of(extent);
        return new ResultPart(0, shape, (int) shape.count(), new int[0], 0);
    }

    public boolean isVolume() {
        return shape.rank() == 3;
    }

    /** The slices of the result. An image or a vector is one. */
    public int slices() {
        return isVolume() ? shape.size(0) : 1;
    }

    public int sliceSize() {
        return count() / slices();
    }

    /** The layout of a slice; empty for a vector. */
    public Optional<ImageShape> image() {
        int rank = shape.rank();
        return rank < 2 ? Optional.empty() : Optional.of(new ImageShape(shape.size(rank - 2), shape.size(rank - 1)));
    }

    /** What a message adds to the number of unknowns, such as " (64x64)". */
    public String inBrackets() {
        return shape.rank() < 2 ? "" : " (" + shape + (count() < dimension ? " and its padding)" : ")");
    }

    /** Whether an array that has the right number of values has other rows or columns than the result. */
    boolean wouldScramble(ArrayShape other) {
        int rank = other.rank();
        return !other.isVector()
                && image().filter(image -> other.size(rank - 1) != image.columns()
                                || (isVolume() && rank > 2 && other.size(rank - 2) != image.rows()))
                        .isPresent();
    }

    /** A copy of one slice of the result, from x or from values for the result alone. */
    public double[] slice(double[] values, int slice) {
        int first = (values.length == dimension ? offset : 0) + slice * sliceSize();
        return Arrays.copyOfRange(values, first, first + sliceSize());
    }

    /** Values for the result, from those of each slice. */
    double[] stacked(IntFunction<double[]> slices) {
        if (slices() == 1) {
            return slices.apply(0);
        }
        double[] values = new double[Memory.requireArray(count(), Double.BYTES, "A volume of " + shape)];
        for (int k = 0; k < slices(); k++) {
            System.arraycopy(slices.apply(k), 0, values, k * sliceSize(), sliceSize());
        }
        return values;
    }

    /** Values for one slice, repeated in each slice of the result. Others are left as they are. */
    public double[] filled(double[] values) {
        return values.length == sliceSize() ? stacked(slice -> values) : values;
    }

    public int count() {
        return (int) shape.count();
    }

    /** The result in x. The values are not copied if it is all of them. */
    public DenseArray of(double[] x) {
        return new DenseArray(shape, count() == dimension ? x : Arrays.copyOfRange(x, offset, offset + count()));
    }

    /** Values for the result as values for x, with the first and the last slice repeated. Others are left as they are. */
    public double[] padded(double[] values) {
        if (values.length != count() || count() == dimension) {
            return values;
        }
        int slice = sliceSize();
        double[] x = new double[dimension];
        for (int first = 0; first < dimension; first += slice) {
            System.arraycopy(values, Math.max(0, Math.min(first - offset, values.length - slice)), x, first, slice);
        }
        return x;
    }
}
