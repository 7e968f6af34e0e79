package org.superiorize.formats.tiff;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.VoxelSize;

/**
 * What a written file says of its shape and its voxels.
 *
 * @param description the text of the tag {@code ImageDescription}
 * @param resolution the pixels to a unit as a RATIONAL, with the numerator in the lower half; 0 if there is none
 * @param resolutionUnit the value of the tag {@code ResolutionUnit}
 */
record Scale(String description, long resolution, int resolutionUnit) {
    private static final int NO_UNIT = 1;
    private static final int CENTIMETRE = 3;

    /** With this description, tifffile gives back the very shape, axes of size 1 included. */
    static Scale unknown(ArrayShape shape) {
        return new Scale("{\"shape\": " + Arrays.toString(shape.sizes()) + "}", 0, NO_UNIT);
    }

    /**
     * TIFF's own tags know only inches, centimetres and no third axis, so the unit and the slices' spacing go into
     * ImageJ's description. Readers drop axes of size 1 from that, so a shape with one keeps tifffile's description.
     */
    static Scale of(ArrayShape shape, VoxelSize size) {
        Scale unknown = unknown(shape);
        Optional<VoxelSize.Unit> unit = size.unit();
        if (shape.rank() < 2 || IntStream.of(shape.sizes()).anyMatch(length -> length == 1)) {
            double pixel = unit.map(known -> known.convert(size.pixel(), VoxelSize.Unit.CENTIMETRE))
                    .orElse(size.pixel());
            return new Scale(unknown.description, reciprocal(pixel), unit.isPresent() ? CENTIMETRE : NO_UNIT);
        }
        long resolution = reciprocal(size.pixel());
        return resolution == 0 ? unknown : new Scale(forImageJ(shape, size), resolution, NO_UNIT);
    }

    /** Where a key is missing, ImageJ takes the unit for "pixel", and the slices to be one unit of the pixels apart. */
    private static String forImageJ(ArrayShape shape, VoxelSize size) {
        // ImageJ ignores the number of images if no version is named.
        String text = "ImageJ=1.11a\nunit=" + size.unit().map(String::valueOf).orElse("unit") + "\n";
        if (shape.rank() < 3) {
            return text;
        }
        return text + "images=" + shape.size(0) + "\nslices=" + shape.size(0) + "\n"
                + (size.sliceSpacing().isPresent()
                        ? "spacing=" + size.sliceSpacing().getAsDouble()
                        : "zunit=slice")
                + "\n";
    }

    /** 1 / length to nine digits, in terms that also fit a reader's signed integers; 0 if no such fraction is near. */
    private static long reciprocal(double length) {
        double ratio = Math.max(length, 1 / length);
        long smaller = (long) (Integer.MAX_VALUE / ratio);
        if (smaller == 0) {
            return 0;
        }
        long larger = Math.round(smaller * ratio);
        return length < 1 ? larger | (smaller << Integer.SIZE) : smaller | (larger << Integer.SIZE);
    }
}
