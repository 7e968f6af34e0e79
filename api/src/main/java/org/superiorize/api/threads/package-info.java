/** What the runner asks of the thread pool, beyond what a part may. */
package org.superiorize.api.threads;
