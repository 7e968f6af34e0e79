package org.superiorize.api.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.support.Memory;
import org.superiorize.api.support.Reading;

/**
 * An array in an open file, not yet loaded. Whatever its type and order in the file, it is read as doubles with the
 * last axis varying fastest. Several threads may read at once. Every failure is an {@link InvalidInputException}.
 *
 * <p>A format extends {@link Dense} or {@link Sparse}, or lists what it cannot read as {@link #unreadable}.
 */
public abstract sealed class StoredArray {
    private final Path file;
    private final String path;
    private final ArrayShape shape;
    private final String type;

    private StoredArray(Path file, String path, ArrayShape shape, String type) {
        this.file = file;
        this.path = path;
        this.shape = shape;
        this.type = type;
    }

    /** Something that is listed but refused, for a reason such as "it holds complex numbers". */
    public static StoredArray unreadable(Path file, String path, ArrayShape shape, String type, String reason) {
        return new Unreadable(file, path, shape, type, reason, Optional.empty());
    }

    /** A short text, such as the name of a unit. It is refused as numbers, and its value is {@link #text}. */
    public static StoredArray ofText(Path file, String path, ArrayShape shape, String text) {
        return new Unreadable(file, path, shape, "text", "it holds text", Optional.of(text));
    }

    /** The PATH of {@code FILE:PATH}; empty where the format holds one array. */
    public final String path() {
        return path;
    }

    /** The size along each axis. */
    public final ArrayShape shape() {
        return shape;
    }

    /** The type of the elements in the file, such as "uint16" or "float64". */
    public final String type() {
        return type;
    }

    /** Whether the file stores only the non-zeros. */
    public final boolean isSparse() {
        return this instanceof Sparse;
    }

    /** What the file says about the frames, if this is a stack of them. */
    public FrameInfo frameInfo() {
        return FrameInfo.NONE;
    }

    /** Why this cannot be read as real numbers, if it cannot. */
    public Optional<String> whyUnreadable() {
        return Optional.empty();
    }

    /** The value, if this is a short text and its format reads those. */
    public Optional<String> text() {
        return Optional.empty();
    }

    /**
     * Reads the whole array.
     *
     * @throws InvalidInputException if it cannot be read as numbers, or would not fit in memory
     */
    public abstract DenseArray read();

    /**
     * Reads a matrix, be it stored as sparse or as dense.
     *
     * @throws InvalidInputException if it does not have two axes, cannot be read as numbers, or would not fit in memory
     */
    public abstract SparseArray readSparse();

    /**
     * Reads [:, slice, :] of a (views, slices, cells) stack, and not the rest. A 2D array is its own slice 0.
     *
     * @return an array of (views, cells)
     * @throws InvalidInputException if the array has neither two nor three axes, has no such slice, or cannot be read
     */
    public DenseArray readSlice(int slice) {
        requireSlice(slice);
        return read();
    }

    /** Goes through the elements, in memory that does not grow with the size of a dense array. */
    public abstract Statistics statistics();

    /** As the user would write it: {@code FILE} or {@code FILE:PATH}. */
    @Override
    public final String toString() {
        return path.isEmpty() ? file.toString() : file + ":" + path;
    }

    final String subject() {
        return this + " (" + shape + ")";
    }

    final void requireSlice(int slice) {
        if (shape.rank() != 2 && shape.rank() != 3) {
            throw new InvalidInputException(
                    subject() + " is neither a sinogram (views, cells) nor a stack (views, slices, cells).");
        }
        int slices = shape.rank() == 3 ? shape.size(1) : 1;
        if (slice < 0 || slice >= slices) {
            throw new InvalidInputException(
                    subject() + " has no slice " + slice + "; its slices are 0 to " + (slices - 1) + ".");
        }
    }

