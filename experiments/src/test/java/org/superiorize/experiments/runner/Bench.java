package org.superiorize.experiments.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.superiorize.api.TargetFunction;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.plugin.Arguments;
import org.superiorize.api.plugin.Context;
import org.superiorize.api.plugin.Provider;
import org.superiorize.api.plugin.TargetProvider;
import org.superiorize.api.support.TextFiles;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.recording.CurveFile;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.RunFolder;
import org.superiorize.experiments.recording.TaskFolders;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;

/** A scratch folder, a runner with some extra providers, and all that the runner said. */
final class Bench implements Listener {
    static final Catalogue INSTALLED = Catalogue.load(List.of());

    final Path folder;
    final List<String> notes = new CopyOnWriteArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();
    final Runner runner;
    IntConsumer onIterate = k -> {};

    Bench(Path folder, Provider<?>... extra) {
        this.folder = folder;
        runner = builder(extra).build();
    }

    Runner.Builder builder(Provider<?>... extra) {
        Runner.Builder builder = Runner.builder().listener(this);
        List.of(extra).forEach(builder::provider);
        return builder;
    }

    /** Turns "name=value" words into flags. */
    static Map<String, String> flags(String... pairs) {
        Map<String, String> flags = new LinkedHashMap<>();
        for (String pair : pairs) {
            flags.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return flags;
    }

    /** A provider of a target with no parameters. */
    static TargetProvider target(String name, Function<Context, TargetFunction> maker) {
        return new TargetProvider() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public String summary() {
                return "For a test.";
            }

            @Override
            public TargetFunction create(Arguments arguments, Context context) {
                return maker.apply(context);
            }
        };
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    /** A 12x12 scan, simulated once for each bench, with these flags. */
    Experiment scan(String... pairs) {
        if (!Files.exists(path("scan"))) {
            Map<String, String> small = flags("size=12", "view-count=10", "phantom=shepp-logan", "geometry=parallel");
            runner.run(runner.experiment(Job.SIMULATE, small), Destination.at(path("scan")));
        }
        Map<String, String> flags = flags("iterations=4", "precision=double", "threads=1");
        flags.putAll(flags(pairs));
        return runner.read(path("scan/experiment.toml"), flags);
    }

    /** The system of a dense matrix, given row after row. */
    Experiment system(double[] matrix, double[] h, String... pairs) {
        Map<String, String> flags = flags(
                "matrix=" + save("A.npy", matrix, h.length, matrix.length / h.length),
                "rhs=" + save("h.npy", h, h.length));
        flags.putAll(flags(pairs));
        return runner.experiment(Job.SOLVE, flags);
    }

    Path save(String name, double[] values, int... shape) {
        try {
            INSTALLED.files().write(path(name), DenseArray.of(values, shape));
            return path(name);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Outcome run(Experiment experiment, String out) {
        return runner.run(experiment, Destination.at(path(out)));
    }

    Outcome resume(String out, String... pairs) {
        return runner.resume(path(out), flags(pairs));
    }

    double[] result(String out) {
        return INSTALLED.files().read(path(out).resolve("result.npy")).values();
    }

    List<CurveRow> curve(String out) {
        return CurveFile.read(path(out).resolve("curve.csv"));
    }

    /** A run's curve without its times. */
    List<List<Double>> points(String out) {
        return curve(out).stream()
                .map(row -> List.of((double) row.iteration(), row.proximity(), row.target(), row.distance()))
                .toList();
    }

    /** The warnings in the records of a job and of its tasks, each kind once. */
    List<Diagnostic> warned(Outcome job) {
        List<Diagnostic> all =
                ExperimentFile.read(job.folder().resolve("run.toml")).warnings();
        for (Path task : new TaskFolders(new RunFolder(job.folder(), INSTALLED.files())).entries()) {
            if (Files.isDirectory(task)) {
                all = Diagnostics.union(
                        all, ExperimentFile.read(task.resolve("run.toml")).warnings());
            }
        }
        return all;
    }

    String text(String name) {
        return TextFiles.read(path(name));
    }

    List<String> list(String name) {
        return Arrays.stream(path(name).toFile().list()).sorted().toList();
    }

    @Override
    public void progress(String stage, int done, int total, String detail) {
        if (total > 0) {
            onIterate.accept(done);
        }
    }

    @Override
    public void note(String message) {
        notes.add(message);
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }
}
