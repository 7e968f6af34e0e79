package org.superiorize.experiments.settings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The one table of settings. */
public final class Settings {
    private static final List<Setting<?>> ALL = Stream.of(ProblemSettings.ALL, RunSettings.ALL, MethodSettings.ALL)
            .flatMap(List::stream)
            .sorted(Comparator.comparing(setting -> setting.group()))
            .toList();

    private Settings() {}

    /** Every setting, group by group. */
    public static List<Setting<?>> all() {
        return ALL;
    }

    /** The settings of one job, group by group. */
    public static List<Setting<?>> of(Job job) {
        return ALL.stream().filter(setting -> setting.belongsTo(job)).toList();
    }

    /** The setting of a name, if there is one. */
    public static Optional<Setting<?>> named(String name) {
        return ALL.stream().filter(setting -> setting.name().equals(name)).findFirst();
    }

    /** Whether a setting leaves the iterates as they are. */
    public static boolean mayChangeOnResume(Setting<?> setting) {
        return setting.group() == Setting.Group.STOPPING
                || List.of(
                                RunSettings.THREADS,
                                MethodSettings.CHECKPOINT_EVERY,
                                MethodSettings.SAVE_AS,
                                ProblemSettings.LENGTH_UNIT)
                        .contains(setting);
    }

    /** Whether a setting says what the problem is, as opposed to how it is solved and judged. */
    static boolean shapesProblem(Setting<?> setting) {
        return (ProblemSettings.ALL.contains(setting) && !setting.equals(ProblemSettings.TRUTH))
                || setting.equals(MethodSettings.WEIGHTS);
    }

    /** Whether a setting is about the files that a job writes. */
    public static boolean needsFolder(Setting<?> setting) {
        return setting.group() == Setting.Group.OUTPUT
                || List.of(MethodSettings.WITH_BASIC, MethodSettings.CHECKPOINT_EVERY)
                        .contains(setting);
    }

    static List<String> names(Job job) {
        return of(job).stream().map(Setting::name).toList();
    }
}
