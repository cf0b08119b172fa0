package dev.plateau.exports.format;

import dev.plateau.casefile.table.Table;
import dev.plateau.exports.counter.Quantity;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/** Receives what a file holds, as it is read. */
public interface Contents {
    /** Counters that are not wanted are skipped without being copied. */
    boolean wants(String counter);

    /** Whether this lists whatever there is, and so needs each column once and none that holds only words. */
    default boolean isListing() {
        return false;
    }

    /** Whether a table with these counters, in lower case, must be searched for a column that gives the quantity. */
    default boolean lacks(Quantity quantity, Set<String> counters) {
        return false;
    }

    void counters(CounterRow row);

    void report(Report report);

    /** A table of neighbour relations, which lasts only for the call. */
    default void relations(Table table) {
        skipped(InputFinding.OTHER_SHEET, table.file().toString());
    }

    /** Something in the file was passed over. */
    void skipped(InputFinding why, String example);

    /** How a table is read: by each field's name, the heading that gives it. */
    default void mapped(Map<String, String> headings) {}

    /** A file has ended; an archive holds several. */
    default void endOfFile() {}

    /** A table has only this one time for each object, and nothing to tell how long its rows last. */
    default void lengthAssumed(Instant time) {}
}
