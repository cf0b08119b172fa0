package dev.plateau.sim;

/** What can go wrong in one cell. A fault lasts until it is cleared. */
public enum CellFault {
    /** A write is acknowledged and never applied. */
    IGNORES_WRITES,
    /** A write is refused for good. */
    REJECTS_WRITES,
    /** A write fails in a way that may pass, so that only part of a plan lands. */
    FAILS_WRITES,
    /** Read-back gives no power, and no other parameter. */
    UNREADABLE_POWER,
    /** While its power, threshold or tilt is not what it was when the fault began, four in five of its users vanish. */
    COLLAPSES_ON_CHANGE,
    /** While one of those has changed, its KPIs are far worse; load and traffic are not. */
    DROPS_CALLS_ON_CHANGE,
    /** Its load, traffic, users and KPIs are absent. */
    MISSING_COUNTERS,
    /** It reports a load of 42.9 and negative traffic. */
    IMPLAUSIBLE_COUNTERS,
    /** Its counters are flagged as suspect, and read a tenth of the truth. */
    SUSPECT_COUNTERS,
    /** Its load counter is dead: it reads 0, while the others go on. */
    ZERO_LOAD,
    /** A write is carried out in whole watts, though its knob does not say so. */
    ROUNDS_TO_WATTS,
    /** Its knob's maximum is 1 dB under its starting power, so that it could not return there. */
    MAXIMUM_UNDER_POWER,
    /** While its offsets are not what they were when the fault began, far more of its handovers fail. */
    HANDOVERS_FAIL_ON_CHANGE,
    /** Once asleep it stays so, past its end, though it acknowledges every request to wake. */
    WILL_NOT_WAKE
}
