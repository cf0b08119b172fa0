package dev.plateau.controller.observe;

import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.KnobEffect;
import dev.plateau.ran.v1.Kpi;
import dev.plateau.ran.v1.PowerReading;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One cell in one period, with every implausible value thrown away. A number that is not known is NaN. */
public final class ObservedCell {
    private static final String POWER_CHANGED = "its power changed during or after the period";

    private static final double MOST_TRAFFIC_KBPS = 1e10;
    private static final double MOST_USERS = 1e7;

    private final DomainInventory.Entry entry;
    private final CellMeasurement measured;
    private final @Nullable ManagedCell managed;
    private final double load;
    private final double trafficKbps;
    private final double users;
    private final double referenceSignalDbm;
    private final List<Kpi> kpis;
    private @Nullable Cell model;
    private int rejectedValues;
    private final String gap;

    ObservedCell(
            DomainInventory.Entry entry, CellMeasurement measured, @Nullable ManagedCell managed, Instant periodStart) {
        this.entry = entry;
        this.measured = measured;
        this.managed = managed;
        load = plausible(measured.hasLoad(), measured.getLoad(), 0, 1);
        trafficKbps = plausible(measured.hasTrafficKbps(), measured.getTrafficKbps(), 0, MOST_TRAFFIC_KBPS);
        users = plausible(measured.hasUsers(), measured.getUsers(), 0, MOST_USERS);
        referenceSignalDbm = power(measured.hasReferenceSignalDbm(), measured.getReferenceSignalDbm());
        double inForceDbm = power(measured.hasPowerDbm(), measured.getPowerDbm());
        power(entry.reading().hasPowerDbm(), entry.reading().getPowerDbm());
        boolean implausible = rejectedValues > 0;
        kpis = measured.getKpisList().stream()
                .filter(kpi -> Double.isFinite(kpi.getValue()))
                .toList();
        rejectedValues += measured.getKpisCount() - kpis.size();
        gap = isOffAir() ? "" : implausible ? "it reported an implausible value" : findGap(inForceDbm, periodStart);
    }

    /** A cell that samples name and that none of the domain's adapters lists. */
    static ObservedCell stranger(String name) {
        CellInfo info = CellInfo.newBuilder().setCellId(name).build();
        DomainInventory.Entry entry = new DomainInventory.Entry("", false, info, PowerReading.getDefaultInstance());
        return new ObservedCell(entry, CellMeasurement.getDefaultInstance(), null, Instant.EPOCH);
    }

    public String name() {
        return entry.name();
    }

    public DomainInventory.Entry entry() {
        return entry;
    }

    /** What the store has of the cell; null for a cell outside the domain. */
    public @Nullable ManagedCell managed() {
        return managed;
    }

    public boolean isMember() {
        return managed != null;
    }

    public boolean isOffAir() {
        return entry.isOffAir()
                || (entry.reading().getState() != CellState.CELL_STATE_ON
                        && DomainInventory.isOff(measured.getState()));
    }

    /** Whether the cell is on air and its measurements can be acted on. */
    public boolean isUsable() {
        return model != null;
    }

    /** Why a cell that is on air is not usable; otherwise empty. */
    public String gap() {
        return gap;
    }

    /** Whether its only gap is one that passes by itself: the period did not show the power that it has now. */
    public boolean awaitsSteadyPeriod() {
        return gap.equals(POWER_CHANGED);
    }

    /** The power in force now. */
    public double powerDbm() {
        return entry.powerDbm();
    }

    public double load() {
        return load;
    }

    public double trafficKbps() {
        return trafficKbps;
    }

    public boolean movesBorders() {
        return entry.info().getKnob().getEffect() != KnobEffect.KNOB_EFFECT_DATA_ONLY;
    }

    double users() {
        return users;
    }

    List<Kpi> kpis() {
        return kpis;
    }

    int rejectedValues() {
        return rejectedValues;
    }

    boolean isStranger() {
        return entry.adapter().isEmpty();
    }

    /** Only for a usable cell. */
    Cell model() {
        return Objects.requireNonNull(model);
    }

    /** What a link's RSRP exceeds its path gain by. Only for a usable cell. */
    double referenceSignalDbm() {
        return Double.isNaN(referenceSignalDbm)
                ? Decibels.referenceSignalDbm(powerDbm(), entry.info().getPrbs())
                : referenceSignalDbm;
    }

    private String findGap(double inForceDbm, Instant periodStart) {
        if (isStranger()) {
            return "no adapter of this domain lists it";
        }
        if (DomainInventory.isOff(measured.getState())) {
            return "it was off air during the period";
        }
        if (measured.getSuspect()) {
            return "its counters are marked suspect";
        }
        if (Double.isNaN(load)) {
            return "its load is missing";
        }
        if (Double.isNaN(powerDbm())) {
            return "its power cannot be read";
        }
        if (Double.isNaN(inForceDbm) && managed != null && managed.changedAt().isAfter(periodStart)) {
            return "its power during the period is not known";
        }
        if (measured.getPowerChanged() || Math.abs(inForceDbm - powerDbm()) > entry.toleranceDb()) {
            return POWER_CHANGED;
        }
        try {
            model = CellModels.of(entry, isMember(), load, trafficKbps);
            return "";
        } catch (IllegalArgumentException e) {
            rejectedValues++;
            return "its inventory makes no sense: " + e.getMessage();
        }
    }

    private double power(boolean present, double valueDbm) {
        return plausible(present, valueDbm, -Cell.POWER_REACH_DBM, Cell.POWER_REACH_DBM);
    }

    private double plausible(boolean present, double value, double lowest, double highest) {
        boolean plausible = value >= lowest && value <= highest;
        rejectedValues += present && !plausible ? 1 : 0;
        return present && plausible ? value : Double.NaN;
    }
}
