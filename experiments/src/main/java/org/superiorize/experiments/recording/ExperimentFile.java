package org.superiorize.experiments.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.support.TextFiles;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.FileNames;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.settings.Settings;
import org.superiorize.experiments.settings.Source;
import org.superiorize.experiments.settings.Validator;
import tools.jackson.databind.JsonNode;

/**
 * An experiment in TOML. The settings stand at the top level under the names of their flags. The tables that follow are
 * a run's record of itself, and never affect a result.
 */
public final class ExperimentFile {
    /** The newest format that this version reads, and the one that it writes. */
    public static final int FORMAT = 1;

    /** The tables of a record. The keys of the first two may be the names of settings. */
    static final List<String> RECORD = List.of("problem", "simulation", "input", "plugin", "run");

    /** The key of {@code [run]} that holds the identity of a volume or a study. */
    public static final String FINGERPRINT = "fingerprint";

    /** The key of {@code [run]} that says which folder {@code ..} was when the record was written. */
    static final String PARENT = "parent-folder";

    /** The key of {@code [run]} that lists the further formats of the result. Unlike the setting, nobody edits it. */
    static final String SAVED_AS = "saved-as";

    private static final String CODE_PAGE = " is not in UTF-8, and was read as Windows-1252";

    private final Path file;
    private final JsonNode root;
    private final boolean legacy;

    private ExperimentFile(Path file, JsonNode root, boolean legacy) {
        this.legacy = legacy;
        this.file = file;
        this.root = root;
    }

    /** Reads a file, and refuses one of a newer format. */
    public static ExperimentFile read(Path file) {
        TextFiles.Text text = TextFiles.decode(file);
        JsonNode root = Toml.parse(text.content(), file);
        if (root.isEmpty()) {
            throw new InvalidInputException(file + " is empty" + (text.content().isBlank() ? "" : " but for comments")
                    + ". Write its settings as name = value, one to a line, or copy the file again.");
        }
        JsonNode format = root.path("format");
        if (!format.isMissingNode()
                && !(format.isIntegralNumber() && format.bigIntegerValue().signum() > 0)) {
            throw new InvalidInputException(file + " has format = " + format + ". Write format = " + FORMAT + ".");
        }
        if (!format.isMissingNode() && format.doubleValue() > FORMAT) {
            JsonNode version = root.path("run").path("version");
            throw new InvalidInputException(file + " is in format " + format
                    + (version.isString() ? ", from superiorize " + version.asString() : "")
                    + ", and this version reads up to format " + FORMAT + ". Use a newer superiorize.");
        }
        return new ExperimentFile(file, root, text.legacy());
    }

    /** A warning for each value that another legacy code page would have spelt otherwise. */
    public List<String> guesses() {
        return texts(root)
                .filter(this::isGuessed)
                .distinct()
                .map(text -> file + CODE_PAGE + ", which gives '" + text
                        + "'. If that is not what you wrote, save the file as UTF-8.")
                .toList();
    }

    private static Stream<String> texts(JsonNode node) {
        return node.isString() ? Stream.of(node.asString()) : node.valueStream().flatMap(ExperimentFile::texts);
    }

    private boolean isGuessed(String text) {
        return legacy && text.chars().anyMatch(c -> c > 0x7F);
    }

    /** The settings, with some overridden by flags. */
    public Experiment experiment(Map<String, String> flags, Catalogue catalogue) {
        List<String> faults = new ArrayList<>();
        Map<String, String> values = values(faults);

        values.keySet().removeAll(flags.keySet());
        try {
            FormatOne.settingsOfItsTime(this, job()).forEach(values::putIfAbsent);
            Experiment experiment = new Validator(job(), catalogue)
                    .file(values, folder(), this::locate)
                    .flags(flags)
                    .experiment();
            if (faults.isEmpty()) {
                return experiment;
            }
        } catch (InvalidInputException more) {
            faults.addAll(String.valueOf(more.getMessage()).lines().toList());
        }
        throw refusal(faults);
    }

    /** The refusal of this file for some faults. */
    public InvalidInputException refusal(Collection<String> faults) {
        return new InvalidInputException("Cannot run " + file + ":\n  " + String.join("\n  ", faults));
    }

