package org.superiorize.ct.projection;

import java.util.Arrays;
import org.superiorize.api.kernel.Pencil;
import org.superiorize.api.kernel.Region;
import org.superiorize.api.kernel.Tile;

/** A tile with a margin of zeros all round, so that following a ray needs no test for the border. */
final class ScalarTile implements Tile {
    /** A walk starts and ends up to a strip early or late, and always touches two pixels. */
    private static final int MARGIN = 3;

    private final Region region;
    private final int stride;
    private final double[] pixels;

    // The walk along one ray, as set by aim().
    private int steps;
    private int stripStart;
    private long position;

    ScalarTile(Region region) {
        this.region = region;
        this.stride = region.columns() + 2 * MARGIN;
        this.pixels = new double[(region.rows() + 2 * MARGIN) * stride];
    }

    private int start(int row) {
        return (row + MARGIN) * stride + MARGIN;
    }

    @Override
    public void load(double[] image) {
        for (int row = 0; row < region.rows(); row++) {
            System.arraycopy(image, region.start(row), pixels, start(row), region.columns());
        }
    }

    @Override
    public void clear() {
        Arrays.fill(pixels, 0);
    }

    @Override
    public void store(double[] image) {
        for (int row = 0; row < region.rows(); row++) {
            System.arraycopy(pixels, start(row), image, region.start(row), region.columns());
        }
    }

    @Override
    public void project(Pencil pencil, int from, int to, double[] sums, int offset) {
        Region.Strips strips = region.strips(pencil.steep());
        int perStrip = pencil.steep() ? stride : 1;
        int perPixel = pencil.steep() ? 1 : stride;
        for (int i = from; i < to; i++) {
            aim(pencil, i, strips, perStrip);
            sums[offset + i - from] = sum(pencil.slope()[i], pencil.width(i), perStrip, perPixel);
        }
    }

    @Override
    public void backProject(Pencil pencil, int from, int to, double[] coefficients) {
        Region.Strips strips = region.strips(pencil.steep());
        int perStrip = pencil.steep() ? stride : 1;
        int perPixel = pencil.steep() ? 1 : stride;
        for (int i = from; i < to; i++) {
            if (coefficients[i] != 0) {
                aim(pencil, i, strips, perStrip);
                spread(coefficients[i], pencil.slope()[i], pencil.width(i), perStrip, perPixel);
            }
        }
        clearMargin();
    }

    @Override
    public void addQuotient(double factor, Tile numerators, Tile denominators) {
        double[] above = ((ScalarTile) numerators).pixels;
        double[] below = ((ScalarTile) denominators).pixels;
        for (int j = 0; j < pixels.length; j++) {
            if (below[j] != 0) {
                pixels[j] += factor * (1 / below[j]) * above[j];
            }
        }
    }

    /** Finds the strips in which ray i starts from one pixel before the tile to its far side. */
    private void aim(Pencil pencil, int i, Region.Strips strips, int perStrip) {
        long left = pencil.left(i, strips.first()) - strips.firstPixel() * Pencil.ONE;
        long slope = pencil.slope()[i];
        int first = 0;
        int end = strips.count();
        if (slope != 0) {
            long nearSide = slope > 0 ? -Pencil.ONE : strips.width() * Pencil.ONE;
            long farSide = slope > 0 ? strips.width() * Pencil.ONE : -Pencil.ONE;
            first = Math.max(first, (int) ((double) (nearSide - left) / slope));
            end = Math.min(end, (int) ((double) (farSide - left) / slope + 1));
        } else if (left < -Pencil.ONE || left >= strips.width() * Pencil.ONE) {
            end = 0;
        }
        steps = first < end ? end - first : 0;
        stripStart = start(0) + first * perStrip;
        position = left + first * slope;
    }

    private double sum(long slope, long width, int perStrip, int perPixel) {
        double[] x = pixels;
        double firstPixels = 0;
        double spilled = 0;
        long left = position;
        for (int step = 0, strip = stripStart; step < steps; step++, strip += perStrip, left += slope) {
            int j = strip + (int) (left >> Pencil.PLACES) * perPixel;
            firstPixels += x[j];
            spilled += (x[j + perPixel] - x[j]) * Pencil.spill(left, width);
        }
        return firstPixels + spilled / width;
    }

    private void spread(double coefficient, long slope, long width, int perStrip, int perPixel) {
        double[] x = pixels;
        double perWidth = coefficient / width;
        long left = position;
        for (int step = 0, strip = stripStart; step < steps; step++, strip += perStrip, left += slope) {
            int j = strip + (int) (left >> Pencil.PLACES) * perPixel;
            double spilled = perWidth * Pencil.spill(left, width);
            x[j] += coefficient - spilled;
            x[j + perPixel] += spilled;
        }
    }

    private void clearMargin() {
        Arrays.fill(pixels, 0, start(0), 0);
        for (int row = 0; row < region.rows(); row++) {
            Arrays.fill(pixels, start(row) + region.columns(), start(row + 1), 0);
        }
        Arrays.fill(pixels, start(region.rows()), pixels.length, 0);
    }
}
