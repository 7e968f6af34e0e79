package org.superiorize.ct.scanner;

import java.util.List;
import java.util.Optional;

/**
 * What the keys in one maker's files mean. Lengths are in millimetres and angles in degrees. A value is looked up only
 * when it is asked for, so that a flag can stand in for a key that is missing.
 */
public sealed interface Scanner {
    String SOURCE_ORIGIN = "--source-origin";
    String SOURCE_DETECTOR = "--source-detector";
    String DETECTOR_SPACING = "--detector-spacing";
    String ANGLES_DEG = "--angles-deg";
    String TRAVEL = "--travel";

    ScannerKeys keys();

    /** What the names of the projections have before their numbers. */
    Optional<String> prefix();

    /** Where the projections are, if not beside the file. */
    default Optional<String> folder() {
        return Optional.empty();
    }

    /** The keys for the number of projections, and of their rows and their columns. */
    List<String> sizeKeys();

    /** Whether the lengths are in millimetres, as they are unless the file names another unit. */
    default boolean isInMillimetres() {
        return keys().text("Units").map(UnusedKeys::isMillimetre).orElse(true);
    }

    double sourceOrigin();

    double sourceDetector();

    double spacing();

    /** The height of a row as a multiple of the width of a cell. */
    double aspect();

    /** The row in the source's plane, counted from the top, on a panel of so many. */
    Optional<Double> centerRow(int rows);

    /** The panel's row at which images of this size begin, if the file says that they are cut from it. */
    default Optional<Double> firstRow(int rows, int cells) {
        return Optional.empty();
    }

    double firstAngle();

    /** The angle from one view to the next. Its sign is a guess: readers of these files disagree on it. */
    double step();

    /** Whether the file gives a step. A Nikon scan whose angles are listed needs none. */
    default boolean hasStep() {
        return true;
    }

    /** The count of a ray through air. */
    Optional<Double> white();

    /** A Nikon {@code .xtekct}. */
    record Nikon(ScannerKeys keys) implements Scanner {
        @Override
        public Optional<String> prefix() {
            return keys.text("Name")
                    .map(name -> name + keys.raw("InputSeparator").orElse("_"));
        }

        @Override
        public Optional<String> folder() {
            return keys.text("InputFolderName");
        }

        @Override
        public List<String> sizeKeys() {
            return List.of("Projections", "DetectorPixelsY", "DetectorPixelsX");
        }

        @Override
        public double sourceOrigin() {
            return keys.required("SrcToObject", SOURCE_ORIGIN);
        }

        @Override
        public double sourceDetector() {
            return keys.required("SrcToDetector", SOURCE_DETECTOR);
        }

        @Override
        public double spacing() {
            return keys.required("DetectorPixelSizeX", DETECTOR_SPACING);
        }

        @Override
        public double aspect() {
            return keys.positive("DetectorPixelSizeY")
                    .flatMap(height -> keys.positive("DetectorPixelSizeX").map(width -> height / width))
                    .orElse(1.0);
        }

        /** The offset is taken to raise the panel. */
        @Override
        public Optional<Double> centerRow(int rows) {
            return keys.number("DetectorOffsetY")
                    .flatMap(offset -> keys.positive("DetectorPixelSizeY").map(row -> (rows - 1) / 2.0 + offset / row));
        }

        /** The region is otherwise the part of whole images that the maker's program reconstructs from. */
        @Override
        public Optional<Double> firstRow(int rows, int cells) {
            boolean region = is("RegionPixelsY", rows) && is("RegionPixelsX", cells);
            boolean whole = is("DetectorPixelsY", rows) && is("DetectorPixelsX", cells);
            return region && !whole ? keys.number("RegionStartY") : Optional.empty();
        }

        private boolean is(String key, int size) {
            return keys.number(key).filter(value -> value == size).isPresent();
        }

        @Override
        public boolean hasStep() {
            return keys.number("AngularStep").filter(step -> step != 0).isPresent();
        }

        @Override
        public double firstAngle() {
            return 0 - keys.number("InitialAngle").orElse(0.0);
        }

        @Override
        public double step() {
            return -Scanner.step(keys, "AngularStep");
        }

        @Override
        public Optional<Double> white() {
            return keys.positive("WhiteLevel");
        }
    }

    /** A Bruker SkyScan {@code .log}. */
    record SkyScan(ScannerKeys keys) implements Scanner {
        private static final String ORIGIN = "Object to Source (mm)";
        private static final String CAMERA = "Camera to Source (mm)";
        private static final String VOXEL = "Image Pixel Size (um)";

        @Override
        public Optional<String> prefix() {
            return keys.text("Filename Prefix");
        }

        @Override
        public List<String> sizeKeys() {
            return List.of("Number of Files", "Number of Rows", "Number of Columns");
        }

        @Override
        public double sourceOrigin() {
            return keys.required(ORIGIN, SOURCE_ORIGIN);
        }

        @Override
        public double sourceDetector() {
            return keys.required(CAMERA, SOURCE_DETECTOR);
        }

        /** From the pixel at the axis, which allows for the camera's binning whether or not the file names that. */
        @Override
        public double spacing() {
            return keys.required(VOXEL, DETECTOR_SPACING)
                    / 1000
                    * keys.required(CAMERA, DETECTOR_SPACING)
                    / keys.required(ORIGIN, DETECTOR_SPACING);
        }

        @Override
        public double aspect() {
            return 1 / keys.positive("Camera X/Y Ratio").orElse(1.0);
        }

        /** The lines are taken to count from the bottom. */
        @Override
        public Optional<Double> centerRow(int rows) {
            return keys.number("Optical Axis (line)").map(line -> rows - 1 - line);
        }

        @Override
        public double firstAngle() {
            return 0;
        }

        @Override
        public double step() {
            boolean clockwise = keys.text("Rotation Direction")
                    .filter("CW"::equalsIgnoreCase)
                    .isPresent();
            return (clockwise ? -1 : 1) * Scanner.step(keys, "Rotation Step (deg)");
        }

        @Override
        public Optional<Double> white() {
            return keys.positive("Reference Intensity");
        }
    }

    private static double step(ScannerKeys keys, String key) {
        double step = keys.number(key).orElseThrow(() -> keys.missing(key, ANGLES_DEG));
        if (step == 0) {
            throw keys.wrong(key, "no turn at all");
        }
        return step;
    }
}
