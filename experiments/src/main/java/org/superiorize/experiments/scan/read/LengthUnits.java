package org.superiorize.experiments.scan.read;

import static org.superiorize.experiments.settings.ProblemSettings.DETECTOR_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.LENGTH_UNIT;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_DETECTOR;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_ORIGIN;

import java.util.List;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Setting;

/** Settles {@code --length-unit}, so that a saved file never states a unit that its lengths are not in. */
final class LengthUnits {
    /** The lengths that fix the scale of a scan. Any other, such as the pixel's, is measured against them. */
    private static final List<Setting<Double>> SCALE = List.of(SOURCE_ORIGIN, SOURCE_DETECTOR, DETECTOR_SPACING);

    private LengthUnits() {}

    /** Takes the unit of a file that has just given lengths, unless flags gave others, which may be in another unit. */
    static void adopt(VoxelSize.Unit unit, String file, Experiment asked, Draft draft, Diagnostics out) {
        List<String> fromFile = SCALE.stream()
                .filter(length -> !asked.has(length) && draft.experiment().has(length))
                .map(Setting::toString)
                .toList();
        if (fromFile.isEmpty()) {
            return;
        }
        String gives = file + " gives " + String.join(", ", fromFile) + " in " + unit;
        if (asked.has(LENGTH_UNIT)) {
            if (asked.get(LENGTH_UNIT) != unit) {
                throw new InvalidInputException(LENGTH_UNIT + " is " + asked.get(LENGTH_UNIT) + ", but " + gives
                        + ", and nothing is converted. Give " + LENGTH_UNIT + " " + unit
                        + ", or give those lengths by flags too.");
            }
        } else if (fromFile.size() == SCALE.size()) {
            draft.set(LENGTH_UNIT, unit);
        } else {
            out.note(gives + ". If the other lengths are in " + unit + " too, give " + LENGTH_UNIT + " " + unit
                    + ", so that saved files state it.");
        }
    }

    /** Refuses a unit for a scan whose lengths are counted in cells. */
    static void requireLength(Experiment experiment) {
        if (experiment.has(LENGTH_UNIT) && !experiment.has(DETECTOR_SPACING)) {
            throw new InvalidInputException(LENGTH_UNIT + " is " + experiment.get(LENGTH_UNIT)
                    + ", but the width of a cell is not known, so lengths are counted in cells. Give "
                    + DETECTOR_SPACING + " in " + experiment.get(LENGTH_UNIT) + ".");
        }
    }
}
