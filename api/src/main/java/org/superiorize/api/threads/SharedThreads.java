package org.superiorize.api.threads;

/** Workers that can leave one of their cores to serial work, so that no more threads are busy than the user allows. */
public interface SharedThreads {
    /** Runs serial work on the calling thread. Every job that begins meanwhile gets one thread fewer. */
    void occupy(Runnable work);
}
