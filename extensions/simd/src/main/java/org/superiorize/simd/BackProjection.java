package org.superiorize.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.kernel.Region;

/**
 * The transpose of {@link ForwardProjection}, with no scatter. The lanes are adjacent pixels of a strip, and each picks the
 * two rays nearest to it. One of those is even and one odd, and all the even rays through a block of pixels fit in
 * one register, as do the odd ones. So picking is a permutation of one register, which every processor has.
 *
 * <p>Where rays are so dense that more than two can meet a pixel, they are dealt into several sparser sets.
 */
final class BackProjection {
    private static final int ONE_RAY = 1 << RayEstimates.PLACES;

    private final RayEstimates estimates = new RayEstimates();
    private final RayTable even = new RayTable();
    private final RayTable odd = new RayTable();
    private final StripImage image;

    /** With a constant here, the JIT would split the short loop over a block's rows into three, which is slower. */
    private final int stride;

    BackProjection(StripImage image) {
        this.image = image;
        this.stride = StripImage.STRIDE;
    }

    void backProject(Pencil pencil, int first, int to, Region.Strips strips, double[] coefficients) {
        estimates.plan(pencil.cells(), strips);
        int sets = estimates.sets;
        for (int from = first; from < Math.min(first + sets, to); from++) {
            even.fill(pencil, from, to, 2 * sets, strips);
            even.weigh(coefficients, from, 2 * sets);
            odd.fill(pencil, from + sets, to, 2 * sets, strips);
            odd.weigh(coefficients, from + sets, 2 * sets);
            for (int strip = 0; strip < strips.count(); strip += estimates.side) {
                int height = Math.min(estimates.side, strips.count() - strip);
                for (int pixel = 0; pixel < strips.width(); pixel += estimates.side) {
                    int width = Math.min(estimates.side, strips.width() - pixel);
                    estimates.fit(
                            pencil.cells(), strips.first() + strip, height, strips.firstPixel() + pixel, width, from);
                    spreadSquare(strip, height, pixel, width);
                }
            }
        }
    }

    private void spreadSquare(int strip, int height, int pixel, int width) {
        int rays = 2 * (even.end - RayTable.FIRST);
        int perPixel = estimates.perPixel;
        int perStrip = estimates.perStrip;
        int tallest = estimates.tallestBlock();
        for (int top = 0; top < height; top += tallest) {
            int rows = Math.min(tallest, height - top);
            for (int left = 0; left < width; left += Lanes.COUNT) {
                int columns = Math.min(Lanes.COUNT, width - left);
                long corner = estimates.corner + left * (long) perPixel + top * (long) perStrip;
                long first = (corner + Math.min(0, perPixel * (columns - 1)) + Math.min(0, perStrip * (rows - 1)))
                        >> RayEstimates.PLACES;
                if (first > -Lanes.WINDOW && first < rays) {
                    spreadInLanes(
                            (int) first, (int) (corner - first * ONE_RAY), strip + top, rows, pixel + left, columns);
                }
            }
        }
    }

    /** One block, whose estimates count from the ray {@code first}. */
    private void spreadInLanes(int first, int corner, int strip, int height, int pixel, int width) {
        // Counting from an odd ray, the rays 0, 2, 4, … are the odd ones.
        RayTable a = (first & 1) == 0 ? even : odd;
        RayTable b = (first & 1) == 0 ? odd : even;
        int inA = RayTable.FIRST + (first >> 1);
        int inB = RayTable.FIRST + ((first + 1) >> 1);

        float[] pixels = image.pixels();
        int perStrip = estimates.perStrip;

        IntVector lanes = IntVector.fromArray(Lanes.INTS, Lanes.INDICES, 0);
        IntVector estimate = lanes.mul(estimates.perPixel).add(corner);
        // Lanes beyond the tile get an empty pixel, which keeps the margin at zero.
        IntVector pixelLeft = lanes.add(pixel - a.middlePixel).mul(Lanes.ONE);
        IntVector pixelRight =
                lanes.add(1).min(width).max(lanes).add(pixel - a.middlePixel).mul(Lanes.ONE);
        IntVector slopeA = IntVector.fromArray(Lanes.INTS, a.slope, inA);
        IntVector slopeB = IntVector.fromArray(Lanes.INTS, b.slope, inB);
        IntVector leftA = slopeA.mul(strip - a.middleStrip).add(IntVector.fromArray(Lanes.INTS, a.left, inA));
        IntVector leftB = slopeB.mul(strip - a.middleStrip).add(IntVector.fromArray(Lanes.INTS, b.left, inB));
        IntVector widthA = slopeA.abs().max(Pencil.LEAST_WIDTH);
        IntVector widthB = slopeB.abs().max(Pencil.LEAST_WIDTH);
        IntVector valueA = FloatVector.fromArray(Lanes.FLOATS, a.value, inA).reinterpretAsInts();
        IntVector valueB = FloatVector.fromArray(Lanes.FLOATS, b.value, inB).reinterpretAsInts();
        for (int row = 0, at = StripImage.start(strip) + pixel; row < height; row++, at += stride) {
            IntVector one = estimate.add(ONE_RAY).lanewise(VectorOperators.ASHR, RayEstimates.PLACES + 1);
            IntVector other = estimate.lanewise(VectorOperators.ASHR, RayEstimates.PLACES + 1);
            IntVector oneLeft = one.selectFrom(leftA);
            IntVector otherLeft = other.selectFrom(leftB);
            IntVector oneStart = oneLeft.max(pixelLeft);
            IntVector otherStart = otherLeft.max(pixelLeft);
            IntVector oneEnd =
                    one.selectFrom(widthA).add(oneLeft).min(pixelRight).max(oneStart);
            IntVector otherEnd =
                    other.selectFrom(widthB).add(otherLeft).min(pixelRight).max(otherStart);
            FloatVector change = one.selectFrom(valueA)
                    .reinterpretAsFloats()
                    .fma(
                            oneEnd.sub(oneStart).convert(VectorOperators.I2F, 0),
                            FloatVector.fromArray(Lanes.FLOATS, pixels, at));
            other.selectFrom(valueB)
                    .reinterpretAsFloats()
                    .fma(otherEnd.sub(otherStart).convert(VectorOperators.I2F, 0), change)
                    .intoArray(pixels, at);
            estimate = estimate.add(perStrip);
            leftA = leftA.add(slopeA);
            leftB = leftB.add(slopeB);
        }
    }
}
