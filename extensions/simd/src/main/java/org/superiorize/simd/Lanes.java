package org.superiorize.simd;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.superiorize.api.kernel.Region;

/** The vectors that the kernels use, and the 32-bit positions that fit in their lanes. */
final class Lanes {
    /** The number of lanes. */
    static final int COUNT = Math.min(IntVector.SPECIES_PREFERRED.length(), Region.ALIGNMENT);

    /** Two vectors: the most pixels or rays that are within reach at once. */
    static final int WINDOW = 2 * COUNT;

    static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(COUNT * Integer.SIZE));
    static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);

    /** 0, 1, 2, … */
    static final int[] INDICES = IntStream.range(0, COUNT).toArray();

    /** Positions count from the middle of a tile. A ray that meets the tile stays within this of it, and fits an int. */
    static final int TILE_SIDE = Region.LONGEST_SIDE;

    /**
     * Where the launcher has Java align its objects to cache lines, this index of an array of floats starts a line. A vector
     * that straddles two is slower to store.
     */
    static final int ALIGNED = 12;

    /** The binary places of a position. */
    static final int PLACES = 22;

    /** One pixel. */
    static final int ONE = 1 << PLACES;

    private Lanes() {}
}
