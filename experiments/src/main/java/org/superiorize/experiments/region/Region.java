package org.superiorize.experiments.region;

import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.projection.Geometry;
import org.superiorize.ct.projection.Precision;
import org.superiorize.experiments.problem.Footprint;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.settings.Experiment;

/**
 * What is reconstructed as one unknown: a slice, the slices of a joint stack, or a slab of a cone. It is the only place
 * where they differ. Its data are (views, rows, cells), and it holds no array, so it can be sized up before it is read.
 */
public sealed interface Region permits Slices, ConeSlab {
    Geometry geometry();

    /** The pixels of one slice. */
    Grid plane();

    /** The rays of one row, after {@code --views} and {@code --bin}. */
    Scan fan();

    /** Those of the scan's views, counted after {@code --views}, that see it. */
    int[] views();

    /** For each row of the data, the first of the detector's rows that it is the mean of. */
    int[] rows();

    /** How many of the detector's rows make one of the data. */
    int rowBin();

    /** The row of the data that runs through the middle of the result. */
    int middleRow();

    /** Whether the rows are those of a panel. Otherwise each is a slice, and sees nothing else. */
    boolean raysCrossSlices();

    /** The axes of x, with any padding. */
    int[] extent();

    ResultPart part();

    /** What the geometry makes of it: the matrix of a cone, or that of one slice. */
    Matrix projector(Precision precision, Workers workers);

    /** The system matrix on these threads, given a {@link #projector} that may have been made on others. */
    Matrix matrix(Matrix projector, Precision precision, Workers workers);

    Footprint footprint(Experiment experiment);

    /** Refuses a run that cannot fit, and says how to make it smaller. */
    void requireRoom(Experiment experiment);

    /** What the user calls a row. */
    default String rowUnit() {
        return raysCrossSlices() ? "row" : "slice";
    }
}
