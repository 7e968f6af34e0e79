package org.superiorize.ct.cone;

import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;

/**
 * The rays of a cone-beam scan: a fan onto a straight detector, which is repeated in rows above and below the plane of
 * the source. Row 0 is the top one, so a projection looks as seen from the source. Ray
 * {@code (view * rows + row) * cells + cell} is that entry of the data, and that row of the matrix.
 *
 * @param fan the rays in the source's plane, with a {@link Beam.FanFlat}. Its {@linkplain Scan#displaced displacements} give each
 *     view its own centre, central row and source height.
 * @param rows the rows of the panel, 1 or more
 * @param rowSpacing the distance between the centres of neighbouring rows on the panel, in the unit of the fan
 * @param centerRow the row that lies in the source's plane, counted from 0. It may be fractional, and lie off the panel.
 */
public record ConeScan(Scan fan, int rows, double rowSpacing, double centerRow) {
    /**
     * Checks the values.
     *
     * @throws InvalidInputException if one is outside its range
     */
    public ConeScan {
        if (!(fan.beam() instanceof Beam.FanFlat)) {
            throw new InvalidInputException("A cone needs a fan onto a straight detector, not " + fan.beam() + ".");
        }
        if (rows < 1 || rows > Grid.longestSide()) {
            throw new InvalidInputException(
                    "A panel of " + rows + " rows is not possible. Give from 1 to " + Grid.longestSide() + ".");
        }
        if (!(rowSpacing > 0 && Double.isFinite(rowSpacing) && Double.isFinite(centerRow))) {
            throw new InvalidInputException("The rows are " + rowSpacing + " apart, about row " + centerRow
                    + ". Give a spacing above 0, and finite numbers.");
        }
    }

    /** The distances from the source to the axis and to the panel. */
    public Beam.FanFlat beam() {
        return (Beam.FanFlat) fan.beam();
    }

    /** The number of angles. */
    public int views() {
        return fan.views();
    }

    /** The number of rays in each row of the panel. */
    public int cells() {
        return fan.cells();
    }

    /**
     * I, the number of rays in all views.
     *
     * @throws InvalidInputException if there are more than an array can hold
     */
    public int rays() {
        if ((long) rows * fan.rays() > Integer.MAX_VALUE - 8) {
            throw new InvalidInputException(views() + " views of " + rows + "x" + cells()
                    + " are over 2^31 rays. Bin them, or take some of the rows.");
        }
        return rows * fan.rays();
    }

    /** The height v = (centerRow − row) · rowSpacing of a row, which may be fractional, above the source's plane. */
    public double height(double row) {
        return (centerRow - row) * rowSpacing;
    }

    /** The height v of a row above the source in one view, whose picture may have moved down. */
    public double height(int view, double row) {
        return height(row) + fan.displacement(view).down();
    }

    /** Whether the source leaves the plane z = 0 in any view, as in a helix. */
    public boolean rises() {
        return IntStream.range(0, views())
                .anyMatch(view -> fan.displacement(view).lift() != 0);
    }

    /** The scan of some of the views, in the order given. */
    public ConeScan select(int[] views) {
        return new ConeScan(fan.select(views), rows, rowSpacing, centerRow);
    }

    /** So many of the rows, from one of them on. */
    public ConeScan band(int first, int count) {
        return new ConeScan(fan, count, rowSpacing, centerRow - first);
    }
}
