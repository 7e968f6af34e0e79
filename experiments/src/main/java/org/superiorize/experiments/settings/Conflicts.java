package org.superiorize.experiments.settings;

import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_DEG;
import static org.superiorize.experiments.settings.ProblemSettings.ANGLES_RAD;
import static org.superiorize.experiments.settings.ProblemSettings.CENTER;
import static org.superiorize.experiments.settings.ProblemSettings.DETECTOR_SPACING;
import static org.superiorize.experiments.settings.ProblemSettings.GEOMETRY;
import static org.superiorize.experiments.settings.ProblemSettings.LOWER;
import static org.superiorize.experiments.settings.ProblemSettings.RHS;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_DETECTOR;
import static org.superiorize.experiments.settings.ProblemSettings.SOURCE_ORIGIN;
import static org.superiorize.experiments.settings.ProblemSettings.UPPER;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.superiorize.ct.projection.GeometryProvider;
import org.superiorize.experiments.catalogue.Catalogue;

/** What is wrong with settings together, whatever each is alone. No file is read. */
public final class Conflicts {
    private Conflicts() {}

    /** Takes the values that are valid, and which settings were given at all. */
    static List<String> of(Experiment valid, Predicate<Setting<?>> given, Catalogue catalogue) {
        List<String> conflicts = new ArrayList<>();
        if (given.test(ANGLES_DEG) && given.test(ANGLES_RAD)) {
            conflicts.add("--angles-deg and --angles-rad both give the angles. Give one of them.");
        }
        boolean anySource = given.test(SOURCE_ORIGIN) || given.test(SOURCE_DETECTOR);
        Optional<GeometryProvider> geometry = valid.find(GEOMETRY).map(name ->
                (GeometryProvider) catalogue.find(Catalogue.Kind.GEOMETRY, name).provider());
        boolean fan = geometry.map(GeometryProvider::hasSource).orElse(anySource);
        geometry.ifPresent(known -> conflicts.addAll(ofCone(known.isCone(), valid)));
        if (!fan && anySource) {
            conflicts.add("--geometry " + valid.get(GEOMETRY).name() + " has no source. Leave out --source-origin and"
                    + " --source-detector, or give --geometry fan-flat or fan-arc.");
        }
        if (fan && valid.job() == Job.RECONSTRUCT && !mayNameScannerFile(valid)) {
            missingLengths(geometry.filter(GeometryProvider::isCone).isPresent(), given)
                    .ifPresent(conflicts::add);
        }
        if (valid.job() == Job.SIMULATE && valid.find(CENTER).equals(Optional.of(Source.Word.AUTO))) {
            conflicts.add("--center auto finds the axis in data, and a simulation has none yet. Give a column.");
        }
        if (valid.job() == Job.SIMULATE && valid.find(CENTER).orElse(null) instanceof Source.Range tilted) {
            conflicts.add("--center " + tilted
                    + " tilts the axis through a stack, and a simulation has one slice. Give a column.");
        }
        if (valid.job() == Job.SOLVE && (given.test(LOWER) || given.test(UPPER)) == given.test(RHS)) {
            conflicts.add(
                    "Give either --rhs, for equations, or --lower and --upper (one is enough), for inequalities.");
        }
        if (valid.has(MethodSettings.WEIGHTS)) {
            Weights.conflict(valid, catalogue).ifPresent(conflicts::add);
        }
        return conflicts;
    }

    /** Such a file, or a folder with one, supplies the lengths, so those are checked once it has been read. */
    private static boolean mayNameScannerFile(Experiment valid) {
        return valid.find(ProblemSettings.DATA)
                .map(Source.Stored::location)
                .filter(data -> data.matches("(?is).*\\.(xtekct|log)") || new File(data).isDirectory())
                .isPresent();
    }

    /** The refusal of a fan or a cone that lacks one of its three lengths. */
    public static Optional<String> missingLengths(boolean cone, Predicate<Setting<?>> given) {
        return Stream.of(SOURCE_ORIGIN, SOURCE_DETECTOR, DETECTOR_SPACING)
                .filter(given.negate())
                .map(Setting::toString)
                .reduce((some, more) -> some + " and " + more)
                .map(missing -> (cone ? "A cone" : "A fan")
                        + " needs --source-origin, --source-detector and --detector-spacing, in one unit. Give "
                        + missing + ".");
    }

    /** What does not go with a geometry that is a cone, or with one that is not. */
    public static List<String> ofCone(boolean cone, Experiment valid) {
        List<String> conflicts = new ArrayList<>();
        String name = "--geometry " + valid.get(GEOMETRY).name();
        if (cone && valid.find(CENTER).orElse(null) instanceof Source.Range) {
            conflicts.add(
                    "With " + name + " a tilted axis is a turned panel. Give --roll, and one column as --center.");
        }
        Stream.of(
                        ProblemSettings.ROW_SPACING,
                        ProblemSettings.CENTER_ROW,
                        ProblemSettings.CROP_ROWS,
                        ProblemSettings.ROLL,
                        ProblemSettings.PAD,
                        ProblemSettings.SLABS,
                        ProblemSettings.TRAVEL,
                        ProblemSettings.ROWS)
                .filter(setting -> !cone && valid.has(setting))
                .forEach(setting -> conflicts.add(setting + " is for a cone, and " + name
                        + " is none. Leave it out, or give --geometry cone-flat."));
        if (!cone
                && valid.find(ProblemSettings.SIZE)
                        .filter(size -> size.slices().isPresent())
                        .isPresent()) {
            conflicts.add(
                    "--size " + valid.get(ProblemSettings.SIZE) + " has slices, but with " + name
                            + " those are the data's. Give rows and columns, and choose with --slices; or give --geometry cone-flat.");
        }
        return conflicts;
    }
}
