package org.superiorize.experiments.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.superiorize.experiments.diagnostics.Warnings.assertHas;
import static org.superiorize.experiments.diagnostics.Warnings.assertOnly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.Workers;
import org.superiorize.api.linear.Matrix;
import org.superiorize.api.linear.SparseVector;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Grid;
import org.superiorize.ct.Scan;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.cone.VoxelGrid;
import org.superiorize.ct.phantom.Ellipsoid;
import org.superiorize.ct.phantom.SolidPhantom;
import org.superiorize.ct.projection.ConeMatrix;
import org.superiorize.ct.projection.Precision;
import org.superiorize.experiments.diagnostics.Kind;

/** A cone of 24 views of 24×24, whose rays are exact line integrals of ellipsoids, onto 20³ voxels. */
class ConeTest {
    private static final int SIDE = 20;
    private static final int VIEWS = 24;
    private static final int PANEL = 24;
    private static final VoxelGrid GRID = new VoxelGrid(SIDE, new Grid(SIDE, SIDE, 1), 0);
    private static final ConeScan SCAN = new ConeScan(
            new Scan(
                    new Beam.FanFlat(60, 90),
                    Detector.centered(PANEL, 1.5),
                    IntStream.range(0, VIEWS)
                            .mapToDouble(view -> Math.toRadians(15 * view))
                            .toArray()),
            PANEL,
            1.5,
            11.5);
    private static final Ellipsoid INSERT = new Ellipsoid(3, 2, 3, 2, 3, 2, 20, 0.05);
    private static final SolidPhantom EGG =
            new SolidPhantom(List.of(new Ellipsoid(0, 0, 0, 8, 7, 8.5, 0, 0.05), INSERT));

    private Bench bench;
    private Outcome outcome;
    private double[] data = EGG.lineIntegrals(SCAN, Workers.SERIAL);
    private int runs;

    @BeforeEach
    void open(@TempDir Path folder) {
        bench = new Bench(folder);
    }

    private double[] reconstruct(String... pairs) {
        Map<String, String> flags = Bench.flags(
                "data=" + bench.save("data.npy", data, VIEWS, PANEL, PANEL),
                "geometry=cone-flat",
                "angles-deg=0:360",
                "source-origin=60",
                "source-detector=90",
                "detector-spacing=1.5",
                "size=20x20x20",
                "precision=double");
        flags.putAll(Bench.flags(pairs));
        flags.values().removeIf(String::isEmpty);
        bench.warnings.clear();
        outcome = bench.runner.reconstruct(flags, Destination.at(bench.path("out" + ++runs)));
        assertThat(outcome.status()).isEqualTo(Outcome.Status.DONE);
        return bench.result("out" + runs);
    }

    private static double error(double[] x, double[] truth) {
        return Math.sqrt(IntStream.range(0, truth.length)
                        .mapToDouble(j -> Math.pow(x[j] - truth[j], 2))
                        .sum()
                / Arrays.stream(truth).map(value -> value * value).sum());
    }

    private static double[] slices(double[] volume, int first, int end) {
        return Arrays.copyOfRange(volume, first * SIDE * SIDE, end * SIDE * SIDE);
    }

    /** By the manual, bands are 8 columns wide here, and a column's rows are taken in 2 passes. */
    @Test
    void artIsALiteralLoopInTheDocumentedOrder() {
        ConeMatrix matrix = ConeMatrix.of(GRID, SCAN, Precision.DOUBLE, Workers.SERIAL);
        int[] rays = IntStream.concat(
                        IntStream.concat(IntStream.range(0, 8), IntStream.range(16, 24)), IntStream.range(8, 16))
                .flatMap(cell -> IntStream.range(0, PANEL).map(k -> (2 * k % PANEL + 2 * k / PANEL) * PANEL + cell))
                .toArray();
        int[] spread = IntStream.of(matrix.views().orElseThrow().spreadOrder())
                .flatMap(view -> IntStream.of(rays).map(ray -> view * rays.length + ray))
                .toArray();

        assertThat(error(
                        reconstruct("operator=art:relaxation=0.7", "perturbation=none", "iterations=1", "pad=0"),
                        literalSweep(matrix, spread)))
                .isLessThan(1e-11);
        assertThat(error(
                        reconstruct(
                                "operator=art:relaxation=0.7,order=sequential",
                                "perturbation=none",
                                "iterations=1",
                                "pad=0"),
                        literalSweep(matrix, IntStream.range(0, data.length).toArray())))
                .isLessThan(1e-11);
    }

