package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.ImageShape;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.experiments.problem.Fact;
import org.superiorize.experiments.problem.ProblemInstance;

class SolveProblemTest {
    private Bench bench;

    @BeforeEach
    void save(@TempDir Path folder) {
        bench = new Bench(folder);
        bench.save("a.npy", new double[] {2, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0}, 3, 4);
        bench.save("h.npy", new double[] {4, 0, 6}, 3, 1);
    }

    @Test
    void emptyRowsAndColumnsAreCountedAndLeftAlone() {
        ProblemInstance instance = bench.solve("--matrix @a.npy --rhs @h.npy --shape 2x2");
        assertThat(Bench.art(instance, 1, 1)).containsExactly(2, 3, 3, 0);
        assertThat(instance.facts().values())
                .containsEntry(Fact.EMPTY_ROWS, 1)
                .containsEntry(Fact.EMPTY_COLUMNS, 1)
                .containsEntry(Fact.NON_ZEROS, 3L);
        assertThat(instance.problem().shape()).contains(new ImageShape(2, 2));
        assertThat(instance.warnings()).isEmpty();
        assertThat(Bench.backProjection(instance)).isEmpty();
        assertThat(bench.solve("--matrix @a.npy --rhs 1").notes()).anyMatch(note -> note.contains("1 row of zeros"));
    }

    @Test
    void boundsAreArraysOrNumbersAndOneIsEnough() {
        LinearProblem slabs = Bench.linear(bench.solve("--matrix @a.npy --lower -1.5 --upper @h.npy"));
        assertThat(List.of(slabs.lower(2), slabs.upper(2))).containsExactly(-1.5, 6.0);
        LinearProblem halfSpaces = Bench.linear(bench.solve("--matrix @a.npy --lower @h.npy"));
        assertThat(List.of(halfSpaces.lower(0), halfSpaces.upper(0))).containsExactly(4.0, Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--shape 2x2|Give either --rhs",
                "--rhs 1 --upper 2|Give either --rhs",
                "--rhs @a.npy|3x4 matrix",
                "--rhs inf|Row 0",
                "--lower 5 --upper @h.npy|Row 0",
                "--rhs 1 --shape 3x2|6 pixels",
                "--rhs 1 --truth @h.npy|4 values"
            })
    void refusesWithTheCause(String flags, String message) {
        assertThatThrownBy(() -> bench.solve("--matrix @a.npy " + flags))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
