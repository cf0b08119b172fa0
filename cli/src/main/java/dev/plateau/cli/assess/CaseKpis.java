package dev.plateau.cli.assess;

import dev.plateau.casefile.PeriodTable;
import dev.plateau.casefile.PeriodTable.Counter;
import dev.plateau.solver.assessment.Kpis;
import dev.plateau.solver.assessment.Phase;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A case's {@code periods.csv}, as an assessment reads it. */
record CaseKpis(PeriodTable table, OptionalDouble fullLoad, boolean withEnergy) implements Kpis {
    @Override
    public List<OffsetDateTime> starts() {
        return table.starts();
    }

    @Override
    public double trafficKbps(int period, int cell) {
        return table.value(Counter.TRAFFIC_KBPS, period, cell);
    }

    @Override
    public double load(int period, int cell) {
        return table.value(Counter.LOAD, period, cell);
    }

    @Override
    public double throughputKbps(int period, int cell) {
        return table.value(Counter.THROUGHPUT_KBPS, period, cell);
    }

    /** No energy under traffic is a dead meter, which would read as a saving. */
    @Override
    public double energyKwh(int period, int cell) {
        double kwh = withEnergy ? table.value(Counter.ENERGY_KWH, period, cell) : Double.NaN;
        return kwh == 0 && trafficKbps(period, cell) != 0 ? Double.NaN : kwh;
    }

    /** A period is as long as the shortest step between two starts. The one in which the change fell is left out. */
    List<Phase> phases(OffsetDateTime changeAt) {
        List<OffsetDateTime> starts = starts();
        Duration length = IntStream.range(1, starts.size())
                .mapToObj(period -> Duration.between(starts.get(period - 1), starts.get(period)))
                .min(Duration::compareTo)
                .orElse(Duration.ZERO);
        return starts.stream()
                .map(start -> !start.isBefore(changeAt)
                        ? Phase.WITH
                        : start.plus(length).isAfter(changeAt) ? Phase.NEITHER : Phase.WITHOUT)
                .toList();
    }

    /** Whether the cell has traffic counted in only one of the phases. */
    boolean isOneSided(int cell, List<Phase> phases) {
        return IntStream.range(0, phases.size())
                        .filter(period ->
                                phases.get(period) != Phase.NEITHER && !Double.isNaN(trafficKbps(period, cell)))
                        .mapToObj(phases::get)
                        .distinct()
                        .count()
                == 1;
    }
}
