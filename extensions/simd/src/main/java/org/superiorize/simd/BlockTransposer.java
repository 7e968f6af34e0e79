package org.superiorize.simd;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Transposes blocks of 16×16 pixels in a {@link StripImage}.
 *
 * <p>Read row after row, a block is a pack of 256 cards, and four perfect shuffles transpose it. A pass takes a vector from
 * each quarter of the pack, and makes two shuffles in the registers.
 */
final class BlockTransposer {
    /** The side of a block. */
    static final int SIDE = 16;

    private static final int STRIDE = StripImage.STRIDE;

    /** The distance from one quarter of a block to the next. */
    private static final int QUARTER = SIDE / 4 * STRIDE;

    /** The lanes of two vectors, interleaved. */
    private static final int[] SHUFFLE = IntStream.range(0, Lanes.WINDOW)
            .map(k -> k / 2 + k % 2 * Lanes.COUNT)
            .toArray();

    private static final int ONE = Lanes.ALIGNED;
    private static final int OTHER = Lanes.ALIGNED + SIDE;

    /** Two blocks between their passes, side by side. */
    private final float[] halfway = new float[Lanes.ALIGNED + SIDE * STRIDE];

    /** Transposes the blocks that start at two indices, and exchanges them. They may be the same block. */
    void exchange(float[] pixels, int one, int other) {
        shuffleInLanes(pixels, one, halfway, ONE);
        if (other != one) {
            shuffleInLanes(pixels, other, halfway, OTHER);
            shuffleInLanes(halfway, OTHER, pixels, one);
        }
        shuffleInLanes(halfway, ONE, pixels, other);
    }

    private static void shuffleInLanes(float[] source, int sourceStart, float[] target, int targetStart) {
        IntVector low = IntVector.fromArray(Lanes.INTS, SHUFFLE, 0);
        IntVector high = IntVector.fromArray(Lanes.INTS, SHUFFLE, Lanes.COUNT);
        for (int row = 0; row < SIDE / 4; row++) {
            for (int column = 0; column < SIDE; column += Lanes.COUNT) {
                int from = sourceStart + row * STRIDE + column;
                int to = targetStart + (4 * row + column / 4) * STRIDE;
                IntVector a = FloatVector.fromArray(Lanes.FLOATS, source, from).reinterpretAsInts();
                IntVector b = FloatVector.fromArray(Lanes.FLOATS, source, from + QUARTER)
                        .reinterpretAsInts();
                IntVector c = FloatVector.fromArray(Lanes.FLOATS, source, from + 2 * QUARTER)
                        .reinterpretAsInts();
                IntVector d = FloatVector.fromArray(Lanes.FLOATS, source, from + 3 * QUARTER)
                        .reinterpretAsInts();
                IntVector e = low.selectFrom(a, c);
                IntVector f = high.selectFrom(a, c);
                IntVector g = low.selectFrom(b, d);
                IntVector h = high.selectFrom(b, d);
                low.selectFrom(e, g).reinterpretAsFloats().intoArray(target, to);
                high.selectFrom(e, g).reinterpretAsFloats().intoArray(target, to + offset(Lanes.COUNT));
                low.selectFrom(f, h).reinterpretAsFloats().intoArray(target, to + offset(2 * Lanes.COUNT));
                high.selectFrom(f, h).reinterpretAsFloats().intoArray(target, to + offset(3 * Lanes.COUNT));
            }
        }
    }

    /** Where a card lies, from the start of its block. */
    private static int offset(int card) {
        return card / SIDE * STRIDE + card % SIDE;
    }
}
