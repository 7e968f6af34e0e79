/** Simulated scans of phantoms. */
package org.superiorize.experiments.simulation;
