package dev.plateau.casefile.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table's time: one column; or a date, a time or an hour, and perhaps a minute. */
public final class TimeColumn {
    private static final Pattern MIDNIGHT = Pattern.compile("[ T]0?0:00(:00(\\.0+)?)?$");
    private static final Pattern SPAN = Pattern.compile("((\\d\\d?):\\d\\d)\\h*[-~–]\\h*(\\d\\d?):\\d\\d");
    private static final Pattern HAS_DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,9}[-/.]\\d{1,4}[ T]");

    private final Times times;
    private final int date;
    private final int time;
    private final int minute;
    private String lastText = "";
    private Optional<Instant> lastTime = Optional.empty();

    public TimeColumn(Times times, int date, int time) {
        this(times, date, time, Table.ABSENT);
    }

    public TimeColumn(Times times, int date, int time, int minute) {
        this.minute = minute;
        this.times = times;
        this.date = date;
        this.time = time;
    }

    public boolean exists() {
        return time != Table.ABSENT || date != Table.ABSENT;
    }

    public String text(Row row) {
        String clock = row.text(time);
        if (row.isEmpty(date)) {
            return clock;
        }
        // Databases give a date as its midnight, and the hour as a number.
        String day = row.text(date);
        clock = clock.length() > 8 ? startOf(clock) : clock;
        if (!clock.isEmpty() && clock.length() <= 2) {
            String minutes = row.text(minute);
            clock += ":" + "00".substring(Math.min(2, minutes.length())) + minutes;
        }
        if (clock.isEmpty() || HAS_DATE.matcher(clock).lookingAt()) {
            return clock.isEmpty() ? day : clock;
        }
        return MIDNIGHT.matcher(day).replaceFirst("") + " " + clock;
    }

    /** 10:00-11:00 is an hour, and not a time with an offset from UTC. */
    private static String startOf(String clock) {
        Matcher span = SPAN.matcher(clock);
        if (!span.matches()) {
            return clock;
        }
        int hours = Math.floorMod(Integer.parseInt(span.group(3)) - Integer.parseInt(span.group(2)), 24);
        return hours <= 1 ? span.group(1) : clock;
    }

    /** Empty if a change of the clocks makes the time ambiguous. */
    public Optional<Instant> read(Row row) {
        String text = text(row);
        if (text.isEmpty() || !text.equals(lastText)) {
            try {
                lastTime = times.parse(text);
            } catch (DateTimeException e) {
                throw row.error("the time " + Spelling.quote(text) + " " + e.getMessage());
            }
            lastText = text;
        }
        return lastTime;
    }
}
