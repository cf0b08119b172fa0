package dev.plateau.casefile.table;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.OFFSET_SECONDS;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads times as networks and spreadsheets write them.
 *
 * @param zone for times that carry no offset of their own
 */
public record Times(ZoneId zone, DateOrder order) {
    private static final LocalDateTime SPREADSHEET_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final int SECONDS_PER_DAY = 86_400;

    /** A date that has lost its format in a spreadsheet: days since the end of 1899, here from 2009 to 2063. */
    private static final Pattern SERIAL = Pattern.compile("[45]\\d{4}([.,]\\d+)?");

    private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3})?");
    private static final Pattern SPACES = Pattern.compile("\\h+");

    /** The rest of a month's name after three letters, and the fraction of a second. */
    private static final Pattern IGNORED =
            Pattern.compile("(?<=[A-Z]{3})[A-Z]+|[.,](?<=:\\d\\d:\\d\\d.|\\d{8}\\D?\\d{6}.)\\d+");

    /** The first that takes the whole text holds. Day and month of a numeric date with its year last may yet swap. */
    private static final List<Form> FORMS = Stream.concat(
                    Stream.of("-", "/", ".", " ")
                            .flatMap(mark -> Stream.of("uuuu_M_d", "uuuu_MMM_d", "d_M_u", "d_MMM[,]_u", "MMM_d[,]_u")
                                    .map(date -> date.replace("_", mark))),
                    Stream.of("", "uuuu年M月d日"))
            .map(Form::of)
            .toList();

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
        // Reports have a time each, mostly in this form, which is several times quicker to try than the general one.
        ParsePosition isoEnd = new ParsePosition(0);
        TemporalAccessor iso = DateTimeFormatter.ISO_DATE_TIME.parseUnresolved(written.replace(' ', 'T'), isoEnd);
        if (iso != null && isoEnd.getIndex() == written.length()) {
            return resolve(iso, "", written);
        }
        String text = SPACES.matcher(written.strip().toUpperCase(Locale.ROOT)).replaceAll(" ");
        if (EPOCH.matcher(text).matches()) {
            return Optional.of(Instant.ofEpochSecond(Long.parseLong(text.substring(0, 10))));
        } else if (SERIAL.matcher(text).matches()) {
            long seconds = Math.round(Double.parseDouble(text.replace(',', '.')) * SECONDS_PER_DAY);
            return parse(SPREADSHEET_DAY_ZERO.plusSeconds(seconds).toString());
        }
        text = IGNORED.matcher(text).replaceAll("");
        for (Form form : FORMS) {
            ParsePosition end = new ParsePosition(0);
            TemporalAccessor fields = form.format.parseUnresolved(text, end);
            if (fields != null && end.getIndex() == text.length()) {
                return resolve(fields, form.date, text);
            }
        }
        throw new DateTimeException("is not a time; write it as 2025-03-31T14:15:00+02:00");
    }

    private boolean isSwapped(String date, TemporalAccessor fields) {
        boolean isNumeric = date.startsWith("d") && !date.contains("MMM");
        long first = fields.getLong(DAY_OF_MONTH);
        long second = fields.getLong(MONTH_OF_YEAR);
        if (!isNumeric || order != DateOrder.UNKNOWN) {
            return isNumeric && order == DateOrder.MONTH_FIRST;
        } else if (fields.getLong(YEAR) < 1000) {
            throw new DateTimeException("has no four-digit year; write it as 2025-03-31, or set date_order");
        } else if (first != second && first <= 12 && second <= 12 && !date.contains(".")) {
            throw new DateTimeException("could be day first or month first; set date_order, or write it as 2025-03-31");
        }
        return second > 12;
    }

    private Optional<Instant> resolve(TemporalAccessor fields, String date, String text) {
        boolean swapped = isSwapped(date, fields);
        try {
            int year = get(fields, YEAR);
            int hour = get(fields, HOUR_OF_DAY);
            if (fields.isSupported(AMPM_OF_DAY) && hour <= 12) {
                hour = hour % 12 + 12 * get(fields, AMPM_OF_DAY);
            }
            // XML Schema writes the end of a day as 24:00:00.
            boolean endsDay = hour == 24 && get(fields, MINUTE_OF_HOUR) + get(fields, SECOND_OF_MINUTE) == 0;
            LocalDateTime local = LocalDate.of(
                            year < 100 && date.endsWith("u") ? 2000 + year : year,
                            get(fields, swapped ? DAY_OF_MONTH : MONTH_OF_YEAR),
                            get(fields, swapped ? MONTH_OF_YEAR : DAY_OF_MONTH))
                    .atTime(endsDay ? 0 : hour, get(fields, MINUTE_OF_HOUR), get(fields, SECOND_OF_MINUTE))
                    .plusDays(endsDay ? 1 : 0);
            if (year < 0 || year > 9999) {
                throw new DateTimeException("no such year");
            }
            List<ZoneOffset> offsets =
                    fields.isSupported(OFFSET_SECONDS) || text.endsWith("UTC") || text.endsWith("GMT")
                            ? List.of(ZoneOffset.ofTotalSeconds(get(fields, OFFSET_SECONDS)))
                            : zone.getRules().getValidOffsets(local);
            // Of two offsets, the first is summer time's.
            return offsets.size() == 1 || (offsets.size() == 2 && text.endsWith("DST"))
                    ? Optional.of(local.toInstant(offsets.get(0)))
                    : Optional.empty();
        } catch (DateTimeException | ArithmeticException e) {
            throw new DateTimeException("is not a time that exists", e);
        }
    }

    private static int get(TemporalAccessor fields, ChronoField field) {
        return fields.isSupported(field) ? Math.toIntExact(fields.getLong(field)) : 0;
    }

    /** A date's pattern, empty for 20250331, followed by any time of day and any offset. */
    private record Form(String date, DateTimeFormatter format) {
        static Form of(String date) {
            DateTimeFormatterBuilder format = new DateTimeFormatterBuilder().parseCaseInsensitive();
            if (date.isEmpty()) {
                format.appendValue(YEAR, 4).appendPattern("MMdd[['T'][.][_][ ]HHmm[ss]]");
            }
            format.appendPattern(date + "[['T'][,][ ][.][_]H:mm[:ss]]")
                    .optionalStart()
                    .appendPattern("[ ]")
                    .appendText(AMPM_OF_DAY, Map.of(0L, "AM", 1L, "PM"))
                    .optionalEnd()
                    .appendPattern("[ ]['UTC']['GMT']['DST']")
                    .parseLenient()
                    .optionalStart()
                    .appendOffset("+HH", "Z");
            return new Form(date, format.toFormatter(Locale.US));
        }
    }
}
