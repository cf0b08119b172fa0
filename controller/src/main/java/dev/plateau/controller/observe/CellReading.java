package dev.plateau.controller.observe;

import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.controller.domain.DomainSettings;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.ObservedCell.Mark;
import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Measurement;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.KnobEffect;
import dev.plateau.ran.v1.Kpi;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an adapter says of one cell in one period, with every implausible value thrown away. What is not known is NaN. */
final class CellReading {
    private static final String POWER_CHANGED = "its settings changed during or after the period";

    /** Beyond any cell; exports use such numbers to mean "missing". */
    private static final double MOST_TRAFFIC_KBPS = 1e10;

    private static final double MOST_USERS = 1e7;

    /** A counter in whole percent reads 0 up to half a percent, in which even 10 bits a hertz carry only this much. */
    private static final double IDLE_BITS_PER_HZ = 0.05;

    final DomainInventory.Entry entry;
    final @Nullable ManagedCell managed;
    final boolean offAir;

    /** By the controller: now, and now or during the period. */
    private final boolean asleep;

    private final boolean slept;

    /** The cell as the model wants it; null unless it is on air and its measurements can be planned from. */
    @Nullable
    Cell model;

    int rejectedValues;

    private final CellMeasurement measured;
    private final DomainSettings settings;
    private final @Nullable Setting power;
    private final Map<String, LeverState> levers = new LinkedHashMap<>();
    private final double load;
    private final double trafficKbps;
    private final double users;
    private final double referenceSignalDbm;
    private final Map<String, Measurement.Rate> kpis = new HashMap<>();
    private final String fault;
    private final String gap;

    CellReading(
            DomainInventory.Entry entry,
            CellMeasurement measured,
            @Nullable ManagedCell managed,
            DomainState state,
            DomainSettings settings) {
        this.entry = entry;
        this.settings = settings;
        power = settings.stored(Address.of(Lever.POWER.parameter(), entry.name()))
                .orElse(null);
        for (Setting setting : settings.of(entry.name())) {
            if (!setting.isOfRelation()) {
                Optional.of(stateOf(setting, state.cycle()))
                        .filter(LeverState::isKnown)
                        .ifPresent(known -> levers.put(setting.lever(), known));
            }
        }
        this.measured = measured;
        this.managed = managed;
        Optional<Setting> sleep = settings.stored(Address.of(SleepSetting.LEVER.parameter(), entry.name()))
                .filter(setting -> !setting.isYielded());
        CellState now = entry.reading().getState();
        asleep = now == CellState.CELL_STATE_ASLEEP
                && sleep.filter(setting ->
                                settings.readings().at(setting.address()).value() > SleepSetting.AWAKE)
                        .isPresent();
        slept = asleep
                || (sleep.isPresent()
                        && now == CellState.CELL_STATE_ON
                        && measured.getState() == CellState.CELL_STATE_ASLEEP);
        offAir = !asleep
                && (entry.isOffAir() || (now != CellState.CELL_STATE_ON && DomainInventory.isOff(measured.getState())));
        load = plausible(measured.hasLoad(), measured.getLoad(), 0, 1);
        trafficKbps = plausible(measured.hasTrafficKbps(), measured.getTrafficKbps(), 0, MOST_TRAFFIC_KBPS);
        users = plausible(measured.hasUsers(), measured.getUsers(), 0, MOST_USERS);
        referenceSignalDbm = plausibleDbm(measured.hasReferenceSignalDbm(), measured.getReferenceSignalDbm());
        plausibleDbm(entry.reading().hasPowerDbm(), entry.reading().getPowerDbm());
        fault = findFault(plausibleDbm(measured.hasPowerDbm(), measured.getPowerDbm()), state.periodStart());
        for (Kpi kpi : measured.getKpisList()) {
            if (!Double.isNaN(plausible(true, kpi.getValue(), -Double.MAX_VALUE, Double.MAX_VALUE))) {
                kpis.put(kpi.getName(), new Measurement.Rate(kpi.getValue(), kpi.getEventCount()));
            }
        }
        gap = offAir || asleep ? "" : fault.isEmpty() ? makeModel() : fault;
    }

