/** Holds the settings of a scan against its data, and finds those that are left to the data. */
package org.superiorize.experiments.scan.check;