    private double[] literalSweep(Matrix matrix, int[] order) {
        double[] x = new double[matrix.columns()];
        SparseVector row = new SparseVector();
        for (int i : order) {
            matrix.row(i, row);
            row.addTo(x, row.size() == 0 ? 0 : 0.7 * (data[i] - row.dot(x)) / row.squaredNorm());
        }
        return x;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "art3-plus",
                "sirt",
                "sart",
                "cav",
                "drop",
                "cimmino",
                "landweber",
                "mlem",
                "string-averaging",
                "resilient-cg"
            })
    void everyOperatorNearsThePhantom(String operator) {
        assertThat(error(
                        reconstruct("operator=" + operator, "perturbation=none", "iterations=12"),
                        EGG.volume(GRID, Workers.SERIAL)))
                .isLessThan(0.35);
    }

    @Test
    void totalVariationAcrossSlicesHalvesTheErrorOfFdkAndResumesExactly() {
        double[] truth = EGG.volume(GRID, Workers.SERIAL);
        double fdk = error(reconstruct("views=::3", "initial=fbp", "iterations=0"), truth);
        double[] whole =
                reconstruct("views=::3", "perturbation=secant", "target=total-variation", "iterations=20", "threads=1");
        assertThat(bench.warnings).isEmpty();
        assertThat(error(whole, truth)).isLessThan(fdk / 2);

        bench.runner.run(
                bench.path("out2"), Bench.flags("iterations=7", "threads=3"), Destination.at(bench.path("part")));
        bench.resume("part", "iterations=20");
        assertThat(Arrays.equals(bench.result("part"), whole)).isTrue();
    }

    @Test
    void aLongObjectIsPaddedSoThatTheEndSlicesAreRight() {
        SolidPhantom rod = new SolidPhantom(List.of(new Ellipsoid(0, 0, 0, 8, 7, 500, 0, 0.05), INSERT));
        data = rod.lineIntegrals(SCAN, Workers.SERIAL);
        double[] top = slices(rod.volume(GRID, Workers.SERIAL), 0, 1);

        assertThat(error(reconstruct("perturbation=none", "iterations=6"), top)).isLessThan(0.2);
        assertThat(bench.warnings).isEmpty();
        assertThat(error(reconstruct("perturbation=none", "iterations=6", "pad=0"), top))
                .isGreaterThan(0.4);
        assertOnly(bench.warned(outcome), Kind.TOO_LITTLE_PADDING, "--pad auto");
    }

    @Test
    void oneSliceIsAPreviewByFdkAndARangeIsAPartOfTheVolume() {
        double[] fdk = reconstruct("initial=fbp", "iterations=0", "pad=0");

        assertThat(error(reconstruct("slices=5"), slices(fdk, 5, 6))).isLessThan(1e-6);
        assertThat(Bench.INSTALLED.files().read(bench.path("out2/result.npy")).shape())
                .hasToString("20x20");
        assertThat(error(reconstruct("slices=5:8", "iterations=6"), slices(EGG.volume(GRID, Workers.SERIAL), 5, 8)))
                .isLessThan(0.2);
        assertThatThrownBy(() -> reconstruct("slices=::2")).hasMessageContaining("no step");
    }

    @Test
    void countsAreScreenedAndBinnedAsWholeProjections() {
        double[] clean =
                reconstruct("bin=2", "size=", "views=:7,8:", "perturbation=none", "initial=fbp", "iterations=0");
        data = Arrays.stream(data).map(p -> 1e4 * Math.exp(-p)).toArray();
        Arrays.fill(data, 7 * PANEL * PANEL, 8 * PANEL * PANEL, 2);
        data[(3 * PANEL + 2) * PANEL + 22] = 65535;

        double[] screened =
                reconstruct("flat=1e4", "bin=2", "size=", "perturbation=none", "initial=fbp", "iterations=0");

        assertThat(screened).hasSize(12 * 12 * 12);
        assertThat(error(screened, clean)).isLessThan(1e-6);
        assertThat(bench.warnings).hasSize(2);
        assertHas(bench.warned(outcome), Kind.BLANK_VIEWS, "576 rays, in rows 0 to 23, columns 0 to 23 and view 7.");
        assertHas(bench.warned(outcome), Kind.SATURATED_RAYS, "1 ray, in row 2, column 22 and view 3.");
    }

    @Test
    void whatCannotFitIsRefusedWithTheBinThatWould() {
        assertThatThrownBy(() -> reconstruct("size=2000x2000x2000", "pixel-size=0.01"))
                .hasMessageContainingAll("8,000,000,000 voxels", "at most", "--bin ");
    }

    @Test
    void settingsAndPartsOfTheOtherDimensionAreRefusedByName() {
        assertThatThrownBy(() -> reconstruct("geometry=fan-flat", "roll=1"))
                .hasMessageContainingAll("--roll is for a cone", "--size 20x20x20 has slices");
        reconstruct("geometry=", "size=", "slices=3", "iterations=0");
        assertHas(bench.warned(outcome), Kind.PANEL_AS_FANS, "--geometry cone-flat");
        assertThatThrownBy(() -> reconstruct("center=11..12")).hasMessageContaining("--roll");
        assertThatThrownBy(() -> reconstruct("perturbation=denoiser")).hasMessageContainingAll("'denoiser'", "volume");
    }

    /** Nikon's angles are first taken to run clockwise, and these do not. */
    @Test
    void aLabsFolderBecomesAVolumeWithTheSenseFromItsData() throws IOException {
        int side = 48;
        Scan fan = new Scan(
                new Beam.FanFlat(30, 60),
                new Detector(side, 1, 24.5),
                IntStream.rangeClosed(0, 90)
                        .mapToDouble(view -> Math.toRadians(4 * view))
                        .toArray());
        double[] counts = Arrays.stream(EGG.lineIntegrals(new ConeScan(fan, side, 1, 23.5), Workers.SERIAL))
                .map(p -> 6e4 * Math.exp(-p))
                .toArray();
        Files.createDirectory(bench.path("lab"));
        IntStream.rangeClosed(0, 90)
                .forEach(view -> bench.save(
                        String.format(Locale.ROOT, "lab/egg_%04d.tif", view + 1),
                        Arrays.copyOfRange(counts, view * side * side, (view + 1) * side * side),
                        side,
                        side));
        Files.writeString(
                bench.path("lab/egg.xtekct"),
                "[XTekCT]\nName=egg\nInputSeparator=_\nSrcToObject=30\nSrcToDetector=60\nDetectorPixelsX=48\nDetectorPixelsY=48\n"
                        + "DetectorPixelSizeX=1\nDetectorPixelSizeY=1\nProjections=90\nInitialAngle=0\nAngularStep=4\nWhiteLevel=60000\n");

        bench.runner.reconstruct(
                Bench.flags("data=" + bench.path("lab"), "bin=2", "size=20x20x20", "iterations=4"),
                Destination.at(bench.path("out")));

        assertThat(bench.notes).anyMatch(note -> note.contains("turned the other way"));
        assertThat(error(bench.result("out"), EGG.volume(GRID, Workers.SERIAL))).isLessThan(0.15);
        double[] first = bench.result("out");
        assertThat(bench.resume("out").status()).isEqualTo(Outcome.Status.DONE);
        assertThat(Arrays.equals(bench.result("out"), first)).isTrue();
    }
}
