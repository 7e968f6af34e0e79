package org.superiorize.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.superiorize.experiments.runner.Runner;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;
import picocli.CommandLine.Model.CommandSpec;

/** The table of commands. */
final class Commands {
    /** In the order of the help. */
    static final List<Command> ALL = List.of(
            job(
                    Job.REPRODUCE,
                    "[OPTIONS]",
                    "Run the paper's experiment, with and without perturbations.",
                    "reproduce",
                    "reproduce --photons 0 --inhomogeneity 0 --out exact"),
            job(
                    Job.SIMULATE,
                    "[OPTIONS]",
                    "Make a phantom, its sinogram and an experiment file that reconstructs them.",
                    "simulate --phantom shepp-logan --size 256 --out scan"),
            job(
                    Job.RECONSTRUCT,
                    "DATA [OPTIONS]",
                    "Turn a sinogram, or a scan's raw counts, into an image or a volume.",
                    "reconstruct tooth.h5 --slices 0 --center 296 --size 640",
                    "reconstruct tooth.h5 --center auto --save-as tif --out volume",
                    "reconstruct sinogram.npy --angles-deg 0:180 --target total-variation --perturbation nonascending",
                    "reconstruct sinogram.npy --angles-deg 0:180 --operator art:relaxation=0.1 --perturbation none"),
            job(
                    Job.SOLVE,
                    "--matrix FILE[:PATH] [OPTIONS]",
                    "Superiorize any linear system, sparse or dense.",
                    "solve --matrix A.mtx --rhs b.txt --shape 64x64",
                    "solve --matrix system.mat:A --rhs system.mat:b --perturbation none"),
            new Command(
                    "run",
                    "FILE.toml [OPTIONS]",
                    "Run an experiment file. Any flag of its job overrides the file.",
                    List.of("run first/run.toml --iterations 100 --out second"),
                    Commands::runSyntax,
                    call -> call.finish(call.runner().run(call.path(), call.settings(), call.destination()))),
            new Command(
                    "resume",
                    "DIR [OPTIONS]",
                    "Continue a stopped run, volume or study, or extend a finished run.",
                    List.of("resume first --iterations 60"),
                    Commands::resumeSyntax,
                    call -> call.finish(call.runner().resume(call.path(), call.settings()))),
            new Command(
                    "compare",
                    "DIR DIR... [OPTIONS]",
                    "Draw runs' curves side by side, and say which is better targeted.",
                    List.of("compare first second --out comparison"),
                    Commands::compareSyntax,
                    call -> call.finish(call.runner().compare(call.paths(), call.destination()))),
            new Command(
                    "study",
                    "FILE.toml [OPTIONS]",
                    "Run a grid of experiments over several seeds, into one table and one report.",
                    List.of("study examples/studies/steps.toml --out sweep", "study grid.toml --iterations 2 --seed 1"),
                    Commands::studySyntax,
                    call -> call.finish(call.runner().study(call.path(), call.settings(), call.destination()))),
            new Command(
                    "inspect",
                    "FILE [OPTIONS]",
                    "List the arrays in a data file.",
                    List.of("inspect tooth.h5"),
                    spec -> Flags.positional(spec, "FILE", "1", "A data file, or FILE:PATH for one array in it."),
                    Commands::inspect),
            new Command(
                    "plugins",
                    "[OPTIONS]",
                    "List every component, its parameters and the jar that it came from.",
                    List.of("plugins --plugin-path my-target.jar"),
                    spec -> {},
                    Commands::plugins));

    private Commands() {}

    static Optional<Command> named(String name) {
        return ALL.stream().filter(command -> command.name().equals(name)).findFirst();
    }

    private static Command job(Job job, String usage, String summary, String... examples) {
        return new Command(
                job.toString(),
                usage,
                summary,
                List.of(examples),
                spec -> jobSyntax(job, spec),
                call -> run(job, call));
    }

    private static void jobSyntax(Job job, CommandSpec spec) {
        List<Setting<?>> settings = new ArrayList<>();
        for (Setting<?> setting : Settings.of(job)) {
            if (setting.equals(ProblemSettings.DATA)) {
                Flags.positional(spec, "DATA", "1", setting.help() + " FILE:PATH names an array inside a file.");
            } else {
                settings.add(setting);
            }
        }
        Flags.settings(spec, settings);
        Flags.destination(spec);
    }

    private static int run(Job job, Invocation call) {
        Map<String, String> settings = call.settings();
        if (job == Job.RECONSTRUCT) {
            settings.put(ProblemSettings.DATA.name(), call.positional());
        }
        Runner runner = call.runner();
        return call.finish(
                switch (job) {
                    case RECONSTRUCT -> runner.reconstruct(settings, call.destination());
                    case SOLVE -> runner.solve(settings, call.destination());
                    case SIMULATE -> runner.simulate(settings, call.destination());
                    case REPRODUCE -> runner.reproduce(settings, call.destination());
                });
    }

    private static void runSyntax(CommandSpec spec) {
        Flags.positional(spec, "FILE.toml", "1", "An experiment file, such as an earlier run's run.toml.");
        Flags.unlistedSettings(spec, Settings.all());
        Flags.destination(spec);
        Flags.permissions(spec);
    }

    private static void studySyntax(CommandSpec spec) {
        Flags.positional(
                spec,
                "FILE.toml",
                "1",
                "An experiment file in which any setting may be a list, as in seed = [1, 2, 3]. With no data or matrix,"
                        + " the scan is simulated. Any flag of reconstruct, solve or simulate overrides the file.");
        Flags.unlistedSettings(spec, Settings.all());
        Flags.destination(spec);
        Flags.permissions(spec);
    }

    private static void resumeSyntax(CommandSpec spec) {
        Flags.positional(spec, "DIR", "1", "The folder of a run, a volume or a study.");
        Flags.changes(
                spec,
                "What may change",
                Settings.all().stream().filter(Settings::mayChangeOnResume).toList());
        Flags.changes(
                spec,
                "Where the same data now are, if they have moved. Any flag that names a file will do",
                List.of(ProblemSettings.DATA, ProblemSettings.MATRIX, ProblemSettings.TRUTH, MethodSettings.DIRECTORY));
        // So that the runner, and not the parser, says why the others cannot change.
        Flags.unlistedSettings(
                spec,
                Settings.all().stream()
                        .filter(setting -> spec.findOption(setting.toString()) == null)
                        .toList());
        Flags.permissions(spec);
    }

    private static void compareSyntax(CommandSpec spec) {
        Flags.positional(spec, "DIR", "1..*", "Two or more run folders.");
        Flags.destination(spec);
    }

    private static int inspect(Invocation call) {
        return call.print(Inspection.of(call.positional(), call.catalogue().files()));
    }

    private static int plugins(Invocation call) {
        call.catalogue().problems().forEach(call.progress()::warning);
        return call.print(Listings.components(call.catalogue(), call.textWidth()));
    }
}
