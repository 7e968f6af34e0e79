package org.superiorize.simd;

import org.superiorize.api.kernel.CellMap;
import org.superiorize.api.kernel.Region;

/**
 * A plane that estimates which ray of a set passes through each pixel of a square: the tangent of the cell map at the
 * square's middle.
 */
final class RayEstimates {
    /** The binary places of an estimate. */
    static final int PLACES = 16;

    /** Room, in rays, for the rounding of the estimate and of the rays. */
    private static final double SAFETY = 0.01;

    /** Into how many sets the rays must be dealt, so that only the two of a set next to an estimate meet that pixel. */
    int sets;

    /** The side of a square. */
    int side;

    /** The estimate for the square's first pixel. */
    long corner;

    int perPixel;
    int perStrip;

    /** Chooses the fewest sets, and then the largest squares whose planes still fit. A parallel beam needs only one. */
    void plan(CellMap cells, Region.Strips strips) {
        CellMap.Reach reach = cells.reach(strips);
        sets = (int) Math.ceil(setsNeeded(reach, Region.ALIGNMENT));
        side = Lanes.TILE_SIDE;
        while (setsNeeded(reach, side) > sets) {
            side /= 2;
        }
    }

    private static double setsNeeded(CellMap.Reach reach, int side) {
        return reach.inSquare(side) * (1 + SAFETY) + SAFETY;
    }

    /** Fits the plane to a square of the grid, for the set of rays that starts at a cell. */
    void fit(CellMap cells, int strip, int height, int pixel, int width, int firstCell) {
        CellMap.Plane lateral = cells.lateral();
        CellMap.Plane depth = cells.depth();
        double along = strip + height * 0.5;
        double across = pixel + width * 0.5;
        double perCell = (double) (1 << PLACES) / sets;
        double perDepth = 1 / depth.at(across, along);
        double t = lateral.at(across, along) * perDepth;
        double gradient = cells.cellsPerRatio(t) * perDepth * perCell;
        perPixel = (int) (gradient * (lateral.perAcross() - t * depth.perAcross()));
        perStrip = (int) (gradient * (lateral.perAlong() - t * depth.perAlong()));
        long middle = (long) ((cells.cell(t) - firstCell) * perCell);
        corner = middle - ((perPixel * (width - 1) + perStrip * (height - 1)) >> 1);
    }

    /** The most strips of a block whose rays all fit in a window. There are at least as many as lanes. */
    int tallestBlock() {
        int room = ((Lanes.WINDOW - 2) << PLACES) - Math.abs(perPixel) * (Lanes.COUNT - 1);
        return 1 + room / Math.max(Math.abs(perStrip), 1);
    }
}
