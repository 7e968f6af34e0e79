package org.superiorize.ct.motion;

/**
 * Where the object may lie: within a radius of the axis, and within a depth of it along the rays of the middle view. The
 * smaller it is, the better the views check each other, as long as it holds what they see. Both are in units of the radius
 * of the field of view.
 */
enum Support {
    /** An object that the detector sees whole. */
    INSIDE(1, 1),

    /** An object that overflows. Matter further out only shades the views broadly, and the rim can stand in for it. */
    AROUND(1.6, 1.6),

    /** The flat specimen of a tilt series. At a tilt of 60°, the detector sees twice its own width of it. */
    SLAB(2.2, 0.5);

    final double radius;
    final double depth;

    Support(double radius, double depth) {
        this.radius = radius;
        this.depth = depth;
    }
}
