package dev.plateau.controller.config;

import dev.plateau.config.BadKey;
import dev.plateau.config.Range;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/**
 * Whether a domain learns its usual week and plans ahead from that, and how often.
 *
 * @param zone whose clocks the traffic keeps
 * @param minReports the pooled reports that a cell needs before it moves
 * @param minNeighbours how many a report must be able to name before anything moves
 * @param minServiceDbm no pooled user's data may be cut to under this, in one resource element
 */
public record Outlook(
        boolean enabled,
        Duration planEvery,
        ZoneId zone,
        List<DayOfWeek> weekend,
        @Range(from = 3, to = 150) int minReports,
        @Range(from = 0, to = 32) int minNeighbours,

        @Range(from = -160, to = -30, off = Double.NEGATIVE_INFINITY)
        double minServiceDbm) {

    public Outlook {
        if (planEvery.compareTo(Duration.ofDays(7)) > 0) {
            throw new BadKey("plan_every", "must be at most 7d");
        }
    }

    public boolean isWeekend(Instant instant) {
        return weekend.contains(instant.atZone(zone).getDayOfWeek());
    }
}
