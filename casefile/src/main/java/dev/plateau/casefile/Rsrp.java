package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;

/** RSRP as measurement tools export it. */
public final class Rsrp {
    private static final double WEAKEST_DBM = -250;
    private static final int HIGHEST_INDEX = 127;

    private Rsrp() {}

    /** Whether this is one of the numbers that tools write where they measured nothing. */
    public static boolean isMissing(double value) {
        return value == -200 || value == 255 || value == Integer.MAX_VALUE;
    }

    /** The field as a level in dBm, or NaN where it is marked as missing. Refuses what cannot be a level. */
    public static double readDbm(Row row, int column) {
        if (row.isMissing(column)) {
            return Double.NaN;
        }
        double value = row.number(column);
        if (isMissing(value)) {
            return Double.NaN;
        } else if (value >= 0 || value < WEAKEST_DBM) {
            throw row.error(row.columnName(column) + " is " + row.text(column) + whyNot(value));
        }
        return value;
    }

    private static String whyNot(double value) {
        if (value < 0) {
            return ", which is too weak to be an RSRP; leave a missing level empty";
        }
        boolean couldBeIndex = value == Math.rint(value) && value <= HIGHEST_INDEX;
        return ", but an RSRP in dBm is negative; was the minus sign dropped"
                + (couldBeIndex ? ", or is it the 3GPP index (subtract 141 for LTE, 157 for NR)?" : "?");
    }
}
