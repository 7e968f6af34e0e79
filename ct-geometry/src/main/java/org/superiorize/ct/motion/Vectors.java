package org.superiorize.ct.motion;

/** Arithmetic on arrays of one length. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += dot(a[i], b[i]);
        }
        return sum;
    }

    static double rms(double[] a) {
        return Math.sqrt(dot(a, a) / a.length);
    }

    /** Adds a multiple of {@code b} to {@code a}. */
    static void add(double[] a, double factor, double[] b) {
        for (int i = 0; i < a.length; i++) {
            a[i] += factor * b[i];
        }
    }

    static void add(double[][] a, double factor, double[][] b) {
        for (int i = 0; i < a.length; i++) {
            add(a[i], factor, b[i]);
        }
    }
}
