package org.superiorize.launcher;

import java.io.File;
import java.util.List;
import java.util.Locale;
import org.superiorize.experiments.settings.Setting;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares picocli's options. Most come from the table of settings, whose values the runner checks. */
final class Flags {
    static final String OUT = "--out";
    static final String FORCE = "--force";
    static final String PLUGIN_PATH = "--plugin-path";
    static final String ALLOW_CHILD = "--allow-child-process";
    static final String HELP = "--help";
    static final String VERSION = "--version";

    private Flags() {}

    static void positional(CommandSpec spec, String label, String arity, String help) {
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(label)
                .index(arity.equals("1") ? "0" : "0..*")
                .arity(arity)
                .required(true)
                .type(arity.equals("1") ? String.class : String[].class)
                .hideParamSyntax(true)
                .description(help)
                .build());
    }

    /** The settings under their headings, with their defaults. */
    static void settings(CommandSpec spec, List<Setting<?>> settings) {
        for (Setting.Group group : Setting.Group.values()) {
            List<OptionSpec.Builder> options = settings.stream()
                    .filter(setting -> setting.group() == group)
                    .map(setting -> option(setting).description(setting.help() + unset(setting)))
                    .toList();
            String name = group.name();
            section(spec, name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT), options);
        }
    }

    /** Settings whose defaults are an earlier run's values. */
    static void changes(CommandSpec spec, String heading, List<Setting<?>> settings) {
        section(spec, heading, settings.stream().map(Flags::option).toList());
    }

    /** Settings that other commands' help describes. */
    static void unlistedSettings(CommandSpec spec, List<Setting<?>> settings) {
        settings.forEach(setting -> spec.addOption(option(setting).hidden(true).build()));
    }

    static void destination(CommandSpec spec) {
        section(
                spec,
                "Folder",
                List.of(
                        valued(OUT, "DIR").description("Where the results go. Default: a new folder under runs/."),
                        toggle(FORCE).description("Replace the run that the folder holds.")));
    }

    /** For commands that take settings from a file, which someone else may have written. */
    static void permissions(CommandSpec spec) {
        section(
                spec,
                "Permissions",
                List.of(toggle(ALLOW_CHILD)
                        .description("Let the file start a program, as a black-box target does. Read it first.")));
    }

    /** What every command takes. */
    static void common(CommandSpec spec) {
        section(
                spec,
                "General",
                List.of(
                        valued(PLUGIN_PATH, "PATH")
                                .type(String[].class)
                                .description("Plugin jars, or folders of them, separated by '" + File.pathSeparator
                                        + "'. May be repeated."),
                        help()));
    }

    /** What the program takes with no command. */
    static void program(CommandSpec spec) {
        spec.addOption(help().order(0).build());
        spec.addOption(OptionSpec.builder("-V", VERSION)
                .versionHelp(true)
                .order(1)
                .description("Show the version, and the Java in use.")
                .build());
    }

    private static OptionSpec.Builder help() {
        return OptionSpec.builder("-h", HELP).usageHelp(true).description("Show this help.");
    }

    private static void section(CommandSpec spec, String heading, List<OptionSpec.Builder> options) {
        if (options.isEmpty()) {
            return;
        }
        int order = spec.options().size();
        ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                .heading("%n" + heading + ":%n")
                .validate(false)
                .order(order);
        for (OptionSpec.Builder option : options) {
            group.addArg(option.order(order++).build());
        }
        spec.addArgGroup(group.build());
    }

    private static OptionSpec.Builder option(Setting<?> setting) {
        String name = "--" + setting.name();
        OptionSpec.Builder option =
                setting.type() == Setting.Type.SWITCH ? toggle(name) : valued(name, setting.label());
        return option.userObject(setting).description(setting.help());
    }

    private static String unset(Setting<?> setting) {
        return setting.defaultText()
                .filter(text -> setting.type() != Setting.Type.SWITCH)
                .map(text -> " Default: " + text + ".")
                .orElse("");
    }

    private static OptionSpec.Builder valued(String name, String label) {
        return OptionSpec.builder(name).type(String.class).arity("1").paramLabel(label);
    }

    private static OptionSpec.Builder toggle(String name) {
        return OptionSpec.builder(name).type(boolean.class).arity("0");
    }
}
