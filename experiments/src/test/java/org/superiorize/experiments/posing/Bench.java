package org.superiorize.experiments.posing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.Workers;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.operators.Art;
import org.superiorize.core.operators.RowOrder;
import org.superiorize.ct.fbp.Filter;
import org.superiorize.ct.fbp.FilteredBackProjection;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.simulation.SimulatedScan;

/** A folder of input files, and problems posed from flags in which {@code @} stands for that folder. */
final class Bench {
    static final Catalogue CATALOGUE = Catalogue.load(List.of());
    static final DataFiles FORMATS = CATALOGUE.files();

    private final Path folder;

    Bench(Path folder) {
        this.folder = folder;
    }

    void save(String name, double[] values, int... sizes) {
        try {
            FORMATS.write(folder.resolve(name), DenseArray.of(values, sizes));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Experiment experiment(Job job, String flags) {
        Map<String, String> values = new LinkedHashMap<>();
        List<String> words = flags.isEmpty() ? List.of() : List.of(flags.split(" +"));
        for (int k = 0; k < words.size(); k += 2) {
            values.put(words.get(k).substring(2), words.get(k + 1).replace("@", folder + "/"));
        }
        return Experiment.of(job, values, CATALOGUE);
    }

    static ProblemInstance pose(Experiment experiment) {
        try (Inputs inputs = new Inputs(CATALOGUE)) {
            return Problems.pose(experiment, inputs, Workers.SERIAL);
        }
    }

    ProblemInstance reconstruct(String flags) {
        return pose(experiment(Job.RECONSTRUCT, flags));
    }

    ProblemInstance solve(String flags) {
        return pose(experiment(Job.SOLVE, flags));
    }

    SimulatedScan simulate(String flags) {
        try (Inputs inputs = new Inputs(CATALOGUE)) {
            return new SimulatedScan(experiment(Job.SIMULATE, flags), inputs, Workers.SERIAL);
        }
    }

    /** Saves an F as shapes, and simulates exact data of it on 32x32 pixels of 1. */
    SimulatedScan letterF(String flags) throws IOException {
        Files.writeString(
                folder.resolve("f.txt"),
                "rectangle -4 0 2 10 0 0.1\nrectangle 3 8 5 2 0 0.1\nrectangle 1 1 3 1 0 0.1\n");
        return simulate("--phantom @f.txt --size 32 --pixel-size 1 --photons 0 --inhomogeneity 0 " + flags);
    }

    static double[] art(ProblemInstance instance, double relaxation, int sweeps) {
        return art(instance, RowOrder.SPREAD, relaxation, sweeps);
    }

    static double[] art(ProblemInstance instance, RowOrder order, double relaxation, int sweeps) {
        double[] x = new double[linear(instance).dimension()];
        Art art = new Art(linear(instance), relaxation, order);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            art.apply(x);
        }
        return x;
    }

    static double[] rightHandSide(ProblemInstance instance) {
        return IntStream.range(0, linear(instance).matrix().rows())
                .mapToDouble(linear(instance)::lower)
                .toArray();
    }

    static double residual(ProblemInstance instance, double[] x) {
        double[] products = new double[linear(instance).matrix().rows()];
        linear(instance).matrix().multiply(x, products);
        return Math.sqrt(IntStream.range(0, products.length)
                .mapToDouble(i -> Math.pow(linear(instance).residual(i, products[i]), 2))
                .sum());
    }

    static double correlation(double[] a, double[] b) {
        return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
    }

    private static double covariance(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum()
                - Arrays.stream(a).sum() * Arrays.stream(b).sum() / a.length;
    }

    static LinearProblem linear(ProblemInstance instance) {
        return (LinearProblem) instance.problem();
    }

    static Optional<double[]> backProjection(ProblemInstance instance) {
        return FilteredBackProjection.of(instance.problem(), Filter.SHEPP_LOGAN, Workers.SERIAL);
    }

    static double center(ProblemInstance instance) {
        return ((Source.Constant) instance.resolved().get(ProblemSettings.CENTER)).value();
    }
}
