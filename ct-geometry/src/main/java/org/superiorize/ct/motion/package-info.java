/** Finds from a scan's own data how far each of its views has moved on the detector. Start at {@link ViewMatching}. */
package org.superiorize.ct.motion;
