package dev.plateau.controller.config;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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

/** Single values as people write them. Each reader throws {@link BadKey} with what was expected. */
final class Scalars {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);

    private Scalars() {}

    static double number(String written, Range range) {
        if (written.equalsIgnoreCase("off") && !Double.isNaN(range.off())) {
            return range.off();
        }
        double value = NUMBER.matcher(written).matches() ? Double.parseDouble(written) : Double.NaN;
        if (!(value >= range.from() && value <= range.to())) {
            String hint = written.contains(",") ? "; write decimals with a point" : "";
            throw new BadKey(
                    "",
                    "must be a number from %s to %s, not \"%s\"%s"
                            .formatted(plain(range.from()), plain(range.to()), written, hint));
        }
        return value;
    }

    static int integer(String written, Range range) {
        double value = number(written, range);
        if (value != Math.rint(value)) {
            throw new BadKey("", "must be a whole number, not " + value);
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

    /** One of an enum's constants, written in any case and with hyphens for its underscores. */
    static Object choice(String written, Object[] constants) {
        List<String> words =
                Arrays.stream(constants).map(each -> word(each.toString())).toList();
        if (!words.contains(word(written))) {
            throw new BadKey("", "\"" + written + "\" is not known; " + Suggestions.advice(written, words));
        }
        return constants[words.indexOf(word(written))];
    }

    static String word(String name) {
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
            throw new BadKey("", "must be a time zone such as UTC or Europe/Berlin");
        }
    }

    /** A key whose name ends in {@code _file} names a file that must be there already. */
    static Path path(String written, Path folder, String key) {
        try {
            Path path = folder.resolve(written);
            if (key.endsWith("_file") && !(Files.isRegularFile(path) && Files.isReadable(path))) {
                throw new BadKey("", path + " does not exist or cannot be read");
            }
            return path;
        } catch (InvalidPathException e) {
            throw new BadKey("", "is not a path: " + e.getReason());
        }
    }

    private static String plain(double number) {
        return number == Math.rint(number) ? Long.toString((long) number) : Double.toString(number);
    }
}
