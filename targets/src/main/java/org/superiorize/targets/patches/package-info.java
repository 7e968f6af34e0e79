/** The groups of like patches behind the target {@code patch-rank}. */
package org.superiorize.targets.patches;
