/** Judges a method by equations that it was not given. */
package org.superiorize.core.validation;
