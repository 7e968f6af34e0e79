package org.superiorize.ct.measured;

/** What the views say of the sense of rotation that their angles state. The wrong sense gives a mirror image. */
public enum Sense {
    /** The views fit each other clearly better as they are than with their angles negated. */
    CONFIRMED,
    /** The views do not tell, as those of parallel rays never do. */
    OPEN,
    /** The views fit better with their angles negated, but by no more than they sometimes do in the wrong sense. */
    LIKELY_REVERSED,
    /** The views fit each other clearly better with their angles negated. */
    REVERSED;

    /** Whether the negated angles are the better choice, clearly or not. */
    public boolean favoursNegated() {
        return this == LIKELY_REVERSED || this == REVERSED;
    }
}
