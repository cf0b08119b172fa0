package dev.plateau.exports.counter;

import java.util.Locale;

/** What the adapter takes from counters, apart from KPIs. The lower-case name is the setting. */
public enum Quantity {
    /** The share of downlink resource blocks in use, from 0 to 1. */
    LOAD,
    TRAFFIC_KBPS,
    /** What a user gets while downloading. */
    THROUGHPUT_KBPS,
    ENERGY_KWH,
    USERS,
    /** How long an operator kept the cell off air. */
    LOCKED_SECONDS,
    /** How long a fault kept the cell off air. */
    FAILED_SECONDS;

    /** The counter that stands for a table's own column of this quantity. */
    public String column() {
        return key() + " column";
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
