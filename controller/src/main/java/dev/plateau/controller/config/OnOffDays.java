package dev.plateau.controller.config;

import dev.plateau.config.Range;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Which days a domain is controlled on, and which it spends at its baseline, so that the two can be compared. In each
 * fortnight every day of the week is on once and off once. Each week has two or three of its weekdays on, and one day
 * of its weekend. The draw depends on the seed and the date alone, so restarts and replicas agree on it.
 *
 * @param dayStarts when one day gives way to the next, on the clocks of the zone
 */
public record OnOffDays(
        boolean enabled,
        @Range(from = 0, to = 1e9) int seed,
        LocalTime dayStarts,
        ZoneId zone,
        @Range(from = 14, to = 364) int keepDays) {
    private static final LocalDate A_MONDAY = LocalDate.of(1970, 1, 5);
    private static final int WEEKDAYS = 5;

    /** The time on a clock that shows midnight when a day starts. */
    public LocalDateTime timeOf(Instant instant) {
        return LocalDateTime.ofInstant(instant, zone).minusSeconds(dayStarts.toSecondOfDay());
    }

    public LocalDate dayOf(Instant instant) {
        return timeOf(instant).toLocalDate();
    }

    public Instant startOf(LocalDate day) {
        return day.atTime(dayStarts).atZone(zone).toInstant();
    }

    /** How the draw fell for a day, whether or not it is followed. */
    public boolean isOn(LocalDate day) {
        long days = day.toEpochDay() - A_MONDAY.toEpochDay();
        // Java specifies this generator and its shuffle, so every release draws the same days.
        Random random = new Random(scrambled(((long) seed << Integer.SIZE) + Math.floorDiv(days, 14)));
        List<Boolean> firstWeek = new ArrayList<>(List.of(true, true, false, false, random.nextBoolean()));
        Collections.shuffle(firstWeek, random);
        firstWeek.add(random.nextBoolean());
        firstWeek.add(!firstWeek.get(WEEKDAYS));
        return firstWeek.get(Math.floorMod(days, 7)) == (Math.floorMod(days, 14) < 7);
    }

    /** Equal for two policies that draw the same days. */
    public String draw() {
        return "seed " + seed + ", from " + dayStarts + " " + zone.getId();
    }

    /** The generator's first numbers are alike for seeds that are close. */
    private static long scrambled(long value) {
        long mixed = value;
        for (int round = 0; round < 3; round++) {
            mixed = (mixed ^ (mixed >>> Integer.SIZE)) * 0x9E3779B97F4A7C15L;
        }
        return mixed >>> Short.SIZE;
    }
}
