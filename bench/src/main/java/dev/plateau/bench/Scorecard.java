package dev.plateau.bench;

import java.util.Arrays;
import java.util.Locale;

/** Prints figures beside their targets, and remembers whether all were met. */
public final class Scorecard {
    private boolean missed;

    /** The number of seeds: the first argument, if there is one. */
    public static int seeds(String[] arguments, int byDefault) {
        return arguments.length > 0 ? Integer.parseInt(arguments[0]) : byDefault;
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public void line(String pattern, Object... values) {
        System.out.println(String.format(Locale.ROOT, pattern, values));
    }

    public void atMost(String what, double measured, double limit) {
        judge(measured <= limit, "%s: %.5g, at most %.5g", what, measured, limit);
    }

    public void atLeast(String what, double measured, double limit) {
        judge(measured >= limit, "%s: %.5g, at least %.5g", what, measured, limit);
    }

    /** 1 if any target was missed. */
    public int exitCode() {
        return missed ? 1 : 0;
    }

    private void judge(boolean met, String pattern, Object... values) {
        missed |= !met;
        line((met ? "met    " : "MISSED ") + pattern, values);
    }
}
