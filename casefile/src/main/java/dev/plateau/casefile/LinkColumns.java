package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Decibels;

/** A column of cell names and the column of their levels, as RSRP or as path gain. Both forms of samples have these. */
record LinkColumns(CellIndex cells, int cell, int level, boolean isRsrp) {
    /** Lines are kept as ints. */
    private static final long MAX_LINES = 2_000_000_000;

    private static final double WEAKEST_GAIN_DB = -300;

    /** Finds the columns whose names start with the prefix. Path gain is preferred: it does not depend on power. */
    static LinkColumns find(Table table, String prefix, CellIndex cells) {
        int rsrp = table.find(prefix + "rsrp_dbm", prefix + "rsrp");
        int gain = table.find(prefix + "gain_db");
        int cell = table.require(prefix + "cell", prefix + "cell_name");
        if (rsrp == Table.ABSENT && gain == Table.ABSENT) {
            throw table.missing(prefix + "rsrp_dbm", prefix + "gain_db");
        }
        return new LinkColumns(cells, cell, gain == Table.ABSENT ? rsrp : gain, gain == Table.ABSENT);
    }

    /** The row's demand, or NaN where it gives none. */
    static float demandKbps(Row row, int column) {
        if (row.isMissing(column)) {
            return Float.NaN;
        }
        float demandKbps = (float) row.number(column);
        if (demandKbps < 0 || Float.isInfinite(demandKbps)) {
            throw row.error(row.columnName(column) + " is " + row.text(column) + ", but demand cannot be "
                    + (demandKbps < 0 ? "negative" : "so large"));
        }
        return demandKbps;
    }

    /** Adds the row's link to the list. */
    void read(Row row, Links links, int sample, float demandKbps, boolean serves) {
        int index = cells.find(row, cell);
        double levelDb = isRsrp ? Rsrp.readDbm(row, level) : gainDb(row);
        float gain = Float.NaN;
        if (index < 0) {
            if (!(row.isMissing(cell) && Double.isNaN(levelDb))) {
                throw cells.unknown(row, row.requiredText(cell));
            }
            index = Links.NO_CELL;
        } else if (!Double.isNaN(levelDb)) {
            gain = Decibels.toGain(isRsrp ? cells.gainDb(index, levelDb) : levelDb);
        }
        links.add(sample, index, gain, demandKbps, serves, lineOf(row));
    }

    static int lineOf(Row row) {
        if (row.line() > MAX_LINES) {
            throw row.error("the file has more than " + MAX_LINES + " lines, which is the limit");
        }
        return (int) row.line();
    }

    private double gainDb(Row row) {
        if (row.isMissing(level)) {
            return Double.NaN;
        }
        double gainDb = row.number(level);
        if (gainDb > 0 || gainDb < WEAKEST_GAIN_DB) {
            throw row.error(
                    row.columnName(level) + " is " + row.text(level) + ", but a path gain runs from -300 to 0 dB"
                            + (gainDb > 0 ? "; for a path loss, add the minus sign" : ""));
        }
        return gainDb;
    }
}
