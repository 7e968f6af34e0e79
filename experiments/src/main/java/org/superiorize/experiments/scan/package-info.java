/** A measured scan from its file to its problems. Start at {@link CalibratedScan}. */
package org.superiorize.experiments.scan;
