package org.superiorize.api.kernel;

import java.util.Optional;

/** One implementation of the inner loops of forward and back projection. Thread-safe. */
public interface ProjectionKernel {
    /** What a run reports, such as "simd, 16 lanes". */
    String description();

    /** Why this kernel should not run on this machine, if it should not. */
    default Optional<String> objection() {
        return Optional.empty();
    }

    /** The same implementation of the loops on patches, if it has one. */
    default Optional<PatchKernel> patches() {
        return Optional.empty();
    }

    /** The same implementation of FDK's back projection, if it has one. */
    default Optional<FilteredViews> newFilteredViews(FilteredViews.Sizes sizes) {
        return Optional.empty();
    }

    /** A tile of zeros. */
    Tile newTile(Region region);

    /** A volume of zeros, for a cone beam. */
    Voxels newVoxels(int pixels, int slices);
}
