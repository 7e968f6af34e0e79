package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Kind;

/**
 * How often sound scans raise an alarm, and how often spoilt ones raise the right one. With
 * {@code -Dsuperiorize.scans=FIRST:END} it takes those seeds, and prints what the manual quotes.
 */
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

    private static List<Diagnostic> warnings(SeededScan scan) {
        try (MemoryRun run = RUNNER.open(scan.request())) {
            return run.execute().diagnostics();
        } catch (InvalidInputException refusal) {
            return List.of(new Diagnostic(Kind.UNKNOWN, "Refused: " + refusal.getMessage()));
        }
    }

    @Test
    void soundScansRaiseNoAlarm() {
        List<String> alarms = seeds(6).parallel()
                .mapToObj(seed -> {
                    SeededScan scan = new SeededScan(seed);
                    List<Diagnostic> warnings = warnings(scan);
                    return warnings.isEmpty() ? "" : seed + " " + scan + "\n    " + warnings;
                })
                .filter(alarm -> !alarm.isEmpty())
                .toList();
        print(alarms, "false alarms: " + alarms.size() + " of " + seeds(6).count());
        assertThat(alarms).hasSizeLessThanOrEqualTo((int) seeds(6).count() / 50);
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
                    List<Diagnostic> warnings = warnings(scan);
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
