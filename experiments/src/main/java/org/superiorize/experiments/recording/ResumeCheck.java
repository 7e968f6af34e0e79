package org.superiorize.experiments.recording;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.superiorize.api.InvalidInputException;
import org.superiorize.core.Iterate;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.run.Snapshot;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;
import org.superiorize.experiments.settings.Source;

/**
 * The one test of whether a resumed run, volume or study is still the same. Its <em>identity</em> is the settings that
 * shape its results, in one spelling and with each file replaced by a digest of its content. So files may move.
 */
public final class ResumeCheck {
    static final String OVERRIDDEN = "overridden";

    private static final String FILE = "a file with the digest ";

    /** Single precision on another kernel moves a proximity by far less than this share of the first one. */
    private static final double OTHER_KERNEL = 1e-5;

    /** And so does another order of summation, in another build of the same version. */
    private static final double OTHER_BUILD = 1e-13;

    private ResumeCheck() {}

    /** The identity of one run, whose limits may change. A component's parameter is named {@code SETTING.KEY}. */
    static Map<String, String> identity(Experiment experiment, List<Checksum> inputs, Set<Catalogue.Kind> overridden) {
        Map<String, String> identity = values(experiment, inputs, Settings::mayChangeOnResume);
        identity.put(OVERRIDDEN, kinds(overridden));
        return identity;
    }

    /** The identity of a volume or a study: for each setting, a checksum of its values in all the tasks. */
    public static Map<String, String> identity(
            List<Experiment> tasks, List<Checksum> inputs, Set<Catalogue.Kind> overridden) {
        Map<String, CRC32> sums = new TreeMap<>();
        for (int task = 0; task < tasks.size(); task++) {
            String place = task + " ";
            values(
                            tasks.get(task),
                            inputs,
                            setting -> setting.equals(RunSettings.THREADS)
                                    || setting.equals(MethodSettings.CHECKPOINT_EVERY)
                                    || setting.equals(ProblemSettings.LENGTH_UNIT))
                    .forEach((name, value) -> sums.computeIfAbsent(settingOf(name), key -> new CRC32())
                            .update((place + name + "=" + value + "\n").getBytes(StandardCharsets.UTF_8)));
        }
        Map<String, String> identity = new TreeMap<>(Map.of(OVERRIDDEN, kinds(overridden)));
        sums.forEach((name, sum) -> identity.put(name, "#" + Long.toHexString(sum.getValue())));
        return identity;
    }

    private static Map<String, String> values(
            Experiment experiment, List<Checksum> inputs, Predicate<Setting<?>> free) {
        Experiment byContent = experiment
                .without(MethodSettings.DIRECTORY)
                .withFiles(location -> FILE + Checksum.digest(location, inputs));
        Map<String, String> values = new TreeMap<>();
        for (Setting<?> setting : Settings.of(experiment.job())) {
            if (byContent.has(setting) && !free.test(setting)) {
                Object value = byContent.get(setting) instanceof Source.Computed computed
                        ? computed.component()
                        : byContent.get(setting);
                if (value instanceof Specification component) {
                    values.put(setting.name(), component.name());
                    component.values().forEach((key, text) -> values.put(setting.name() + "." + key, canonical(text)));
                } else if (!setting.formerText()
                        .map(text -> text.equals(value.toString()))
                        .orElseGet(() -> setting.defaultValue().equals(Optional.of(value)))) {
                    // What was done before a setting existed is left out, so that a later version may add settings.
                    values.put(setting.name(), value.toString());
                }
            }
        }
        return values;
    }

    private static String canonical(String text) {
        OptionalDouble number = Notation.number(text);
        return number.isPresent() ? Double.toString(number.getAsDouble() + 0.0) : text;
    }

