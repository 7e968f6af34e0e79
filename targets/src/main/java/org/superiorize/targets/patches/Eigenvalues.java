package org.superiorize.targets.patches;

/**
 * The eigenvalues of a small symmetric matrix: Householder's reduction to a tridiagonal matrix, and then QL steps with
 * Wilkinson's shift in the root-free form of Pal, Walker and Kahan. It has buffers, so it belongs to one thread.
 */
final class Eigenvalues {
    private static final int MOST_STEPS = 30;
    /** An off-diagonal entry whose square is below this share of the trace's is 0. The input has single precision. */
    private static final double NEGLIGIBLE = 1e-16;

    private final int n;
    private final double[] a;
    private final double[] p;
    private final double[] diagonal;
    /** Entry k is the square of the one between k and k + 1. */
    private final double[] squares;

    Eigenvalues(int n) {
        this.n = n;
        a = new double[n * n];
        p = new double[n];
        diagonal = new double[n];
        squares = new double[n];
    }

    /** The eigenvalues, in no order and in an array that the next call overwrites. Only the lower triangle is read. */
    double[] of(float[] matrix) {
        double trace = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                a[i * n + j] = matrix[i * n + j];
            }
            trace += a[i * n + i];
        }
        for (int i = n - 1; i > 0; i--) {
            reflect(i);
        }
        diagonal[0] = a[0];
        squares[n - 1] = 0;
        for (int l = 0; l < n - 1; l++) {
            for (int step = 0; step < MOST_STEPS && squares[l] > NEGLIGIBLE * trace * trace; step++) {
                int end = l + 1;
                while (squares[end] > NEGLIGIBLE * trace * trace) {
                    end++;
                }
                step(l, end);
            }
        }
        return diagonal;
    }

    /** Clears row i left of its subdiagonal, by A ← A − u qᵀ − q uᵀ on the rows above it. The row holds u. */
    private void reflect(int i) {
        int u = i * n;
        double norm = 0;
        for (int k = 0; k < i; k++) {
            norm += a[u + k] * a[u + k];
        }
        diagonal[i] = a[u + i];
        squares[i - 1] = norm;
        if (i == 1 || norm == 0) {
            return;
        }
        double root = Math.copySign(Math.sqrt(norm), a[u + i - 1]);
        double inverse = 1 / (norm + root * a[u + i - 1]);
        a[u + i - 1] += root;
        for (int j = 0; j < i; j++) {
            double uj = a[u + j];
            double sum = a[j * n + j] * uj;
            for (int k = 0; k < j; k++) {
                sum += a[j * n + k] * a[u + k];
                p[k] += a[j * n + k] * uj;
            }
            p[j] = sum;
        }
        double overlap = 0;
        for (int j = 0; j < i; j++) {
            p[j] *= inverse;
            overlap += p[j] * a[u + j];
        }
        for (int j = 0; j < i; j++) {
            double uj = a[u + j];
            double qj = p[j] - overlap * inverse / 2 * uj;
            p[j] = qj;
            for (int k = 0; k <= j; k++) {
                a[j * n + k] -= uj * p[k] + qj * a[u + k];
            }
        }
    }

    /** One shifted QL step on the block from l to end. */
    private void step(int l, int end) {
        double off = Math.sqrt(squares[l]);
        double half = (diagonal[l + 1] - diagonal[l]) / (2 * off);
        double shift = diagonal[l] - off / (half + Math.copySign(Math.sqrt(half * half + 1), half));
        double cos = 1;
        double sin = 0;
        double gamma = diagonal[end] - shift;
        double pivot = gamma * gamma;
        for (int i = end - 1; i >= l; i--) {
            double square = squares[i];
            double radius = pivot + square;
            if (i < end - 1) {
                squares[i + 1] = sin * radius;
            }
            double cosBefore = cos;
            double gammaBefore = gamma;
            cos = pivot / radius;
            sin = square / radius;
            gamma = cos * (diagonal[i] - shift) - sin * gammaBefore;
            diagonal[i + 1] = gammaBefore + diagonal[i] - gamma;
            pivot = cos != 0 ? gamma * gamma / cos : cosBefore * square;
        }
        squares[l] = sin * pivot;
        diagonal[l] = shift + gamma;
    }
}
