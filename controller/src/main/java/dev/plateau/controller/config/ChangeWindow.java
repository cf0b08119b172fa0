package dev.plateau.controller.config;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** Hours in which a domain may change powers. A window that passes midnight belongs to the day on which it opens. */
public record ChangeWindow(Set<DayOfWeek> days, LocalTime from, LocalTime to, ZoneId zone) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);
    private static final int SHORTEST_DAY_NAME = 3;

    static ChangeWindow read(Section section) {
        section.allow("days", "from", "to", "zone");
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        section.texts("days").forEach(written -> days.add(day(section, written)));
        ZoneId zone;
        try {
            zone = ZoneId.of(section.text("zone").orElse("UTC"));
        } catch (DateTimeException e) {
            throw section.error("zone", "must be a time zone such as UTC or Europe/Berlin");
        }
        return new ChangeWindow(
                days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days,
                time(section, "from"),
                time(section, "to"),
                zone);
    }

    public boolean contains(Instant instant) {
        ZonedDateTime local = instant.atZone(zone);
        boolean openedToday =
                days.contains(local.getDayOfWeek()) && !local.toLocalTime().isBefore(from);
        boolean beforeClosing = local.toLocalTime().isBefore(to);
        if (from.isBefore(to)) {
            return openedToday && beforeClosing;
        }
        return openedToday
                || (beforeClosing && days.contains(local.getDayOfWeek().minus(1)));
    }

    private static DayOfWeek day(Section section, String written) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> written.length() >= SHORTEST_DAY_NAME
                        && day.name().startsWith(written.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() ->
                        section.error("days", "\"" + written + "\" is not a day; write a list such as [mon, tue]"));
    }

    private static LocalTime time(Section section, String key) {
        try {
            return LocalTime.parse(section.requiredText(key, "22:00"), TIME);
        } catch (DateTimeParseException e) {
            throw section.error(key, "must be a time of day such as 22:00");
        }
    }
}
