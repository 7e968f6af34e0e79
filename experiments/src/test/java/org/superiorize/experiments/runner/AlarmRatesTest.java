package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.diagnostics.Warnings;

/**
 * How often sound scans raise an alarm, and how often spoilt ones raise the right one. With
 * {@code -Dsuperiorize.scans=FIRST:END} it takes those seeds, and prints what the manual quotes.
 */
@Tag("many-scans")
class AlarmRatesTest {
    private static final String SEEDS = System.getProperty("superiorize.scans", "");
    private static final Runner RUNNER = Runner.builder().build();

    @AfterAll
    static void close() {
        RUNNER.close();
    }

    private static LongStream seeds(int usually) {
        String[] range = (SEEDS.isEmpty() ? "0:" + usually : SEEDS).split(":", -1);
        return LongStream.range(Long.parseLong(range[0]), Long.parseLong(range[1]));
    }

    private static List<Diagnostic> warnings(RunRequest request) {
        try (MemoryRun run = RUNNER.open(request)) {
            return run.execute().diagnostics();
        } catch (InvalidInputException refusal) {
            return List.of(new Diagnostic(Kind.UNKNOWN, "Refused: " + refusal.getMessage()));
        }
    }

    @Test
    void soundScansRaiseNoAlarm() {
        assertFewAlarms("slices", 6, SeededScan::new, SeededScan::request);
    }

    @Test
    void soundConesRaiseNoAlarm() {
        assertFewAlarms("cones", 3, SeededCone::new, SeededCone::request);
    }

    /** Each of these once raised an alarm: the sense on an arc, a flat's noise, a roll, a lone spike, a plate edge on. */
    @ParameterizedTest
    @ValueSource(longs = {4, 175, 185, 190, 32, 80, 133, 217, 171, 223, 188, 396})
    void aMarginalFindingInASoundConeIsNoAlarm(long seed) {
        assertThat(warnings(new SeededCone(seed).request().with("iterations", "0")))
                .isEmpty();
    }

    /** Exact counts pile up at their air too, and only their lack of noise tells them from clipped ones. */
    @ParameterizedTest
    @ValueSource(longs = {1, 156})
    void airThatIsClippedAtAnyLimitIsNamedAndExactAirIsNot(long seed) {
        for (boolean clipped : List.of(true, false)) {
            SeededScan scan = new SeededScan(seed);
            double limit = 51234;
            for (double[] view : scan.data) {
                Arrays.setAll(view, cell -> {
                    double mean = (clipped ? 7e4 : limit) * Math.exp(-view[cell]);
                    return Math.min(
                            limit, Math.rint(mean + (clipped ? Math.sqrt(mean) * scan.random.nextGaussian() : 0)));
                });
            }
            assertThat(Warnings.kinds(warnings(scan.request().with(Map.of("flat", "auto", "iterations", "0")))))
                    .isEqualTo(clipped ? List.of(Kind.SATURATED_AIR) : List.of());
        }
    }

    private static <T> void assertFewAlarms(
            String name, int usually, LongFunction<T> scans, Function<T, RunRequest> request) {
        List<String> alarms = seeds(usually)
                .parallel()
                .mapToObj(seed -> {
                    T scan = scans.apply(seed);
                    List<Diagnostic> warnings = warnings(request.apply(scan));
                    return warnings.isEmpty() ? "" : seed + " " + scan + "\n    " + warnings;
                })
                .filter(alarm -> !alarm.isEmpty())
                .toList();
        long count = seeds(usually).count();
        print(alarms, "alarms on sound " + name + ": " + alarms.size() + " of " + count);
        assertThat(alarms).hasSizeLessThanOrEqualTo((int) count / 50);
    }

    private static void print(List<String> details, String total) {
        if (!SEEDS.isEmpty()) {
            details.forEach(System.out::println);
            System.out.println("== " + total);
        }
    }

    /** Takes the scans with 45 views or more over 180° or more, and 10⁴ photons or more. */
    @ParameterizedTest
    @EnumSource
    void aFaultIsNamed(Fault fault) {
        List<SeededScan> scans = seeds(100)
                .mapToObj(SeededScan::new)
                .filter(scan -> scan.views >= 45
                        && scan.span >= 180
                        && (scan.photons == 0 || scan.photons >= 1e4)
                        && fault.suits(scan))
                .limit(SEEDS.isEmpty() ? 2 : 24)
                .toList();
        List<String> misses = scans.parallelStream()
                .map(scan -> {
                    fault.spoil(scan);
                    scan.flags.putAll(Map.of("iterations", "0", "perturbation", "none"));
                    List<Diagnostic> warnings = warnings(scan.request());
                    return warnings.stream()
                                    .anyMatch(warning -> warning.kind() == fault.kind
                                            && warning.toString().contains(fault.named))
                            ? ""
                            : fault + " " + scan + "\n    " + warnings;
                })
                .filter(miss -> !miss.isEmpty())
                .toList();
        print(misses, fault + ": " + (scans.size() - misses.size()) + " of " + scans.size() + " named");
        assertThat(scans).isNotEmpty();
        assertThat(misses).hasSizeLessThanOrEqualTo(fault.isSubtle() ? scans.size() * 2 / 3 : scans.size() / 5);
    }
}
