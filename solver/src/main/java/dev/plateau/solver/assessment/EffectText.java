package dev.plateau.solver.assessment;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** One effect, in words. */
public record EffectText(Measure measure, MeasuredEffect effect) {
    public static List<EffectText> of(Assessment assessment) {
        return assessment.effects().entrySet().stream()
                .map(entry -> new EffectText(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** What got better and what got worse, in a sentence or two. */
    public static String verdict(Assessment assessment) {
        String better = labels(assessment, EffectText::isGain);
        String worse = labels(assessment, EffectText::isHarm);
        if (better.isEmpty() && worse.isEmpty()) {
            return "No effect can be shown.";
        }
        return ((better.isEmpty() ? "" : "Better: " + better + ". ") + (worse.isEmpty() ? "" : "Worse: " + worse + "."))
                .strip();
    }

    /** Some of the measures, as a list within a sentence. */
    public static String labels(Assessment assessment, Predicate<EffectText> which) {
        return of(assessment).stream()
                .filter(which)
                .map(effect -> effect.label().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }

    public String label() {
        return switch (measure) {
            case THROUGHPUT -> "User throughput";
            case CONGESTED -> "Congested periods";
            case PEAK -> "Daily peak load";
            case ENERGY -> "Energy";
        };
    }

    public boolean isGain() {
        return effect.isShown() && (effect.low() > 0) == (measure == Measure.THROUGHPUT);
    }

    public boolean isHarm() {
        return effect.isShown() && !isGain();
    }

    /** The estimate, and whether it is only a bound. */
    public String change() {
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

    public String interval() {
        boolean hasLow = effect.low() > -1;
        boolean hasHigh = Double.isFinite(effect.high());
        String ends = hasHigh
                ? (hasLow ? percent(effect.low()) + " to " : "at most ") + percent(effect.high())
                : hasLow ? "at least " + percent(effect.low()) : "no limits";
        String reason = effect.bound() == MeasuredEffect.Bound.EXACT ? "" : "; counters were at their ceiling";
        return "95% interval: " + ends + reason;
    }

    public String finding() {
        return isGain() ? "better" : isHarm() ? "worse" : "no effect can be shown";
    }

    public String amounts() {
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

    private static String format(String text, double figure) {
        return String.format(Locale.ROOT, text, figure);
    }
}
