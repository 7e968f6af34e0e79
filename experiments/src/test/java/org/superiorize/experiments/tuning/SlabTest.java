package org.superiorize.experiments.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.superiorize.api.Workers;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.linear.LinearProblem;
import org.superiorize.core.validation.HeldOutRows;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.posing.Problems;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.run.Messages;
import org.superiorize.experiments.run.RunFactory;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.MethodSettings;
import org.superiorize.experiments.settings.Validator;
import org.superiorize.experiments.wiring.Meters;
import org.superiorize.experiments.wiring.Overrides;

class SlabTest {
    private static final int VIEWS = 12;
    private static final int SLICES = 32;
    private static final int CELLS = 20;

    private final Catalogue catalogue = Catalogue.load(List.of());
    private final RunFactory factory =
            new RunFactory(catalogue, Overrides.NONE, Meters.NONE, false, Messages.NONE, UnaryOperator.identity());
    /** A cylinder that nearly fills the view. */
    private final Inputs inputs = new Inputs(
            catalogue,
            Map.of(
                    "@data",
                    DenseArray.of(
                            IntStream.range(0, VIEWS * SLICES * CELLS)
                                    .mapToDouble(i -> 2 * Math.sqrt(Math.max(0, 81 - Math.pow(i % CELLS - 9.5, 2))))
                                    .toArray(),
                            VIEWS,
                            SLICES,
                            CELLS)));

    private final ProblemInstance whole = Problems.pose(
            new Validator(Job.RECONSTRUCT, catalogue)
                    .inMemory(Set.of("@data"))
                    .flags(Map.of(
                            "data",
                            "@data",
                            "angles-deg",
                            "0:180",
                            "joint",
                            "true",
                            "size",
                            "10",
                            "pixel-size",
                            "2",
                            "target",
                            "squared-norm",
                            "perturbation",
                            "secant:steps=2",
                            "iterations",
                            "2",
                            "bounds",
                            "0:inf",
                            "precision",
                            "double"))
                    .experiment(),
            inputs,
            Workers.SERIAL);

    private static double firstStep(Experiment settings) {
        return Double.parseDouble(
                settings.get(MethodSettings.STEP_SIZE).values().get("initial"));
    }

    /** A step is a length in all of x, so the same change in four times as many voxels is twice as long. */
    @Test
    void aLargeVolumeIsTunedOnItsMiddleAndGetsStepsForItsOwnSize() {
        Choice choice =
                Search.of(List.of(whole), 1, factory, inputs, Workers.SERIAL).run(TrialLog.NONE);

        assertThat(choice.toString()).contains("of slices 12:20");
        assertThat(firstStep(choice.apply(whole).resolved())
                        / firstStep(choice.winner().settings()))
                .isCloseTo(2, within(0.1));
    }

    @Test
    void aViewGivesUpTheSameCellsInEveryRow() {
        double[] all = ((LinearProblem) whole.problem()).matrix().squaredRowNorms();
        double[] kept =
                new HeldOutRows(whole.problem(), SLICES, 3).training().matrix().squaredRowNorms();

        Map<Integer, List<Integer>> cellsByView = IntStream.range(0, all.length)
                .filter(i -> kept[i] != all[i])
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> i / (SLICES * CELLS), Collectors.mapping(i -> i % CELLS, Collectors.toList())));
        assertThat(cellsByView.values())
                .isNotEmpty()
                .allSatisfy(cells -> assertThat(cells).hasSize(SLICES).containsOnly(cells.get(0)));
    }
}
