package dev.plateau.solver.planning;

/**
 * What a plan may really change, given what the measurements leave open. Each is relative: -0.15 means 15% lower.
 *
 * @param days the number of days that were measured
 */
public record GainRange(int days, Range peak, Range congested, Range throughput) {
    public record Range(double low, double high) {}
}
