package org.superiorize.experiments.problem;

import java.util.BitSet;

/**
 * How measured equations lie in their array (views, rows, cells). A sinogram has one row.
 *
 * @param shown the row that a report shows, counted from 0
 * @param name what the user calls that row, such as "row 128"
 * @param dead the equations that are left out. The set is not copied, and must not change.
 */
public record DataLayout(int views, int rows, int cells, int shown, String name, BitSet dead) {
    /** The equation of a ray in one row, whose rays are counted view after view. */
    public int equation(int row, int ray) {
        return (ray / cells * rows + row) * cells + ray % cells;
    }
}
