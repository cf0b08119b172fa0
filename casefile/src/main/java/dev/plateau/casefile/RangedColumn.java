package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import java.util.OptionalDouble;

/** An optional column of numbers, with the range outside which one is a mistake. */
record RangedColumn(int column, String quantity, int lowest, int highest) {
    OptionalDouble read(Row row) {
        OptionalDouble value = row.optionalNumber(column);
        if (value.orElse(lowest) < lowest || value.orElse(highest) > highest) {
            throw row.error(row.columnName(column) + " is " + row.text(column) + ", but " + quantity + " runs from "
                    + lowest + " to " + highest);
        }
        return value;
    }
}
