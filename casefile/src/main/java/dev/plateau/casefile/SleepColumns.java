package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.energy.SleepSchedule.Days;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A plan's columns of sleep windows. */
final class SleepColumns {
    static final List<String> HEADER = List.of("asleep_weekdays", "asleep_weekends");

    private final Map<Days, Integer> columns = new EnumMap<>(Days.class);

    SleepColumns(Table table) {
        columns.put(Days.WEEKDAYS, table.find(HEADER.get(0)));
        columns.put(Days.WEEKENDS, table.find(HEADER.get(1)));
        columns.values().removeIf(column -> column == Table.ABSENT);
    }

    static void write(TableWriter table, SleepSchedule schedule, int cell) {
        table.text(schedule.windows(cell, Days.WEEKDAYS)).text(schedule.windows(cell, Days.WEEKENDS));
    }

    /** How many of them the table has. */
    int count() {
        return columns.size();
    }

    /** The slots in which the row's cell sleeps. */
    long read(Row row) {
        long slots = 0;
        for (Map.Entry<Days, Integer> column : columns.entrySet()) {
            String text = row.isMissing(column.getValue()) ? "" : row.text(column.getValue());
            try {
                slots |= text.equalsIgnoreCase("none") ? 0 : column.getKey().slotsOf(text);
            } catch (IllegalArgumentException e) {
                throw row.error(
                        row.columnName(column.getValue()) + " is " + Spelling.quote(text) + ", but " + e.getMessage());
            }
        }
        return slots;
    }
}