    /** Makes a name absolute. If the record has been moved away from the files beside it, they are where they were. */
    public String locate(String name) {
        // macOS stores an accent apart from its letter, and editors join them.
        String here = Stream.of(
                        name,
                        Normalizer.normalize(name, Normalizer.Form.NFC),
                        Normalizer.normalize(name, Normalizer.Form.NFD))
                .distinct()
                .map(spelling -> FileNames.absolute(spelling, folder()))
                .filter(spelling -> FileNames.existing(spelling).isPresent())
                .findFirst()
                .orElse(FileNames.absolute(name, folder()));
        if (isGuessed(name) && FileNames.existing(here).isEmpty()) {
            throw new InvalidInputException("There is no file '" + here + "'. " + file + CODE_PAGE
                    + ". If that has garbled the name, save it as UTF-8.");
        }
        // A folder such as .. is there in any case, so it goes the way of the inputs.
        boolean lost = FileNames.existing(here)
                .map(found -> Files.isDirectory(found.file())
                        && inputNames().anyMatch(input -> !Files.exists(Path.of(FileNames.absolute(input, folder())))))
                .orElse(true);
        return recorded(PARENT)
                .filter(parent -> lost && (name + "/").startsWith("../"))
                .map(parent -> FileNames.absolute(name.substring(1), Path.of(parent)))
                .filter(there -> FileNames.existing(there).isPresent())
                .orElse(here);
    }

    private Stream<String> inputNames() {
        return root.path("input").valueStream().map(input -> input.path("file").asString(""));
    }

    /** The settings as they are written, unchecked, so that a run can be shown without its plugins or its data. */
    public Map<String, String> values() {
        return values(new ArrayList<>());
    }

    /** The settings as they are written, but with the run's inputs named from another folder, as parameters or alone. */
    public Map<String, String> valuesFrom(RunFolder other) {
        Map<String, String> values = values();
        inputNames().forEach(name -> {
            Pattern mention = Pattern.compile("(?<=^|[='\"])" + Pattern.quote(name) + "(?=$|[,:)'\"])");
            String renamed = Matcher.quoteReplacement(
                    other.relative(Path.of(locate(name)).normalize().toString()));
            values.replaceAll((setting, text) -> mention.matcher(text).replaceAll(renamed));
        });
        return values;
    }

