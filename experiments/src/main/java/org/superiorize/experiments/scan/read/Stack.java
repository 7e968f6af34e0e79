package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.Notation.count;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.FrameInfo;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.ScanArrays;
import org.superiorize.api.io.StoredArray;
import org.superiorize.api.support.Memory;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.settings.Axes;
import org.superiorize.experiments.settings.Axes.Axis;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Screens;

/** The projections in a file, whichever way round they are stored. Thread-safe. */
public record Stack(StoredArray array, Axes axes) {
    /** The array of projections that an input names, describes or has only one of. */
    static StoredArray find(Input input, Optional<ScanArrays> described) {
        if (described.isPresent()) {
            return described.get().projections();
        }
        // A single view is a sinogram only where nothing else could be.
        boolean alone = input.arrays().size() == 1;
        return input.array(
                "a sinogram (views, cells) or a stack (views, slices, cells)",
                array -> (array.shape().rank() == 2 || array.shape().rank() == 3)
                        && (alone || !array.shape().isVector()));
    }

    /** With the axes that are given, or else the first order that has as many views as there are listed angles. */
    static Stack of(StoredArray array, Optional<Integer> angles, Experiment experiment, Diagnostics out) {
        ArrayShape shape = array.shape();
        if (shape.rank() != 2 && shape.rank() != 3) {
            throw new InvalidInputException(
                    array + " is " + shape + ". Give a sinogram (views, cells) or a stack (views, slices, cells).");
        }
        Optional<Axes> given = experiment.find(ProblemSettings.AXES);
        if (given.isPresent() && given.get().rank() != shape.rank()) {
            throw new InvalidInputException(
                    "--axes " + given.get() + " names " + given.get().rank() + " axes, and " + array + " is " + shape
                            + ". Name each of its axes, as in --axes "
                            + Axes.all(shape.rank()).get(1) + ".");
        }
        boolean stated = array.frameInfo().areViews()
                && experiment.get(ProblemSettings.SCREEN).has(Screens.Kind.LAYOUT);
        List<Stack> orders = given.map(Stream::of)
                .orElseGet(() -> Axes.all(shape.rank()).stream().limit(stated ? 1 : Long.MAX_VALUE))
                .map(axes -> new Stack(array, axes))
                .toList();
        Stack stack = orders.stream()
                .filter(order -> angles.orElse(order.views()) == order.views())
                .findFirst()
                .orElseThrow(() -> orders.get(0).mismatch(angles.orElseThrow()));
        if (given.isEmpty() && stack.axes.of(Axis.VIEWS) > 0) {
            out.note("The data are " + shape + " and there are " + stack.views() + " angles, so they are read as "
                    + (shape.rank() == 2 ? "transposed: " : "") + stack.order() + ".");
        }
        return stack;
    }

    private InvalidInputException mismatch(int angles) {
        int[] expected = array.shape().sizes();
        expected[axes.of(Axis.VIEWS)] = angles;
        List<String> missing = array.frameInfo().missing();
        return new InvalidInputException(array + " is " + array.shape() + ", but " + angles
                + " angles were given, which calls for " + ArrayShape.of(expected) + ". It has "
                + count(views(), "view")
                + (missing.isEmpty() ? "" : ", and lacks " + String.join(", ", missing))
                + ". Give one angle for each view; --views selects later.");
    }

    /** As in "(views, cells)". */
    public String order() {
        return "(" + axes.toString().replace(",", ", ") + ")";
    }

    /** Frames of the same detector, such as flats, stored one after another or else as this stack is. */
    Optional<Stack> frames(StoredArray frames) {
        return Stream.of(axes.viewsFirst(), axes, Axes.all(3).get(0))
                .filter(order -> order.rank() == 3 && frames.shape().rank() == 3)
                .map(order -> new Stack(frames, order))
                .filter(stack -> stack.slices() == slices() && stack.cells() == cells())
                .findFirst();
    }

    public boolean isVolume() {
        return axes.rank() == 3;
    }

    /** Whether the cells come before another axis in the file, so that what lies along both is stored transposed. */
    boolean hasCellsBefore(Axis other) {
        return axes.of(Axis.CELLS) < axes.of(other);
    }

    public int views() {
        return size(Axis.VIEWS);
    }

    public int slices() {
        return isVolume() ? size(Axis.SLICES) : 1;
    }

    public int cells() {
        return size(Axis.CELLS);
    }

    private int size(Axis axis) {
        return array.shape().size(axes.of(axis));
    }

    /** What the file says of the views, if they are its frames. */
    public FrameInfo viewInfo() {
        return axes.of(Axis.VIEWS) == 0 ? array.frameInfo() : FrameInfo.NONE;
    }

    Sinogram read(int slice) {
        double[] stored = isVolume() && array instanceof StoredArray.Dense dense
                ? block(dense, slice, 0, views())
                : array.readSlice(slice).values();
        return hasCellsBefore(Axis.VIEWS)
                ? new Sinogram(cells(), views(), stored).transposed()
                : new Sinogram(views(), cells(), stored);
    }

    /** A slice in which all but about so many views are dead, if that saves going through the whole file. */
    Sinogram sample(int slice, int most) {
        if (axes.of(Axis.VIEWS) > 0 || !isVolume() || !(array instanceof StoredArray.Dense dense)) {
            return read(slice);
        }
        double[] values = new double[Memory.requireArray((long) views() * cells(), Double.BYTES, toString())];
        Arrays.fill(values, Double.NaN);
        for (int view = 0; view < views(); view += Math.max(1, views() / most)) {
            System.arraycopy(block(dense, slice, view, 1), 0, values, view * cells(), cells());
        }
        return new Sinogram(views(), cells(), values);
    }

    private double[] block(StoredArray.Dense dense, int slice, int firstView, int views) {
        int[] from = new int[3];
        int[] size = array.shape().sizes();
        from[axes.of(Axis.SLICES)] = slice;
        size[axes.of(Axis.SLICES)] = 1;
        from[axes.of(Axis.VIEWS)] = firstView;
        size[axes.of(Axis.VIEWS)] = views;
        return dense.read(from, size).values();
    }

    @Override
    public String toString() {
        return array + " (" + array.shape() + ")";
    }
}
