package org.superiorize.launcher;

import java.util.List;

/**
 * Runs each command on a tiny scan in the working directory, so that the JVM can save the classes that they load. The
 * start script calls it once. It leaves the SIMD kernels out, since a cache cannot refer to a module added later.
 */
public final class Training {
    private static final List<String> COMMAND_LINES = List.of(
            "--version",
            "--help",
            "reconstruct --help",
            "plugins",
            "simulate --size 16 --view-count 12 --out scan",
            "inspect scan/sinogram.npy",
            "reconstruct scan/sinogram.npy --angles-deg 0:180 --truth scan/phantom.npy --size 16 --iterations 3"
                    + " --operator art:order=efficient --out first",
            "simulate --size 16 --view-count 72 --geometry fan-arc --out fan",
            "run fan/experiment.toml --initial fbp --iterations 1 --out third",
            "run first/run.toml --target total-variation --perturbation nonascending --out second",
            "resume second --iterations 4",
            "compare first second --out comparison");

    private Training() {}

    /** Ends with status 1 if a command failed, and has then shown why. */
    public static void main(String[] arguments) {
        // A plugin's classes would go stale in the cache when its jar is replaced.
        Launcher launcher = new Launcher(Installation.NONE, new Terminal(System.out, System.err, 0));
        boolean passed = true;
        for (String line : COMMAND_LINES) {
            passed &= launcher.execute(line.split(" ", -1)) == ExitStatus.DONE;
        }
        System.exit(passed ? ExitStatus.DONE : ExitStatus.FAILED);
    }
}
