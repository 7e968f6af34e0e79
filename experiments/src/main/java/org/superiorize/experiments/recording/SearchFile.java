package org.superiorize.experiments.recording;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.superiorize.experiments.report.TrialRecord;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.ProblemSettings;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.settings.Setting;
import org.superiorize.experiments.tuning.Trial;
import org.superiorize.experiments.tuning.TrialLog;
import tools.jackson.databind.JsonNode;

/** {@code search.toml}: the trials of {@code --tune}. It is written anew after each, so a search can go on from it. */
public final class SearchFile implements TrialLog {
    static final String NAME = "search.toml";

    private final RunFolder folder;
    private final Map<String, List<Double>> earlier = new HashMap<>();
    private final List<Trial> trials = new ArrayList<>();

    /** Takes over the trials that are in the folder already. */
    public SearchFile(RunFolder folder) {
        this.folder = folder;
        tables(folder).forEach(trial -> earlier.put(trial.path("key").asString(""), errors(trial)));
    }

    /** The trials in a folder, as a report shows them; none if the run was not tuned. */
    public static List<TrialRecord> read(RunFolder folder) {
        return tables(folder).stream()
                .map(trial -> new TrialRecord(
                        trial.path("method").asString(""),
                        trial.path("strength").asDouble(0),
                        trial.path("iterations").asInt(0),
                        errors(trial),
                        trial.path("stop").asInt(0),
                        trial.path("chosen").asBoolean(false)))
                .filter(trial ->
                        trial.stop() >= 0 && trial.stop() < trial.errors().size())
                .toList();
    }

    private static List<JsonNode> tables(RunFolder folder) {
        Path file = folder.path().resolve(NAME);
        return Files.exists(file) ? List.copyOf(Toml.read(file).path("trial").values()) : List.of();
    }

    private static List<Double> errors(JsonNode trial) {
        return trial.path("errors")
                .valueStream()
                .map(error -> error.asDouble(Double.POSITIVE_INFINITY))
                .toList();
    }

    /** A checksum of all that decides a trial's errors, apart from the inputs, which are checked on resuming. */
    private String key(Experiment settings) {
        CRC32 sum = new CRC32();
        Experiment shaping = settings.without(
                RunSettings.THREADS,
                MethodSettings.CHECKPOINT_EVERY,
                MethodSettings.SAVE_AS,
                MethodSettings.DIRECTORY,
                ProblemSettings.LENGTH_UNIT);
        sum.update(ExperimentFile.toml(folder.relative(shaping)).toString().getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(sum.getValue());
    }

    @Override
    public Optional<List<Double>> errors(Experiment settings) {
        return Optional.ofNullable(earlier.get(key(settings))).filter(errors -> !errors.isEmpty());
    }

    @Override
    public void add(Trial trial) {
        trials.add(trial);
        // Until a resumed search has caught up, the file has more than we do.
        if (errors(trial.settings()).isEmpty()) {
            write(Optional.empty());
        }
    }

    /** The number of trials that are saved. */
    public int size() {
        return Math.max(trials.size(), earlier.size());
    }

    /** Writes the trials so far, and marks the winner if there is one. */
    public void write(Optional<Trial> winner) {
        Toml toml = new Toml()
                .comment(
                        "The trials of --tune. errors has the root-mean-square residual on the held-out equations, from iterate 0 on.");
        for (Trial trial : trials) {
            toml.table("[trial]").put("method", trial.method()).put("strength", trial.strength());
            Map<String, String> texts = folder.relative(trial.settings()).texts();
            Stream.of(
                            MethodSettings.TARGET,
                            MethodSettings.PERTURBATION,
                            MethodSettings.STEP_SIZE,
                            MethodSettings.BOUNDS)
                    .map(Setting::name)
                    .forEach(name -> Optional.ofNullable(texts.get(name)).ifPresent(text -> toml.put(name, text)));
            toml.put("iterations", trial.settings().get(RunSettings.ITERATIONS))
                    .put("stop", trial.stop())
                    .put("chosen", winner.equals(Optional.of(trial)))
                    .put("key", key(trial.settings()))
                    .put("errors", trial.errors());
        }
        folder.write(NAME, toml.toString());
    }
}
