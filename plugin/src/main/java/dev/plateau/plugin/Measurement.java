package dev.plateau.plugin;

import java.util.Map;

/**
 * How a cell fared in one period. What is not known is NaN, never 0.
 *
 * @param powerDbm the power in force throughout the period
 * @param load the share of its blocks in use
 * @param weakSamples how many of its samples had an RSRP under {@code floorDbm}, the coverage floor of that day
 * @param kpis by the adapter's names, such as {@code drop_rate}
 */
public record Measurement(
        double powerDbm,
        double load,
        double trafficKbps,
        double users,
        int samples,
        int weakSamples,
        double floorDbm,
        Map<String, Rate> kpis) {
    public static final Measurement UNKNOWN =
            new Measurement(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, 0, Double.NaN, Map.of());

    /** A KPI's value, and how many events it rests on. */
    public record Rate(double value, long events) {}

    public Measurement {
        kpis = Map.copyOf(kpis);
    }
}
