package dev.plateau.casefile.table;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads times as networks and spreadsheets write them.
 *
 * @param zone for times that carry no offset of their own
 */
public record Times(ZoneId zone, DateOrder order) {
    private static final String ISO_SHAPE = "0000-00-00T00:00:00";
    private static final String CLOCK =
            "(?:[T ,]+(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d+)?)?"
                    + " ?(?<half>[AP]M)?)? ?(?:UTC|GMT|DST)?(?<offset>Z|[+-]\\d\\d(?::\\d\\d:00|:?\\d\\d)?)?";
    private static final Pattern SPELLED = Pattern.compile(
            "(?<a>\\d{1,4}|[A-Z]{3,9})(?<mark>[-/. ])(?<b>\\d{1,2}|[A-Z]{3,9}),?[-/. ](?<c>\\d{1,4})" + CLOCK);
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T._ ]?(\\d\\d):?(\\d\\d):?(\\d\\d)?(?:\\.\\d+)?(Z|[+-][\\d:]+)?");
    private static final Pattern COMPACT_DAY = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)( \\d:.*)?");
    private static final Pattern CHINESE_DAY = Pattern.compile("(\\d{4})年(\\d\\d?)月(\\d\\d?)日 ?");
    private static final Pattern SPACES = Pattern.compile("\\h+");

    /** A date that has lost its format in a spreadsheet: days since the end of 1899, here from 2009 to 2063. */
    private static final Pattern SERIAL = Pattern.compile("[45]\\d{4}([.,]\\d+)?");

    private static final LocalDateTime SPREADSHEET_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3})?");
    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

    /** How to read a date such as 01/02/2025. */
    public enum DateOrder {
        UNKNOWN,
        DAY_FIRST,
        MONTH_FIRST
    }

    /**
     * The time, to the second; empty for a local time that occurs twice or never as the clocks change.
     *
     * @throws DateTimeException with a message that continues the sentence {@code "time" ...}
     */
    public Optional<Instant> parse(String written) {
        Optional<Instant> plain = written.length() >= ISO_SHAPE.length() ? parseIso(written) : Optional.empty();
        return plain.isPresent() ? plain : parseAnySpelling(written);
    }

    /** Reports have a time each, and the patterns would cost more than all the rest of them. Empty if in any doubt. */
    private Optional<Instant> parseIso(String text) {
        for (int at = 0; at < ISO_SHAPE.length(); at++) {
            char next = text.charAt(at);
            char shape = next >= '0' && next <= '9' ? '0' : next == ' ' ? 'T' : next;
            if (shape != ISO_SHAPE.charAt(at)) {
                return Optional.empty();
            }
        }
        int end = ISO_SHAPE.length();
        if (text.startsWith(".", end)) {
            do {
                end++;
            } while (end < text.length() && Character.isDigit(text.charAt(end)));
        }
        try {
            LocalDateTime local = LocalDateTime.of(
                    digits(text, 0, 4),
                    digits(text, 5, 7),
                    digits(text, 8, 10),
                    digits(text, 11, 13),
                    digits(text, 14, 16),
                    digits(text, 17, 19));
            List<ZoneOffset> offsets = end < text.length()
                    ? List.of(ZoneOffset.of(text.substring(end)))
                    : zone.getRules().getValidOffsets(local);
            return offsets.size() == 1 ? Optional.of(local.toInstant(offsets.get(0))) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    private Optional<Instant> parseAnySpelling(String written) {
        String text = SPACES.matcher(written.strip().toUpperCase(Locale.ROOT)).replaceAll(" ");
        Matcher day = COMPACT_DAY.matcher(text);
        Matcher chinese = CHINESE_DAY.matcher(text);
        if (day.matches()) {
            text = day.replaceFirst("$1-$2-$3$4");
        } else if (chinese.lookingAt()) {
            text = chinese.replaceFirst("$1-$2-$3 ").strip();
        }
        if (EPOCH.matcher(text).matches()) {
            return Optional.of(Instant.ofEpochSecond(Long.parseLong(text.substring(0, 10))));
        }
        if (SERIAL.matcher(text).matches()) {
            long seconds = Math.round(Double.parseDouble(text.replace(',', '.'))
                    * Duration.ofDays(1).toSeconds());
            text = SPREADSHEET_DAY_ZERO.plusSeconds(seconds).toString();
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            text = compact.replaceFirst(compact.group(6) == null ? "$1-$2-$3T$4:$5$7" : "$1-$2-$3T$4:$5:$6$7");
        }
        Matcher parts = SPELLED.matcher(text);
        if (!parts.matches()) {
            throw new DateTimeException("is not a time; write it as 2025-03-31T14:15:00+02:00");
        }
        int[] date = yearMonthDay(parts);
        try {
            LocalDateTime local =
                    LocalDate.of(date[0], date[1], date[2]).atStartOfDay().plus(timeOfDay(parts));
            List<ZoneOffset> offsets = parts.group("offset") != null
                    ? List.of(ZoneOffset.of(parts.group("offset")))
                    : text.endsWith("UTC") || text.endsWith("GMT")
                            ? List.of(ZoneOffset.UTC)
                            : zone.getRules().getValidOffsets(local);
            // Of two offsets, the first is summer time's.
            return offsets.size() == 1 || (offsets.size() == 2 && text.endsWith("DST"))
                    ? Optional.of(local.toInstant(offsets.get(0)))
                    : Optional.empty();
        } catch (DateTimeException e) {
            throw new DateTimeException("is not a time that exists", e);
        }
    }

    private int[] yearMonthDay(Matcher parts) {
        int a = numberOrMonth(parts.group("a"));
        int b = numberOrMonth(parts.group("b"));
        int c = Integer.parseInt(parts.group("c"));
        if (parts.group("a").matches("\\d{4}")) {
            return new int[] {a, b, c};
        }
        if (parts.group("c").length() != 4 && order == DateOrder.UNKNOWN && !isWord(parts.group("b"))) {
            throw new DateTimeException("has no four-digit year; write it as 2025-03-31, or set date_order");
        }
        int year = c < 100 ? 2000 + c : c;
        return isDayFirst(parts, a, b) ? new int[] {year, b, a} : new int[] {year, a, b};
    }

    private boolean isDayFirst(Matcher parts, int a, int b) {
        if (isWord(parts.group("a")) || isWord(parts.group("b"))) {
            return isWord(parts.group("b"));
        }
        if (order != DateOrder.UNKNOWN) {
            return order == DateOrder.DAY_FIRST;
        }
        if (a != b && a <= 12 && b <= 12 && !parts.group("mark").equals(".")) {
            throw new DateTimeException("could be day first or month first; set date_order, or write it as 2025-03-31");
        }
        return b <= 12;
    }

    private static Duration timeOfDay(Matcher parts) {
        int hour = number(parts.group("hour"));
        int minute = number(parts.group("minute"));
        int second = number(parts.group("second"));
        if (parts.group("half") != null && hour <= 12) {
            hour = hour % 12 + (parts.group("half").equals("PM") ? 12 : 0);
        }
        // XML Schema writes the end of a day as 24:00:00.
        return hour == 24 && minute + second == 0
                ? Duration.ofDays(1)
                : Duration.ofSeconds(LocalTime.of(hour, minute, second).toSecondOfDay());
    }

    private static int numberOrMonth(String text) {
        return isWord(text) ? MONTHS.indexOf(text.substring(0, 3)) + 1 : Integer.parseInt(text);
    }

    private static boolean isWord(String text) {
        return Character.isLetter(text.charAt(0));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
