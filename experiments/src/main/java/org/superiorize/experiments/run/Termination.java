package org.superiorize.experiments.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.superiorize.api.InvalidInputException;
import org.superiorize.core.Failure;
import org.superiorize.core.Part;
import org.superiorize.core.Result;
import org.superiorize.core.StopReason;
import org.superiorize.core.curves.CurveRow;
import org.superiorize.experiments.catalogue.Catalogue.Kind;
import org.superiorize.experiments.scan.check.Residual;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.wiring.Parts;

/**
 * Why a run stopped, and how far it had come.
 *
 * @param why a sentence on the cause
 * @param missedEpsilon a sentence without its end, if there is no ε-output though one was asked for
 * @param reached empty if not even the starting point could be measured, or an iterate that had replaced the one before
 * @param failure what a part threw, if one failed
 * @param fallback the result, if that is not the last iterate
 * @param residual what the result leaves unexplained, if the run is done and its problem is a measured scan
 */
public record Termination(
        StopReason reason,
        String why,
        Optional<String> missedEpsilon,
        Optional<Snapshot> reached,
        Optional<Throwable> failure,
        Optional<Fallback> fallback,
        Optional<Residual> residual) {
    /** A proximity that falls by this share in an iteration is far from its end. */
    private static final double STILL_FALLING = 0.01;

    /** The point of least violation, and its proximity. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Fallback(double[] x, double proximity) {}

    static Termination of(
            Result result, StopReason reason, Experiment experiment, Optional<Snapshot> reached, Parts parts) {
        int k = result.last().iteration();
        Optional<Double> epsilon = experiment.find(MethodSettings.EPSILON);
        boolean atEpsilon =
                epsilon.filter(bound -> result.last().proximity() <= bound).isPresent();
        boolean atStart = reached.isEmpty() && k == 0;
        String byRule = parts.describe(Kind.STOP) + " stopped the run at iterate " + k + ".";
        String why = switch (reason) {
            case ITERATIONS -> "Stopped after " + k + (k == 1 ? " iteration." : " iterations.");
            case REQUESTED -> byRule;
            case EPSILON ->
                atEpsilon
                        ? "Iterate " + k + " is the epsilon-output: the first with proximity at most " + epsilon.get()
                                + "."
                        : byRule;
            case TIME -> "Stopped at iterate " + k + ", when the time limit ran out.";
            case STAGNATION -> "Stopped at iterate " + k + ", because the proximity had stagnated.";
            case INTERRUPTED -> atStart ? "Interrupted at the start." : "Interrupted.";
            case FAILED ->
                result.failure()
                        .map(failure -> parts.describe(kind(failure.part())) + " failed "
                                + (atStart ? "at the starting point" : "in iteration " + (k + 1)) + ": "
                                + cause(failure.cause()) + ".")
                        .orElse(byRule);
        };
        Optional<String> missed = reached.filter(any -> epsilon.isPresent() && !atEpsilon)
                .map(snapshot -> String.format(
                        Locale.ROOT,
                        "There is no epsilon-output: the proximity never reached %s (its least was %.6g)",
                        epsilon.orElseThrow(),
                        snapshot.curve().stream()
                                .mapToDouble(CurveRow::proximity)
                                .min()
                                .orElseThrow()));
        return new Termination(
                reason, why, missed, reached, result.failure().map(Failure::cause), Optional.empty(), Optional.empty());
    }

    /** Why the run stopped, and what its result is if that needs saying. */
    public String sentence() {
        String end = fallback.isPresent() ? "." : ", so the result is the last iterate.";
        return why
                + missedEpsilon.map(missed -> " " + missed + end).orElse("")
                + fallback.map(point -> String.format(
                                Locale.ROOT,
                                " The last iterate is further from the constraints than the start, so the result is instead the point"
                                        + " of least violation that was found, with proximity %.4g. It is not superiorized.",
                                point.proximity))
                        .orElse("");
    }

    private static Kind kind(Part part) {
        return switch (part) {
            case PERTURBATION -> Kind.PERTURBATION;
            case OPERATOR -> Kind.OPERATOR;
            case PROXIMITY -> Kind.PROXIMITY;
            case TARGET -> Kind.TARGET;
            case STOPPING_RULE -> Kind.STOP;
            case OBSERVER -> Kind.METHOD;
        };
    }

    private static String cause(Throwable thrown) {
        boolean speaksForItself = thrown instanceof ArithmeticException
                || thrown instanceof InvalidInputException
                || thrown instanceof IllegalStateException;
        String text = speaksForItself && thrown.getMessage() != null ? thrown.getMessage() : thrown.toString();
        return String.valueOf(text).replaceFirst("\\.$", "");
    }

    public Status status() {
        return switch (reason) {
            case INTERRUPTED -> Status.INTERRUPTED;
            case FAILED -> Status.FAILED;
            default -> Status.DONE;
        };
    }

    /** This termination, of a run whose last iterate has been saved. */
    public Termination saved() {
        if (status() == Status.DONE || reached.isEmpty()) {
            return this;
        }
        String which = "Iterate " + reached.get().last().iteration()
                + (status() == Status.FAILED ? ", the last good one," : "");
        return new Termination(
                reason,
                sentence() + " " + which + " is saved.",
                Optional.empty(),
                reached,
                failure,
                fallback,
                residual);
    }

    /** This termination, after an interrupt that came too late to stop the iterations. */
    Termination interrupted() {
        return new Termination(
                StopReason.INTERRUPTED,
                "Interrupted.",
                Optional.empty(),
                reached,
                failure,
                Optional.empty(),
                Optional.empty());
    }

    Termination with(Optional<Residual> found) {
        return new Termination(reason, why, missedEpsilon, reached, failure, fallback, found);
    }

    /** Why the image should not be trusted. One that was never fitted to the data, or is as close as was asked, may be. */
    public Optional<String> distrust() {
        List<CurveRow> curve = reached.map(Snapshot::curve).orElse(List.of());
        if (curve.size() < 2 || reason == StopReason.EPSILON) {
            return Optional.empty();
        }
        boolean falling = curve.get(curve.size() - 1).proximity()
                < (1 - STILL_FALLING) * curve.get(curve.size() - 2).proximity();
        return residual.filter(Residual::isFarAboveNoise)
                .map(
                        found -> String.format(
                                Locale.ROOT,
                                "This image should not be trusted: it leaves %.0f%% of the data unexplained, and noise explains only %.1f%%. %s",
                                100 * found.share(),
                                100 * found.noiseShare(),
                                falling
                                        ? "The residual was still falling, so try more --iterations; or else check the geometry and the data."
                                        : "Check the warnings, the geometry and any bounds; the residual in the report shows where the fault lies."));
    }

    /** The x that the run hands back. */
    public Optional<double[]> result() {
        return fallback.map(Fallback::x).or(() -> reached.map(Snapshot::x));
    }

    /** This termination, with the point of least violation for its result. */
    Termination fallingBackOn(double[] x, double proximity) {
        return new Termination(
                reason, why, missedEpsilon, reached, failure, Optional.of(new Fallback(x, proximity)), residual);
    }
}
