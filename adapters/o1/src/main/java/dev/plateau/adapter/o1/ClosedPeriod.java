package dev.plateau.adapter.o1;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.SampleSink;
import dev.plateau.exports.counter.Formulas;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.TimeSpan;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.CellHistory;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.period.Sample;
import dev.plateau.exports.period.SamplePool;
import dev.plateau.model.Sighting;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.CellState;
import dev.plateau.ran.v1.Kpi;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A period's measurements in the contract's terms. They never change once it has closed. */
record ClosedPeriod(TimeSpan period, List<CellMeasurement> cells, List<SamplePool> pools) implements Measurements {

    static ClosedPeriod close(
            TimeSpan period,
            List<ListedCell> listed,
            Collector collector,
            Formulas formulas,
            CellPowers knobs,
            FindingCounts tally) {
        Map<Integer, SamplePool> pools = collector.samples().pools(period);
        double[] energiesKwh = CellEnergy.kwh(period, listed, collector, formulas, tally);
        List<CellMeasurement> cells = new ArrayList<>();
        for (int index = 0; index < listed.size(); index++) {
            ListedCell cell = listed.get(index);
            CellMeasurement.Builder measured = counted(collector.counters().history(index, period), formulas, tally);
            knobs.during(cell, period)
                    .ifPresent(power -> measured.setPowerDbm(power.value())
                            .setPowerChanged(power.changed())
                            .setReferenceSignalDbm(knobs.of(cell).referenceSignalDbm(power.value())));
            if (!Double.isNaN(energiesKwh[index]) && !formulas.kpis().containsKey(CellEnergy.KPI)) {
                measured.addKpisBuilder()
                        .setName(CellEnergy.KPI)
                        .setValue(energiesKwh[index])
                        .setEventCount(1);
            }
            cells.add(measured.setCellId(cell.name()).build());
            if (!measured.hasLoad()) {
                tally.note(InputFinding.NO_LOAD, cell.name());
            }
            if (!pools.containsKey(index)) {
                tally.note(InputFinding.NO_REPORTS, cell.name());
            }
        }
        for (SamplePool pool : pools.values()) {
            tally.add(InputFinding.REPORT, pool.size());
            tally.add(InputFinding.THINNED, pool.thinned());
        }
        return new ClosedPeriod(period, List.copyOf(cells), List.copyOf(pools.values()));
    }

    private static CellMeasurement.Builder counted(CellHistory history, Formulas formulas, FindingCounts tally) {
        CellMeasurement.Builder cell = CellMeasurement.newBuilder().setSuspect(history.isSuspect());
        history.load(formulas, tally).ifPresent(cell::setLoad);
        history.mean(formulas.of(Quantity.TRAFFIC_KBPS), tally).ifPresent(cell::setTrafficKbps);
        history.mean(formulas.of(Quantity.USERS), tally).ifPresent(cell::setUsers);
        if (history.total(formulas.of(Quantity.FAILED_SECONDS), tally).orElse(0) > 0) {
            cell.setState(CellState.CELL_STATE_FAILED);
        } else if (history.total(formulas.of(Quantity.LOCKED_SECONDS), tally).orElse(0) > 0) {
            cell.setState(CellState.CELL_STATE_LOCKED);
        } else if (cell.hasLoad()) {
            cell.setState(CellState.CELL_STATE_ON);
        }
        formulas.kpis().forEach((name, rate) -> {
            double events = history.total(rate.events(), tally).orElse(0);
            OptionalDouble count = history.total(rate.count(), tally);
            if (events >= 1 && count.isPresent()) {
                cell.addKpis(Kpi.newBuilder()
                        .setName(name)
                        .setValue(count.getAsDouble() / events)
                        .setEventCount(Math.round(events)));
            }
        });
        return cell;
    }

    @Override
    public void samples(SampleSink sink) {
        // The contract wants a demand for every sample of a period, or for none.
        boolean withDemand = pools.stream().noneMatch(pool -> Double.isNaN(pool.demandScale()));
        for (SamplePool pool : pools) {
            double scale = withDemand ? pool.demandScale() : Double.NaN;
            for (Sample sample : pool.samples()) {
                sink.add(
                        sample.demandKbps() * scale,
                        sample.cells(),
                        sample.rsrpDbm(),
                        sample.cells().length,
                        sample.place().timingAdvance() * Sighting.ADVANCE_STEP_M);
            }
        }
    }
}
