package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.observe.CountedCells;
import dev.plateau.controller.store.CellMeans;
import dev.plateau.controller.store.CellMeans.Counter;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.MeasuredHours;
import dev.plateau.controller.store.MeasuredHours.Hour;
import dev.plateau.controller.store.Store;
import dev.plateau.plugin.Measurement;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Map;

/**
 * Keeps the counters of on and off days. A period counts as its day was drawn, even if the cells had yet to get where that
 * day wants them: choosing periods by what happened in them would undo the draw.
 */
final class DayLog {
    private static final double MILLIS_AN_HOUR = 3_600_000;

    private final DomainConfig domain;
    private final Store store;

    @Inject
    DayLog(DomainConfig domain, Store store) {
        this.domain = domain;
        this.store = store;
    }

    void keep(Lease lease, Observer.Observed observed) {
        DomainState state = observed.snapshot().state();
        OnOffDays days = state.policy().onOffDays();
        LocalDate day = days.dayOf(state.periodStart());
        if (!days.enabled()
                || !followsTheDraw(state)
                || state.cells().isEmpty()
                || days.isOn(day) != days.isOn(days.dayOf(state.periodEnd().minusMillis(1)))) {
            return;
        }
        Map<Integer, Measurement> counted =
                CountedCells.of(observed.snapshot(), observed.inventory(), observed.received());
        LocalDateTime start = days.timeOf(state.periodStart()).truncatedTo(ChronoUnit.HOURS);
        long offBaseline = observed.snapshot().cells().stream()
                .filter(DayLog::isOffBaseline)
                .count();
        double periodsAnHour = Math.max(
                1,
                MILLIS_AN_HOUR
                        / Duration.between(state.periodStart(), state.periodEnd())
                                .toMillis());
        store.write(lease, tables -> {
            MeasuredHours hours = tables.measuredHours(domain.name(), days);
            Hour before = hours.find(start).orElseGet(() -> new Hour(start, days.isOn(day), 0, 0, CellMeans.none()));
            CellMeans means = before.means().widened(1 + Collections.max(counted.keySet()));
            counted.forEach((slot, measurement) -> add(means, slot, measurement, periodsAnHour));
            hours.save(
                    new Hour(start, before.on(), before.periods() + 1, before.cellsOffBaseline() + offBaseline, means));
            if (before.periods() == 0) {
                hours.trim(day);
            }
        });
    }

    /** A pause, shadow mode, a freeze or an event makes both kinds of day the same. */
    private static boolean followsTheDraw(DomainState state) {
        return state.control().allows(Purpose.PLAN)
                && state.inForce(CalendarEntry.Kind.FREEZE).isEmpty()
                && state.inForce(CalendarEntry.Kind.EVENT).isEmpty();
    }

    private static boolean isOffBaseline(ObservedCell cell) {
        return cell.isMember()
                && !cell.is(ObservedCell.Mark.YIELDED)
                && cell.levers().values().stream().anyMatch(lever -> lever.value() != lever.baseline());
    }

    private static void add(CellMeans means, int slot, Measurement measurement, double periodsAnHour) {
        double trafficKbps = measurement.trafficKbps();
        double throughputKbps = kpi(measurement, "throughput_kbps");
        means.add(slot, Counter.LOAD, measurement.load());
        means.add(slot, Counter.TRAFFIC_KBPS, trafficKbps);
        means.add(slot, Counter.ACTIVE_FLOWS, trafficKbps == 0 ? 0 : trafficKbps / throughputKbps);
        means.add(slot, Counter.ENERGY_KWH, periodsAnHour * kpi(measurement, "energy_kwh"));
    }

    private static double kpi(Measurement measurement, String name) {
        Measurement.Rate rate = measurement.kpis().get(name);
        return rate == null || rate.value() < 0 ? Double.NaN : rate.value();
    }
}
