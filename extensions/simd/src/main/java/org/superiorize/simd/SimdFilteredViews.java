package org.superiorize.simd;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.superiorize.api.kernel.FilteredViews;

/**
 * FDK's back projection in single precision, with no gather. The lanes are voxels above each other. The rows that they fall
 * on lie in one or a few vectors, from which each lane picks its own by a permutation. The plain twin is {@code PiecewiseViews}.
 */
final class SimdFilteredViews implements FilteredViews {
    /** With taller voxels, most of a blended line would go unused. */
    private static final int MOST_ROWS_PER_VOXEL = 6;

    /** A vector of voxels that starts more rows than this above the panel ends above it. Further would overflow a position. */
    private static final int FAR = 256;

    private final Sizes sizes;
    /** By view, sample and row. */
    private final float[][][] views;

    private final double[] centerRows;

    SimdFilteredViews(Sizes sizes) {
        this.sizes = sizes;
        views = new float[sizes.views()][sizes.samples()][room(sizes.rows() + 1)];
        centerRows = new double[sizes.views()];
    }

    /** The length of an array that holds so many values in whole vectors, after the start of a cache line. */
    private static int room(int values) {
        return Lanes.ALIGNED + (values + Lanes.COUNT - 1) / Lanes.COUNT * Lanes.COUNT;
    }

    @Override
    public void set(int view, double[][] columns, double centerRow) {
        centerRows[view] = centerRow;
        for (int sample = 0; sample < columns.length; sample++) {
            double[] from = columns[sample];
            float[] to = views[view][sample];
            for (int row = 0; row < sizes.rows(); row++) {
                to[Lanes.ALIGNED + row] = (float) from[row];
            }
        }
    }

    @Override
    public Sums sums(int columns) {
        return new SimdSums(columns);
    }

    private static void blendInLanes(float[] one, float share, float[] other, float otherShare, float[] line) {
        FloatVector shares = FloatVector.broadcast(Lanes.FLOATS, share);
        for (int row = Lanes.ALIGNED; row < one.length; row += Lanes.COUNT) {
            FloatVector.fromArray(Lanes.FLOATS, one, row)
                    .fma(shares, FloatVector.fromArray(Lanes.FLOATS, other, row).mul(otherShare))
                    .intoArray(line, row);
        }
    }

    /** Adds to voxel k the line at the row top + k · step. */
    private static void sampleInLanes(float[] line, int last, double top, double step, float[] voxels) {
        IntVector ramp = IntVector.fromArray(Lanes.INTS, Lanes.INDICES, 0).mul((int) (step * Lanes.ONE));
        int span = 1 + (int) Math.ceil((Lanes.COUNT - 1) * step);
        long position = (long) (top * 0x1p32);
        long advance = (long) (Lanes.COUNT * step * 0x1p32);
        for (int at = Lanes.ALIGNED; at < voxels.length; at += Lanes.COUNT, position += advance) {
            long near = Math.max((long) -FAR << 32, Math.min(position, (long) last << 32));
            int first = Math.max(0, (int) (near >> 32));
            IntVector rows = ramp.add((int) ((near - ((long) first << 32)) >> (32 - Lanes.PLACES)))
                    .max(0)
                    .min(Math.min(last - first, FAR) << Lanes.PLACES);
            IntVector whole = rows.lanewise(VectorOperators.ASHR, Lanes.PLACES);
            int from = Lanes.ALIGNED + first;
            IntVector above = whole.selectFrom(
                    FloatVector.fromArray(Lanes.FLOATS, line, from).reinterpretAsInts());
            IntVector below = whole.selectFrom(
                    FloatVector.fromArray(Lanes.FLOATS, line, from + 1).reinterpretAsInts());
            for (int skipped = Lanes.COUNT; skipped < span; skipped += Lanes.COUNT) {
                VectorMask<Integer> beyond = whole.compare(VectorOperators.GE, skipped);
                above = above.blend(
                        whole.selectFrom(FloatVector.fromArray(Lanes.FLOATS, line, from + skipped)
                                .reinterpretAsInts()),
                        beyond);
                below = below.blend(
                        whole.selectFrom(FloatVector.fromArray(Lanes.FLOATS, line, from + skipped + 1)
                                .reinterpretAsInts()),
                        beyond);
            }
            FloatVector fraction =
                    ((FloatVector) rows.and(Lanes.ONE - 1).convert(VectorOperators.I2F, 0)).mul(1f / Lanes.ONE);
            below.reinterpretAsFloats()
                    .sub(above.reinterpretAsFloats())
                    .fma(fraction, above.reinterpretAsFloats())
                    .add(FloatVector.fromArray(Lanes.FLOATS, voxels, at))
                    .intoArray(voxels, at);
        }
    }

    private final class SimdSums implements Sums {
        private final float[][] sums;
        private final float[] line = new float[room(sizes.rows() + 1 + (MOST_ROWS_PER_VOXEL + 1) * Lanes.COUNT)];

        SimdSums(int columns) {
            sums = new float[columns][room(sizes.slices())];
        }

        @Override
        public void add(int column, int view, int sample, double left, double right, double step) {
            float[] one = views[view][sample];
            float[] other = views[view][sample + 1];
            double top = centerRows[view] - sizes.top() * step;
            int last = sizes.rows() - 1;
            if (step <= MOST_ROWS_PER_VOXEL && sizes.slices() > 2) {
                blendInLanes(one, (float) left, other, (float) right, line);
                sampleInLanes(line, last, top, step, sums[column]);
                return;
            }
            for (int slice = 0; slice < sizes.slices(); slice++) {
                double row = top + slice * step;
                row = row < 0 ? 0 : row > last ? last : row;
                int at = Lanes.ALIGNED + (int) row;
                double above = left * one[at] + right * other[at];
                double below = left * one[at + 1] + right * other[at + 1];
                sums[column][Lanes.ALIGNED + slice] += (float) (above + (row - (int) row) * (below - above));
            }
        }

        @Override
        public void moveTo(int firstColumn, int count, double[] volume, int start, int stride) {
            for (int slice = 0; slice < sizes.slices(); slice++) {
                for (int k = 0; k < count; k++) {
                    volume[start + slice * stride + k] += sums[firstColumn + k][Lanes.ALIGNED + slice];
                }
            }
            for (int k = 0; k < count; k++) {
                Arrays.fill(sums[firstColumn + k], 0);
            }
        }
    }
}
