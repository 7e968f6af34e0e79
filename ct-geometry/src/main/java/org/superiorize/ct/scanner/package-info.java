/** The files that laboratory scanners write beside their projections, and what their keys say of the geometry. */
package org.superiorize.ct.scanner;
