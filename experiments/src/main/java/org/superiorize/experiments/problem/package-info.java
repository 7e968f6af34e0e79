/** A problem with its settings, truth and bounds, and the linear system of {@code solve}. It knows no scan. */
package org.superiorize.experiments.problem;
