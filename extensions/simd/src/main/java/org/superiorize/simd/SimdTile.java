package org.superiorize.simd;

import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.kernel.Region;
import org.superiorize.api.kernel.Tile;

/** A tile in single precision, turned as needed so that the lanes always run along memory. */
final class SimdTile implements Tile {
    private final Region region;
    private final StripImage image;
    private final ForwardProjection forward;
    private final BackProjection back;

    SimdTile(Region region) {

        this.region = region;
        this.image = new StripImage(region);
        this.forward = new ForwardProjection(image);
        this.back = new BackProjection(image);
    }

    @Override
    public void load(double[] x) {
        image.load(x);
    }

    @Override
    public void clear() {
        image.clear();
    }

    @Override
    public void store(double[] x) {
        image.store(x);
    }

    @Override
    public void project(Pencil pencil, int from, int to, double[] sums, int offset) {
        image.arrange(pencil.steep());
        forward.project(pencil, from, to, region.strips(pencil.steep()), sums, offset);
    }

    @Override
    public void backProject(Pencil pencil, int from, int to, double[] coefficients) {
        image.arrange(pencil.steep());
        back.backProject(pencil, from, to, region.strips(pencil.steep()), coefficients);
    }

    @Override
    public void addQuotient(double factor, Tile numerators, Tile denominators) {
        image.addQuotient((float) factor, ((SimdTile) numerators).image, ((SimdTile) denominators).image);
    }
}
