package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.store.Energy;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.model.lever.Address;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.Kpi;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps what the meters read, and what sleep saved. A sleeper's users still cost energy on other cells, so only the part
 * of its draw that needs no users counts as saved.
 */
final class EnergyLog {
    private static final double JOULES_A_KWH = 3_600_000;

    private final DomainConfig domain;
    private final Store store;

    @Inject
    EnergyLog(DomainConfig domain, Store store) {
        this.domain = domain;
        this.store = store;
    }

    void keep(Lease lease, Observer.Observed observed) {
        DomainSnapshot snapshot = observed.snapshot();
        DomainState state = snapshot.state();
        if (state.settings().stream().noneMatch(setting -> SleepSetting.isAt(setting.address()))) {
            return;
        }
        Map<String, CellMeasurement> metered = new HashMap<>();
        observed.received().stream()
                .flatMap(List::stream)
                .flatMap(message -> message.getCells().getCellsList().stream())
                .filter(cell -> !cell.getSuspect()
                        && kwh(cell) > 0
                        && snapshot.cell(cell.getCellId())
                                .filter(ObservedCell::isMember)
                                .isPresent())
                .forEach(cell -> metered.putIfAbsent(cell.getCellId(), cell));
        if (metered.isEmpty()) {
            return;
        }
        double kwhAWatt =
                Duration.between(state.periodStart(), state.periodEnd()).toMillis() / 1000.0 / JOULES_A_KWH;
        store.write(lease, tables -> {
            Energy energy = tables.energy(domain.name());
            Map<String, Double> idleWatts = energy.idleWatts();
            List<Energy.Idle> lower = new ArrayList<>();
            double usedKwh = 0;
            double savedKwh = 0;
            for (CellMeasurement cell : metered.values()) {
                double kwh = kwh(cell);
                double idleKwh = kwhAWatt * idleWatts.getOrDefault(cell.getCellId(), Double.NaN);
                usedKwh += kwh;
                if (cell.getState() == CellState.CELL_STATE_ON && !(kwh >= idleKwh)) {
                    lower.add(new Energy.Idle(cell.getCellId(), kwh / kwhAWatt));
                } else if (cell.getState() == CellState.CELL_STATE_ASLEEP
                        && kwh < idleKwh
                        && wasOurSleep(snapshot, cell.getCellId())) {
                    savedKwh += idleKwh - kwh;
                }
            }
            energy.saveIdle(lower);
            energy.add(state.periodEnd(), new Energy.Total(usedKwh, savedKwh));
        });
    }

    /** It may have ended since. */
    private static boolean wasOurSleep(DomainSnapshot snapshot, String cell) {
        return snapshot.settings()
                .stored(Address.of(SleepSetting.LEVER.parameter(), cell))
                .filter(sleep -> !sleep.isYielded()
                        && (sleep.isMoved()
                                || sleep.changedAt().isAfter(snapshot.state().periodStart())))
                .isPresent();
    }

    private static double kwh(CellMeasurement cell) {
        return cell.getKpisList().stream()
                .filter(kpi -> kpi.getName().equals("energy_kwh") && Double.isFinite(kpi.getValue()))
                .mapToDouble(Kpi::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }
}