    /** What a link's RSRP exceeds its path gain by. Only for a cell that has a model. */
    double referenceSignalDbm() {
        return Double.isNaN(referenceSignalDbm)
                ? Decibels.referenceSignalDbm(entry.powerDbm(), entry.info().getPrbs())
                : referenceSignalDbm;
    }

    /** The cell as deciding sees it. A missing load spoils no other counter, so a move can still be verified by them. */
    ObservedCell observed(
            int index,
            DomainState state,
            Set<Mark> marks,
            SampleTally tally,
            List<String> borders,
            List<String> siblings,
            DomainMemory.Entry remembered) {

        BiConsumer<Mark, Boolean> mark = (kind, holds) -> {
            if (holds) {
                marks.add(kind);
            }
        };
        mark.accept(Mark.OFF_AIR, offAir);
        mark.accept(Mark.ASLEEP, slept);
        mark.accept(Mark.MOVES_BORDERS, knobMovesBorders());
        mark.accept(Mark.SETTLING, gap.equals(POWER_CHANGED));
        mark.accept(Mark.HEARD, tally.wasHeard(index));
        mark.accept(Mark.FENCED, entry.reading().getEpoch() > state.epoch());
        mark.accept(Mark.READ_ONLY, !entry.writable() && state.control().mode() != Mode.SHADOW);
        mark.accept(
                Mark.UNVERIFIED,
                settings.of(entry.name()).stream()
                        .anyMatch(setting ->
                                !setting.isOfRelation() && setting.isUnverified() && settings.isFree(setting)));
        double powerDbm = CellModels.snapped(entry, entry.powerDbm());
        double floorDbm = state.policy().limits().minRsrpDbm();
        Measurement measurement = asleep
                ? silence()
                : offAir || !fault.isEmpty()
                        ? Measurement.UNKNOWN
                        : new Measurement(
                                powerDbm,
                                isDead() ? Double.NaN : load,
                                trafficKbps,
                                users,
                                tally.samples(index),
                                tally.samplesUnder(index, floorDbm),
                                floorDbm,
                                kpis);
        Reading knob = settings.readings().at(Address.of(Lever.POWER.parameter(), entry.name()));
        List<String> near = borders;
        if (borders.isEmpty()) {
            // The inventory's list is often long, so it serves only for a cell that was never seen on air.
            near = offAir && siblings.containsAll(remembered.borders())
                    ? entry.info().getNeighbourIdsList()
                    : siblings.isEmpty() ? borders : remembered.borders();
        }
        return new ObservedCell(
                index,
                new ObservedCell.Listing(
                        entry.name(),
                        entry.info().getCarrier(),
                        entry.info().getSite(),
                        CellModels.placeOf(entry.info()),
                        new Reading(powerDbm, knob.pending(), knob.tolerance(), knob.allowed(), false),
                        Optional.of(AdapterClient.shortened(entry.info().getNoKnobReason()))
                                .filter(why -> !why.isBlank())),
                managed,
                marks,
                gap,
                Collections.unmodifiableMap(levers),
                model == null ? Double.NaN : referenceSignalDbm(),
                measurement,
                () -> tally.rsrpDbm(index),
                siblings.isEmpty()
                        ? near
                        : Stream.concat(near.stream(), siblings.stream())
                                .distinct()
                                .toList(),
                remembered);
    }

    /** Its counters, even if its settings changed meanwhile. */
    Measurement counted() {
        return asleep
                ? silence()
                : offAir || !(fault.isEmpty() || fault.equals(POWER_CHANGED))
                        ? Measurement.UNKNOWN
                        : new Measurement(
                                Double.NaN, isDead() ? Double.NaN : load, trafficKbps, users, 0, 0, Double.NaN, kpis);
    }

