package org.superiorize.experiments.simulation;

import static org.superiorize.experiments.settings.Notation.count;
import static org.superiorize.experiments.settings.ProblemSettings.INHOMOGENEITY;
import static org.superiorize.experiments.settings.ProblemSettings.PAD;
import static org.superiorize.experiments.settings.ProblemSettings.PHOTONS;
import static org.superiorize.experiments.settings.ProblemSettings.PRECISION;
import static org.superiorize.experiments.settings.ProblemSettings.SIZE;
import static org.superiorize.experiments.settings.RunSettings.SEED;

import java.util.List;
import java.util.Optional;
import org.superiorize.api.Workers;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.support.Memory;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.phantom.Noise;
import org.superiorize.ct.phantom.Simulation;
import org.superiorize.ct.projection.Precision;
import org.superiorize.experiments.diagnostics.Diagnostic;
import org.superiorize.experiments.diagnostics.Diagnostics;
import org.superiorize.experiments.diagnostics.Kind;
import org.superiorize.experiments.problem.Draft;
import org.superiorize.experiments.problem.Facts;
import org.superiorize.experiments.problem.Footprint;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.ProblemInstance;
import org.superiorize.experiments.region.Assembler;
import org.superiorize.experiments.region.ConeSlab;
import org.superiorize.experiments.region.Region;
import org.superiorize.experiments.settings.Experiment;
import org.superiorize.experiments.settings.Job;
import org.superiorize.experiments.settings.Source;

/** A simulated scan: its arrays, the settings that made it, and the problem of reconstructing it. */
public final class SimulatedScan {
    private final Experiment asked;
    private final PhantomSource phantom;
    private final Region region;
    private final Assembler assembler;
    private final Workers workers;
    private final Diagnostics diagnostics = new Diagnostics();
    private final Facts facts;
    private final Experiment derived;
    private final Simulation simulation;

    /** Makes the phantom and the sinogram of a {@code simulate} or {@code reproduce} job. */
    public SimulatedScan(Experiment asked, Inputs inputs, Workers workers) {
        this.asked = asked;
        this.workers = workers;
        Draft draft = new Draft(asked.as(Job.SIMULATE));
        SimulatedGeometry geometry = SimulatedGeometry.of(draft, inputs, diagnostics, workers);
        phantom = geometry.phantom();
        region = geometry.region();
        Noise noise = new Noise(draft.get(INHOMOGENEITY), asked.get(PHOTONS), asked.get(SEED));
        requireRoom(draft.experiment());
        assembler = new Assembler(region, draft.experiment(), inputs, workers);
        Facts size = assembler.describe(region, diagnostics);
        // The matrix refuses a source inside the grid, and should do so now. Otherwise only a run or an export needs
        // it.
        facts = asked.job() == Job.REPRODUCE || geometry.sourceIsNearGrid()
                ? size.and(assembler.describeKernel(draft))
                : size;
        derived = draft.experiment();
        simulation = region instanceof ConeSlab cone ? simulate(cone, noise) : simulate(noise);
        if (simulation.darkRays() > 0) {
            diagnostics.warn(
                    Kind.NO_PHOTONS,
                    "No photon got through " + count(simulation.darkRays(), "ray") + "; each counts as half a"
                            + " photon. Give more --photons, or 0 for no noise, or make the phantom smaller or less dense.");
        }
    }

    /** The region that an experiment would simulate. */
    public static Region outline(Experiment asked, Inputs inputs) {
        return SimulatedGeometry.of(new Draft(asked), inputs, new Diagnostics(), Workers.SERIAL)
                .region();
    }

