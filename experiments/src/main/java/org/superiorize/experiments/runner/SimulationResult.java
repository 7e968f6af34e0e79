package org.superiorize.experiments.runner;

import java.util.Collections;
import java.util.Map;
import org.superiorize.api.io.DenseArray;
import org.superiorize.experiments.settings.RunSettings;
import org.superiorize.experiments.simulation.SimulatedScan;

/** A scan that was {@linkplain Runner#simulate(RunRequest) simulated in memory}. Its arrays are not copied. */
public final class SimulationResult {
    private final DenseArray phantom;
    private final DenseArray sinogram;
    private final Map<String, String> settings;

    SimulationResult(SimulatedScan scan) {
        phantom = scan.phantom();
        sinogram = scan.sinogram();
        settings = Collections.unmodifiableMap(
                scan.reconstruction().without(RunSettings.THREADS).texts());
    }

    /** The true image (rows, columns), or volume (slices, rows, columns). */
    public DenseArray phantom() {
        return phantom;
    }

    /** The line integrals, (views, cells) or for a cone (views, rows, cells). */
    public DenseArray sinogram() {
        return sinogram;
    }

    /** The settings of {@code reconstruct} that describe this scan, as a user would type them. */
    public Map<String, String> settings() {
        return settings;
    }
}
