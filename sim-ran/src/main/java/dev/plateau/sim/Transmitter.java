package dev.plateau.sim;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Powers;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.PowerReading;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;

/**
 * One cell's settings and faults, now and over the period in progress. A moment in that period is given as the share
 * of it that has {@code elapsed}; a change at 0 holds for the whole period.
 */
final class Transmitter {
    private final Cell cell;
    private final boolean movesBorders;

    private record Tuning(double powerDbm, List<Double> thresholdAndTilt) {}

    /** Each fault, with the settings that the cell had when it began. */
    private final Map<CellFault, Tuning> faults = new EnumMap<>(CellFault.class);

    /** The further parameters that the cell has. */
    private final Map<String, Double> values;

    private final Set<String> periodChanged = new TreeSet<>();

    private Map<Integer, Integer> harmlessOffsetsDb = Map.of();
    private double powerDbm;

    /** What faults and engineers have made of the cell, whatever sleep a client has set. */
    private CellState imposedState = CellState.CELL_STATE_ON;

    private double periodMeanDbm;
    private double periodAwakeShare = 1;
    private boolean periodPowerChanged;
    private CellState periodState = CellState.CELL_STATE_ON;

    Transmitter(Cell cell, boolean movesBorders, Map<String, Double> values) {
        this.values = new HashMap<>(values);
        this.cell = cell;
        this.movesBorders = movesBorders;
        powerDbm = cell.powerDbm();
        periodMeanDbm = powerDbm;
    }

    void startPeriod() {
        periodMeanDbm = powerDbm;
        periodPowerChanged = false;
        periodChanged.clear();
        periodState = state();
        periodAwakeShare = awakeShare();
    }

    void setPower(double newDbm, double elapsed) {
        periodMeanDbm = elapsed == 0 ? newDbm : periodMeanDbm + (newDbm - powerDbm) * (1 - elapsed);
        periodPowerChanged |= elapsed > 0 && newDbm != powerDbm;
        powerDbm = newDbm;
    }

    void setState(CellState value, double elapsed) {
        changeState(() -> imposedState = value, elapsed);
    }

    /** NaN for a parameter that the cell lacks. */
    double value(String parameter) {
        return values.getOrDefault(parameter, Double.NaN);
    }

    void set(String parameter, double value, double elapsed) {
        if (!values.containsKey(parameter)) {
            throw new IllegalArgumentException("cell " + name() + " has no parameter " + parameter);
        }
        if (!parameter.equals(OfferedParameters.ASLEEP_UNTIL)) {
            if (elapsed > 0 && value != value(parameter)) {
                periodChanged.add(parameter);
            }
            values.put(parameter, value);
        } else if (value != Sleep.AWAKE || !has(CellFault.WILL_NOT_WAKE)) {
            changeState(() -> values.put(parameter, value), elapsed);
        }
    }

    Optional<Instant> endOfSleep() {
        return Sleep.end(values.getOrDefault(OfferedParameters.ASLEEP_UNTIL, Sleep.AWAKE));
    }

    /** A cell that is off air for any part of a period serves nobody in it, but draws power for its time awake. */
    private void changeState(Runnable change, double elapsed) {
        double before = awakeShare();
        change.run();
        periodAwakeShare += (awakeShare() - before) * (1 - elapsed);
        if (elapsed == 0 || state() != CellState.CELL_STATE_ON) {
            periodState = state();
        }
    }

    private Tuning tuning() {
        return new Tuning(powerDbm, List.of(value(OfferedParameters.THRESHOLD), value(OfferedParameters.TILT)));
    }

    void inject(CellFault fault, Map<Integer, Integer> offsetsDb) {
        if (fault == CellFault.HANDOVERS_FAIL_ON_CHANGE && !has(fault)) {
            harmlessOffsetsDb = offsetsDb;
        }
        faults.putIfAbsent(fault, tuning());
    }

    void clear(CellFault fault) {
        faults.remove(fault);
    }

    boolean has(CellFault fault) {
        return faults.containsKey(fault);
    }

    /** Whether it has this fault, and its settings have moved since the fault began. */
    boolean isHarmedBy(CellFault fault) {
        Tuning harmless = faults.get(fault);
        return harmless != null
                && !(Powers.same(harmless.powerDbm(), powerDbm)
                        && harmless.thresholdAndTilt().equals(tuning().thresholdAndTilt()));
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
                PowerReading.newBuilder().setCellId(name()).setState(state());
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
        return imposedState == CellState.CELL_STATE_ON && endOfSleep().isPresent()
                ? CellState.CELL_STATE_ASLEEP
                : imposedState;
    }

    CellState imposedState() {
        return imposedState;
    }

    /** 1 or 0. */
    double awakeShare() {
        return state() == CellState.CELL_STATE_ON ? 1 : 0;
    }

    double periodAwakeShare() {
        return periodAwakeShare;
    }

    Set<String> periodChanged() {
        return periodChanged;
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
