package org.superiorize.ct.scanner;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.Location;

/**
 * The angles in a Nikon {@code .ang} or {@code _ctdata.txt}, in degrees. Lists are compared apart from their sense and
 * their first angle, since a scan's own files differ in both, and neither blurs an image.
 */
final class AngleList {
    private final Location location;
    private final double[] degrees;

    private AngleList(Location location, double[] degrees) {
        this.location = location;
        this.degrees = degrees;
    }

    /**
     * Reads a table of the views' numbers and their angles, or of angles alone.
     *
     * @param open opens a location; what it returns is left open
     * @throws InvalidInputException if the table is malformed
     */
    static AngleList read(Path file, Function<String, Input> open) {
        boolean numbered = open.apply(file.toString()).arrays().get(0).shape().size(1) > 1;
        Location location = new Location(file, numbered ? "2" : "");
        double[] degrees = values(open.apply(location.toString()));
        if (!Arrays.stream(degrees).allMatch(Double::isFinite)) {
            throw new InvalidInputException(file + " has an angle that is not a finite number.");
        }
        double[] views = numbered ? values(open.apply(new Location(file, "1").toString())) : new double[0];
        for (int k = 1; k < views.length; k++) {
            if (views[k] != views[k - 1] + 1) {
                throw new InvalidInputException(
                        "The views' numbers in " + file + " do not go on by one after " + (long) views[k - 1] + ".");
            }
        }
        return new AngleList(location, degrees);
    }

    private static double[] values(Input input) {
        return input.array().read().values();
    }

    /** The angles as a value of {@code angles-deg}. */
    Location location() {
        return location;
    }

    int size() {
        return degrees.length;
    }

    /** The largest error that does no harm on a panel so many cells wide. */
    static double harmlessDegrees(int cells) {
        return Math.toDegrees(UnusedKeys.HARMLESS_PIXELS / (cells / 2.0));
    }

    /** How many degrees the worst view is from even steps. */
    double distance(double step) {
        return distance(view -> view * step, size());
    }

    /** How many degrees the worst view is from its angle in another list. */
    double distance(AngleList other) {
        return distance(view -> other.degrees[view], Math.min(size(), other.size()));
    }

    private double distance(IntToDoubleFunction other, int views) {
        return Math.min(halfRange(other, views, 1), halfRange(other, views, -1));
    }

    private double halfRange(IntToDoubleFunction other, int views, int sense) {
        DoubleSummaryStatistics errors = IntStream.range(0, views)
                .mapToDouble(view ->
                        degrees[view] - degrees[0] - sense * (other.applyAsDouble(view) - other.applyAsDouble(0)))
                .map(error -> Math.IEEEremainder(error, 360))
                .summaryStatistics();
        return (errors.getMax() - errors.getMin()) / 2;
    }
}
