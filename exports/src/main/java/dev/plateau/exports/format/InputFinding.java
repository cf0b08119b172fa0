package dev.plateau.exports.format;

/** What became of a file or a part of one. Each description follows a count. */
public enum InputFinding {
    FILE(Kind.USED, "files"),
    COUNTER_VALUE(Kind.USED, "counter values"),
    PERIOD(Kind.USED, "periods"),
    BUSY_HOUR(Kind.USED, "days of busy-hour rows, each made one period with every cell at its own busy hour"),
    REPEATED_METER(Kind.USED, "energy meters that are repeated on several cells' rows, and count once"),
    REPORT(Kind.USED, "measurement reports"),
    NEIGHBOUR(Kind.USED, "neighbour levels"),
    RELATION(Kind.USED, "neighbour relations"),
    PREDICTED_SAMPLE(Kind.USED, "PREDICTED samples, from a propagation model"),
    PREDICTED_CELL(Kind.USED, "cells with predicted samples"),

    UNUSABLE_CELL(Kind.DROPPED, "cells whose rows in the list cannot be used"),
    OTHER_TECHNOLOGY(Kind.DROPPED, "listed cells that are neither LTE nor NR"),
    REPEATED_ROW(Kind.DROPPED, "rows of the list that repeat another"),
    BAD_LIST_VALUE(Kind.DROPPED, "values in the list that cannot be right, and count as missing"),
    OVERRULED_VALUE(Kind.DROPPED, "values of a later list that differ from the first's, which counts"),
    BAD_FILE(Kind.DROPPED, "files that cannot be read"),
    UNLISTED_HOST(Kind.DROPPED, "announced files on servers that are not listed"),
    EMPTY_FILE(Kind.DROPPED, "files that yielded nothing"),
    OTHER_SHEET(Kind.DROPPED, "sheets without a cell and a time column"),
    REPEATED_FILE(Kind.DROPPED, "files that repeat another"),
    REPEATED_VALUE(Kind.DROPPED, "counter values that were delivered again (the later one counts)"),
    CONFLICT(Kind.DROPPED, "counter values that one file gives twice, differently (neither counts)"),
    UNREAD_COLUMN(Kind.DROPPED, "columns that may hold a load or a volume"),
    MISSING_VALUE(Kind.DROPPED, "counter values marked as missing"),
    BAD_VALUE(Kind.DROPPED, "counter values that are not numbers"),
    BAD_ROW(Kind.DROPPED, "rows of counters that cannot be read"),
    UNUSED_ROW(Kind.DROPPED, "rows without any counter that the formulas use"),
    SUSPECT(Kind.DROPPED, "periods of a cell whose counters are marked suspect or incomplete"),
    PART_OF_A_PERIOD(
            Kind.DROPPED, "periods of a cell whose counters give neither load nor traffic for the whole of it"),
    IMPLAUSIBLE(
            Kind.DROPPED, "loads outside 0 to 1, or amounts that are negative or beyond any cell (is the unit right?)"),
    DEAD_COUNTER(Kind.DROPPED, "loads of 0 from a cell that carried traffic (a dead counter)"),
    MISSPELT_COLUMN(Kind.DROPPED, "columns of samples whose names look misspelt"),
    NO_UNIT(Kind.DROPPED, "columns without a clear unit"),
    EVENT_REPORT(Kind.DROPPED, "event-triggered reports (MRE), which come only from cell edges"),
    MISSING_LEVEL(Kind.DROPPED, "levels marked as missing"),
    BAD_LEVEL(Kind.DROPPED, "levels in MRO that are not an RSRP index"),
    NO_SERVING_LEVEL(Kind.DROPPED, "reports without the serving cell's level"),
    OTHER_CARRIER(Kind.DROPPED, "neighbour levels on another carrier, which is not listed or not needed"),
    BAD_PLACE(Kind.DROPPED, "timing advances or positions that cannot be right, and count as missing"),
    NO_TIME(Kind.DROPPED, "reports without a time"),
    DOUBTFUL_TIME(Kind.DROPPED, "rows at a local time that a change of the clocks makes ambiguous"),
    OUTSIDE_WINDOW(Kind.DROPPED, "rows outside the times asked for"),
    LATE(Kind.DROPPED, "rows that came after their period had closed"),
    FUTURE(Kind.DROPPED, "rows from the future (is time_zone right?)"),
    OFF_GRID(Kind.DROPPED, "rows that fit in no period (are period and time_zone right?)"),
    CROWDED_OUT(Kind.DROPPED, "old periods, to stay within a quarter of the heap (raise -Xmx in PLATEAU_JAVA_OPTS)"),
    BEYOND_A_CASE(Kind.DROPPED, "old periods, beyond the most that a case can hold"),
    THINNED(Kind.DROPPED, "reports beyond samples_per_cell (the rest are a fair draw)"),
    UNKNOWN_OFFSET(Kind.DROPPED, "relations whose offset is marked as unknown"),
    NO_TRAFFIC(Kind.DROPPED, "reports of cells with no traffic counter to share among them"),

    UNLISTED_ROW(Kind.UNMATCHED, "rows of a later list whose cell is not in the first"),
    UNKNOWN_OBJECT(Kind.UNMATCHED, "counter rows of objects that are not in the cell list"),
    SHARED_NAME(Kind.UNMATCHED, "counter values of different objects that fit one cell (give it a longer dn)"),
    UNKNOWN_SERVING(Kind.UNMATCHED, "reports whose serving cell is not in the cell list"),
    UNKNOWN_NEIGHBOUR(Kind.UNMATCHED, "neighbour levels that fit no nearby cell in the list"),
    AMBIGUOUS_PCI(Kind.UNMATCHED, "neighbour levels whose PCI fits several cells (add positions or neighbours)"),
    UNKNOWN_RELATION(Kind.UNMATCHED, "relations with a cell that is not in the cell list"),
    NO_LOAD(Kind.UNMATCHED, "cells without a load"),
    NO_POSITION(Kind.UNMATCHED, "cells that cannot be predicted, for want of a position"),
    NO_AZIMUTH(Kind.UNMATCHED, "predicted cells without an azimuth, taken to be omnidirectional"),
    NO_REPORTS(Kind.UNMATCHED, "cells without reports");

    /** The headings under which findings are shown. */
    public enum Kind {
        USED,
        DROPPED,
        UNMATCHED
    }

    private final Kind kind;
    private final String description;

    InputFinding(Kind kind, String description) {
        this.kind = kind;
        this.description = description;
    }

    public Kind kind() {
        return kind;
    }

    public String description() {
        return description;
    }
}
