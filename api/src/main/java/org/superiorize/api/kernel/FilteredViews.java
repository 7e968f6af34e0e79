package org.superiorize.api.kernel;

/**
 * A batch of filtered cone-beam views as a kernel keeps them, for the back projection of FDK. A column of voxels projects
 * onto one upright line of the panel, and its voxels lie evenly along it. Between the rows a view is interpolated linearly,
 * and beyond them it keeps the value of the nearest. Threads may set different views at once, or add any.
 */
public interface FilteredViews {
    /**
     * The sizes of a batch.
     *
     * @param samples the columns of each view
     * @param slices the voxels of a column
     * @param top the height of the first voxel above the source, in voxels
     */
    record Sizes(int views, int samples, int rows, int slices, double top) {}

    /**
     * Replaces a view.
     *
     * @param columns its values, by sample and row
     * @param centerRow the row that is level with the source
     */
    void set(int view, double[][] columns, double centerRow);

    /** Makes one thread's sums for so many columns of voxels, all 0. */
    Sums sums(int columns);

    /** The voxels of some columns. */
    interface Sums {
        /**
         * Adds to a column of voxels the line that is {@code left} times one sample plus {@code right} times the next.
         *
         * @param step how many rows a voxel is tall on this line, above 0
         */
        void add(int column, int view, int sample, double left, double right, double step);

        /** Adds the sums of neighbouring columns to a volume, where their slices are {@code stride} apart, and sets them to 0. */
        void moveTo(int firstColumn, int count, double[] volume, int start, int stride);
    }
}