    /** A sleeping cell is known to carry nothing, whatever it leaves out of its counters. */
    private Measurement silence() {
        return new Measurement(CellModels.snapped(entry, entry.powerDbm()), 0, 0, 0, 0, 0, Double.NaN, kpis);
    }

    /** Why none of its counters can be believed, or empty. */
    private String findFault(double inForceDbm, Instant periodStart) {
        if (rejectedValues > 0) {
            return "it reported an implausible value";
        }
        if (entry.adapter().isEmpty()) {
            return "no adapter of this domain lists it";
        }
        if (DomainInventory.isOff(measured.getState())) {
            return slept ? POWER_CHANGED : "it was off air during the period";
        }
        if (measured.getSuspect()) {
            return "its counters are marked suspect";
        }
        if (Double.isNaN(entry.powerDbm())) {
            return "its power cannot be read";
        }
        if (Double.isNaN(inForceDbm) && power != null && power.changedAt().isAfter(periodStart)) {
            return "its power during the period is not known";
        }
        return measured.getPowerChanged()
                        || measured.getOffsetsChanged()
                        || measured.getChangedParametersCount() > 0
                        || settings.of(entry.name()).stream()
                                .anyMatch(setting -> !setting.equals(power)
                                        && !setting.notional()
                                        && !setting.isOfRelation()
                                        && setting.lastMove().direction() != 0
                                        && setting.changedAt().isAfter(periodStart))
                        || Math.abs(inForceDbm - entry.powerDbm()) > entry.toleranceDb()
                ? POWER_CHANGED
                : "";
    }

    private String makeModel() {
        if (Double.isNaN(load) || isDead()) {
            return isDead() ? "its load reads 0 under traffic, so the counter is dead" : "its load is missing";
        }
        try {
            model = CellModels.of(entry, power, levers, settings.readings(), load, trafficKbps);
            return "";
        } catch (IllegalArgumentException e) {
            rejectedValues++;
            return "its inventory makes no sense: " + e.getMessage();
        }
    }

    private LeverState stateOf(Setting setting, long cycle) {
        if (SleepSetting.isAt(setting.address())) {
            // Others see 1 for asleep. A later end is no move, and does not start a hold-down.
            double value = SleepSetting.isOurs(setting) ? 1 : 0;
            return new LeverState(value, 0, setting.isUnverified() ? 0 : value, true, Long.MAX_VALUE, 0);
        }
        boolean isPower = setting.equals(power);
        DoubleUnaryOperator onGrid = value -> isPower ? CellModels.snapped(entry, value) : value;
        double value = setting.notional()
                ? setting.value()
                : onGrid.applyAsDouble(settings.readings().at(setting.address()).value());
        Setting.LastMove last = setting.lastMove();
        return new LeverState(
                value,
                setting.same(value, setting.baseline()) ? value : onGrid.applyAsDouble(setting.baseline()),
                setting.isUnverified() ? Objects.requireNonNull(setting.fallback()) : value,
                isPower
                        ? knobMovesBorders()
                        : setting.notional()
                                || Levers.isOfSites(setting.address().parameter()),
                last.direction() == 0 ? Long.MAX_VALUE : cycle - last.cycle(),
                last.reversals());
    }

    private boolean knobMovesBorders() {
        return entry.info().getKnob().getEffect() != KnobEffect.KNOB_EFFECT_DATA_ONLY;
    }

    private boolean isDead() {
        double idleKbps =
                IDLE_BITS_PER_HZ * entry.info().getPrbs() * entry.info().getPrbBandwidthKhz();
        return load == 0 && (trafficKbps > 0 ? trafficKbps > idleKbps : users >= 1);
    }

    private double plausibleDbm(boolean present, double valueDbm) {
        return plausible(present, valueDbm, -Cell.POWER_REACH_DBM, Cell.POWER_REACH_DBM);
    }

    private double plausible(boolean present, double value, double lowest, double highest) {
        boolean plausible = value >= lowest && value <= highest;
        rejectedValues += present && !plausible ? 1 : 0;
        return present && plausible ? value : Double.NaN;
    }
}
