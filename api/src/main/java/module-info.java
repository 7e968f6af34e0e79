import org.jspecify.annotations.NullMarked;

/**
 * What plugins implement and what algorithms ask of each other: the parts of a superiorized algorithm, linear
 * constraints, providers, file formats and executors. Every other module depends on this one, and a plugin on no other.
 */
@NullMarked
module org.superiorize.api {
    requires static transitive org.jspecify;
    requires static jdk.management;

    exports org.superiorize.api;
    exports org.superiorize.api.batch;
    exports org.superiorize.api.io;
    exports org.superiorize.api.linear;
    exports org.superiorize.api.plugin;
    exports org.superiorize.api.kernel to
            org.superiorize.ct,
            org.superiorize.simd,
            org.superiorize.targets;
    exports org.superiorize.api.support to
            org.superiorize.core,
            org.superiorize.ct,
            org.superiorize.experiments,
            org.superiorize.formats,
            org.superiorize.launcher,
            org.superiorize.perturbations,
            org.superiorize.proximity;
    exports org.superiorize.api.threads to
            org.superiorize.experiments;

    uses org.superiorize.api.io.InputFormat;
    uses org.superiorize.api.io.OutputFormat;
    uses org.superiorize.api.kernel.ProjectionKernel;
}
