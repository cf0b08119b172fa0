package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import java.util.stream.Stream;

/** The optional columns of a table of reports that give each one's {@link ReportPlace}. */
public final class PlaceColumns {
    private final int advance;
    private final int latitude;
    private final int longitude;

    public PlaceColumns(Table table) {
        advance = table.find("timing_advance", "serving_timing_advance", "ta", "tadv");
        int north = ifThere(table, "lat", "latitude");
        int east = ifThere(table, "lon", "longitude", "lng");
        latitude = east == Table.ABSENT ? Table.ABSENT : north;
        longitude = north == Table.ABSENT ? Table.ABSENT : east;
    }

    public boolean exist() {
        return advance != Table.ABSENT || latitude != Table.ABSENT;
    }

    /** Refuses what cannot be a place. */
    public ReportPlace read(Row row) {
        return advance(row).or(position(row));
    }

    public ReportPlace advance(Row row) {
        double steps = number(row, advance);
        if (steps == -1 || steps == 0xffff) {
            steps = Double.NaN;
        } else if (steps < 0 || steps > ReportPlace.MOST_ADVANCE) {
            throw row.error(row.columnName(advance) + " is " + row.text(advance)
                    + ", but a timing advance runs from 0 to " + ReportPlace.MOST_ADVANCE + " steps of 78.12 m");
        }
        return ReportPlace.of(steps, Double.NaN, Double.NaN);
    }

    public ReportPlace position(Row row) {
        double north = number(row, latitude);
        double east = number(row, longitude);
        // A handset without a fix gives 0, 0, or only half a position.
        if (!(Math.abs(north) + Math.abs(east) > 0)) {
            return ReportPlace.UNKNOWN;
        }
        requireDegrees(row, latitude, longitude);
        return ReportPlace.of(Double.NaN, north, east);
    }

    static void requireDegrees(Row row, int latitude, int longitude) {
        if (Math.abs(row.number(latitude)) > 90 || Math.abs(row.number(longitude)) > 360) {
            throw row.error("lat " + row.text(latitude) + " and lon " + row.text(longitude)
                    + " are not a place in degrees; are they swapped?");
        }
    }

    /** Android gives the largest integer for what it does not know. */
    private static double number(Row row, int column) {
        double value = row.isMissing(column) ? Double.NaN : row.number(column);
        return value == Integer.MAX_VALUE ? Double.NaN : value;
    }

    /** Names this short would make other columns look misspelt. */
    private static int ifThere(Table table, String... names) {
        return Stream.of(names)
                .filter(table::has)
                .mapToInt(table::find)
                .findFirst()
                .orElse(Table.ABSENT);
    }
}
