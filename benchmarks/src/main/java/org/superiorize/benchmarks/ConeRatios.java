package org.superiorize.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the cone-beam baseline and then the product, whose times it gives as shares of a forward plus a back projection. */
public final class ConeRatios {
    private static final String SECANT = "--perturbation secant --target total-variation";

    private ConeRatios() {}

    /** Takes the launcher, the compiled baseline, a scratch folder and, if there is one, the home of a JDK 17. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[2]);
        Product product = new Product(Path.of(arguments[0]), folder, Map.of());
        simulate(product, 256, 180);
        Table table =
                new Table(Launch.of(folder, Map.of(), List.of(arguments[1])).output());
        measure(table, product, "", 5);
        measure(table, product.with("SUPERIORIZE_JAVA_OPTS", "-XX:UseAVX=2"), ", AVX2", 3);
        if (arguments.length > 3) {
            measure(table, product.with("SUPERIORIZE_JAVA_HOME", arguments[3]), ", JDK 17", 3);
        }
        simulate(product, 512, 360);
        Launch large = reconstruct(product, 512, SECANT + " --iterations 2");
        table.share("512^3, 16 times the work: ART", fastest(product, "operator_seconds"), "both");
        table.share("The same: secant steps", fastest(product, "perturbation_seconds"), "both");
        Table.print("The same: two iterations", "%.0f s, %.0f MB", large.seconds(), large.megabytes());
    }

    private static void measure(Table table, Product product, String label, int iterations) {
        Launch art = reconstruct(product, 256, SECANT + " --iterations " + iterations);
        double iterating = Stream.of("operator_seconds", "perturbation_seconds", "proximity_seconds")
                .flatMapToDouble(column -> Arrays.stream(product.column("run", column)))
                .sum();
        table.share("Cone: outside iterations" + label, art.seconds() - iterating, "both");
        table.share("Cone: ART sweep" + label, median(product, "operator_seconds"), "both");
        table.share("Cone: secant steps" + label, median(product, "perturbation_seconds"), "both");
        table.share("Cone: proximity" + label, median(product, "proximity_seconds"), "both");
        table.share(
                "Cone: FDK, launch to exit" + label,
                reconstruct(product, 256, "--initial fbp --iterations 0").seconds(),
                "both");
        // Steps that fail end an iteration early. From few views, none does.
        reconstruct(product, 256, SECANT + " --views ::5 --iterations 7");
        table.share("Cone: secant, 36 views" + label, median(product, "perturbation_seconds"), "both");
        Launch sirt = reconstruct(product, 256, "--operator sirt --perturbation none --iterations " + iterations);
        table.share("Cone: SIRT sweep" + label, median(product, "operator_seconds"), "both");
        Table.print(
                "Cone: peak memory" + label,
                "%.0f MB with ART and secant, %.0f MB with SIRT",
                art.megabytes(),
                sirt.megabytes());
    }

    private static double median(Product product, String column) {
        return Product.median(product.column("run", column));
    }

    private static double fastest(Product product, String column) {
        return Arrays.stream(product.column("run", column)).min().orElseThrow();
    }

    /** The baseline's geometry, scaled to the size. The unit makes the phantom two wide. */
    private static String geometry(int side) {
        return " --geometry cone-flat --size " + side + "x" + side + "x" + side + " --pixel-size " + 2.0 / side
                + " --detector-spacing " + 3.0 / side + " --source-origin " + 1000 / 128.0 + " --source-detector "
                + 1500 / 128.0 + " --angles-deg 0:360 ";
    }

    private static void simulate(Product product, int side, int views) {
        product.launch("simulate" + geometry(side) + "--view-count " + views + " --cells " + side + " --rows " + side
                + " --out cone --force");
    }

    private static Launch reconstruct(Product product, int side, String flags) {
        return product.launch("reconstruct cone/sinogram.npy" + geometry(side) + "--pad 0 --out run --force " + flags);
    }
}
