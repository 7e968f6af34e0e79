package org.superiorize.experiments.settings;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.superiorize.api.Box;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.plugin.Parameter;
import org.superiorize.experiments.catalogue.Specification;
import org.superiorize.experiments.settings.Setting.Group;

/** The settings that choose the method, stop it and keep its results. */
public final class MethodSettings {
    private static final String SPECIFICATION = "NAME[:key=value,...]";
    private static final Pattern DURATION = Pattern.compile("(?i)(.*?)\\s*(s|m|min|h)?");
    private static final Parameter<Double> NUMBER = Parameter.real("", "", "", value -> true);

    public static final Setting<Specification> METHOD =
            component("method", "How an iteration is made up.", "superiorization");

    public static final Setting<Specification> OPERATOR =
            component("operator", "The feasibility operator of the basic algorithm.", "art");

    public static final Setting<Specification> TARGET =
            component("target", "The function that perturbations reduce.", "median");

    public static final Setting<Specification> PERTURBATION =
            component("perturbation", "How the target is reduced. 'none' gives the basic algorithm.", "component-wise");

    public static final Setting<Specification> STEP_SIZE = component(
            "step-size", "The sizes of the perturbations. What is unset is derived from the data.", "geometric");

    public static final Setting<Specification> PROXIMITY =
            component("proximity", "How the violation of the constraints is measured.", "residual-norm");

