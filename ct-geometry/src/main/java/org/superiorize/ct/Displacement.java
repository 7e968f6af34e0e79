package org.superiorize.ct;

import org.superiorize.api.InvalidInputException;

/**
 * How one view differs from that of a steady, circular scan. A stage that drifts moves the picture on the detector, and a
 * helix raises the source and the panel together. All three are lengths, in the unit of the {@link Grid}.
 *
 * @param right how far the picture has moved towards later cells, measured on the detector
 * @param down how far it has moved towards later rows. Only a cone's rays follow it.
 * @param lift the height of the source. Only a cone's rays follow it.
 */
public record Displacement(double right, double down, double lift) {
    /** That of a view which is where its angle alone puts it. */
    public static final Displacement NONE = new Displacement(0, 0, 0);

    /**
     * Checks the values.
     *
     * @throws InvalidInputException if one is not finite
     */
    public Displacement {
        if (!(Double.isFinite(right) && Double.isFinite(down) && Double.isFinite(lift))) {
            throw new InvalidInputException(
                    "A view is displaced by " + right + ", " + down + " and " + lift + ". Give finite lengths.");
        }
        // Records tell −0 from 0.
        right += 0.0;
        down += 0.0;
        lift += 0.0;
    }
}
