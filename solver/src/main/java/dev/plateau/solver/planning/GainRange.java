package dev.plateau.solver.planning;

/**
 * What a plan is predicted to change on days that it was not made from. Each is relative: -0.15 means 15% lower.
 *
 * @param days the number of days that were judged
 */
public record GainRange(int days, Range peak, Range congested, Range throughput) {
    public record Range(double low, double high) {}
}
