package org.superiorize.experiments.problem;

import static org.superiorize.experiments.settings.ProblemSettings.TRUTH;

import java.util.List;
import java.util.Optional;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.StoredArray;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/**
 * The one reader of arrays with a value for each coordinate of the result. If the result is some slices of a larger whole,
 * an array may have all the slices, or just those of the result, or be one image that serves every slice.
 */
public record PointArrays(Inputs inputs, ResultPart part) {
    /** Values, and the name of where they came from. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Read(double[] values, String name) {
        /** The values, which must all be finite. */
        double[] finite() {
            for (int j = 0; j < values.length; j++) {
                if (!Double.isFinite(values[j])) {
                    throw new InvalidInputException(
                            "Value " + j + " of " + name + " is " + values[j] + ". Give finite values only.");
                }
            }
            return values;
        }
    }

    /** The values of an array that must all be finite. */
    public static double[] finite(StoredArray array) {
        return new Read(array.read().values(), array.toString()).finite();
    }

    /** The values of {@code --truth}, one for each coordinate of the result. */
    public Optional<double[]> truth(Experiment experiment) {
        return experiment
                .find(TRUTH)
                .map(reference -> part.filled(read(TRUTH, reference).finite()));
    }

    /**
     * An array that a component names, which may be of any length. One for the result, or for the whole, comes as values
     * for x. Only values are handed on, so an array that would be scrambled is refused.
     */
    public double[] forComponent(Source.Stored reference) {
        StoredArray array = inputs.open(reference).array();
        ArrayShape shape = array.shape();
        boolean forX = shape.count() == part.dimension();
        if (!forX && volume(reference).isPresent()) {
            return part.padded(chosenSlices(volume(reference).get()).values());
        } else if ((forX || shape.count() == part.count())
                && part.wouldScramble(shape)
                && shape.size(shape.rank() - 1) > 1) {
            throw new InvalidInputException(
                    array + " is " + shape + ", and the " + (part.isVolume() ? "result" : "image") + " is "
                            + part.shape() + ". Save it in that shape, with its axes in the order "
                            + (part.isVolume() ? "slices, " : "") + "rows, columns.");
        }
        return part.padded(array.read().values());
    }

    /** As many values as the result has, or as one of its slices has if they serve every slice. */
    Read read(Setting<?> setting, Source.Stored reference) {
        Optional<StoredArray.Dense> volume = volume(reference);
        if (volume.isPresent()) {
            return chosenSlices(volume.get());
        }
        String wanted = "a " + setting + " of "
                + switch (part.shape().rank()) {
                    case 1 -> part.count() + " values";
                    case 2 -> part.shape() + ", the size of the image,";
                    default -> part.shape() + ", the size of the volume, or one image for all its slices,";
                };
        StoredArray array = inputs.open(reference).array(wanted, candidate -> fits(candidate.shape()));
        return new Read(array.read().values(), array.toString());
    }

    private Read chosenSlices(StoredArray.Dense volume) {
        int[] size = volume.shape().sizes();
        size[0] = 1;
        int[] chosen = part.chosen();
        return new Read(
                part.stacked(k -> volume.read(new int[] {chosen[k], 0, 0}, size).values()),
                (chosen.length == 1 ? "slice " + chosen[0] + " of " : "") + volume);
    }

    /** Whether an array has other values for slices that are not in the result. */
    boolean isOfSlice(Source.Stored reference) {
        return part.slicesInWhole() > part.slices() && volume(reference).isPresent();
    }

    /** The place of one of so many values, for a message. */
    String place(int j, int count) {
        int k = j % part.sliceSize();
        return (count > part.sliceSize() ? "slice " + j / part.sliceSize() + ", " : "")
                + part.image()
                        .map(shape -> "row " + k / shape.columns() + ", column " + k % shape.columns())
                        .orElse("index " + j);
    }

    private Optional<StoredArray.Dense> volume(Source.Stored reference) {
        Optional<ArrayShape> volume = part.image()
                .filter(any -> part.slicesInWhole() > 0)
                .map(shape -> ArrayShape.of(part.slicesInWhole(), shape.rows(), shape.columns()));
        List<StoredArray> found = inputs.open(reference).arrays().stream()
                .filter(array -> volume.equals(Optional.of(array.shape())))
                .toList();
        return found.size() == 1 && found.get(0) instanceof StoredArray.Dense dense
                ? Optional.of(dense)
                : Optional.empty();
    }

    private boolean fits(ArrayShape shape) {
        return (shape.count() == part.count() || shape.count() == part.sliceSize()) && !part.wouldScramble(shape);
    }
}
