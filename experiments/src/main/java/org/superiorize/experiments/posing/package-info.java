/** Gives each experiment its problem: a measured scan, a simulated one, or a linear system. */
package org.superiorize.experiments.posing;
