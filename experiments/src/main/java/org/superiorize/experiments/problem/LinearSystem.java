package org.superiorize.experiments.problem;

import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.LOWER;
import static org.superiorize.experiments.settings.ProblemSettings.MATRIX;
import static org.superiorize.experiments.settings.ProblemSettings.RHS;
import static org.superiorize.experiments.settings.ProblemSettings.SHAPE;
import static org.superiorize.experiments.settings.ProblemSettings.UPPER;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Interruption;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.SparseArray;
import org.superiorize.api.io.StoredArray;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.api.support.Memory;
import org.superiorize.core.matrix.Matrices;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

/** The problem of a {@code solve} job: a stored matrix with a right-hand side or with bounds. */
public final class LinearSystem {
    /** Beyond what a scan's equations take: the upper bound, and a working copy of both. */
    private static final int BYTES_PER_ROW = 3 * Double.BYTES;

    /** Two copies of a matrix whose file may be compressed to a third. */
    private static final int BYTES_PER_STORED_BYTE = 6;

    private LinearSystem() {}

    public static ProblemInstance pose(Experiment experiment, Inputs inputs, Workers workers) {
        Diagnostics out = new Diagnostics();
        StoredArray stored = findMatrix(inputs.open(experiment.get(MATRIX)));
        int columns = stored.shape().size(1);
        footprint(experiment, stored, 0).require("A run on a matrix of " + stored.shape(), () -> "");
        int[] extent = experiment.find(SHAPE).map(LinearSystem::extent).orElseGet(() -> new int[] {columns});
        ArrayShape shape = ArrayShape.of(extent);
        if (shape.count() != columns) {
            String point = shape.rank() == 3 ? "voxel" : "pixel";
            throw new InvalidInputException("--shape " + shape + " has " + shape.count() + " " + point + "s, but "
                    + stored + " is " + stored.shape() + ". Give a shape with one " + point + " for each column.");
        }
        // The small arrays come first, so that a mistake in them is found before a large matrix is read.
        PointArrays arrays = new PointArrays(inputs, ResultPart.whole(extent));
        Optional<double[]> truth = arrays.truth(experiment);
        Optional<CoordinateBounds> bounds = CoordinateBounds.read(experiment, arrays);
        boolean equations = experiment.has(RHS);
        double[] lower = side(equations ? RHS : LOWER, Double.NEGATIVE_INFINITY, stored, experiment, inputs, out);
        double[] upper = equations ? lower : side(UPPER, Double.POSITIVE_INFINITY, stored, experiment, inputs, out);

        Optional<double[]> weights = experiment
                .find(MethodSettings.WEIGHTS)
                .filter(Source.Stored.class::isInstance)
                .map(file -> RowWeights.check(
                        side(MethodSettings.WEIGHTS, 1, stored, experiment, inputs, out), file, row -> "row " + row));
        Matrix matrix = load(stored, workers);
        LinearProblem problem =
                equations ? LinearProblem.equations(matrix, lower) : LinearProblem.between(matrix, lower, upper);
        Facts facts = describe(problem, stored, out);
        return ProblemInstance.of(
                        weights.map(each -> RowWeights.apply(problem, each))
                                .orElse(problem)
                                .withExtent(extent),
                        arrays.part(),
                        experiment,
                        truth,
                        bounds)
                .with(facts)
                .saying(out.notes(), out.warnings());
    }

    private static int[] extent(Size size) {
        return IntStream.concat(
                        size.slices().stream(),
                        IntStream.of(size.image().rows(), size.image().columns()))
                .toArray();
    }

    /** How many non-zeros a sparse matrix has is not known until it is read, so the size of its file stands in. */
    public static Footprint footprint(Experiment experiment, Inputs inputs) {
        Input input = inputs.open(experiment.get(MATRIX));
        StoredArray stored = findMatrix(input);
        long entries = stored.isSparse()
                ? BYTES_PER_STORED_BYTE
                        * input.files().stream()
                                .mapToLong(file -> file.toFile().length())
                                .sum()
                : 2L * Double.BYTES * stored.shape().count();
        return footprint(experiment, stored, entries);
    }