    /** Exact line integrals need the phantom and the data alone. Projecting needs a matrix too, and a copy of the phantom. */
    private void requireRoom(Experiment experiment) {
        Footprint run = region.footprint(experiment);
        if (asked.job() == Job.REPRODUCE) {
            // Its two runs go side by side, and share the matrix.
            new Footprint(experiment, 2 * run.unknowns(), 2 * run.equations(), run.slices(), run.matrix())
                    .require("A pair of runs on " + region.fan().views() + " views", () -> "");
        }
        boolean projects = phantom instanceof PhantomSource.Pixels
                || !region.geometry().keepsRays()
                || experiment.get(INHOMOGENEITY) > 0;
        double bytes = Double.BYTES * (run.unknowns() + run.equations())
                + (projects ? Double.BYTES * run.unknowns() + run.matrix() : 0);
        Memory.require(
                (long) bytes, "Simulating a phantom of " + experiment.get(SIZE) + " and a sinogram of " + dataShape());
    }

    private Simulation simulate(Noise noise) {
        Grid grid = region.plane();
        boolean exact = region.geometry().keepsRays();
        if (phantom instanceof PhantomSource.Shapes shapes && exact) {
            return Simulation.of(shapes.phantom(), grid, region.fan(), noise, workers);
        }
        double[] image = phantom instanceof PhantomSource.Shapes shapes
                ? shapes.phantom().image(grid, workers)
                : ((PhantomSource.Pixels) phantom).values(derived.get(SIZE));
        return exact
                ? Simulation.of(image, grid, region.fan(), noise, workers)
                : Simulation.of(image, grid, assembler.projector(), noise, workers);
    }

    /** Voxels are projected in double precision, so that the data do not depend on the kernel. */
    private Simulation simulate(ConeSlab cone, Noise noise) {
        if (phantom instanceof PhantomSource.Solids solids && cone.geometry().keepsRays()) {
            return Simulation.of(solids.phantom(), cone.grid(), cone.scan(), noise, workers);
        }
        double[] volume = phantom instanceof PhantomSource.Solids solids
                ? solids.phantom().volume(cone.grid(), workers)
                : ((PhantomSource.Pixels) phantom).values(derived.get(SIZE));
        return Simulation.of(volume, cone.grid(), assembler.projector(Precision.DOUBLE, workers), noise, workers);
    }

    /** The true image (rows, columns), or volume (slices, rows, columns). The values are not copied. */
    public DenseArray phantom() {
        return DenseArray.of(simulation.image(), region.extent());
    }

    /** The line integrals, (views, cells) or (views, rows, cells). The values are not copied. */
    public DenseArray sinogram() {
        return new DenseArray(dataShape(), simulation.sinogram());
    }

    private ArrayShape dataShape() {
        Scan fan = region.fan();
        return region.raysCrossSlices()
                ? ArrayShape.of(fan.views(), region.rows().length, fan.cells())
                : ArrayShape.of(fan.views(), fan.cells());
    }

    /** The experiment that was asked for, with every derived value that belongs to its job filled in. */
    public Experiment resolved() {
        return asked.job() == Job.SIMULATE ? derived : asked.with(PRECISION, derived.get(PRECISION));
    }

    /** A {@code reconstruct} experiment with this geometry. It lacks only the files: {@code data} and {@code truth}. */
    public Experiment reconstruction() {
        // If the rays meet nothing outside the grid, a cone needs no padding.
        boolean whole = region instanceof ConeSlab cone
                && !(phantom instanceof PhantomSource.Solids solids
                        && cone.geometry().keepsRays()
                        && !solids.phantom().liesWithin(cone.grid()));
        return whole ? derived.as(Job.RECONSTRUCT).with(PAD, new Source.Constant(0)) : derived.as(Job.RECONSTRUCT);
    }

    public List<String> notes() {
        return diagnostics.notes();
    }

    public List<Diagnostic> warnings() {
        return diagnostics.warnings();
    }

    public Facts facts() {
        return facts;
    }

    /** The problem of reconstructing the sinogram, on the simulation's threads, with the phantom as its truth. */
    public ProblemInstance pose() {
        ProblemInstance instance =
                assembler.pose(region, derived, () -> new Assembler.Rays(simulation.sinogram()), workers);
        return ProblemInstance.of(
                        instance.problem(),
                        instance.part(),
                        resolved(),
                        Optional.of(simulation.image()),
                        Optional.empty())
                .with(facts)
                .saying(notes(), warnings());
    }
}