    private static String kinds(Set<Catalogue.Kind> overridden) {
        return overridden.stream()
                .filter(kind -> kind != Catalogue.Kind.STOP)
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(","));
    }

    private static String settingOf(String name) {
        return name.replaceFirst("\\..*", "");
    }

    /** Refuses to go on if anything differs, except that a later version may have given a component more parameters. */
    public static void requireSame(Map<String, String> then, Map<String, String> now) {
        Map<String, String> faults = new TreeMap<>();
        for (String name : new TreeSet<>(
                Stream.concat(then.keySet().stream(), now.keySet().stream()).toList())) {
            boolean gained = name.contains(".") && !then.containsKey(name);
            if (!gained && !Objects.equals(then.get(name), now.get(name))) {
                faults.putIfAbsent(settingOf(name), difference(name, then, now));
            }
        }
        refuse(faults.values());
    }

    private static String difference(String name, Map<String, String> then, Map<String, String> now) {
        String before = then.getOrDefault(name, "");
        String after = now.getOrDefault(name, "");
        if (name.equals(OVERRIDDEN)) {
            return "The run was made with overrides for [" + before + "], and this runner has them for [" + after
                    + "]. Resume it from a program with the same overrides.";
        } else if (before.startsWith("#") || after.startsWith("#")) {
            return "The tasks of a volume or a study keep the settings that it began with, and '" + name
                    + "' has changed, or now names other data. Undo that, or start a new job.";
        } else if (before.startsWith(FILE) && after.startsWith(FILE)) {
            return "The problem has changed: " + name.replace('.', ':') + " now names other data than the run read."
                    + " Name the same data, or start a new run with 'run'.";
        }
        return "The run was made with " + spelt(name, then) + ", and run.toml now has " + spelt(name, now)
                + ". Put that back, or start a new run with 'run'.";
    }

    private static String spelt(String name, Map<String, String> identity) {
        String setting = settingOf(name);
        String parameter =
                name.equals(setting) ? "" : identity.get(setting) + ":" + name.substring(setting.length() + 1) + "=";
        return identity.containsKey(name) ? setting + " = " + parameter + identity.get(name) : name + " unset";
    }

    /** Refuses a snapshot that lies past where the run is now to stop. */
    static void requireAhead(Snapshot saved, Experiment experiment) {
        List<String> faults = new ArrayList<>();
        int done = saved.last().iteration();
        int wanted = experiment.get(RunSettings.ITERATIONS);
        if (wanted < done) {
            faults.add("The run has made " + done + " iterations, and --iterations is the total. For " + wanted
                    + " more, give --iterations " + ((long) done + wanted) + ".");
        }
        double epsilon = experiment.find(MethodSettings.EPSILON).orElse(-1.0);
        saved.curve().stream()
                .filter(row -> row.proximity() <= epsilon && row.iteration() < done)
                .findFirst()
                .ifPresent(row -> faults.add("The run passed the epsilon-output for " + epsilon + " at iterate "
                        + row.iteration() + ", and has not kept it. Start a new run with 'run'."));
        refuse(faults);
    }

    /**
     * Holds what was measured at the saved iterate against its values now. They depend on every number of the problem
     * and on the code of the parts, so this notices what checksums cannot.
     *
     * @return warnings, if the run can go on but not bit for bit
     */
    static List<String> checkValues(Checkpoint checkpoint, Iterate again, String arithmetic) {
        CurveRow then = checkpoint.snapshot().last();
        List<String> warnings = new ArrayList<>();
        if (Double.compare(then.proximity(), again.proximity()) != 0) {
            double first = checkpoint.snapshot().curve().get(0).proximity();
            double scale = Double.isFinite(first) ? Math.max(then.proximity(), first) : then.proximity();
            double allowed = scale * (checkpoint.arithmetic().equals(arithmetic) ? OTHER_BUILD : OTHER_KERNEL);
            if (!(Math.abs(then.proximity() - again.proximity()) <= allowed)) {
                throw new InvalidInputException(
                        "The problem has changed since the run stopped: the saved iterate had proximity "
                                + then.proximity() + ", and now has " + again.proximity()
                                + ". Restore the inputs, or start a new run with 'run'.");
            }
            warnings.add("The run began with " + checkpoint.arithmetic() + " and goes on with " + arithmetic
                    + ", so its result will differ by rounding from that of an unbroken run.");
        }
        // Not a refusal, since a black box may be noisy by nature.
        if (Math.abs(then.target() - again.target()) > OTHER_KERNEL * Math.abs(then.target())) {
            warnings.add("The target of the saved iterate was " + then.target() + ", and is now " + again.target()
                    + ". If its program or its code has changed, this is no longer the same run.");
        }
        return warnings;
    }

    static void refuse(Collection<String> faults) {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(String.join("\n", faults));
        }
    }
}
