package dev.plateau.sim;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.PowerReading;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One cell's settings and faults, now and over the period in progress. A moment in that period is given as the share
 * of it that has {@code elapsed}; a change at 0 holds for the whole period.
 */
final class Transmitter {
    private final Cell cell;
    private final boolean movesBorders;

    /** Each fault, with the power that the cell had when it began. */
    private final Map<CellFault, Double> faults = new EnumMap<>(CellFault.class);

    private Map<Integer, Integer> harmlessOffsetsDb = Map.of();
    private double powerDbm;
    private CellState state = CellState.CELL_STATE_ON;

    private double periodMeanDbm;
    private boolean periodPowerChanged;
    private CellState periodState = CellState.CELL_STATE_ON;

    Transmitter(Cell cell, boolean movesBorders) {
        this.cell = cell;
        this.movesBorders = movesBorders;
        powerDbm = cell.powerDbm();
        periodMeanDbm = powerDbm;
    }

    void startPeriod() {
        periodMeanDbm = powerDbm;
        periodPowerChanged = false;
        periodState = state;
    }

    void setPower(double newDbm, double elapsed) {
        periodMeanDbm = elapsed == 0 ? newDbm : periodMeanDbm + (newDbm - powerDbm) * (1 - elapsed);
        periodPowerChanged |= elapsed > 0 && newDbm != powerDbm;
        powerDbm = newDbm;
    }

    /** A cell that is off air for any part of a period is off air for that period. */
    void setState(CellState value, double elapsed) {
        state = value;
        if (elapsed == 0 || value != CellState.CELL_STATE_ON) {
            periodState = value;
        }
    }

    void inject(CellFault fault, Map<Integer, Integer> offsetsDb) {
        if (fault == CellFault.HANDOVERS_FAIL_ON_CHANGE && !has(fault)) {
            harmlessOffsetsDb = offsetsDb;
        }
        faults.putIfAbsent(fault, powerDbm);
    }

    void clear(CellFault fault) {
        faults.remove(fault);
    }

    boolean has(CellFault fault) {
        return faults.containsKey(fault);
    }

    /** Whether it has this fault, and its power has moved since the fault began. */
    boolean isHarmedBy(CellFault fault) {
        return !Powers.same(faults.getOrDefault(fault, powerDbm), powerDbm);
    }

    boolean isHarmedBy(Map<Integer, Integer> offsetsDb) {
        return has(CellFault.HANDOVERS_FAIL_ON_CHANGE) && !offsetsDb.equals(harmlessOffsetsDb);
    }

    /** The power that a write of this one leads to. */
    double carriedOutDbm(double askedDbm) {
        return has(CellFault.ROUNDS_TO_WATTS)
                ? Decibels.fromLinear(1000 * Math.max(1, Math.rint(Decibels.toLinear(askedDbm) / 1000)))
                : askedDbm;
    }

    /** The reference signal that goes with this data power. A data offset is a reference signal that much quieter. */
    double referenceDbm(double dataDbm) {
        return Decibels.referenceSignalDbm(movesBorders ? dataDbm : cell.powerDbm(), cell.prbs()) - cell.dataOffsetDb();
    }

    PowerReading reading(OptionalDouble pendingDbm) {
        PowerReading.Builder reading =
                PowerReading.newBuilder().setCellId(name()).setState(state);
        if (!has(CellFault.UNREADABLE_POWER)) {
            reading.setPowerDbm(powerDbm);
        }
        pendingDbm.ifPresent(reading::setPendingPowerDbm);
        return reading.build();
    }

    String name() {
        return cell.name();
    }

    double powerDbm() {
        return powerDbm;
    }

    CellState state() {
        return state;
    }

    double periodMeanDbm() {
        return periodMeanDbm;
    }

    boolean periodPowerChanged() {
        return periodPowerChanged;
    }

    CellState periodState() {
        return periodState;
    }
}
