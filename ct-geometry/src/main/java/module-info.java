import org.jspecify.annotations.NullMarked;

/**
 * CT as a linear problem: a grid and a scan give a matrix that is never stored. Phantoms, simulated
 * scans and filtered back-projection are here too. Programs reach the cleaning of measured data through the runner.
 */
@NullMarked
module org.superiorize.ct {
    requires static org.jspecify;
    requires transitive org.superiorize.api;
    // The choice of a kernel reads the options of the JVM.
    requires jdk.management;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;
    requires org.apache.commons.rng.sampling;

    exports org.superiorize.ct;
    exports org.superiorize.ct.cone;
    exports org.superiorize.ct.fbp;
    exports org.superiorize.ct.phantom;
    exports org.superiorize.ct.projection;
    exports org.superiorize.ct.scanner to
            org.superiorize.experiments,
            org.superiorize.launcher;
    exports org.superiorize.ct.stack to
            org.superiorize.experiments;
    exports org.superiorize.ct.cuts to
            org.superiorize.experiments;
    exports org.superiorize.ct.text to
            org.superiorize.experiments;
    exports org.superiorize.ct.measured to
            org.superiorize.experiments;
    exports org.superiorize.ct.motion to
            org.superiorize.experiments;

    provides org.superiorize.api.plugin.InitialProvider with
            org.superiorize.ct.providers.FbpProvider;
    provides org.superiorize.ct.projection.GeometryProvider with
            org.superiorize.ct.providers.BeamProvider.Parallel,
            org.superiorize.ct.providers.BeamProvider.FanFlat,
            org.superiorize.ct.providers.BeamProvider.FanArc,
            org.superiorize.ct.providers.BeamProvider.ConeFlat;
}
