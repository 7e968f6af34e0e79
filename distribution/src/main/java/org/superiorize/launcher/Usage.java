package org.superiorize.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Builds the parsers, and words their help and their complaints. */
final class Usage {
    private Usage() {}

    static CommandLine parser(Command command) {
        CommandSpec spec = spec(command.name());
        command.syntax().accept(spec);
        Flags.common(spec);
        return parser(spec);
    }

    static CommandLine programParser() {
        CommandSpec spec = spec(Launcher.PROGRAM);
        Flags.program(spec);
        return parser(spec);
    }

    private static CommandSpec spec(String name) {
        // Users' text stays text: no ${VARIABLE} is expanded, and below, no @file.
        return CommandSpec.create().name(name).interpolateVariables(false);
    }

    private static CommandLine parser(CommandSpec spec) {
        return new CommandLine(spec)
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                // The last of a repeated flag counts, so that a script can override a saved command line.
                .setOverwrittenOptionsAllowed(true);
    }

    static String help(CommandLine parser, Command command, Supplier<Catalogue> catalogue, int width) {
        List<String> footer = new ArrayList<>();
        OptionSpec target = parser.getCommandSpec().findOption("--target");
        if (target != null && !target.hidden()) {
            footer.addAll(components(catalogue.get(), width));
        }
        footer.addAll(examples(command.examples()));
        return render(parser, command.name() + " " + command.usage(), List.of(command.summary()), footer, width);
    }

    static String programHelp(CommandLine parser, Catalogue catalogue, int width) {
        List<String> description = new ArrayList<>(List.of(
                "Superiorization of feasibility-seeking algorithms, with or without derivatives.", "", "Commands:"));
        Commands.ALL.forEach(
                command -> description.add(String.format(Locale.ROOT, "  %-13s%s", command.name(), command.summary())));
        List<String> footer = new ArrayList<>(components(catalogue, width));
        footer.addAll(examples(
                Commands.ALL.stream().map(command -> command.examples().get(0)).toList()));
        footer.addAll(List.of("", "'" + Launcher.PROGRAM + " COMMAND --help' lists a command's options."));
        return render(parser, "COMMAND [OPTIONS]", description, footer, width);
    }

    private static List<String> components(Catalogue catalogue, int width) {
        List<String> lines = new ArrayList<>(
                List.of("", "Components, given as NAME or NAME:key=value,... ('superiorize plugins' has the keys):"));
        lines.addAll(Listings.names(catalogue, width));
        return lines;
    }

    private static List<String> examples(List<String> examples) {
        List<String> lines = new ArrayList<>(List.of("", "Examples:"));
        examples.forEach(example -> lines.add("  " + Launcher.PROGRAM + " " + example));
        return lines;
    }

    /** picocli lays out the options. The footer is left unwrapped, so that an example can be copied whole. */
    private static String render(
            CommandLine parser, String usage, List<String> description, List<String> footer, int width) {
        parser.setSeparator(" ")
                .getCommandSpec()
                .usageMessage()
                .width(width)
                .longOptionsMaxWidth(26)
                .sortOptions(false)
                .customSynopsis(literal(Launcher.PROGRAM + " " + usage))
                .descriptionHeading("%n")
                .description(description.stream().map(Usage::literal).toArray(String[]::new))
                .parameterListHeading("%n")
                .optionListHeading(parser.getCommandSpec().argGroups().isEmpty() ? "%n" : "");
        return parser.getUsageMessage(Help.Ansi.OFF) + String.join(System.lineSeparator(), footer);
    }

    /** picocli takes a command's own text as a format string. With no interpolation, it prints an option's as it is. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }

    /** The cause and the fix of a command line that could not be parsed. */
    static String explain(ParameterException failure) {
        CommandSpec spec = failure.getCommandLine().getCommandSpec();
        boolean hasCommand = !spec.name().equals(Launcher.PROGRAM);
        String cause = failure.getMessage() + ". ";
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            cause = hasCommand ? unknownArgument(spec, word) : unknownCommand(word);
        }
        return cause + "See '" + Launcher.PROGRAM + (hasCommand ? " " + spec.name() : "") + " --help'.";
    }

    private static String unknownCommand(String word) {
        List<String> names = Commands.ALL.stream().map(Command::name).toList();
        return (word.startsWith("-")
                        ? "Give a command before '" + word + "'. "
                        : "Unknown command '" + word + "'. " + Spelling.hint(word, names))
                + "The commands are " + String.join(", ", names) + ". ";
    }

    private static String unknownArgument(CommandSpec spec, String word) {
        if (!word.startsWith("-")) {
            return "Unexpected argument '" + word + "'. Put quotes around a value that has spaces. ";
        }
        String flag = word.split("=", 2)[0];
        List<String> owners = Commands.ALL.stream()
                .filter(command -> parser(command).getCommandSpec().options().stream()
                        .anyMatch(option ->
                                !option.hidden() && option.longestName().equals(flag)))
                .map(Command::name)
                .toList();
        if (!owners.isEmpty()) {
            return spec.name() + " does not take " + flag + ", which is for " + String.join(", ", owners) + ". ";
        }
        return "Unknown option '" + flag + "'. "
                + Spelling.hint(
                        flag,
                        spec.options().stream().map(OptionSpec::longestName).toList());
    }
}
