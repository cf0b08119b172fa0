package dev.plateau.config;

import dev.plateau.casefile.table.Spelling;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Single values as people write them. Each reader throws {@link BadKey} with what was expected. */
final class Scalars {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);

    private Scalars() {}

    static double number(String written, @Nullable Range range) {
        if (range != null && written.equalsIgnoreCase("off") && !Double.isNaN(range.off())) {
            return range.off();
        }
        double value = NUMBER.matcher(written).matches() ? Double.parseDouble(written) : Double.NaN;
        if (!Double.isFinite(value) || (range != null && (value < range.from() || value > range.to()))) {
            String bounds = range == null ? "" : " from " + plain(range.from()) + " to " + plain(range.to());
            String hint = written.contains(",") ? "; write decimals with a point" : "";
            throw new BadKey("", "must be a number" + bounds + ", not " + Spelling.quote(written) + hint);
        }
        return value;
    }

    static int integer(String written, @Nullable Range range) {
        double value = number(written, range);
        if (value != (int) value) {
            throw new BadKey("", "must be a whole number, not " + Spelling.quote(written));
        }
        return (int) value;
    }

    static boolean flag(String written) {
        return switch (written.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new BadKey("", "must be true or false");
        };
    }

    static Duration duration(String written) {
        return Durations.parse(written)
                .filter(duration -> !duration.isZero())
                .orElseThrow(() -> new BadKey(
                        "", "must be a length of time such as 500ms, 30s, 15m, 6h or 7d, not \"" + written + "\""));
    }

    /** One of some words or constants, written in any case and with hyphens for its underscores. */
    static <T> T choice(String written, List<T> choices) {
        List<String> words = choices.stream().map(each -> word(each.toString())).toList();
        if (!words.contains(word(written))) {
            throw new BadKey("", Spelling.quote(written) + " is not known; " + Suggestions.advice(written, words));
        }
        return choices.get(words.indexOf(word(written)));
    }

    private static String word(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static DayOfWeek day(String written) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day ->
                        written.length() >= "mon".length() && word(day.name()).startsWith(word(written)))
                .findFirst()
                .orElseThrow(() -> new BadKey("", "\"" + written + "\" is not a day; write a list such as [mon, tue]"));
    }

    static LocalTime time(String written) {
        try {
            return LocalTime.parse(written, TIME);
        } catch (DateTimeException e) {
            throw new BadKey("", "must be a time of day such as 22:00");
        }
    }

    static ZoneId zone(String written) {
        try {
            return ZoneId.of(written);
        } catch (DateTimeException e) {
            throw new BadKey("", "must be a time zone such as UTC, Europe/Berlin or +05:30");
        }
    }

    private static String plain(double number) {
        return number == Math.rint(number) ? Long.toString((long) number) : Double.toString(number);
    }
}
