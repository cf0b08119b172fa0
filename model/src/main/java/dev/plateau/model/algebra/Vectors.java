package dev.plateau.model.algebra;

import java.util.Arrays;

/** Arithmetic on whole arrays. A NaN anywhere makes a maximum NaN. */
public final class Vectors {
    private Vectors() {}

    public static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    /** Four running sums, because one would wait on each addition. */
    public static double dot(double[] left, double[] right) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int at = 0;
        for (; at < left.length - 3; at += 4) {
            a += left[at] * right[at];
            b += left[at + 1] * right[at + 1];
            c += left[at + 2] * right[at + 2];
            d += left[at + 3] * right[at + 3];
        }
        for (; at < left.length; at++) {
            a += left[at] * right[at];
        }
        return a + b + c + d;
    }

    public static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** target += factor × addend. */
    public static void addScaled(double[] target, double factor, double[] addend) {
        for (int at = 0; at < target.length; at++) {
            target[at] += factor * addend[at];
        }
    }

    /** The product, entry by entry. */
    public static double[] product(double[] left, double[] right) {
        double[] product = new double[left.length];
        for (int at = 0; at < left.length; at++) {
            product[at] = left[at] * right[at];
        }
        return product;
    }

    public static void scale(double[] target, double factor) {
        for (int at = 0; at < target.length; at++) {
            target[at] *= factor;
        }
    }

    /** The largest entry; negative infinity when there is none. */
    public static double max(double[] vector) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : vector) {
            max = Math.max(max, value);
        }
        return max;
    }

    public static double maxAbs(double[] vector) {
        double max = 0;
        for (double value : vector) {
            max = Math.max(max, Math.abs(value));
        }
        return max;
    }

    public static double sumAbs(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += Math.abs(value);
        }
        return sum;
    }

    public static double[] exp(double[] vector) {
        double[] result = new double[vector.length];
        for (int at = 0; at < vector.length; at++) {
            result[at] = Math.exp(vector[at]);
        }
        return result;
    }

    public static double[] log(double[] vector) {
        double[] result = new double[vector.length];
        for (int at = 0; at < vector.length; at++) {
            result[at] = Math.log(vector[at]);
        }
        return result;
    }

    /** The entries at these places, in their order. */
    public static double[] select(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }
}
