package org.superiorize.ct.measured;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Scan;

/**
 * A scan as it was recorded, and the views of it that are used. Other readings of its geometry are made from it.
 *
 * @param views as the recorded scan numbers them
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record SelectedViews(Scan recorded, int[] views) {
    /** The scan of the selected views. */
    public Scan scan() {
        return recorded.select(views);
    }

    /** The angles of all the recorded views, in radians. */
    public double[] angles() {
        return IntStream.range(0, recorded.views()).mapToDouble(recorded::angle).toArray();
    }

    /** This selection, with other angles for all the recorded views. */
    public SelectedViews withAngles(double[] radians) {
        return new SelectedViews(new Scan(recorded.beam(), recorded.detector(), radians), views);
    }

    SelectedViews withBeam(Beam beam) {
        return new SelectedViews(new Scan(beam, recorded.detector(), angles()), views);
    }

    SelectedViews reversed() {
        return withAngles(Arrays.stream(angles()).map(angle -> -angle).toArray());
    }

    /** This selection, with the views spread evenly over so many degrees from the same start and in the same sense. */
    public SelectedViews spreadOver(double degrees) {
        double start = recorded.angle(0);
        double span = sense() * Math.toRadians(degrees);
        return withAngles(IntStream.range(0, recorded.views())
                .mapToDouble(view -> start + span * view / recorded.views())
                .toArray());
    }

    /** −1 if the scan begins clockwise, or else 1. */
    public int sense() {
        return recorded.angle(Math.min(2, recorded.views() - 1)) < recorded.angle(0) ? -1 : 1;
    }
}