    /** An array whose every element is stored. */
    public abstract static non-sealed class Dense extends StoredArray {
        /**
         * Describes the array.
         *
         * @param file the file that holds it, for messages
         * @param path its name inside the file, or empty where the format holds one array
         * @param shape the size along each axis, the slowest-varying axis first
         * @param type the type of its elements in the file, such as "uint16"
         */
        protected Dense(Path file, String path, ArrayShape shape, String type) {
            super(file, path, shape, type);
        }

        /**
         * Copies a block, which is inside the array and not empty.
         *
         * @param from the first index along each axis
         * @param size the number of indices along each axis
         * @param into exactly as long as the block, with the last axis varying fastest
         */
        protected abstract void fill(int[] from, int[] size, double[] into) throws IOException;

        /**
         * Reads the block that starts at the indices {@code from} and has the given sizes.
         *
         * @throws IndexOutOfBoundsException if the block is not inside the array
         * @throws InvalidInputException if it cannot be read, or would not fit in memory
         */
        public final DenseArray read(int[] from, int[] size) {
            for (int axis = 0; axis < shape().rank(); axis++) {
                Objects.checkFromIndexSize(from[axis], size[axis], shape().size(axis));
            }
            ArrayShape block = ArrayShape.of(size);
            String what = block.equals(shape()) ? subject() : "A part of " + subject();
            int count = Memory.requireArray(block.count(), Double.BYTES, what);
            return Reading.of(this, () -> {
                double[] values = new double[count];
                if (count > 0) {
                    fill(from, size, values);
                }
                return new DenseArray(block, values);
            });
        }

        @Override
        public final DenseArray read() {
            return read(new int[shape().rank()], shape().sizes());
        }

        @Override
        public final DenseArray readSlice(int slice) {
            requireSlice(slice);
            if (shape().rank() == 2) {
                return read();
            }
            int views = shape().size(0);
            int cells = shape().size(2);
            return DenseArray.of(
                    read(new int[] {0, slice, 0}, new int[] {views, 1, cells}).values(), views, cells);
        }

        @Override
        public final SparseArray readSparse() {
            if (shape().rank() != 2) {
                throw new InvalidInputException(subject() + " is not a matrix, which has two axes.");
            }
            double[] dense = read().values();
            int rows = shape().size(0);
            int columns = shape().size(1);
            int entries = (int) Arrays.stream(dense).filter(value -> value != 0).count();
            Memory.requireArray(rows + 1L, Integer.BYTES, subject());
            Memory.require(12L * entries + 4L * rows, subject());
            return Reading.of(this, () -> {
                int[] starts = new int[rows + 1];
                int[] indices = new int[entries];
                double[] values = new double[entries];
                int k = 0;
                for (int i = 0; i < rows; i++) {
                    for (int j = 0; j < columns; j++) {
                        if (dense[i * columns + j] != 0) {
                            indices[k] = j;
                            values[k++] = dense[i * columns + j];
                        }
                    }
                    starts[i + 1] = k;
                }
                return new SparseArray(columns, starts, indices, values);
            });
        }

        @Override
        public final Statistics statistics() {
            long budget = Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 64);
            if (shape().count() <= budget) {
                return Statistics.NONE.with(read().values());
            }
            int[] from = new int[shape().rank()];
            int[] size = shape().sizes();
            int length = size[0];
            int step = (int) Math.max(1, budget / (shape().count() / length));
            Statistics statistics = Statistics.NONE;
            for (; from[0] < length; from[0] += size[0]) {
                Interruption.check();
                size[0] = Math.min(step, length - from[0]);
                statistics = statistics.with(read(from, size).values());
            }
            return statistics;
        }
    }

    /** A matrix of which only the non-zeros are stored. */
    public abstract static non-sealed class Sparse extends StoredArray {
        /**
         * Describes the matrix.
         *
         * @param file the file that holds it, for messages
         * @param path its name inside the file, or empty where the format holds one array
         * @param type the type of its values in the file, such as "float64"
         */
        protected Sparse(Path file, String path, int rows, int columns, String type) {
            super(file, path, ArrayShape.of(rows, columns), type);
        }

        /** Loads the matrix, or refuses one that would not fit in memory before allocating it. */
        protected abstract SparseArray load() throws IOException;

        @Override
        public final SparseArray readSparse() {
            return Reading.of(this, this::load);
        }

        @Override
        public final DenseArray read() {
            int count = Memory.requireArray(shape().count(), Double.BYTES, subject() + " as a dense array");
            SparseArray matrix = readSparse();
            double[] dense = Reading.of(this, () -> new double[count]);
            for (int i = 0; i < matrix.rows(); i++) {
                for (int k = matrix.rowStarts()[i]; k < matrix.rowStarts()[i + 1]; k++) {
                    dense[i * matrix.columns() + matrix.columnIndices()[k]] = matrix.values()[k];
                }
            }
            return new DenseArray(shape(), dense);
        }

        @Override
        public final Statistics statistics() {
            double[] values = readSparse().values();
            return Statistics.NONE.with(values).with(new double[values.length < shape().count() ? 1 : 0]);
        }
    }

    private static final class Unreadable extends StoredArray {
        private final String reason;
        private final Optional<String> text;

        Unreadable(Path file, String path, ArrayShape shape, String type, String reason, Optional<String> text) {
            super(file, path, shape, type);
            this.reason = reason;
            this.text = text;
        }

        @Override
        public Optional<String> text() {
            return text;
        }

        @Override
        public Optional<String> whyUnreadable() {
            return Optional.of(reason);
        }

        @Override
        public DenseArray read() {
            throw refusal();
        }

        @Override
        public DenseArray readSlice(int slice) {
            throw refusal();
        }

        @Override
        public SparseArray readSparse() {
            throw refusal();
        }

        @Override
        public Statistics statistics() {
            throw refusal();
        }

        private InvalidInputException refusal() {
            return new InvalidInputException("Cannot use " + this + ": " + reason + ".");
        }
    }
}
