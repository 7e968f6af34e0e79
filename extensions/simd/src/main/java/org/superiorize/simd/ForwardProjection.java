package org.superiorize.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.kernel.Region;

/**
 * Ray sums. The lanes are adjacent rays, which step through the strips together. In each strip their pixels lie in one
 * short window, so two loads and a selection replace a gather.
 */
final class ForwardProjection {
    /**
     * AVX-512 picks from two vectors in one instruction, and others need several. They do better with narrower groups of rays,
     * whose pixels lie in one vector and whose next pixels lie in the one that starts a pixel later.
     */
    private static final boolean WIDE = Lanes.COUNT == 16;

    /** Each ray of a group also needs the pixel after its first. */
    private static final int WIDEST_GROUP = (WIDE ? Lanes.WINDOW - 2 : Lanes.COUNT - 1) * Lanes.ONE;

    private final StripImage image;
    private final RayTable rays = new RayTable();

    ForwardProjection(StripImage image) {
        this.image = image;
    }

    void project(Pencil pencil, int from, int to, Region.Strips strips, double[] sums, int offset) {
        rays.fill(pencil, from, to, 1, strips);
        for (int first = RayTable.FIRST; first < rays.end; ) {
            int last = Math.min(first + Lanes.COUNT, rays.end) - 1;
            while (!fitInWindow(first, last, 0) || !fitInWindow(first, last, strips.count() - 1)) {
                last--;
            }
            projectGroup(first, pencil.rightward() ? first : last, pencil.rightward() ? last : first, strips);
            first = last + 1;
        }
        for (int k = RayTable.FIRST; k < rays.end; k++) {
            sums[offset + k - RayTable.FIRST] = rays.value[k];
        }
    }

    private boolean fitInWindow(int first, int last, int strip) {
        return Math.abs((long) rays.left(first, strip) - rays.left(last, strip)) <= WIDEST_GROUP;
    }

    private void projectGroup(int first, int leftmost, int rightmost, Region.Strips strips) {
        // The group is over the tile while its leftmost ray is before the end and its rightmost one is past the start.
        long beforeEnd = (long) (strips.width() - rays.middlePixel) * Lanes.ONE - rays.left(leftmost, 0);
        long pastStart = (long) (1 + rays.middlePixel) * Lanes.ONE + rays.left(rightmost, 0);
        int from = Math.max(firstStrip(beforeEnd, -rays.slope[leftmost]), firstStrip(pastStart, rays.slope[rightmost]));
        int to = Math.min(endStrip(beforeEnd, -rays.slope[leftmost]), endStrip(pastStart, rays.slope[rightmost]));
        sumInLanes(first, leftmost, from, Math.min(to, strips.count()));
    }

    /** The first strip s for which room + s · gain is not negative. */
    private static int firstStrip(long room, int gain) {
        if (room >= 0) {
            return 0;
        }
        return gain > 0 ? Math.min((int) Math.ceil((double) -room / gain), Lanes.TILE_SIDE) : Lanes.TILE_SIDE;
    }

    /** The strip after the last such one. */
    private static int endStrip(long room, int gain) {
        return gain < 0 ? Math.min((int) ((double) room / -gain), Lanes.TILE_SIDE - 1) + 1 : Lanes.TILE_SIDE;
    }

    /** Sums one vector of rays over some strips. Lanes beyond the group get rubbish, which the next group replaces. */
    private void sumInLanes(int first, int leftmost, int from, int to) {
        float[] pixels = image.pixels();

        IntVector slope = IntVector.fromArray(Lanes.INTS, rays.slope, first);
        IntVector width = slope.abs().max(Pencil.LEAST_WIDTH);
        IntVector left = slope.mul(from - rays.middleStrip).add(IntVector.fromArray(Lanes.INTS, rays.left, first));
        IntVector slack = width.sub(Lanes.ONE);
        FloatVector firstPixels = FloatVector.zero(Lanes.FLOATS);
        FloatVector spilled = firstPixels;
        int windowLeft = rays.left(leftmost, from);
        int windowSlope = rays.slope[leftmost];
        int middle = StripImage.start(from) + rays.middlePixel;
        for (int strip = from; strip < to; strip++) {
            int window = windowLeft >> Lanes.PLACES;
            IntVector low =
                    FloatVector.fromArray(Lanes.FLOATS, pixels, middle + window).reinterpretAsInts();
            IntVector high = FloatVector.fromArray(Lanes.FLOATS, pixels, middle + window + (WIDE ? Lanes.COUNT : 1))
                    .reinterpretAsInts();
            IntVector index = left.lanewise(VectorOperators.ASHR, Lanes.PLACES).sub(window);
            FloatVector pixel = (WIDE ? index.selectFrom(low, high) : index.selectFrom(low)).reinterpretAsFloats();
            FloatVector next =
                    (WIDE ? index.add(1).selectFrom(low, high) : index.selectFrom(high)).reinterpretAsFloats();
            FloatVector spill =
                    (FloatVector) left.and(Lanes.ONE - 1).add(slack).max(0).convert(VectorOperators.I2F, 0);
            firstPixels = firstPixels.add(pixel);
            spilled = next.sub(pixel).fma(spill, spilled);
            left = left.add(slope);
            windowLeft += windowSlope;
            middle += StripImage.STRIDE;
        }
        spilled.div(width.convert(VectorOperators.I2F, 0)).add(firstPixels).intoArray(rays.value, first);
    }
}
