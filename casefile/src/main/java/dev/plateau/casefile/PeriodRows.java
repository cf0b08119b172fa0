package dev.plateau.casefile;

import dev.plateau.casefile.PeriodTable.Counter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The rows of one period, by cell. A counter takes memory only once a row gives it. */
final class PeriodRows {
    private static final int NO_ROW = 0;

    private final Map<Counter, double[]> values = new EnumMap<>(Counter.class);
    private final int[] lines;

    PeriodRows(int cellCount) {
        lines = new int[cellCount];
    }

    boolean has(Counter counter) {
        return values.containsKey(counter);
    }

    boolean hasAllTraffic() {
        double[] column = values.get(Counter.TRAFFIC_KBPS);
        return column != null && Arrays.stream(column).noneMatch(Double::isNaN);
    }

    boolean hasRow(int cell) {
        return lines[cell] != NO_ROW;
    }

    int line(int cell) {
        return lines[cell];
    }

    int firstLine() {
        return Arrays.stream(lines).filter(line -> line != NO_ROW).min().orElse(NO_ROW);
    }

    double value(Counter counter, int cell) {
        double[] column = values.get(counter);
        return column == null ? Double.NaN : column[cell];
    }

    void setLine(int cell, int line) {
        lines[cell] = line;
    }

    void set(Counter counter, int cell, double value) {
        double[] column = values.get(counter);
        if (column == null && !Double.isNaN(value)) {
            column = new double[lines.length];
            Arrays.fill(column, Double.NaN);
            values.put(counter, column);
        }
        if (column != null) {
            column[cell] = value;
        }
    }
}
