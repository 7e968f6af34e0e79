package org.superiorize.experiments.scan;

/**
 * A part of a volume that is a problem of its own: a slice of a stack, or a slab of a cone.
 *
 * @param number that of the slice in the data, or of the slab from 0
 * @param place the first of the volume's slices that it supplies
 * @param slices how many it supplies
 * @param skipped how many slices its own result has before those, where it overlaps the slab above
 */
public record Piece(int number, int place, int slices, int skipped) {}
