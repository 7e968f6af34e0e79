/** Reads the rows of a detector as line integrals: flat-field correction, screening and preprocessing. */
package org.superiorize.experiments.scan.read;
