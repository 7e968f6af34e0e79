/** The search that shows a linear system to have no solution. */
package org.superiorize.core.infeasible;
