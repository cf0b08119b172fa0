package dev.plateau.exports.format;

import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TimeColumn;
import dev.plateau.casefile.table.Times;
import dev.plateau.exports.heading.Column;
import dev.plateau.exports.heading.Layout;
import java.time.ZoneOffset;

/** The columns that give one time of a table's rows. A date counts only with its time, unless there is no other. */
record RowTimes(Column date, Column time, Column minute) {
    static RowTimes start(Table table, Layout layout) {
        Column time = layout.find(table, "time");
        boolean dated = time.exists() || !layout.has(table, "end_time");
        return new RowTimes(
                dated ? layout.find(table, "date") : layout.absent("date"), time, layout.find(table, "minute"));
    }

    static RowTimes end(Table table, Layout layout) {
        Column time = layout.find(table, "end_time");
        return new RowTimes(
                time.exists() ? layout.find(table, "date") : layout.absent("date"), time, layout.absent("minute"));
    }

    boolean exists() {
        return date.exists() || time.exists();
    }

    /** A heading such as "Time (UTC)" overrules the configured zone. */
    TimeColumn reader(Times times) {
        Times own = time.unit().matches("(?i)utc|gmt") ? new Times(ZoneOffset.UTC, times.order()) : times;
        return new TimeColumn(own, date.index(), time.index(), minute.index());
    }

    @Override
    public String toString() {
        return date.exists() && time.exists() ? date + " and " + time : (date.exists() ? date : time).toString();
    }
}
