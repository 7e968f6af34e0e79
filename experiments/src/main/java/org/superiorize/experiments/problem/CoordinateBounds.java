package org.superiorize.experiments.problem;

import static org.superiorize.experiments.settings.MethodSettings.SUPPORT;
import static org.superiorize.experiments.settings.MethodSettings.X_LOWER;
import static org.superiorize.experiments.settings.MethodSettings.X_UPPER;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.superiorize.api.Box;
import org.superiorize.api.Counting;
import org.superiorize.api.Domain;
import org.superiorize.api.FeasibilityOperator;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.State;
import org.superiorize.api.Stateful;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/**
 * What {@code --x-lower}, {@code --x-upper} and {@code --support} say of each coordinate. What is the same in every slice
 * of a volume is held once. Immutable.
 */
public final class CoordinateBounds {
    private final ResultPart part;
    private final double[] lower;
    private final double[] upper;
    private final Support support;

    /** Which of so many coordinates, those of one slice or of all x, the object may fill. */
    private record Support(BitSet inside, int count) {}

    private CoordinateBounds(ResultPart part, double[] lower, double[] upper, Support support) {
        this.part = part;
        this.lower = lower;
        this.upper = upper;
        this.support = support;
    }

    /**
     * Reads the bounds; empty if none of the settings is given.
     *
     * @param disc finds the pixels of one slice that a disc holds, or refuses
     */
    public static Optional<CoordinateBounds> read(
            Experiment experiment, PointArrays arrays, Function<Source.Circle, BitSet> disc) {
        Source support = experiment.find(SUPPORT).orElse(Source.Word.NONE);
        if (support == Source.Word.NONE && !experiment.has(X_LOWER) && !experiment.has(X_UPPER)) {
            return Optional.empty();
        }
        return Optional.of(new CoordinateBounds(
                arrays.part(),
                side(X_LOWER, Double.NEGATIVE_INFINITY, experiment, arrays),
                side(X_UPPER, Double.POSITIVE_INFINITY, experiment, arrays),
                support(support, arrays, disc)));
    }

    /** Reads the bounds of a problem that has no geometry, and so no place for a disc. */
    public static Optional<CoordinateBounds> read(Experiment experiment, PointArrays arrays) {
        return read(experiment, arrays, circle -> {
            throw noGeometry(circle);
        });
    }

    private static InvalidInputException noGeometry(Source support) {
        return new InvalidInputException(
                "--support " + support + " needs the geometry of a scan, and this problem has none. Give a mask.");
    }

    private static double[] side(Setting<Source> setting, double unbounded, Experiment experiment, PointArrays arrays) {
        Source given = experiment.find(setting).orElse(new Source.Constant(unbounded));
        double[] values;
        if (given instanceof Source.Constant number) {
            values = new double[arrays.part().sliceSize()];
            Arrays.fill(values, number.value());
        } else {
            values = arrays.read(setting, (Source.Stored) given).values();
        }
        for (int j = 0; j < values.length; j++) {
            if (!Double.isFinite(values[j]) && values[j] != unbounded) {
                throw new InvalidInputException(
                        setting + " " + given + " is " + values[j] + " at " + arrays.place(j, values.length)
                                + ". Give a number there, or " + (unbounded < 0 ? "-inf" : "inf") + " for no bound.");
            }
        }
        return spread(values, arrays.part());
    }

    /** Values for one slice as they are, and those for all the result's slices as values for x. */
    private static double[] spread(double[] values, ResultPart part) {
        return values.length == part.sliceSize() ? values : part.padded(values);
    }

    private static Support support(Source given, PointArrays arrays, Function<Source.Circle, BitSet> disc) {
        BitSet inside = new BitSet();
        int count = arrays.part().sliceSize();
        if (given == Source.Word.NONE) {
            inside.set(0, count);
        } else if (given instanceof Source.Stored stored) {
            double[] mask = spread(arrays.read(SUPPORT, stored).finite(), arrays.part());
            count = mask.length;
            for (int j = 0; j < mask.length; j++) {
                inside.set(j, mask[j] != 0);
            }
            // Slices of a volume may well lie beyond the object.
            if (inside.isEmpty() && !arrays.isOfSlice(stored)) {
                throw new InvalidInputException(
                        "--support " + given + " is 0 everywhere. Give a mask that is not 0 where the object may be.");
            }
        } else if (given instanceof Source.Circle circle) {
            inside.or(disc.apply(circle));
        } else {
            throw noGeometry(given);
        }
        return new Support(inside, count);
    }

    /** 1 in the support and 0 outside, for each coordinate of x; empty if the support is all of x. */
    public Optional<double[]> mask() {
        if (support.inside.cardinality() == support.count) {
            return Optional.empty();
        }
        double[] mask = new double[part.dimension()];
        Arrays.setAll(mask, j -> support.inside.get(j % support.count) ? 1 : 0);
        return Optional.of(mask);
    }

    /**
     * The operator that sweeps, clips x to these bounds and to those of {@code --bounds}, and sets it to 0 outside the
     * support, whatever the bounds are there.
     *
     * @throws InvalidInputException if the bounds leave a coordinate of the support no value
     */
    public FeasibilityOperator clip(FeasibilityOperator operator, Optional<Box> common) {
        Box box = common.orElse(new Box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        int distinct = Math.max(support.count, Math.max(lower.length, upper.length));
        for (int j = 0; j < distinct; j++) {
            double least = Math.max(lower[j % lower.length], box.lower());
            double most = Math.min(upper[j % upper.length], box.upper());
            if (least > most && support.inside.get(j % support.count)) {
                throw new InvalidInputException("At index " + j + ", "
                        + (least == lower[j % lower.length] ? X_LOWER : "--bounds") + " asks for at least " + least
                        + " and " + (most == upper[j % upper.length] ? X_UPPER : "--bounds") + " for at most " + most
                        + ". Correct one of them.");
            }
        }
        return new Clipped(operator, x -> project(x, box));
    }

    private void project(double[] x, Box box) {
        int size = part.sliceSize();
        for (int first = 0; first < x.length; first += size) {
            int inLower = first % lower.length;
            int inUpper = first % upper.length;
            int inSupport = first % support.count;
            for (int k = 0; k < size; k++) {
                boolean inside = support.inside.get(inSupport + k);
                double least = inside ? Math.max(lower[inLower + k], box.lower()) : 0;
                double most = inside ? Math.min(upper[inUpper + k], box.upper()) : 0;
                x[first + k] = Math.min(Math.max(x[first + k], least), most);
            }
        }
    }

    /** An operator and then a projection. Its state and its counts are those of the operator. */
    private record Clipped(FeasibilityOperator operator, Consumer<double[]> projection)
            implements FeasibilityOperator, Stateful, Counting {
        @Override
        public void apply(double[] x) {
            operator.apply(x);
            projection.accept(x);
        }

        @Override
        public Domain domain() {
            return operator.domain();
        }

        @Override
        public State save() {
            return operator instanceof Stateful stateful ? stateful.save() : State.EMPTY;
        }

        @Override
        public void restore(State state) {
            if (operator instanceof Stateful stateful) {
                stateful.restore(state);
            }
        }

        @Override
        public Map<String, Long> counts() {
            return operator instanceof Counting counting ? counting.counts() : Map.of();
        }
    }
}
