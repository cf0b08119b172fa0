package dev.plateau.casefile.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;

/** A table's time: one column, or a date column and a time column. */
public final class TimeColumn {
    private final Times times;
    private final int date;
    private final int time;
    private String lastText = "";
    private Optional<Instant> lastTime = Optional.empty();

    public TimeColumn(Times times, int date, int time) {
        this.times = times;
        this.date = date;
        this.time = time;
    }

    public boolean exists() {
        return time != Table.ABSENT || date != Table.ABSENT;
    }

    public String text(Row row) {
        return (row.text(date) + " " + row.text(time)).strip();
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
