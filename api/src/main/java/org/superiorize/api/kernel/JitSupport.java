package org.superiorize.api.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;

/**
 * Whether this JVM compiles the Vector API to vector instructions. HotSpot's optimising compiler, C2, does. Elsewhere
 * each vector is an object on the heap, and the SIMD kernel is hundreds of times slower than the scalar one.
 *
 * <p>This is not in the SIMD module because the launcher's start-up cache is made without that module, and the
 * management classes take several times longer to load when they are not in the cache.
 */
final class JitSupport {
    /** Why the SIMD kernel must not run in this JVM, if it must not. */
    static final Optional<String> OBJECTION = objection();

    private JitSupport() {}

    private static Optional<String> objection() {
        String name = System.getProperty("java.vm.name", "");
        String mode = System.getProperty("java.vm.info", "");
        String needs = "The SIMD kernel is several times faster, and needs HotSpot's C2 compiler";
        if (!name.contains("Server VM")) {
            return Optional.of(needs + ", which " + name + " lacks. Use a JDK that has it, such as Temurin.");
        }
        Optional<String> option = mode.contains("interpreted mode") ? Optional.of("-Xint") : harmfulOption();
        if (option.isPresent()) {
            return Optional.of(needs + " with its vector instructions. Start Java without " + option.get() + ".");
        }
        return mode.contains("emulated-client")
                ? Optional.of(needs + ", which this JVM has turned off. Start Java with -XX:TieredStopAtLevel=4.")
                : Optional.empty();
    }

    /** The mode that the JVM reports does not show most of these, not even {@code -XX:TieredStopAtLevel=3}. */
    private static Optional<String> harmfulOption() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm == null ? Optional.empty() : Options.harmful(vm);
        } catch (LinkageError | IllegalArgumentException noManagementInThisRuntime) {
            return Optional.empty();
        }
    }

    /** A class of its own, so that the rest loads in a runtime without the management module. */
    private static final class Options {
        private static final List<String> NEEDED =
                List.of("UseCompiler", "Inline", "InlineNatives", "EnableVectorSupport", "UseFMA");

        private Options() {}

        static Optional<String> harmful(HotSpotDiagnosticMXBean vm) {
            String level = given(vm, "TieredStopAtLevel");
            // Without tiers the JVM ignores every limit but 0, and uses C2 alone.
            boolean tiered = !given(vm, "TieredCompilation").equals("false");
            if (level.equals("0") || (tiered && List.of("1", "2", "3").contains(level))) {
                return Optional.of("-XX:TieredStopAtLevel=" + level);
            }
            if (given(vm, "CompilationMode").equals("quick-only")) {
                return Optional.of("-XX:CompilationMode=quick-only");
            }
            if (given(vm, "UseJVMCICompiler").equals("true")) {
                return Optional.of("the Graal compiler, which -XX:-UseJVMCICompiler turns off");
            }
            if (given(vm, "NeverActAsServerClassMachine").equals("true")
                    && System.getProperty("java.vm.info", "").contains("emulated-client")) {
                return Optional.of("-XX:+NeverActAsServerClassMachine");
            }
            for (String name : NEEDED) {
                if (given(vm, name).equals("false")) {
                    return Optional.of("-XX:-" + name);
                }
            }
            return Optional.empty();
        }

        /** The value of an option, or "" if it has its default, is locked or does not exist. */
        private static String given(HotSpotDiagnosticMXBean vm, String name) {
            try {
                VMOption option = vm.getVMOption(name);
                return option.getOrigin() == VMOption.Origin.DEFAULT ? "" : option.getValue();
            } catch (IllegalArgumentException noSuchOption) {
                return "";
            }
        }
    }
}
