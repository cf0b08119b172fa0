package dev.plateau.controller.config;

import dev.plateau.config.Default;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.EnumSet;
import java.util.Set;

/** Hours in which a domain may change powers. A window that passes midnight belongs to the day on which it opens. */
public record ChangeWindow(
        Set<DayOfWeek> days,
        LocalTime from,
        LocalTime to,
        @Default("UTC") ZoneId zone) {
    /** With no days it is open on all. */
    public ChangeWindow {
        days = days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days;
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
}
