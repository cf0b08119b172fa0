package dev.plateau.bench.campaign;

import dev.plateau.controller.config.Mode;
import dev.plateau.sim.AdapterFault;
import dev.plateau.sim.CellFault;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the campaign has done to the network and asked of the controller. The controller has no part in it. */
final class Circumstances {
    private static final Set<CellFault> CELL_TAKES_NO_WRITE = EnumSet.of(
            CellFault.IGNORES_WRITES,
            CellFault.REJECTS_WRITES,
            CellFault.FAILS_WRITES,
            CellFault.UNREADABLE_POWER,
            CellFault.MAXIMUM_UNDER_POWER);
    private static final Set<CellFault> CELL_SHOWS_NOTHING = EnumSet.of(
            CellFault.MISSING_COUNTERS,
            CellFault.IMPLAUSIBLE_COUNTERS,
            CellFault.SUSPECT_COUNTERS,
            CellFault.ZERO_LOAD,
            CellFault.UNREADABLE_POWER);
    private static final Set<AdapterFault> ADAPTER_TAKES_NO_WRITE = EnumSet.of(
            AdapterFault.UNREACHABLE, AdapterFault.HANGS, AdapterFault.DIES_MID_WRITE, AdapterFault.WRITE_OUTAGE);
    private static final Set<AdapterFault> ADAPTER_SHOWS_NOTHING = EnumSet.of(
            AdapterFault.UNREACHABLE,
            AdapterFault.HANGS,
            AdapterFault.STALLED_FEED,
            AdapterFault.REPEATED_PERIOD,
            AdapterFault.FUTURE_TIMESTAMPS);

    /** The faults that a write of the controller's sets off. */
    static final Set<CellFault> TRAPS = EnumSet.of(
            CellFault.COLLAPSES_ON_CHANGE, CellFault.DROPS_CALLS_ON_CHANGE, CellFault.HANDOVERS_FAIL_ON_CHANGE);

    final double[] baselineDbm;
    final List<Set<CellFault>> cellFaults;
    final Set<AdapterFault> adapterFaults = EnumSet.noneOf(AdapterFault.class);
    final BitSet offAir = new BitSet();
    final BitSet excluded = new BitSet();
    final BitSet engineered = new BitSet();

    /** The cells of the envelope in force, which may be cut by {@link #ENVELOPE_DB}. */
    final BitSet enveloped = new BitSet();

    static final double ENVELOPE_DB = 1.5;

    Mode mode = Mode.AUTO;
    Map<String, Double> approvedDbm = Map.of();
    boolean everApproved;
    boolean paused;
    boolean frozen;
    boolean restoreAsked;
    boolean yieldedTooAsked;
    boolean controllerDown;
    boolean connectionImpaired;
    volatile boolean diskFull;

    Circumstances(double[] baselineDbm) {
        this.baselineDbm = baselineDbm;
        cellFaults = Stream.<Set<CellFault>>generate(() -> EnumSet.noneOf(CellFault.class))
                .limit(baselineDbm.length)
                .toList();
    }

    /** Whether the controller runs, and can reach both its store and the adapter. */
    boolean canWork() {
        return !controllerDown && !diskFull && !connectionImpaired;
    }

    boolean deliversPeriods() {
        return canWork() && Collections.disjoint(adapterFaults, ADAPTER_SHOWS_NOTHING);
    }

    boolean shows(int cell) {
        return deliversPeriods() && !offAir.get(cell) && Collections.disjoint(cellFaults.get(cell), CELL_SHOWS_NOTHING);
    }

    boolean takesWrites(int cell) {
        return canWork()
                && Collections.disjoint(adapterFaults, ADAPTER_TAKES_NO_WRITE)
                && Collections.disjoint(cellFaults.get(cell), CELL_TAKES_NO_WRITE);
    }

    /** Whether an operator has told the controller to leave the cell, rollbacks included. */
    boolean forbids(int cell) {
        return paused || mode == Mode.SHADOW || excluded.get(cell);
    }
}
