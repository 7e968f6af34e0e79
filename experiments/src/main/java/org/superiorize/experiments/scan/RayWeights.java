package org.superiorize.experiments.scan;

import static org.superiorize.experiments.settings.MethodSettings.WEIGHTS;
import static org.superiorize.experiments.settings.Notation.brief;
import static org.superiorize.experiments.settings.ProblemSettings.BIN;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.StoredArray;
import org.superiorize.ct.measured.Exposure;
import org.superiorize.ct.measured.PhotonNoise;
import org.superiorize.ct.measured.Sinogram;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.RowWeights;
import org.superiorize.experiments.scan.read.Measurements;
import org.superiorize.experiments.scan.read.Preprocessing;
import org.superiorize.experiments.scan.read.Stack;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Source;

/** The inverse variances of a scan's rays, from the statistics of photons or from a file. Thread-safe. */
final class RayWeights {
    /** No beam is so bright that a ray still measures something behind this line integral, so such data have another unit. */
    private static final double OPAQUE = 14;

    /** Pixels describe an object only so well: no line integral is trusted beyond this share of the large ones. */
    private static final double MODEL_ERROR = 0.0005;

    private final Measurements measurements;
    private final Optional<Stack> file;
    private final double openBeam;
    private final double peak;
    private final double noise;

    private RayWeights(Measurements measurements, Optional<Stack> file, double openBeam, double peak, double noise) {
        this.measurements = measurements;
        this.file = file;
        this.openBeam = openBeam;
        this.peak = peak;
        this.noise = noise;
    }

    /** Empty if the draft asks for no weights. The level of photon noise is measured in the sample row, and set. */
    static Optional<RayWeights> of(
            Measurements measurements, int rowBin, Draft draft, Inputs inputs, Diagnostics out, Workers workers) {
        Source given = draft.experiment().find(WEIGHTS).orElse(Source.Word.NONE);
        Stack data = measurements.layout().stack();
        if (given instanceof Source.Stored stored) {
            ArrayShape shape = data.array().shape();
            StoredArray array = inputs.open(stored)
                    .array(
                            WEIGHTS + " of " + shape + ", the shape of the data,",
                            any -> any.shape().equals(shape));
            return Optional.of(new RayWeights(measurements, Optional.of(new Stack(array, data.axes())), 1, 0, 1));
        }
        if (!(given instanceof Source.Photons photons)) {
            return Optional.empty();
        }
        Measurements.Row sample = measurements.read(measurements.sampleRow());
        Sinogram row = Preprocessing.levelled(sample.lineIntegrals(), measurements, new Diagnostics(), workers);
        double peak = row.quantile(0.99);
        double beam = sample.exposure().map(Exposure::openBeam).orElse(1.0);
        RayWeights relative = new RayWeights(measurements, Optional.empty(), beam, peak, 1);
        double noise = photons.noise().orElseGet(() -> {
            // Rays are binned first, since a detector's blur makes that gain less than it would with independent noise.
            int bin = draft.get(BIN);
            int first = Math.max(0, Math.min(measurements.sampleRow(), data.slices() - rowBin));
            Sinogram binned = rowBin == 1
                    ? row
                    : Sinogram.meanOf(IntStream.range(first, first + rowBin)
                            .mapToObj(k -> Preprocessing.levelled(
                                    measurements.read(k).lineIntegrals(), measurements, new Diagnostics(), workers))
                            .toList());
            Sinogram values = binned.binned(bin);
            double[] variances =
                    flat(relative.combined(Collections.nCopies(rowBin, relative.variances(0, sample, row))));
            double level = PhotonNoise.level(flat(values), values.views(), values.cells(), ray -> variances[ray]);
            return Notation.rounded(
                    level > 0 ? level : Math.max(Double.MIN_NORMAL, peak > 0 ? MODEL_ERROR * peak : 1), 3);
        });
        draft.set(WEIGHTS, new Source.Photons(Optional.of(noise), photons.optional()));
        out.note("Weights: a line integral through air has noise of " + brief(noise)
                + (peak < OPAQUE
                        ? ", as with " + brief(1 / (noise * noise)) + " photons."
                        : ". The data reach " + brief(peak)
                                + ", so they are not -ln(counts/flat), and all rays get that noise."));
        return Optional.of(new RayWeights(measurements, Optional.empty(), beam, peak, noise));
    }

    private static double[] flat(Sinogram sinogram) {
        return IntStream.range(0, sinogram.views())
                .mapToObj(sinogram::view)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The variances of one row's selected views. A count N has the variance N, so its logarithm has 1/N. */
    Sinogram variances(int row, Measurements.Row read, Sinogram levelled) {
        int cells = levelled.cells();
        if (file.isPresent()) {
            double[] weights = flat(measurements.layout().rowOf(file.get(), row));
            RowWeights.check(
                    weights,
                    measurements.layout().experiment().get(WEIGHTS),
                    ray -> "view " + ray / cells + (file.get().isVolume() ? ", row " + row : "") + ", cell "
                            + ray % cells);
            Arrays.setAll(weights, ray -> 1 / weights[ray]);
            return new Sinogram(weights.length / cells, cells, weights)
                    .select(measurements.layout().views());
        }
        double[] lit = read.exposure().map(Exposure::open).orElse(new double[0]);
        double[] variances = flat(levelled);
        for (int ray = 0; ray < variances.length; ray++) {
            double dimness = lit.length > 0 && lit[ray % cells] > 0 ? openBeam / lit[ray % cells] : 1;
            variances[ray] =
                    noise * noise * dimness * (peak < OPAQUE ? StrictMath.exp(variances[ray]) : 1 + 0 * variances[ray]);
        }
        return new Sinogram(levelled.views(), cells, variances);
    }

    /** The variances of the mean of some rows, after their cells are binned. */
    private Sinogram combined(List<Sinogram> rows) {
        int bin = measurements.layout().experiment().get(BIN);
        Sinogram mean = (rows.size() == 1 ? rows.get(0) : Sinogram.meanOf(rows)).binned(bin);
        double[] variances = flat(mean);
        Arrays.setAll(variances, ray -> variances[ray] / (bin * rows.size()));
        return new Sinogram(mean.views(), mean.cells(), variances);
    }

    /** The weights of the mean of some rows with these variances; 0 for a ray that has none. */
    Sinogram weights(List<Sinogram> rows) {
        Sinogram variances = combined(rows);
        double[] weights = flat(variances);
        double least = MODEL_ERROR * peak * MODEL_ERROR * peak;
        Arrays.setAll(
                weights, ray -> weights[ray] + least > 0 ? Math.min(Double.MAX_VALUE, 1 / (weights[ray] + least)) : 0);
        return new Sinogram(variances.views(), variances.cells(), weights);
    }
}
