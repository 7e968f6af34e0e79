package org.superiorize.experiments.problem;

import static org.superiorize.experiments.settings.MethodSettings.OPERATOR;
import static org.superiorize.experiments.settings.ProblemSettings.TRUTH;

import java.util.function.Supplier;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.support.Memory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Source;

/**
 * The one model of the memory that a run takes. Sizes are real numbers, since those to refuse may fit no integer.
 *
 * @param slices how many the unknowns are cut into; 1 for an image or a vector
 * @param matrix the bytes of the matrix, with those that its products take for a while
 */
public record Footprint(Experiment experiment, double unknowns, double equations, double slices, double matrix) {
    /** The least that a run needs, in bytes. */
    public long bytes() {
        // Operators that take many rows at once keep two more vectors like x, and one more like h.
        int simultaneous = experiment.get(OPERATOR).name().equals("art") ? 0 : 1;
        int truth = experiment.has(TRUTH) ? 1 : 0;
        // Like x: the working point, the last whole iterate and a strategy's own. Like h: h, the norms and the
        // products.
        double values = (3 + 2 * simultaneous + truth) * unknowns + (3 + simultaneous) * equations;
        // Weights come with undamped gains, and with a strategy that keeps a trial point. Inertia keeps the last point.
        values += experiment
                        .find(MethodSettings.WEIGHTS)
                        .filter(given -> given != Source.Word.NONE)
                        .isPresent()
                ? unknowns + 2 * equations
                : 0;
        values += experiment.has(MethodSettings.INERTIA) ? unknowns : 0;
        return (long) (matrix + Double.BYTES * values + scratch());
    }

    /** What to allow each of several runs side by side, whose strategies may keep more arrays. */
    public long bytesAtPeak() {
        return (long) (bytes() + 2 * scratch());
    }

    /** Room to prepare the data of one slice, and for its pictures. */
    private double scratch() {
        return Double.BYTES * (3 * unknowns + equations) / slices;
    }

    public boolean fits() {
        return Math.max(unknowns, equations) <= Memory.MAX_ELEMENTS && bytes() <= Memory.available();
    }

    /**
     * Refuses a run that cannot fit.
     *
     * @param what the subject of the refusal's sentence
     * @param advice sentences on what else would make it fit, each after a space
     */
    public void require(String what, Supplier<String> advice) {
        try {
            if (Math.max(unknowns, equations) > Memory.MAX_ELEMENTS) {
                Memory.requireArray((long) Math.max(unknowns, equations), Double.BYTES, what);
            }
            Memory.require(bytes(), what);
        } catch (InvalidInputException tooLarge) {
            throw new InvalidInputException(tooLarge.getMessage() + advice.get(), tooLarge);
        }
    }
}
