package org.superiorize.experiments.runner;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.support.Memory;
import org.superiorize.core.StopReason;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Run;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.scan.CalibratedScan;
import org.superiorize.experiments.scan.Piece;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Notation;

/** Reconstructs the slices of a stack side by side, or the slabs of a cone in turn, into one array. Each gets what its task in a folder would. */
final class SliceRuns {
    private final CalibratedScan stack;
    private final RunFactory factory;
    private final Inputs inputs;
    private final Workers workers;
    private final List<Piece> pieces;
    private final String title;
    private final DenseArray volume;
    private final Solution[] reached;
    private int done;
    private volatile @Nullable Solution firstCutShort;

    SliceRuns(CalibratedScan stack, RunFactory factory, Inputs inputs, Workers workers) {
        this.stack = stack;
        this.factory = factory;
        this.inputs = inputs;
        this.workers = workers;
        pieces = stack.pieces();
        title = stack.isInSlabs() ? "Slabs" : "Slices";
        ArrayShape shape = stack.volume();
        volume = new DenseArray(
                shape, new double[Memory.requireArray(shape.count(), Double.BYTES, "A volume of " + shape)]);
        int atOnce = stack.isInSlabs() ? 1 : Math.min(workers.threads(), pieces.size());
        Memory.require(
                atOnce * stack.bytesPerPiece(),
                stack.isInSlabs() ? "Reconstructing a slab" : "Reconstructing slices on --threads " + atOnce);
        Arrays.fill(volume.values(), Double.NaN);
        reached = new Solution[pieces.size()];
        Arrays.fill(reached, nothing(StopReason.INTERRUPTED, List.of()));
    }

    private Solution nothing(StopReason reason, List<Diagnostic> warnings) {
        return new Solution(volume, List.of(), List.of(), Map.of(), warnings, reason, "Interrupted.", Optional.empty());
    }

    /** A part that fails in one slice ends them all, as an interrupt of this thread does. */
    Solution execute(Experiment resolved, List<Diagnostic> said) {
        Thread caller = Thread.currentThread();
        Runnable check = () -> {
            if (caller.isInterrupted() || firstCutShort != null) {
                throw new CancellationException("Interrupted");
            }
        };
        factory.messages().progress().accept(title, 0, pieces.size(), "");
        try {
            (stack.isInSlabs() ? Workers.SERIAL : workers).forEach(pieces.size(), k -> {
                check.run();
                finish(k, reconstruct(k, resolved, check));
            });
        } catch (CancellationException stopped) {
            // The slices that were not begun say so.
        }
        return gather(said);
    }

    private Solution reconstruct(int k, Experiment resolved, Runnable check) {
        ProblemInstance instance;
        try {
            instance = stack.poseWith(resolved, pieces.get(k), workers);
        } catch (InvalidInputException unusable) {
            check.run();
            return nothing(
                    StopReason.ITERATIONS,
                    List.of(new Diagnostic(Kind.UNUSABLE_SLICE, "It is left as NaN. " + unusable.getMessage())));
        }
        try (Run run = factory.silent().create(instance, Optional.empty(), inputs, workers)) {
            Solution own = Solution.of(run, run.execute(iterate -> check.run()));
            Piece piece = pieces.get(k);
            int size = instance.part().sliceSize();
            System.arraycopy(
                    own.x().values(),
                    piece.skipped() * size,
                    volume.values(),
                    piece.place() * size,
                    piece.slices() * size);
            return own.with(volume);
        }
    }

    private synchronized void finish(int k, Solution slice) {
        reached[k] = slice;
        if (!slice.isCutShort()) {
            factory.messages().progress().accept(title, ++done, pieces.size(), "");
        } else if (firstCutShort == null) {
            firstCutShort = slice;
        }
    }

    private Solution gather(List<Diagnostic> said) {
        List<Solution> all = List.of(reached);
        Map<String, Long> counts = new TreeMap<>();
        all.forEach(slice -> slice.counts().forEach((name, count) -> counts.merge(name, count, Long::sum)));
        Diagnostics found = new Diagnostics();
        IntStream.range(0, pieces.size())
                .forEach(k -> reached[k]
                        .warnings()
                        .forEach(warning -> found.add(
                                warning.at(stack.pieceUnit(), pieces.get(k).number()))));
        factory.messages().tell(List.of(), Diagnostics.except(found.warnings(), said));
        Solution telling = Optional.ofNullable(firstCutShort)
                .or(() -> all.stream().filter(Solution::isCutShort).findFirst())
                .orElse(reached[pieces.size() / 2]);
        return new Solution(
                volume,
                reached[pieces.size() / 2].curve(),
                all.stream().map(Solution::curve).toList(),
                counts,
                Diagnostics.union(stack.warnings(), found.warnings()),
                telling.reason(),
                telling.isCutShort()
                        ? telling.sentence()
                        : "Reconstructed " + Notation.count(pieces.size(), stack.pieceUnit()) + ".",
                telling.failure());
    }
}
