package org.superiorize.targets.patches;

import org.superiorize.api.kernel.PatchKernel;

/** The patch kernel in plain Java. */
public final class PlainPatches implements PatchKernel {
    @Override
    public void compare(float[] image, int width, int patch, int first, int rows, int[] keys, int at) {
        // Four patches at once, so that four sums are under way while each waits for its last addition.
        for (int k = 0; k < rows * GROUP; k += 4) {
            int other = first + k / GROUP * width + k % GROUP;
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            for (int row = 0; row < SIDE * width; row += width) {
                for (int column = 0; column < SIDE; column++) {
                    float own = image[patch + row + column];
                    sum0 += square(image[other + row + column] - own);
                    sum1 += square(image[other + row + column + 1] - own);
                    sum2 += square(image[other + row + column + 2] - own);
                    sum3 += square(image[other + row + column + 3] - own);
                }
            }
            keys[at + k] = key(sum0, at + k);
            keys[at + k + 1] = key(sum1, at + k + 1);
            keys[at + k + 2] = key(sum2, at + k + 2);
            keys[at + k + 3] = key(sum3, at + k + 3);
        }
    }

    private static float square(float value) {
        return value * value;
    }

    private static int key(float distance, int index) {
        return (Float.floatToRawIntBits(distance) & ~INDEX) + index;
    }

    @Override
    public int count(int[] keys, int length, int bound) {
        int above = 0;
        for (int k = 0; k < length; k++) {
            above += (bound - keys[k]) >>> 31;
        }
        return length - above;
    }

    @Override
    public void multiply(float[] a, int rowStep, int innerStep, float[] b, int inner, float[] c, int rows) {
        for (int at = 0; at < rows * GROUP; at += 4) {
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            for (int k = 0, i = at / GROUP * rowStep, j = at % GROUP; k < inner; k++, i += innerStep, j += GROUP) {
                sum0 += b[j] * a[i];
                sum1 += b[j + 1] * a[i];
                sum2 += b[j + 2] * a[i];
                sum3 += b[j + 3] * a[i];
            }
            c[at] = sum0;
            c[at + 1] = sum1;
            c[at + 2] = sum2;
            c[at + 3] = sum3;
        }
    }

    @Override
    public void invert(float[] a) {
        for (int k = 0; k < GROUP; k++) {
            int pivot = k * GROUP;
            float inverse = 1 / a[pivot + k];
            a[pivot + k] = 1;
            for (int j = 0; j < GROUP; j++) {
                a[pivot + j] *= inverse;
            }
            for (int i = 0; i < GROUP * GROUP; i += GROUP) {
                if (i != pivot) {
                    float factor = a[i + k];
                    a[i + k] = 0;
                    for (int j = 0; j < GROUP; j++) {
                        a[i + j] -= a[pivot + j] * factor;
                    }
                }
            }
        }
    }
}
