/** The part of a scan that is one unknown, and the one assembler of measured and simulated scans. */
package org.superiorize.experiments.region;
