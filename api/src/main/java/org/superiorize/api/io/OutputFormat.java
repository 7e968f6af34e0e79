package org.superiorize.api.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.superiorize.api.linear.Matrix;

/**
 * A kind of file that can be written, found by {@link java.util.ServiceLoader} and chosen by the file's extension. It
 * overrides the method for each of its {@link #contents}. It is given a temporary file, which {@link DataFiles} renames
 * when it is whole.
 */
public interface OutputFormat {
    /** What a file can hold. */
    enum Content {
        /** A vector or an image. */
        DENSE,
        /** A sparse matrix. */
        SPARSE,
        /** A stack of images, written in memory that does not grow with their number. */
        VOLUME
    }

    /** The endings of file names, in lower case and without the first dot. The usual one comes first. */
    List<String> extensions();

    /** What this format can write. */
    Set<Content> contents();

    /**
     * A format like this one whose images and volumes state the size of their voxels. A format with a place for the size
     * overrides this, and stays as it is itself. By default the size is left out.
     */
    default OutputFormat withVoxelSize(VoxelSize size) {
        return this;
    }

    /**
     * Writes an array. A format with {@link Content#DENSE} overrides this.
     *
     * @throws IOException if the file cannot be written
     */
    default void write(Path file, DenseArray array) throws IOException {
        throw new UnsupportedOperationException();
    }

    /**
     * Writes a matrix, whose rows may be asked for more than once. A format with {@link Content#SPARSE} overrides this.
     *
     * @throws IOException if the file cannot be written
     */
    default void write(Path file, Matrix matrix) throws IOException {
        throw new UnsupportedOperationException();
    }

    /**
     * Writes a volume. A format with {@link Content#VOLUME} overrides this.
     *
     * @param shape (slices, rows, columns)
     * @param slices gives the pixels of a slice, row after row. Ask for each once and in order, from 0.
     * @throws IOException if the file cannot be written
     */
    default void write(Path file, ArrayShape shape, IntFunction<double[]> slices) throws IOException {
        throw new UnsupportedOperationException();
    }
}
