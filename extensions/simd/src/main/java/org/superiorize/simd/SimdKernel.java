package org.superiorize.simd;

import java.util.Optional;
import org.superiorize.api.kernel.FilteredViews;
import org.superiorize.api.kernel.PatchKernel;
import org.superiorize.api.kernel.ProjectionKernel;
import org.superiorize.api.kernel.Region;
import org.superiorize.api.kernel.Tile;
import org.superiorize.api.kernel.Voxels;

/** The projection kernel on the Vector API, in single precision. */
public final class SimdKernel implements ProjectionKernel {
    /** Read at once, so that where the Vector API is missing, it is the loading of this service that fails. */
    private final int lanes = Lanes.COUNT;

    /** For {@link java.util.ServiceLoader}. */
    public SimdKernel() {}

    @Override
    public String description() {
        return "simd, " + lanes + " lanes";
    }

    @Override
    public Optional<String> objection() {
        // Without the instructions that it needs, vector code is emulated, and far slower than the scalar kernel.
        boolean suitable = switch (System.getProperty("os.arch", "")) {
            case "amd64", "x86_64" -> lanes >= 8;
            case "aarch64" -> lanes >= 4;
            default -> false;
        };
        return suitable
                ? Optional.empty()
                : Optional.of("The SIMD kernel is several times faster, and needs a processor with AVX2,"
                        + " AVX-512 or NEON. If this one has them, start Java without"
                        + " -XX:UseAVX and -XX:MaxVectorSize.");
    }

    @Override
    public Optional<PatchKernel> patches() {
        return Optional.of(new SimdPatches());
    }

    @Override
    public Optional<FilteredViews> newFilteredViews(FilteredViews.Sizes sizes) {
        return Optional.of(new SimdFilteredViews(sizes));
    }

    @Override
    public Tile newTile(Region region) {
        return new SimdTile(region);
    }

    @Override
    public Voxels newVoxels(int pixels, int slices) {
        return new SimdVoxels(pixels, slices);
    }
}
