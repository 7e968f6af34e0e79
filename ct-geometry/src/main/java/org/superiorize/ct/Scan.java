package org.superiorize.ct;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.superiorize.api.InvalidInputException;

/**
 * The rays of a scan: a beam and a detector, turned about the axis to each of a list of angles, and perhaps
 * {@linkplain #displaced displaced} there. Ray {@code view * cells
 * + cell} is that entry of the sinogram, and that row of the matrix. Lengths are in the unit of the {@link Grid}, and
 * angles in radians. Immutable.
 */
public final class Scan {
    private static final int MOST_RAYS = 1 << 30;

    private final Beam beam;
    private final Detector detector;
    private final double[] angles;
    private final double[] cosines;
    private final double[] sines;
    private final Line[] firstView;
    private final List<Displacement> displacements;

    /**
     * A scan with one view at each of the angles.
     *
     * @param angles in radians, counter-clockwise, in the order of the sinogram's rows. At 0 the rays point up, and the
     *     source of a fan is below the grid. They may be uneven, unsorted and repeated. The array is copied.
     * @throws InvalidInputException if there is no angle, one is not finite, there are more than 2³⁰ rays, or an arc
     *     detector reaches 90° from the central ray
     */
    public Scan(Beam beam, Detector detector, double[] angles) {
        this(beam, detector, angles, Collections.nCopies(angles.length, Displacement.NONE));
    }

    private Scan(Beam beam, Detector detector, double[] angles, List<Displacement> displacements) {
        long rays = (long) angles.length * detector.cells();
        if (rays < 1 || rays > MOST_RAYS) {
            throw new InvalidInputException(angles.length + " views of " + detector.cells() + " cells are " + rays
                    + " rays. Give from 1 to " + MOST_RAYS + ".");
        }
        for (int view = 0; view < angles.length; view++) {
            if (!Double.isFinite(angles[view])) {
                throw new InvalidInputException(
                        "The angle of view " + view + " is " + angles[view] + ". Give a finite angle for each view.");
            }
        }
        if (displacements.size() != angles.length) {
            throw new InvalidInputException(displacements.size() + " displacements are given for " + angles.length
                    + " views. Give one for each.");
        }
        this.displacements = List.copyOf(displacements);
        this.beam = beam;
        this.detector = detector;
        this.angles = angles.clone();
        IntStream.range(0, angles.length).forEach(view -> requireForwardRays(beam, detector(view)));
        // StrictMath gives the same rays on every JDK and processor.
        this.cosines = Arrays.stream(angles).map(StrictMath::cos).toArray();
        this.sines = Arrays.stream(angles).map(StrictMath::sin).toArray();
        this.firstView = new Line[detector.cells()];
        Arrays.setAll(firstView, cell -> beam.ray(detector.position(cell)));
    }

    private static void requireForwardRays(Beam beam, Detector detector) {
        double farthest = Math.max(Math.abs(detector.position(0)), Math.abs(detector.position(detector.cells() - 1)));
        if (beam instanceof Beam.FanArc arc && arc.gamma(farthest) >= Math.PI / 2) {
            throw new InvalidInputException("The detector reaches " + Math.round(Math.toDegrees(arc.gamma(farthest)))
                    + "° from the central ray, and a fan must stay under 90°. Check that the detector spacing ("
                    + detector.spacing() + ") and the source-detector distance (" + arc.sourceDetector()
                    + ") share one unit.");
        }
    }

    /**
     * This scan with each view displaced, in the place of any displacements that it has.
     *
     * @throws InvalidInputException unless there is one for each view
     */
    public Scan displaced(List<Displacement> ofEachView) {
        return new Scan(beam, detector, angles, ofEachView);
    }

    /** The scan of some of the views, in the order given. They keep their displacements. */
    public Scan select(int[] views) {
        return new Scan(
                beam,
                detector,
                IntStream.of(views).mapToDouble(this::angle).toArray(),
                IntStream.of(views).mapToObj(this::displacement).toList());
    }

    /** The shape of the beam, which all views share. */
    public Beam beam() {
        return beam;
    }

    /** The detector of a view that is not displaced. */
    public Detector detector() {
        return detector;
    }

    /** The detector of one view, whose centre has moved with its picture. */
    public Detector detector(int view) {
        double right = displacement(view).right();
        return right == 0
                ? detector
                : new Detector(detector.cells(), detector.spacing(), detector.center() + right / detector.spacing());
    }

    /** How a view differs from that of a steady, circular scan. */
    public Displacement displacement(int view) {
        return displacements.get(view);
    }

    /** The number of angles, which is the height of the sinogram. */
    public int views() {
        return angles.length;
    }

    /** The number of rays in each view, which is the width of the sinogram. */
    public int cells() {
        return detector.cells();
    }

    /** I, the number of rays in all views. */
    public int rays() {
        return views() * cells();
    }

    /** The angle θ of a view, in radians, as it was given. Views count from 0. */
    public double angle(int view) {
        return angles[view];
    }

    /** One ray: that of the view at angle 0, turned counter-clockwise by θ. Views and cells count from 0. */
    public Line ray(int view, int cell) {
        Line ray = displacement(view).right() == 0
                ? firstView[cell]
                : beam.ray(detector(view).position(cell));
        double cos = cosines[view];
        double sin = sines[view];
        return new Line(
                cos * ray.x() - sin * ray.y(),
                sin * ray.x() + cos * ray.y(),
                cos * ray.dx() - sin * ray.dy(),
                sin * ray.dx() + cos * ray.dy());
    }
}
