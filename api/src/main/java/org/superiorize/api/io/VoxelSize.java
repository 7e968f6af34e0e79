package org.superiorize.api.io;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The size of the pixels of an image, or of the voxels of a volume. What is not known is empty, and a format must not
 * write a guess in its place.
 *
 * @param pixel the side of a square pixel, above 0
 * @param sliceSpacing the distance from one slice to the next, above 0
 * @param unit the unit of both lengths
 */
public record VoxelSize(double pixel, OptionalDouble sliceSpacing, Optional<Unit> unit) {
    /** A unit of length. It prints as its symbol in ASCII, such as {@code um}. */
    public enum Unit {
        /** The metre. */
        METRE("m", 1e10),
        /** The centimetre. */
        CENTIMETRE("cm", 1e8),
        /** The millimetre. */
        MILLIMETRE("mm", 1e7),
        /** The micrometre. */
        MICROMETRE("um", 1e4),
        /** The nanometre. */
        NANOMETRE("nm", 10),
        /** A tenth of a nanometre. */
        ANGSTROM("angstrom", 1);

        private final String symbol;
        private final double angstroms;

        Unit(String symbol, double angstroms) {
            this.symbol = symbol;
            this.angstroms = angstroms;
        }

        /** Converts a length from this unit to another. */
        public double convert(double length, Unit to) {
            return length * angstroms / to.angstroms;
        }

        @Override
        public String toString() {
            return symbol;
        }
    }

    /**
     * Checks the lengths.
     *
     * @throws IllegalArgumentException if one is not a finite number above 0
     */
    public VoxelSize {
        for (double length : new double[] {pixel, sliceSpacing.orElse(pixel)}) {
            if (!(length > 0 && Double.isFinite(length))) {
                throw new IllegalArgumentException("A voxel's side is a finite number above 0, not " + length);
            }
        }
    }
}
