package org.superiorize.experiments.region;

import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_DEG;
import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_RAD;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.ScanArrays;
import org.superiorize.api.io.StoredArray;
import org.superiorize.ct.Beam;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.PointArrays;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Source;

/** Finds the views' angles, in the flags or else in the data file. */
public final class Angles {
    /** More than three turns, if they were radians. */
    private static final double TOO_WIDE_FOR_RADIANS = 20;
    /** A little over 2π, and too narrow for a scan in degrees. */
    private static final double TOO_NARROW_FOR_DEGREES = 6.5;

    private Angles() {}

    /** The angles in radians, if a flag lists them one by one. */
    public static Optional<double[]> listed(Experiment experiment, Inputs inputs, Diagnostics out) {
        Setting<Source> flag = flag(experiment);
        return experiment.find(flag).filter(Source.Stored.class::isInstance).map(file -> {
            Input input = inputs.open((Source.Stored) file);
            boolean anyNamed = input.arrays().stream().anyMatch(Angles::isNamedList);
            StoredArray array = input.array("a list of angles", anyNamed ? Angles::isNamedList : Angles::isList);
            return radians(PointArrays.finite(array), flag, out);
        });
    }

    /** The angles in radians of so many views, over the given range or else the usual one for the beam. */
    public static double[] spread(Draft draft, int views, Beam beam, Diagnostics out) {
        Setting<Source> flag = flag(draft.experiment());
        Source.Range range =
                (Source.Range) draft.orElse(flag, new Source.Range(0, beam instanceof Beam.Fan ? 360 : 180, false));
        return radians(range.angles(views), flag, out);
    }

    public static Setting<Source> flag(Experiment experiment) {
        return experiment.has(ANGLES_RAD) ? ANGLES_RAD : ANGLES_DEG;
    }

    private static boolean isList(StoredArray array) {
        return array.shape().isVector() && array.shape().rank() > 0;
    }

    /** Files of scans hold many short lists, and call this one by its name. */
    public static boolean isNamedList(StoredArray array) {
        String path = array.path().toLowerCase(Locale.ROOT);
        return isList(array) && array.shape().count() > 1 && (path.contains("angle") || path.contains("theta"));
    }

    private static double[] radians(double[] angles, Setting<Source> flag, Diagnostics out) {
        boolean degrees = flag.equals(ANGLES_DEG);
        double span = span(angles);
        if (degrees && span > 0 && span < TOO_NARROW_FOR_DEGREES) {
            out.warn(
                    Kind.ANGLE_UNIT,
                    "The angles span only " + brief(span) + "°. If they are radians, give them as --angles-rad.");
        }
        if (!degrees && span > TOO_WIDE_FOR_RADIANS) {
            out.warn(
                    Kind.ANGLE_UNIT,
                    "The angles span " + brief(span) + " radians, which is " + Math.round(span / (2 * Math.PI))
                            + " turns. If they are degrees, give them as --angles-deg.");
        }
        return degrees ? toRadians(angles) : angles;
    }

    /** The angles that a data file lists, in radians. Files often hold the other unit than their standard prescribes, so the numbers have the last word. */
    public static double[] fromFile(StoredArray array, Optional<ScanArrays.AngleUnit> unit, Diagnostics out) {
        double[] angles = PointArrays.finite(array);
        double span = span(angles);
        boolean saysRadians = unit.equals(Optional.of(ScanArrays.AngleUnit.RADIANS));
        boolean degrees =
                span > (saysRadians ? TOO_WIDE_FOR_RADIANS : TOO_NARROW_FOR_DEGREES) || (span == 0 && !saysRadians);
        String read = "The angles in " + array.path() + " span " + brief(span) + ", and are read as "
                + (degrees ? "degrees" : "radians");
        if (unit.isPresent() && degrees == saysRadians) {
            out.warn(
                    Kind.ANGLE_UNIT_OVERRULED,
                    read + " though the file implies otherwise. If the file is right, give "
                            + (degrees ? ANGLES_RAD : ANGLES_DEG) + " " + array + ".");
        } else {
            out.note(read + ".");
        }
        return degrees ? toRadians(angles) : angles;
    }

    private static double[] toRadians(double[] degrees) {
        return Arrays.stream(degrees).map(Math::toRadians).toArray();
    }

    private static double span(double[] angles) {
        return Arrays.stream(angles).max().orElse(0)
                - Arrays.stream(angles).min().orElse(0);
    }
}
