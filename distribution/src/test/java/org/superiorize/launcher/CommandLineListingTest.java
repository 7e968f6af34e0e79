package org.superiorize.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.compatibility.Listing;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What users type, against {@code command-line.txt}, and what small jobs write, against {@code output.txt}. */
class CommandLineListingTest {
    private static final String CHOICES = "one of ";

    private final Listing listing = new Listing();

    @TempDir
    Path folder;

    @Test
    void commandsFlagsAndComponentsAreAsPromised() throws IOException {
        addFlags("command superiorize", Usage.programParser().getCommandSpec());
        for (Command command : Commands.ALL) {
            addFlags("command " + command.name(), Usage.parser(command).getCommandSpec());
        }
        Settings.all().forEach(this::addValues);
        Catalogue catalogue = Catalogue.load(List.of());
        for (Catalogue.Entry entry : catalogue.entries()) {
            String heading =
                    "component --" + entry.kind() + " " + entry.provider().name();
            listing.add(heading);
            entry.provider().parameters().forEach(parameter -> addParameter(heading, parameter));
        }
        catalogue.formats().stream()
                .filter(format -> !format.name().startsWith("."))
                .forEach(format -> listing.add("formats read", format.name()));
        for (OutputFormat.Content content : OutputFormat.Content.values()) {
            listing.add(
                    "formats written, " + content.name().toLowerCase(Locale.ROOT),
                    catalogue.files().extensions(content).toArray(String[]::new));
        }
        listing.add(
                "exit status",
                ExitStatus.DONE + " done",
                ExitStatus.FAILED + " failed",
                ExitStatus.BAD_INPUT + " bad input",
                ExitStatus.INTERRUPTED + " interrupted");
        listing.mustBe("command-line.txt");
    }

    private void addFlags(String heading, CommandSpec spec) {
        spec.positionalParameters()
                .forEach(positional ->
                        listing.add(heading, "required " + positional.arity() + " " + positional.paramLabel()));
        for (OptionSpec option : spec.options()) {
            // resume parses the settings that cannot change only to refuse them.
            if (!option.hidden() || !spec.name().equals("resume")) {
                boolean required = !option.hidden()
                        && !spec.name().equals("resume")
                        && option.userObject() instanceof Setting<?> setting
                        && setting.isRequired();
                for (String name : option.names()) {
                    listing.add(
                            heading,
                            (required ? "required " : "")
                                    + name
                                    + (option.arity().max() > 0 ? " VALUE" : ""));
                }
            }
        }
    }

    private void addValues(Setting<?> setting) {
        String heading = "setting " + setting.name();
        listing.add(heading);
        setting.defaultText().ifPresent(text -> listing.add(heading, "default " + text));
        Stream.of(setting.label().split("\\|"))
                .filter(word -> word.matches("[a-z][a-z0-9-]*"))
                .forEach(word -> listing.add(heading, "takes " + word));
    }

    private void addParameter(String heading, Parameter<?> parameter) {
        String name = parameter.name();
        boolean required = parameter.defaultValue().isEmpty() && !parameter.isDerived();
        listing.add(
                heading,
                (required ? "required " : "") + name + ": "
                        + parameter.kind().name().toLowerCase(Locale.ROOT));
        parameter.defaultValue().ifPresent(value -> listing.add(heading, name + " defaults to " + value));
        if (parameter.kind() == Parameter.Kind.CHOICE) {
            Stream.of(parameter.range().substring(CHOICES.length()).split(", "))
                    .forEach(word -> listing.add(heading, name + " takes " + word));
        }
    }

    @Test
    void filesColumnsKeysAndMetricsAreAsPromised() throws IOException {
        String quick = "--iterations 1 --precision double";
        Path stack = folder.resolve("stack.npy");
        double[] values = IntStream.range(0, 96)
                .mapToDouble(k -> k % 8 * (7 - k % 8) / 12.0)
                .toArray();
        DataFiles.load().write(stack, DenseArray.of(values, 6, 2, 8));
        Path matrix = Files.writeString(folder.resolve("A.csv"), "1.0,2.0\n3.0,4.0\n");
        Path study = Files.writeString(folder.resolve("study.toml"), "size = 12\nview-count = 6\nbin = [1, 2]\n");

        job("simulate", "simulate --size 12 --view-count 6");
        job("reconstruct", "run", folder.resolve("simulate/experiment.toml"), quick);
        job("solve", "solve --rhs 1 --matrix", matrix, "--iterations 1");
        job("with-basic", "run", folder.resolve("simulate/experiment.toml"), "--with-basic", quick);
        job("compare", "compare", folder.resolve("with-basic/basic"), folder.resolve("reconstruct"));
        job("reproduce", "reproduce --photons 0 --inhomogeneity 0 --iterations 0 --precision double");
        job("volume", "reconstruct", stack, "--angles-deg 0:180", quick);
        job("study", "study", study, quick);
        job(
                "slabs",
                "reconstruct",
                stack,
                "--geometry cone-flat --source-origin 50 --source-detector 50 --detector-spacing 1 --angles-deg 0:360 --slabs 2 --shifts pixels:0;0.5;0;0;0;0",
                quick);

        addColumns("reconstruct/curve.csv");
        addColumns("volume/slices.csv");
        addColumns("study/study.csv");
        addColumns("slabs/slabs.csv");
        addColumns("slabs/shifts.csv");
        for (String job : List.of("reconstruct", "solve", "volume", "study")) {
            addRecordKeys(job + "/run.toml");
        }
        Files.readAllLines(folder.resolve("reconstruct/metrics.prom")).stream()
                .filter(line -> !line.startsWith("#"))
                .forEach(line -> listing.add("metrics of metrics.prom", line.substring(0, line.lastIndexOf(' '))));
        listing.mustBe("output.txt");
    }

    private void job(String name, Object... arguments) throws IOException {
        Path out = folder.resolve(name);
        Ran.inProcess(Ran.words(arguments), "--out", out).succeeded();
        try (Stream<Path> files = Files.walk(out)) {
            files.filter(Files::isRegularFile)
                    .map(file ->
                            out.relativize(file).toString().replace('\\', '/').replaceAll("-\\d{5}/", "-NNNNN/"))
                    .filter(file -> !file.matches("(.*/)?\\..*|.*\\.svg"))
                    .sorted()
                    .forEach(file -> listing.add("files of " + name, file));
        }
    }

    /** The columns of a study's settings follow the others, wherever those end. */
    private void addColumns(String file) throws IOException {
        String[] names = Files.readAllLines(folder.resolve(file)).get(0).split(",", -1);
        for (int k = 0; k < names.length; k++) {
            listing.add(
                    "columns of " + Path.of(file).getFileName(),
                    names[k].startsWith("setting_") ? "then setting_NAME" : (k + 1) + " " + names[k]);
        }
    }

    private void addRecordKeys(String file) throws IOException {
        String table = "";
        for (String line : Files.readAllLines(folder.resolve(file))) {
            if (line.startsWith("[")) {
                table = line;
            } else if (!table.isEmpty() && !table.equals("[[variant]]") && line.matches("[a-z][\\w-]* = .*")) {
                listing.add(
                        "record in run.toml of " + Path.of(file).getParent(),
                        table + " " + line.substring(0, line.indexOf(' ')));
            }
        }
    }
}