    private static Footprint footprint(Experiment experiment, StoredArray matrix, long entries) {
        long rows = matrix.shape().size(0);
        return new Footprint(experiment, matrix.shape().size(1), rows, 1, entries + BYTES_PER_ROW * rows);
    }

    /** A file's only sparse matrix is meant, even among dense arrays. */
    private static StoredArray findMatrix(Input input) {
        boolean alone = input.arrays().size() == 1;
        boolean anySparse = input.arrays().stream().anyMatch(StoredArray::isSparse);
        return input.array(
                "a matrix",
                array -> array.shape().rank() == 2
                        && (alone || (!array.shape().isVector() && array.isSparse() == anySparse)));
    }

    private static Matrix load(StoredArray stored, Workers workers) {
        int rows = stored.shape().size(0);
        int columns = stored.shape().size(1);
        if (stored.isSparse()) {
            SparseArray sparse = stored.readSparse();
            Memory.require(
                    (long) (Double.BYTES + Integer.BYTES) * sparse.values().length, "A working copy of " + stored);
            return Matrices.sparse(rows, columns, sparse.rowStarts(), sparse.columnIndices(), sparse.values(), workers);
        }
        Memory.require(
                2L * Double.BYTES * Memory.requireArray(stored.shape().count(), Double.BYTES, stored.toString()),
                stored + " and a working copy");
        return Matrices.dense(rows, columns, stored.read().values(), workers);
    }

    private static double[] side(
            Setting<Source> setting,
            double fallback,
            StoredArray matrix,
            Experiment experiment,
            Inputs inputs,
            Diagnostics out) {
        int rows = matrix.shape().size(0);
        Source given = experiment.find(setting).orElse(new Source.Constant(fallback));
        if (given instanceof Source.Constant number) {
            double[] values = new double[rows];
            Arrays.fill(values, number.value());
            return values;
        }
        String wanted = setting + " with one value for each row of the " + matrix.shape() + " matrix";
        StoredArray array = inputs.open((Source.Stored) given)
                .array(wanted, candidate -> candidate.shape().count() == rows);
        if (!array.shape().isVector()) {
            out.warn(
                    Kind.ARRAY_FLATTENED,
                    setting + " is " + array.shape() + ", and is read with its last index running fastest. If the"
                            + " matrix follows MATLAB's order, save it as one column, h(:).");
        }
        return array.read().values();
    }

    private static Facts describe(LinearProblem problem, StoredArray stored, Diagnostics out) {
        Matrix matrix = problem.matrix();
        BitSet used = new BitSet(matrix.columns());
        SparseVector row = new SparseVector();
        long nonZeros = 0;
        int emptyRows = 0;
        int impossibleRows = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            Interruption.check();
            matrix.row(i, row);
            int entries = mark(row, used);
            nonZeros += entries;
            emptyRows += entries == 0 ? 1 : 0;
            impossibleRows += entries == 0 && problem.residual(i, 0) != 0 ? 1 : 0;
        }
        int unused = matrix.columns() - used.cardinality();
        out.note("Matrix: " + stored.shape() + " with " + count(nonZeros, "non-zero") + ".");
        if (emptyRows > 0) {
            out.note("Skipped for being all zeros: " + count(emptyRows, "row") + ".");
        }
        if (unused > 0) {
            out.note("All zeros, and so left alone by the sweeps: " + count(unused, "column") + ".");
        }
        if (impossibleRows > 0) {
            out.note("No x can satisfy " + count(impossibleRows, "row")
                    + " of zeros whose bounds exclude 0, so the proximity cannot reach 0.");
        }
        return Facts.NONE
                .with(Fact.MATRIX, stored.shape().toString())
                .with(Fact.NON_ZEROS, nonZeros)
                .with(Fact.EMPTY_ROWS, emptyRows)
                .with(Fact.EMPTY_COLUMNS, unused);
    }

    /** Marks the columns of a row's non-zeros, and counts them. */
    private static int mark(SparseVector row, BitSet used) {
        int entries = 0;
        for (int k = 0; k < row.size(); k++) {
            if (row.value(k) != 0) {
                used.set(row.index(k));
                entries++;
            }
        }
        return entries;
    }
}
