package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.Notation.brief;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.StoredArray;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.settings.Axes.Axis;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Screens;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/**
 * Where the flats or the darks of a scan are. Thread-safe.
 *
 * @param frames reads those of a slice, as (frames, cells)
 * @param times when each frame was taken, if the file says so
 * @param measured whether they are frames of the detector, as opposed to numbers that the user chose
 */
record Calibration(String name, IntFunction<Sinogram> frames, List<Double> times, boolean measured) {
    /** The frames that a setting names, or else those in the data file, or else 0. */
    static Calibration of(
            Setting<Source> setting, Optional<StoredArray> inFile, Experiment experiment, Inputs inputs, Stack stack) {
        if (!experiment.has(setting) && inFile.isPresent()) {
            return stored(setting, inFile.get(), inFile.get().frameInfo().times(), stack);
        }
        Source given = experiment.find(setting).orElse(new Source.Constant(0));
        if (given instanceof Source.Constant number) {
            return new Calibration(
                    brief(number.value()), slice -> even(new double[] {number.value()}, stack), List.of(), false);
        }
        String wanted = setting + " for the data " + stack;
        // The times in another file are on another scale.
        return stored(
                setting,
                inputs.open((Source.Stored) given).array(wanted, array -> fits(array, stack)),
                List.of(),
                stack);
    }

    /** The frames of one row, which are screened if that is asked for and they were measured. */
    Exposure.Reference row(int row, Screens screens) {
        return new Exposure.Reference(frames.apply(row), times, measured && screens.has(Screens.Kind.FRAMES));
    }

    private static boolean fits(StoredArray array, Stack stack) {
        ArrayShape shape = array.shape();
        if (isEven(shape, stack) || (shape.isVector() && shape.count() == stack.cells())) {
            return true;
        }
        return switch (shape.rank()) {
            case 2 -> {
                int cellAxis = cellAxis(shape, stack);
                yield shape.size(cellAxis) == stack.cells()
                        && (stack.slices() == 1 || shape.size(1 - cellAxis) == stack.slices());
            }
            case 3 -> stack.frames(array).isPresent();
            default -> false;
        };
    }

    /** Whether an array is one number for the whole detector, or one for each view as from a beam monitor. */
    private static boolean isEven(ArrayShape shape, Stack stack) {
        return shape.isVector()
                && (shape.count() == 1 || (shape.count() == stack.views() && shape.count() != stack.cells()));
    }

    /** A table of frames, or one frame of many slices, may be transposed like the data. */
    private static int cellAxis(ArrayShape shape, Stack stack) {
        boolean transposed = stack.hasCellsBefore(stack.isVolume() ? Axis.SLICES : Axis.VIEWS);
        return transposed && shape.size(0) == stack.cells() ? 0 : 1;
    }

    private static Calibration stored(Setting<Source> setting, StoredArray array, List<Double> times, Stack stack) {
        ArrayShape shape = array.shape();
        if (!fits(array, stack) || shape.count() == 0) {
            throw new InvalidInputException(array + " is " + shape + ", which does not fit the data " + stack
                    + ". Give " + setting + " as a number, or as frames of the same detector; --axes says how the data"
                    + " are stored.");
        }
        String name = array.path().isEmpty() ? array.toString() : array.path();
        return new Calibration(
                name + " (" + shape + ")", slice -> read(array, stack, slice), times, !isEven(shape, stack));
    }

    private static Sinogram read(StoredArray array, Stack stack, int slice) {
        ArrayShape shape = array.shape();
        if (isEven(shape, stack)) {
            return even(array.read().values(), stack);
        } else if (shape.count() == stack.cells()) {
            return new Sinogram(1, stack.cells(), array.read().values());
        } else if (shape.rank() == 3) {
            return stack.frames(array).orElseThrow().read(slice);
        }
        Sinogram rows = new Sinogram(shape.size(0), shape.size(1), array.read().values());
        Sinogram byCell = cellAxis(shape, stack) == 0 ? rows.transposed() : rows;
        return stack.slices() > 1 ? byCell.select(new int[] {slice}) : byCell;
    }

    private static Sinogram even(double[] levels, Stack stack) {
        double[] values = new double[levels.length * stack.cells()];
        Arrays.setAll(values, ray -> levels[ray / stack.cells()]);
        return new Sinogram(levels.length, stack.cells(), values);
    }
}
