package org.superiorize.simd;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.superiorize.api.kernel.PatchKernel;

/** The patch kernel with the patches of a group in the lanes. It uses no fused multiply-add, which would round otherwise. */
final class SimdPatches implements PatchKernel {
    /** These loops gather nothing, so unlike the projector's they gain from the widest vectors. */
    private static final int LANES = Math.min(IntVector.SPECIES_PREFERRED.length(), GROUP);

    private static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(LANES * Integer.SIZE));
    private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    private static final int[] INDICES = IntStream.range(0, LANES).toArray();

    /** The identity matrix, and its complement: 1 off the diagonal. */
    private static final float[] UNIT = matrix(1, 0);

    private static final float[] OTHERS = matrix(0, 1);

    private static float[] matrix(float diagonal, float rest) {
        float[] matrix = new float[GROUP * GROUP];
        for (int k = 0; k < matrix.length; k++) {
            matrix[k] = k / GROUP == k % GROUP ? diagonal : rest;
        }
        return matrix;
    }

    @Override
    public void compare(float[] image, int width, int patch, int first, int rows, int[] keys, int at) {
        for (int row = 0; row < rows; row += 4) {
            for (int lane = 0; lane < GROUP; lane += LANES) {
                compareInLanes(image, width, patch, first + row * width + lane, keys, at + row * GROUP + lane);
            }
        }
    }

    /** Four rows at once, so that four sums are under way while each waits for its last addition. */
    private static void compareInLanes(float[] image, int width, int patch, int first, int[] keys, int at) {
        FloatVector sum0 = FloatVector.zero(FLOATS);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int row = 0; row < SIDE; row++) {
            for (int pixel = row * width; pixel < row * width + SIDE; pixel++) {
                FloatVector own = FloatVector.broadcast(FLOATS, image[patch + pixel]);
                FloatVector d0 =
                        FloatVector.fromArray(FLOATS, image, first + pixel).sub(own);
                FloatVector d1 = FloatVector.fromArray(FLOATS, image, first + pixel + width)
                        .sub(own);
                FloatVector d2 = FloatVector.fromArray(FLOATS, image, first + pixel + 2 * width)
                        .sub(own);
                FloatVector d3 = FloatVector.fromArray(FLOATS, image, first + pixel + 3 * width)
                        .sub(own);
                sum0 = sum0.add(d0.mul(d0));
                sum1 = sum1.add(d1.mul(d1));
                sum2 = sum2.add(d2.mul(d2));
                sum3 = sum3.add(d3.mul(d3));
            }
        }
        IntVector index = IntVector.fromArray(INTS, INDICES, 0).add(at);
        sum0.reinterpretAsInts().and(~INDEX).add(index).intoArray(keys, at);
        sum1.reinterpretAsInts().and(~INDEX).add(index).add(GROUP).intoArray(keys, at + GROUP);
        sum2.reinterpretAsInts().and(~INDEX).add(index).add(2 * GROUP).intoArray(keys, at + 2 * GROUP);
        sum3.reinterpretAsInts().and(~INDEX).add(index).add(3 * GROUP).intoArray(keys, at + 3 * GROUP);
    }

    @Override
    public int count(int[] keys, int length, int bound) {
        return countInLanes(keys, length, bound);
    }

    private static int countInLanes(int[] keys, int length, int bound) {
        IntVector most = IntVector.broadcast(INTS, bound);
        int count = 0;
        for (int k = 0; k < length; k += LANES) {
            count += IntVector.fromArray(INTS, keys, k)
                    .compare(VectorOperators.LE, most)
                    .trueCount();
        }
        return count;
    }

    @Override
    public void multiply(float[] a, int rowStep, int innerStep, float[] b, int inner, float[] c, int rows) {
        for (int row = 0; row < rows; row += 4) {
            for (int lane = 0; lane < GROUP; lane += LANES) {
                multiplyInLanes(a, row * rowStep, rowStep, innerStep, b, lane, inner, c, row * GROUP + lane);
            }
        }
    }

    private static void multiplyInLanes(
            float[] a, int first, int rowStep, int innerStep, float[] b, int lane, int inner, float[] c, int at) {
        FloatVector sum0 = FloatVector.zero(FLOATS);
        FloatVector sum1 = sum0;
        FloatVector sum2 = sum0;
        FloatVector sum3 = sum0;
        for (int k = 0, i = first; k < inner; k++, i += innerStep) {
            FloatVector row = FloatVector.fromArray(FLOATS, b, k * GROUP + lane);
            sum0 = sum0.add(row.mul(FloatVector.broadcast(FLOATS, a[i])));
            sum1 = sum1.add(row.mul(FloatVector.broadcast(FLOATS, a[i + rowStep])));
            sum2 = sum2.add(row.mul(FloatVector.broadcast(FLOATS, a[i + 2 * rowStep])));
            sum3 = sum3.add(row.mul(FloatVector.broadcast(FLOATS, a[i + 3 * rowStep])));
        }
        sum0.intoArray(c, at);
        sum1.intoArray(c, at + GROUP);
        sum2.intoArray(c, at + 2 * GROUP);
        sum3.intoArray(c, at + 3 * GROUP);
    }

    @Override
    public void invert(float[] a) {
        for (int k = 0; k < GROUP; k++) {
            float inverse = 1 / a[k * GROUP + k];
            // The lanes that hold column k come last, since the others read that column.
            for (int step = 1; step <= GROUP / LANES; step++) {
                eliminateInLanes(a, k, inverse, (k / LANES + step) * LANES % GROUP);
            }
        }
    }

    /** Column k is cleared by a product, since a vector that is loaded over a scalar store would wait for it. */
    private static void eliminateInLanes(float[] a, int k, float inverse, int lane) {
        int pivot = k * GROUP + lane;
        FloatVector others = FloatVector.fromArray(FLOATS, OTHERS, pivot);
        FloatVector row = FloatVector.fromArray(FLOATS, a, pivot)
                .mul(others)
                .add(FloatVector.fromArray(FLOATS, UNIT, pivot))
                .mul(inverse);
        for (int i = 0; i < GROUP * GROUP; i += GROUP) {
            FloatVector factor = FloatVector.broadcast(FLOATS, a[i + k]);
            FloatVector.fromArray(FLOATS, a, i + lane)
                    .mul(others)
                    .sub(row.mul(factor))
                    .intoArray(a, i + lane);
        }
        row.intoArray(a, pivot);
    }
}
