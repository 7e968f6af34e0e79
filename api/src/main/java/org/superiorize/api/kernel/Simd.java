package org.superiorize.api.kernel;

import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the SIMD kernels, if this JVM can run them at speed. */
public final class Simd {
    private Simd() {}

    /** Why the SIMD kernels cannot be used here, and how to get them; empty if they can. */
    public static Optional<String> obstacle() {
        if (Runtime.version().feature() < 25) {
            return Optional.of(
                    "This is JDK " + Runtime.version().feature() + ". The SIMD kernel is several times faster and"
                            + " needs JDK 25 or later: install one, or name it in SUPERIORIZE_JAVA_HOME.");
        } else if (JitSupport.OBJECTION.isPresent()) {
            return JitSupport.OBJECTION;
        }
        ProjectionKernel simd = Installed.SIMD;
        return simd != null
                ? simd.objection()
                : Optional.of(
                        "The SIMD kernel is several times faster. It needs the jar superiorize-simd, which a build on"
                                + " JDK 25 makes, and on the class path also --add-modules jdk.incubator.vector.");
    }

    /** The SIMD kernels, unless there is an {@link #obstacle}. */
    public static Optional<ProjectionKernel> kernel() {
        return obstacle().isPresent() ? Optional.empty() : Optional.ofNullable(Installed.SIMD);
    }

    /** Looks for the kernels once. */
    private static final class Installed {
        static final @Nullable ProjectionKernel SIMD = load();

        private Installed() {}

        private static @Nullable ProjectionKernel load() {
            try {
                return ServiceLoader.load(ProjectionKernel.class).findFirst().orElse(null);
            } catch (ServiceConfigurationError | LinkageError unusableHere) {
                return null;
            }
        }
    }
}
