package org.superiorize.ct.projection;

import org.superiorize.api.kernel.ProjectionKernel;
import org.superiorize.api.kernel.Region;
import org.superiorize.api.kernel.Tile;
import org.superiorize.api.kernel.Voxels;

/** The plain kernel: one ray at a time, in {@code double}, on any JDK. */
final class ScalarKernel implements ProjectionKernel {
    @Override
    public String description() {
        return "scalar";
    }

    @Override
    public Tile newTile(Region region) {
        return new ScalarTile(region);
    }

    @Override
    public Voxels newVoxels(int pixels, int slices) {
        return new ScalarVoxels(pixels, slices);
    }
}
