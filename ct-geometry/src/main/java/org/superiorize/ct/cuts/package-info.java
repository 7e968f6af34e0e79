/** Quick cuts through a volume, for its report. */
package org.superiorize.ct.cuts;
