package org.superiorize.experiments.settings;

import java.util.Optional;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;

/** The slices that a cone's x has beyond the top and the bottom of its result. */
public record Padding(int above, int below) {
    private static final int MOST = 1 << 14;

    public static Padding of(int atEachEnd) {
        return new Padding(atEachEnd, atEachEnd);
    }

    /** The padding that an experiment gives in numbers. */
    public static Optional<Padding> in(Experiment experiment) {
        Source given = experiment.find(ProblemSettings.PAD).orElse(Source.Word.AUTO);
        if (given instanceof Source.Range ends) {
            return Optional.of(new Padding((int) ends.start(), (int) ends.end()));
        }
        return given instanceof Source.Constant both ? Optional.of(of((int) both.value())) : Optional.empty();
    }

    /** The value of {@code --pad}. */
    static Source parse(String text) {
        if (text.equalsIgnoreCase(Source.Word.AUTO.toString())) {
            return Source.Word.AUTO;
        }
        double[] ends = Stream.of(text.split("\\.\\.", 2))
                .mapToDouble(end -> Notation.number(end.strip()).orElse(Double.NaN))
                .toArray();
        for (double slices : ends) {
            if (!(slices >= 0 && slices <= MOST && slices == Math.rint(slices))) {
                throw new InvalidInputException("Give a whole number from 0 to " + MOST + ", or auto.");
            }
        }
        return new Padding((int) ends[0], (int) ends[ends.length - 1]).asSetting();
    }

    /** This padding as a value of {@code --pad}. */
    public Source asSetting() {
        return above == below ? new Source.Constant(above) : new Source.Range(above, below, true);
    }
}
