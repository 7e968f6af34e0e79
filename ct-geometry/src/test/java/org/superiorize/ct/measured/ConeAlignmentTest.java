package org.superiorize.ct.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.superiorize.api.Workers;
import org.superiorize.ct.Beam;
import org.superiorize.ct.Cones;
import org.superiorize.ct.Detector;
import org.superiorize.ct.Scan;
import org.superiorize.ct.Scans;
import org.superiorize.ct.cone.ConeScan;
import org.superiorize.ct.phantom.Ellipsoid;
import org.superiorize.ct.phantom.SolidPhantom;

class ConeAlignmentTest {
    private static final int CELLS = 64;
    private static final int ROWS = 56;
    private static final OptionalDouble FIND = OptionalDouble.empty();
    private static final SolidPhantom RODS = new SolidPhantom(List.of(
            new Ellipsoid(0.1, 0.05, 0, 0.7, 0.5, 9, 20, 0.6),
            new Ellipsoid(-0.3, 0.2, 0.2, 0.15, 0.1, 1.2, 60, 1),
            new Ellipsoid(0.4, -0.1, -0.3, 0.12, 0.2, 0.7, 0, -0.5),
            new Ellipsoid(0, -0.3, 0.05, 0.15, 0.15, 0.15, 0, 1)));

    private final List<Integer> read = new ArrayList<>();

    private static ConeScan scan(double degrees, double column, double spacing) {
        return new ConeScan(
                new Scan(new Beam.FanFlat(5, 7.5), new Detector(CELLS, spacing, column), Scans.angles(48, degrees)),
                ROWS,
                0.055,
                29.4);
    }

    /** With noise, rings, uneven light, a dead column, a dead row and a dead view. */
    private static double[] spoilt(double[] sums) {
        Random random = new Random(11);
        double[] rings = random.doubles(ROWS * CELLS, -0.01, 0.01).toArray();
        Arrays.setAll(
                sums,
                ray -> ray % CELLS == 20 || ray / CELLS % ROWS == 31 || ray / rings.length == 30
                        ? Double.NaN
                        : sums[ray]
                                + 0.2
                                + 0.001 * (ray % CELLS)
                                + rings[ray % rings.length]
                                + 0.04 * (random.nextDouble() - 0.5));
        return sums;
    }

    private ConeAlignment find(double[] data, ConeScan scan, OptionalDouble column, OptionalDouble roll) {
        read.clear();
        return ConeAlignment.find(
                row -> {
                    read.add(row);
                    double[] values = new double[scan.fan().rays()];
                    Arrays.setAll(values, ray -> data[(ray / CELLS * ROWS + row) * CELLS + ray % CELLS]);
                    return new Sinogram(scan.views(), CELLS, values);
                },
                scan,
                column,
                roll,
                Workers.SERIAL);
    }

    /** A full turn that the object overflows, a short scan, and a half fan. A roll of 0.3° is a sixth of a cell here. */
    @ParameterizedTest
    @CsvSource({"-360, 360, 33.2, 0.03, 2.6", "206, 206, 29.7, 0.05, -1.3", "360, 360, 13.4, 0.03, -3.1"})
    void findsTheAxisTheRollAndTheSense(double turned, double stated, double column, double spacing, double roll) {
        double[] data = spoilt(Cones.plainIntegrals(RODS, scan(turned, column, spacing), roll));
        ConeAlignment found = find(data, scan(stated, 31.5, spacing), FIND, FIND);
        assertThat(found.column()).isCloseTo(column, within(0.15));
        assertThat(found.rollDegrees()).isCloseTo(roll, within(0.3));
        assertThat(found.sense()).isEqualTo(turned == stated ? Sense.CONFIRMED : Sense.REVERSED);
        assertThat(found.restsOnSense()).isFalse();
        assertThat(found.doubt()).isEmpty();
        assertThat(read).isSorted().doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(48);
    }

    @Test
    void givenValuesAreKeptAndChecked() {
        ConeScan scan = scan(360, 33, 0.05);
        double[] data = spoilt(Cones.plainIntegrals(RODS, scan, 2));
        assertThat(find(data, scan, OptionalDouble.of(33), OptionalDouble.of(2)).doubt())
                .isEmpty();
        assertThat(read).hasSizeLessThanOrEqualTo(16);
        ConeAlignment wrong = find(data, scan, OptionalDouble.of(31.5), OptionalDouble.of(0));
        assertThat(List.of(wrong.column(), wrong.rollDegrees())).containsExactly(31.5, 0.0);
        assertThat(wrong.doubt().orElseThrow())
                .contains("at column 33.0")
                .containsPattern("roll of about (1\\.[89]|2\\.[01])");
    }

    @Test
    void saysWhenItCannotTell() {
        ConeScan scan = new ConeScan(
                new Scan(new Beam.FanFlat(5, 7.5), new Detector(CELLS, 0.05, 30), Scans.angles(12, 360)),
                ROWS,
                0.055,
                29.4);
        for (double[] nothing : List.of(new double[scan.rays()], spoilt(new double[scan.rays()]))) {
            ConeAlignment found = find(nothing, scan, FIND, OptionalDouble.of(0));
            assertThat(found.doubt()).isPresent();
            assertThat(found.sense()).isEqualTo(Sense.OPEN);
        }
        SolidPhantom ball = new SolidPhantom(List.of(new Ellipsoid(0, 0, 0, 0.6, 0.6, 0.6, 0, 1)));
        ConeAlignment round = find(spoilt(Cones.plainIntegrals(ball, scan, 2)), scan, FIND, FIND);
        assertThat(round.column()).isCloseTo(30, within(0.15));
        assertThat(round.doubt().orElseThrow()).contains("roll");
        ConeScan arc = scan(120, 30, 0.05);
        assertThat(find(Cones.plainIntegrals(ball, arc, 0), arc, FIND, FIND)
                        .doubt()
                        .orElseThrow())
                .contains("no two views are opposite", "roll is left at 0");
    }

    /** Bilinear interpolation is exact for a plane. Turning the panel counter-clockwise raises its right side. */
    @Test
    void undoingARollRestoresAPlane() {
        ConeScan scan = new ConeScan(new Scan(new Beam.FanFlat(5, 7), new Detector(9, 2, 3.5), new double[2]), 7, 3, 2);
        double[] data = new double[scan.rays()];
        double angle = Math.toRadians(15);
        Arrays.setAll(
                data,
                ray -> 2 * (ray % 9 - 3.5) * Math.sin(angle) + 3 * (2 - Math.floorMod(ray / 9, 7)) * Math.cos(angle));
        data[63 + 2 * 9 + 4] = Double.NaN;
        data[63 + 2 * 9 + 5] = Double.NaN;
        Roll.undo(data, scan, 15, Workers.SERIAL);
        for (int row = 1; row < 5; row++) {
            assertThat(Arrays.copyOfRange(data, row * 9 + 2, row * 9 + 7))
                    .containsOnly(new double[] {3.0 * (2 - row)}, within(1e-12));
        }
        assertThat(List.of(data[0], data[8], data[63 + 2 * 9 + 4])).containsOnly(Double.NaN);
        assertThat(data[63 + 2 * 9 + 3]).isFinite();
    }
}
