package dev.plateau.controller.api;

import dev.plateau.controller.domain.SleepSetting;
import java.util.Locale;

/**
 * Where a cell stands on one lever. What is not known is NaN.
 *
 * @param planned what the cycle wrote, proposed or planned
 */
public record LeverValue(String lever, String unit, double value, double baseline, double planned) {
    /** A value for people to read. The end of a sleep is a time. */
    public static String text(String lever, double value) {
        if (lever.equals(SleepSetting.LEVER.id()) && Double.isFinite(value)) {
            return value == SleepSetting.AWAKE ? "awake" : "asleep until " + SleepSetting.end(value);
        }
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.2f", value);
    }

    /** The unit that goes with {@link #text}. */
    public static String unitOfText(String lever, String unit) {
        return lever.equals(SleepSetting.LEVER.id()) ? "" : unit;
    }

    public static String withUnit(String lever, double value, String unit) {
        return (text(lever, value) + " " + unitOfText(lever, unit)).strip();
    }
}
