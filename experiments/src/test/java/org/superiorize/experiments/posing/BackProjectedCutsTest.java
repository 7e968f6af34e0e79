package org.superiorize.experiments.posing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.ImageShape;
import org.superiorize.api.Workers;
import org.superiorize.api.io.DenseArray;
import org.superiorize.ct.cuts.BackProjectedCuts;
import org.superiorize.experiments.catalogue.Catalogue;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.problem.ResultPart;
import org.superiorize.experiments.report.Cuts;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.Validator;

class BackProjectedCutsTest {
    @ParameterizedTest
    @CsvSource({"cone-flat, 5x8x11, pad, 2", "cone-flat, 4x11x8, slices, 1:4", "fan-flat, 8x11, joint, true"})
    void theCutsAreThoseOfTheWholeBackProjection(String geometry, String size, String setting, String value) {
        Catalogue catalogue = Catalogue.load(List.of());
        double[] data = new Random(1).doubles(10 * 6 * 12).toArray();
        data[100] = Double.NaN;
        Map<String, String> flags = Map.of(
                "data",
                "@data",
                "geometry",
                geometry,
                "size",
                size,
                setting,
                value,
                "source-origin",
                "40",
                "source-detector",
                "50",
                "detector-spacing",
                "1",
                "angles-deg",
                "0:360",
                "center",
                "5.2");
        ProblemInstance instance = Problems.pose(
                new Validator(Job.RECONSTRUCT, catalogue)
                        .inMemory(Set.of("@data"))
                        .flags(flags)
                        .experiment(),
                new Inputs(catalogue, Map.of("@data", DenseArray.of(data, 10, 6, 12))),
                Workers.SERIAL);
        ResultPart part = instance.part();
        ImageShape image = part.image().orElseThrow();
        double[] whole = Bench.backProjection(instance).orElseThrow();

        IntFunction<double[]> cuts = BackProjectedCuts.of(
                        Bench.linear(instance), part.offset() / part.sliceSize(), part.slices(), Workers.SERIAL)
                .orElseThrow();

        assertThat(Cuts.of("", part.slices(), image, cuts).shown())
                .containsExactly(
                        Cuts.of("", part.slices(), image, k -> part.slice(whole, k))
                                .shown(),
                        within(1e-6));
    }
}
