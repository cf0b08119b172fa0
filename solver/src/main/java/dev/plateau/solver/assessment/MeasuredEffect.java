package dev.plateau.solver.assessment;

/**
 * A relative change and its 95% interval, so that 0.2 means 20% more. An end that nothing limits is -1, or infinite.
 *
 * @param measured the figure with the change
 * @param expected what it would have been without; where that is 0, there is no finite estimate
 */
public record MeasuredEffect(double estimate, double low, double high, Bound bound, double measured, double expected) {
    /** What the estimate is worth when counters were at their ceiling, and so hid how high the load was. */
    public enum Bound {
        EXACT,
        /** They were without the change, so the true change is this or lower. */
        AT_MOST,
        /** They were with it. */
        AT_LEAST,
        /** They were both with and without it. */
        UNKNOWN
    }

    /** Whether the interval rules out that nothing changed. */
    public boolean isShown() {
        return low > 0 || high < 0;
    }

    MeasuredEffect bounded(boolean fullWithout, boolean fullWith) {
        Bound kind = fullWithout ? (fullWith ? Bound.UNKNOWN : Bound.AT_MOST) : fullWith ? Bound.AT_LEAST : Bound.EXACT;
        return new MeasuredEffect(
                estimate, fullWithout ? -1 : low, fullWith ? Double.POSITIVE_INFINITY : high, kind, measured, expected);
    }
}
