package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;

/** A table's measured load, as a share or in percent. */
record LoadColumn(int share, int percent) {
    static LoadColumn find(Table table) {
        int percent = table.find("load_pct", "load_percent");
        return new LoadColumn(table.find("load"), percent);
    }

    /** From 0 to 1, or NaN if it is missing. */
    double read(Row row) {
        int column = row.isMissing(share) ? percent : share;
        if (row.isMissing(column)) {
            return Double.NaN;
        }
        String text = row.text(column);
        boolean signed = text.endsWith("%");
        boolean inPercent = signed || column == percent;
        double value = signed ? row.number(column, text.replaceFirst("\\h?%$", "")) : row.number(column);
        double load = inPercent ? value / 100 : value;
        if (load < 0 || load > 1) {
            throw row.error(row.columnName(column) + " is " + Spelling.quote(text) + ", but a load runs from 0 to "
                    + (inPercent ? "100%" : "1; for percent, add a % sign or name the column load_pct"));
        }
        return load;
    }
}
