/** Notes and typed warnings, and the one way in which the warnings of many rows or tasks are grouped. */
package org.superiorize.experiments.diagnostics;
