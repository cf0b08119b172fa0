package dev.plateau.sim;

/** What can go wrong in one adapter. A fault lasts until it is cleared. */
public enum AdapterFault {
    /** Every call that needs the network fails with UNAVAILABLE. */
    UNREACHABLE,
    /** Every call that needs the network waits, until the fault is cleared or its client gives up. */
    HANGS,
    /** A write applies the first half of its setpoints, rounded up, and then fails with UNAVAILABLE. */
    DIES_MID_WRITE,
    /** No new period appears. */
    STALLED_FEED,
    /** New periods appear, but each holds the measurements of the last one before the fault. */
    REPEATED_PERIOD,
    /** New periods are stamped a year ahead. */
    FUTURE_TIMESTAMPS,
    /** Every write fails with UNAVAILABLE, while measurements and read-back go on. */
    WRITE_OUTAGE
}
