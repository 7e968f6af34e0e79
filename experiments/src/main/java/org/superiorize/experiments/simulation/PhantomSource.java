package org.superiorize.experiments.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import org.superiorize.api.ImageShape;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.Location;
import org.superiorize.api.io.StoredArray;
import org.superiorize.api.support.TextFiles;
import org.superiorize.ct.phantom.Phantom;
import org.superiorize.ct.phantom.Phantoms;
import org.superiorize.ct.phantom.SolidPhantom;
import org.superiorize.ct.text.ShapeList;
import org.superiorize.experiments.problem.Inputs;
import org.superiorize.experiments.problem.PointArrays;
import org.superiorize.experiments.settings.Notation;
import org.superiorize.experiments.settings.Size;
import org.superiorize.experiments.settings.Source;

/** What {@code --phantom} names. */
sealed interface PhantomSource {
    /** The side of a square, or a cube, that holds it. */
    double width();

    /** The grid to use if none is given. */
    Size size();

    /** Shapes, which have exact line integrals. */
    record Shapes(Phantom phantom, double width) implements PhantomSource {
        @Override
        public Size size() {
            return Size.of(new ImageShape(SimulatedGeometry.PAPER_SIZE, SimulatedGeometry.PAPER_SIZE));
        }
    }

    /** Ellipsoids, which have exact line integrals too. */
    record Solids(SolidPhantom phantom, double width) implements PhantomSource {
        @Override
        public Size size() {
            return Size.of(new ImageShape(SimulatedGeometry.CONE_SIZE, SimulatedGeometry.CONE_SIZE));
        }
    }

    /** Pixels or voxels. They have no unit, so like Shepp and Logan's phantom they span −1 to 1. */
    record Pixels(StoredArray array) implements PhantomSource {
        @Override
        public double width() {
            return 2;
        }

        @Override
        public Size size() {
            int rank = array.shape().rank();
            ImageShape image =
                    new ImageShape(array.shape().size(rank - 2), array.shape().size(rank - 1));
            return rank == 3 ? Size.of(array.shape().size(0), image) : Size.of(image);
        }

        /** The values, which must fill a grid of this size. */
        double[] values(Size grid) {
            if (!size().equals(grid)) {
                throw new InvalidInputException(
                        "The phantom " + array + " is " + size() + " but --size is " + grid + ". Leave out --size.");
            }
            return PointArrays.finite(array);
        }
    }

    static PhantomSource of(Source phantom, boolean cone, Inputs inputs) {
        if (phantom instanceof Source.Stored file) {
            return fromFile(file.location(), cone, inputs);
        } else if (cone && phantom == Source.Word.HEAD) {
            throw new InvalidInputException("--phantom head is flat, and a cone scans a volume. Give shepp-logan,"
                    + " shepp-logan-original, a file of ellipsoids, or an array (slices, rows, columns).");
        } else if (cone) {
            return new Solids(
                    phantom == Source.Word.SHEPP_LOGAN
                            ? Phantoms.solidSheppLogan()
                            : Phantoms.solidSheppLoganOriginal(),
                    2);
        } else if (phantom == Source.Word.HEAD) {
            return new Shapes(Phantoms.head(), SimulatedGeometry.PAPER_SIZE * SimulatedGeometry.PAPER_PIXEL);
        }
        return new Shapes(
                phantom == Source.Word.SHEPP_LOGAN ? Phantoms.sheppLogan() : Phantoms.sheppLoganOriginal(), 2);
    }

    private static PhantomSource fromFile(String reference, boolean cone, Inputs inputs) {
        Location location = Location.parse(reference);
        Path file = location.file();
        if (location.path().isEmpty() && Files.isRegularFile(file) && listsShapes(file)) {
            inputs.remember(file);
            if (cone) {
                return solids(ShapeList.parseEllipsoids(TextFiles.read(file), file.toString()));
            }
            Phantom phantom = ShapeList.parse(TextFiles.read(file), file.toString());
            return new Shapes(phantom, Notation.rounded(2.1 * phantom.reach(), 3));
        }
        return new Pixels(inputs.open(reference)
                .array(
                        cone ? "a volume (slices, rows, columns)" : "an image",
                        array -> array.shape().rank() == (cone ? 3 : 2)));
    }

    private static Solids solids(SolidPhantom phantom) {
        double reach = phantom.ellipsoids().stream()
                .mapToDouble(each -> Math.abs(each.z()) + each.c())
                .reduce(phantom.reach(), Math::max);
        return new Solids(phantom, Notation.rounded(2.1 * reach, 3));
    }

    private static boolean listsShapes(Path file) {
        String text = TextFiles.start(file);
        return text.indexOf('\0') < 0 && ShapeList.resembles(text);
    }
}