    public static final Setting<Source> WEIGHTS = Setting.of(
                    "weights",
                    "photons|FILE[:PATH]|none|auto",
                    "How far each equation is trusted: by its photons, whose level is measured or given as photons:noise=SIGMA,"
                            + " or by inverse variances in the shape of the data. 0 leaves an equation out."
                            + " auto is photons, unless --tune does better without.",
                    Setting.Type.TEXT,
                    Weights::parse)
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);
    public static final Setting<Double> INERTIA = Setting.real(
                    "inertia",
                    "B",
                    "Add this share of the last move after the perturbations. 0.5 is usual.",
                    "a number in [0, 1)",
                    value -> value >= 0 && value < 1)
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);
    public static final Setting<Double> SMOOTHING = Setting.real(
                    "smoothing",
                    "FACTOR",
                    "Multiply every perturbation's size by this: 2 gives a smoother image, and 0.5 a sharper one.",
                    "a number above 0",
                    value -> value > 0)
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);
    public static final Setting<Source> INITIAL = Setting.of(
                    "initial",
                    "NUMBER|NAME|FILE",
                    "The starting point: one value for every coordinate, a name such as fbp, or an array.",
                    Setting.Type.NUMBER,
                    MethodSettings::initial)
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE)
            .withDefault("0");

    public static final Setting<Box> BOUNDS = Setting.of(
                    "bounds",
                    "LO:HI",
                    "Clip x to this range after each sweep. Either side may be empty, as in 0: for no negative values.",
                    Setting.Type.TEXT,
                    MethodSettings::interval)
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Source> X_LOWER = ProblemSettings.numberOrArray(
                    "x-lower", "A lower bound for each pixel or coordinate of x, -inf for none. It adds to --bounds.")
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Source> X_UPPER = ProblemSettings.numberOrArray(
                    "x-upper", "An upper bound for each, inf for none.")
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Source> SUPPORT = Setting.of(
                    "support",
                    "FILE[:PATH]|disc|none",
                    "Set x to 0 after each sweep where this mask is 0, or outside a disc. disc fits one to the shadows"
                            + " of a scan; disc:x=X,y=Y,radius=R gives it.",
                    Setting.Type.TEXT,
                    MethodSettings::support)
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Boolean> WITH_BASIC = Setting.toggle(
                    "with-basic", "Also run the basic algorithm, into basic/, and say whether superiorization helped.")
            .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Double> EPSILON = Setting.real(
                    "epsilon",
                    "E",
                    "Stop at the epsilon-output, the first iterate whose proximity is at most this.",
                    "a number from 0 up",
                    value -> value >= 0)
            .in(Group.STOPPING, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Duration> TIME_LIMIT = Setting.of(
                    "time-limit",
                    "TIME",
                    "Stop after the iteration in which this time runs out, or before it if its perturbations run on: 90s, 5m or 1.5h.",
                    Setting.Type.NUMBER,
                    MethodSettings::duration)
            .in(Group.STOPPING, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Double> STAGNATION = Setting.real(
                    "stagnation",
                    "FRACTION",
                    "Stop when the proximity has not fallen by this fraction for --patience iterations.",
                    "a number in [0, 1)",
                    value -> value >= 0 && value < 1)
            .in(Group.STOPPING, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Integer> PATIENCE = Setting.integer(
                    "patience", "N", "The iterations that --stagnation waits for progress.", 1)
            .in(Group.STOPPING, Job.RECONSTRUCT, Job.SOLVE)
            .withDefault("3");

    public static final Setting<Specification> STOP = Setting.of(
                    "stop",
                    SPECIFICATION,
                    "A further stopping rule. The run ends at whichever limit comes first.",
                    Setting.Type.TEXT,
                    Specification::parse)
            .in(Group.STOPPING, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<Duration> CHECKPOINT_EVERY = Setting.of(
                    "checkpoint-every",
                    "TIME",
                    "The time between checkpoints; 0 saves every iterate. If unset, longer where they would take over 5% of the time. A run always saves one when it stops.",
                    Setting.Type.NUMBER,
                    MethodSettings::duration)
            .in(Group.RUNNING, Job.RECONSTRUCT, Job.SOLVE, Job.REPRODUCE)
            .withDefault("10s");

    public static final Setting<Source.Stored> DIRECTORY = Setting.of(
                    "directory",
                    "DIR",
                    "Where child processes start, and nested components look for their files."
                            + " If unset, the working directory; for a target in an experiment file, its folder.",
                    Setting.Type.TEXT,
                    Source.Stored::new)
            .in(Group.RUNNING, Job.RECONSTRUCT, Job.SOLVE);

    public static final Setting<List<String>> SAVE_AS = Setting.of(
                    "save-as",
                    "EXT,...",
                    "More formats for the result, beside result.npy: tif, f32.tif (32 bits, for ImageJ), h5, mrc, mat, csv.",
                    Setting.Type.TEXT,
                    MethodSettings::extensions)
            .in(Group.OUTPUT, Job.RECONSTRUCT, Job.SOLVE, Job.REPRODUCE);

    /** The value of {@link #PERTURBATION} that gives the basic algorithm. */
    public static final Specification NO_PERTURBATION = new Specification("none", Map.of());

    /** The settings that each name one part of a run. */
    public static final List<Setting<Specification>> PARTS =
            List.of(METHOD, OPERATOR, TARGET, PERTURBATION, STEP_SIZE, PROXIMITY, STOP);

    static final List<Setting<?>> ALL = List.of(
            METHOD,
            OPERATOR,
            TARGET,
            PERTURBATION,
            STEP_SIZE,
            SMOOTHING,
            INERTIA,
            WEIGHTS,
            PROXIMITY,
            INITIAL,
            BOUNDS,
            X_LOWER,
            X_UPPER,
            SUPPORT,
            WITH_BASIC,
            EPSILON,
            TIME_LIMIT,
            STAGNATION,
            PATIENCE,
            STOP,
            CHECKPOINT_EVERY,
            DIRECTORY,
            SAVE_AS);

    private MethodSettings() {}

    private static Setting<Specification> component(String name, String help, String byDefault) {
        return Setting.of(name, SPECIFICATION, help, Setting.Type.TEXT, Specification::parse)
                .in(Group.METHOD, Job.RECONSTRUCT, Job.SOLVE)
                .withDefault(byDefault);
    }

    private static Source initial(String text) {
        Optional<Double> number = NUMBER.parse(text.equalsIgnoreCase("zero") ? "0" : text);
        if (number.isPresent()) {
            return new Source.Constant(number.get());
        }
        // One letter before a colon is a drive, not a name.
        String head = text.split(":", -1)[0];
        return head.length() > 1 && Specification.isName(head)
                ? new Source.Computed(Specification.parse(text))
                : new Source.Stored(text);
    }

    private static Source support(String text) {
        if (!text.toLowerCase(Locale.ROOT).startsWith("disc:")) {
            return Source.wordOrFile(text, Source.Word.DISC, Source.Word.NONE);
        }
        Map<String, Double> lengths = new HashMap<>();
        Specification.parse(text)
                .values()
                .forEach((key, value) -> lengths.put(key, NUMBER.parse(value).orElse(Double.NaN)));
        Source.Circle disc = new Source.Circle(
                lengths.getOrDefault("x", 0.0), lengths.getOrDefault("y", 0.0), lengths.getOrDefault("radius", 0.0));
        if (!Set.of("x", "y", "radius").containsAll(lengths.keySet())
                || Double.isNaN(disc.x() + disc.y())
                || !(disc.radius() > 0)) {
            throw new InvalidInputException("Write disc:x=X,y=Y,radius=R, with lengths from the axis and a radius"
                    + " above 0, or disc alone to have it fitted.");
        }
        return disc;
    }

    private static Box interval(String text) {
        String[] sides = text.split(":", -1);
        if (sides.length != 2) {
            throw new InvalidInputException("Write LO:HI, such as 0:1, or 0: for no upper bound.");
        }
        double lower = side(sides[0], "-inf(inity)?", Double.NEGATIVE_INFINITY);
        double upper = side(sides[1], "\\+?inf(inity)?", Double.POSITIVE_INFINITY);
        if (lower > upper) {
            throw new InvalidInputException("No number lies within these bounds. Give the lower one first.");
        }
        return new Box(lower, upper);
    }

    private static double side(String text, String unbounded, double infinity) {
        return text.isBlank() || text.strip().matches("(?i)" + unbounded)
                ? infinity
                : NUMBER.parse(text)
                        .orElseThrow(() -> new InvalidInputException(
                                "'" + text + "' is not a number. Write LO:HI, with a point for decimals."));
    }

    private static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text);
        double amount = parts.matches() ? NUMBER.parse(parts.group(1)).orElse(-1.0) : -1;
        if (amount < 0) {
            throw new InvalidInputException("Give a time from 0 up, such as 90s, 5m or 1.5h.");
        }
        double unit = switch (String.valueOf(parts.group(2)).toLowerCase(Locale.ROOT)) {
            case "h" -> 3600e9;
            case "m", "min" -> 60e9;
            default -> 1e9;
        };
        return Duration.ofNanos(Math.round(amount * unit));
    }

    private static List<String> extensions(String text) {
        if (!text.matches("[\\w.,\\s]+")) {
            throw new InvalidInputException("Give extensions between commas, such as tif,csv.");
        }
        return Arrays.stream(text.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .map(word -> word.replaceFirst("^\\.", "").replace("hdf5", "h5"))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }
}