    private Map<String, String> values(List<String> faults) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : root.properties()) {
            String key = entry.getKey();
            JsonNode value = entry.getValue();
            if (value.isValueNode()) {
                values.put(key, value.asString());
            } else if (RECORD.contains(key)) {
                faults.addAll(straySettings(key, value));
            } else if (value.isArray()) {
                faults.add(
                        key
                                + ": A setting takes one value, not a list. Write it as on the command line, in quotes, or try each value with 'superiorize study'.");
            } else {
                faults.add(
                        "[" + key + "]: Settings do not go in tables. Write each as name = value, before any table.");
            }
        }
        values.keySet().removeAll(List.of("format", "job"));
        return values;
    }

    /** A line added at the end of a run's file lands in its last table, where it would silently do nothing. */
    static List<String> straySettings(String table, JsonNode content) {
        List<JsonNode> tables = content.isArray() ? List.copyOf(content.values()) : List.of(content);
        return tables.stream()
                .flatMap(each -> each.propertyNames().stream())
                .filter(key -> RECORD.indexOf(table) > 1 && Settings.named(key).isPresent())
                .map(key -> key + ": This setting stands under [" + table + "], where it would have no effect."
                        + " Move it above the first table.")
                .toList();
    }

    /** Whether the file says that it is a study. */
    public boolean isStudy() {
        return root.path("job").asString("").strip().equalsIgnoreCase(StudyFile.JOB);
    }

    JsonNode root() {
        return root;
    }

    /** The job that the file names, or else the one that its data suggest. */
    public Job job() {
        if (isStudy()) {
            throw new InvalidInputException(file + " is a study. Run it with 'superiorize study'.");
        }
        if (!root.has("job")) {
            return root.has("matrix") ? Job.SOLVE : Job.RECONSTRUCT;
        }
        String name = root.path("job").isString() ? root.path("job").asString().strip() : "";
        return Arrays.stream(Job.values())
                .filter(job -> job.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("job = " + root.path("job")
                        + ": There is no such job. Give one of " + Arrays.toString(Job.values()) + "."));
    }

    /** What the run recorded under a key of {@code [run]}, if anything. */
    public Optional<String> recorded(String key) {
        return Optional.of(root.path("run").path(key))
                .filter(JsonNode::isValueNode)
                .map(JsonNode::asString);
    }

    /** The facts that the job recorded, as text. */
    public Facts facts() {
        Map<Fact, Object> facts = new TreeMap<>();
        for (Fact fact : Fact.values()) {
            root.path(JobRecord.OF_RUN.contains(fact) ? "run" : "problem")
                    .path(fact.toString())
                    .asStringOpt()
                    .filter(text -> !text.isEmpty())
                    .ifPresent(text -> facts.put(fact, text));
        }
        return new Facts(facts);
    }

    /** The further formats in which the result was written, if any. A record without the key has only the setting. */
    public Optional<String> savedAs() {
        return recorded(SAVED_AS)
                .or(() -> Optional.ofNullable(values().get(MethodSettings.SAVE_AS.name())))
                .filter(formats -> !formats.isEmpty());
    }

    /** The identity of a volume or a study, if it is recorded. See {@link ResumeCheck}. */
    public Optional<Map<String, String>> identity() {
        return recorded(FINGERPRINT)
                .filter(text -> text.contains("="))
                .map(text -> Stream.of(text.split(" ", -1))
                        .map(pair -> (pair + "=").split("=", -1))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, again) -> first)));
    }

    /** An identity as it is recorded. */
    public static String fingerprint(Map<String, String> identity) {
        return identity.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
    }

    /** The totals that the run's components counted. */
    public Map<String, Long> counts() {
        return root.path("run").properties().stream()
                .filter(entry -> entry.getKey().startsWith(Stop.COUNT))
                .collect(Collectors.toMap(
                        entry -> entry.getKey().substring(Stop.COUNT.length()),
                        entry -> entry.getValue().asLong(0)));
    }

    /** The warnings that the run gave. Older records do not have their kinds. */
    public List<Diagnostic> warnings() {
        JsonNode texts = root.path("run").path(JobRecord.WARNINGS);
        JsonNode kinds = root.path("run").path(JobRecord.WARNING_KINDS);
        return IntStream.range(0, texts.size())
                .mapToObj(k -> new Diagnostic(
                        Kind.named(kinds.path(k).asString("")), texts.path(k).asString("")))
                .toList();
    }

    /** The files that the run read, as they were then. */
    public List<Checksum> inputs() {
        return root.path("input")
                .valueStream()
                .map(input -> new Checksum(
                        Checksum.plain(Path.of(locate(input.path("file").asString("")))),
                        input.path("bytes").asLong(-1),
                        input.path("sha256").asStringOpt().filter(sum -> !sum.isEmpty())))
                .toList();
    }

    /** The folder that the names of files are relative to. */
    public Path folder() {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    /** The settings of a file, to which a record can be added. */
    static Toml toml(Experiment experiment) {
        Toml toml = new Toml()
                .comment("Run this with: superiorize run FILE. Each setting is the flag of the same name.")
                .put("format", FORMAT)
                .put("job", experiment.job().toString());
        Setting.Group group = null;
        for (Map.Entry<String, String> text : experiment.texts().entrySet()) {
            Setting<?> setting = Settings.named(text.getKey()).orElseThrow();
            if (setting.group() != group) {
                toml.gap();
            }
            group = setting.group();
            toml.put(
                    text.getKey(),
                    switch (experiment.get(setting) instanceof Source.Stored ? Setting.Type.TEXT : setting.type()) {
                        case SWITCH -> experiment.get(setting);
                        case INTEGER -> Toml.numberOrText(text.getValue(), true);
                        case NUMBER -> Toml.numberOrText(text.getValue(), false);
                        case TEXT -> text.getValue();
                    });
        }
        return toml;
    }
}
