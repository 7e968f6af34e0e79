package org.superiorize.experiments.jobs;

import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.RunSettings.TUNE;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.recording.Checksum;
import org.superiorize.experiments.recording.ExperimentFile;
import org.superiorize.experiments.recording.JobContext;
import org.superiorize.experiments.recording.JobFolder;
import org.superiorize.experiments.recording.JobResult;
import org.superiorize.experiments.recording.OutputFiles;
import org.superiorize.experiments.recording.PreparedJob;
import org.superiorize.experiments.recording.SearchFile;
import org.superiorize.experiments.recording.Stop;
import org.superiorize.experiments.run.Status;
import org.superiorize.experiments.tuning.Choice;
import org.superiorize.experiments.tuning.Search;

/** The first part of a job with {@code --tune}: the search, which is saved in the job's folder trial by trial. */
final class TuneJob {
    private final JobContext context;
    /** These are dropped once they have served, so that the final run has the room of their arrays. */
    private @Nullable Search search;

    private @Nullable ProblemInstance untuned;

    private TuneJob(JobContext context, Search search, ProblemInstance untuned) {
        this.untuned = untuned;
        this.context = context;
        this.search = search;
    }

    /**
     * A job that searches, and then goes on as if it had been given the settings that it chose.
     *
     * @param rest prepares the job for a problem with those settings
     */
    static PreparedJob prepare(Problems problems, JobContext context, Function<ProblemInstance, PreparedJob> rest) {
        JobFolder job = context.job();
        ProblemInstance instance = problems.first().with(job.facts());
        if (!instance.resolved().get(TUNE)) {
            return rest.apply(instance.with(
                    job.earlier().map(ExperimentFile::facts).orElse(Facts.NONE).only(Fact.TUNED::equals)));
        } else if (job.earlier().filter(record -> !Stop.SEARCHING.isIn(record)).isPresent()) {
            throw new InvalidInputException(
                    "The run was made without a search, and run.toml now has tune = true. Put that back, or start a new run with 'run'.");
        }
        TuneJob tuning = new TuneJob(
                context,
                Search.of(problems.samples(), context.factory(), context.inputs(), context.workers()),
                instance);
        boolean volume = problems.stack().isPresent();
        List<Checksum> checksums = context.checksums(instance.resolved(), volume);
        return new PreparedJob(
                OutputFiles.of(instance.resolved().texts(), volume), checksums, 0, () -> tuning.run(checksums, rest));
    }

    private void record(ProblemInstance instance, List<Checksum> checksums) {
        context.record(instance.facts(), checksums, instance.warnings())
                .write(context.folder(), instance.resolved(), Stop.SEARCHING);
    }

    private JobResult run(List<Checksum> checksums, Function<ProblemInstance, PreparedJob> rest) {
        record(Objects.requireNonNull(untuned), checksums);
        SearchFile log = new SearchFile(context.folder());
        try {
            Choice choice = Objects.requireNonNull(search).run(log);
            search = null;
            log.write(Optional.of(choice.winner()));
            context.job().startAfresh();
            PreparedJob tuned = rest.apply(choice.apply(Objects.requireNonNull(untuned)));
            untuned = null;
            return JobDriver.perform(context, Optional.empty(), tuned);
        } catch (CancellationException interrupted) {
            return context.job()
                    .result(
                            Status.INTERRUPTED,
                            List.of("Interrupted, with " + count(log.size(), "trial") + " of the search saved."));
        }
    }
}
