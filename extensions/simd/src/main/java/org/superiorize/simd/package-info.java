/**
 * Forward and back projection of a view on a tile, in single precision and many lanes at once.
 *
 * <p>The names of the methods that work on vectors end in {@code InLanes}. The launcher's {@code jit.options} finds them by that,
 * and has them compiled first.
 */
package org.superiorize.simd;
