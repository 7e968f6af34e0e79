package org.superiorize.experiments.region;

import java.util.List;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.linear.Matrix;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.projection.Geometry;
import org.superiorize.ct.projection.Precision;
import org.superiorize.ct.projection.ScanMatrix;
import org.superiorize.ct.stack.StackMatrix;
import org.superiorize.experiments.problem.Footprint;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.settings.Experiment;

/**
 * One slice of a parallel or fan scan, or several that are one unknown.
 *
 * @param fans the rays of each slice; just one if all the slices have the same
 * @param rows the slices, as the file numbers them
 * @param slicesInWhole how many the file has
 * @param isImage whether the result is an image, as opposed to a volume that may have one slice
 */
@SuppressWarnings("ArrayRecordComponent") // Regions are never compared.
public record Slices(Geometry geometry, Grid plane, List<Scan> fans, int[] rows, int slicesInWhole, boolean isImage)
        implements Region {
    @Override
    public Scan fan() {
        return fans.get(fans.size() / 2);
    }

    @Override
    public int[] views() {
        return IntStream.range(0, fan().views()).toArray();
    }

    @Override
    public int rowBin() {
        return 1;
    }

    @Override
    public int middleRow() {
        return rows.length / 2;
    }

    @Override
    public boolean raysCrossSlices() {
        return false;
    }

    @Override
    public int[] extent() {
        return IntStream.of(rows.length, plane.rows(), plane.columns())
                .skip(isImage ? 1 : 0)
                .toArray();
    }

    @Override
    public ResultPart part() {
        return new ResultPart(0, ArrayShape.of(extent()), rows.length * plane.size(), rows, slicesInWhole);
    }

    @Override
    public Matrix projector(Precision precision, Workers workers) {
        return geometry.matrix(plane, fan(), precision, workers);
    }

    @Override
    public Matrix matrix(Matrix projector, Precision precision, Workers workers) {
        Matrix shared = projector instanceof ScanMatrix own ? own.on(workers) : projector;
        if (isImage) {
            return shared;
        }
        Matrix[] each = new Matrix[rows.length];
        workers.forEach(
                each.length,
                k -> each[k] = fans.size() == 1 || k == middleRow()
                        ? shared
                        : geometry.matrix(plane, fans.get(k), precision, workers));
        return StackMatrix.of(List.of(each), fan().views(), workers);
    }

    @Override
    public Footprint footprint(Experiment experiment) {
        double count = rows.length;
        double rays = fan().rays();
        // A stack's product has one more vector like h, and each thread's copies of a slice.
        double products =
                isImage ? 0 : count * rays + 2 * Math.min(count, experiment.threads()) * (rays + plane.size());
        double matrix = (double) fans.size() * ScanMatrix.bytesNeeded(plane, fan()) + Double.BYTES * products;
        return new Footprint(experiment, count * plane.size(), count * rays, count, matrix);
    }

    @Override
    public void requireRoom(Experiment experiment) {
        String slices = isImage ? "" : rows.length + "x";
        footprint(experiment)
                .require(
                        (isImage ? "An image of " : "With --joint, a volume of ") + slices + plane.shape() + " from "
                                + fan().views() + " views of " + slices + fan().cells() + " cells",
                        () -> isImage ? "" : " Fewer --slices take less, and without --joint any number of them fits.");
    }
}
