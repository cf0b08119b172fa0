package dev.plateau.cli.assess;

import static dev.plateau.cli.report.Text.format;

import dev.plateau.solver.assessment.Effect;
import dev.plateau.solver.assessment.Measure;

/** One effect, in words. */
record EffectText(Measure measure, Effect effect) {
    String label() {
        return switch (measure) {
            case THROUGHPUT -> "User throughput";
            case CONGESTED -> "Congested periods";
            case PEAK -> "Daily peak load";
            case ENERGY -> "Energy";
        };
    }

    boolean isGain() {
        return effect.isShown() && (effect.low() > 0) == (measure == Measure.THROUGHPUT);
    }

    boolean isHarm() {
        return effect.isShown() && !isGain();
    }

    /** The estimate, and whether it is only a bound. */
    String change() {
        if (!Double.isFinite(effect.estimate())) {
            return effect.measured() == 0 ? "none" : "up from none";
        }
        return switch (effect.bound()) {
            case EXACT -> percent(effect.estimate());
            case AT_MOST -> percent(effect.estimate()) + " or lower";
            case AT_LEAST -> percent(effect.estimate()) + " or higher";
            case UNKNOWN -> "unknown";
        };
    }

    String interval() {
        boolean hasLow = effect.low() > -1;
        boolean hasHigh = Double.isFinite(effect.high());
        String ends = hasHigh
                ? (hasLow ? percent(effect.low()) + " to " : "at most ") + percent(effect.high())
                : hasLow ? "at least " + percent(effect.low()) : "no limits";
        String reason = effect.bound() == Effect.Bound.EXACT ? "" : "; counters were at their ceiling";
        return "95% interval: " + ends + reason;
    }

    String finding() {
        return isGain() ? "better" : isHarm() ? "worse" : "no effect can be shown";
    }

    String amounts() {
        return amount(effect.measured()) + ", against " + amount(effect.expected()) + " expected without the change";
    }

    private String amount(double value) {
        return switch (measure) {
            case THROUGHPUT -> format("%,.1f Mbit/s", value / 1000);
            case CONGESTED -> format("%,.0f", value);
            case PEAK -> format("%.3f", value);
            case ENERGY -> format("%,.1f kWh", value);
        };
    }

    private static String percent(double share) {
        return format("%+.1f%%", 100 * share);
    }
}
