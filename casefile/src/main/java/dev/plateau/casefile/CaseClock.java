package dev.plateau.casefile;

import dev.plateau.casefile.table.Times;
import dev.plateau.casefile.table.Times.DateOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads all of a case's times as its periods write theirs. The periods settle whether day or month comes first, and a
 * time with no offset from UTC takes theirs or, if they have none, that of a given zone. Threads may share it.
 */
final class CaseClock {
    private static final Pattern OFFSET = Pattern.compile(
            "(?:(?::\\d\\d|\\d{4})(?:[.,]\\d+)?(?:\\h*[AP]M)?\\h*(?:UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)|Z|UTC|GMT|^1\\d{9}(?:\\d{3})?)$");

    private final Times times;
    private final NavigableMap<LocalDateTime, ZoneOffset> offsets = new TreeMap<>();

    private ZoneId zone = ZoneOffset.UTC;

    private CaseClock(DateOrder order) {
        times = new Times(ZoneOffset.UTC, order);
    }

    /** One date such as 14/12/2026 among the periods settles the order for all. */
    static CaseClock of(List<String> periods, ZoneId zone) {
        List<String> open = periods.stream()
                .filter(text -> text.contains("/") || text.contains("-"))
                .toList();
        long dayFirst =
                open.stream().filter(new CaseClock(DateOrder.DAY_FIRST)::reads).count();
        long monthFirst = open.stream()
                .filter(new CaseClock(DateOrder.MONTH_FIRST)::reads)
                .count();
        // 26-12-14 could as well begin with its year.
        boolean yearUnclear = periods.stream().anyMatch(text -> text.matches("\\d\\d?-\\d\\d?-\\d\\d\\b.*"));
        DateOrder order = dayFirst > monthFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
        boolean dotted = periods.stream().anyMatch(text -> text.matches("\\d\\d?\\.\\d\\d?\\..*"));
        CaseClock clock = new CaseClock(
                dotted ? DateOrder.DAY_FIRST : dayFirst == monthFirst || yearUnclear ? DateOrder.UNKNOWN : order);
        clock.zone = zone;
        for (String text : periods) {
            if (OFFSET.matcher(plain(text)).find() && clock.reads(text)) {
                OffsetDateTime start = clock.read(text);
                clock.offsets.put(start.toLocalDateTime(), start.getOffset());
            }
        }
        return clock;
    }

    /** @throws DateTimeException with a message that continues the sentence {@code the time "..." ...} */
    OffsetDateTime read(String text) {
        Instant instant;
        try {
            instant = times.parse(text).orElseThrow();
        } catch (DateTimeException e) {
            boolean unclear = String.valueOf(e.getMessage()).contains("date_order");
            throw unclear
                    ? new DateTimeException("does not show which is the day; write it as 2025-03-31 14:15", e)
                    : e;
        }
        Matcher written = OFFSET.matcher(plain(text));
        if (written.find()) {
            return instant.atOffset(written.group(1) == null ? ZoneOffset.UTC : ZoneOffset.of(written.group(1)));
        }
        LocalDateTime local = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
        Map.Entry<LocalDateTime, ZoneOffset> near = offsets.floorEntry(local);
        near = near == null ? offsets.firstEntry() : near;
        return near == null ? local.atZone(zone).toOffsetDateTime() : local.atOffset(near.getValue());
    }

    private boolean reads(String text) {
        try {
            return times.parse(text).isPresent();
        } catch (DateTimeException e) {
            return false;
        }
    }

    private static String plain(String text) {
        return text.strip().toUpperCase(Locale.ROOT);
    }
}
