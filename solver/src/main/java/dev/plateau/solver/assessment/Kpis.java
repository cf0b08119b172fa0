package dev.plateau.solver.assessment;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.OptionalDouble;

/** What cells' counters read over time. A value that is missing is NaN. */
public interface Kpis {
    /** Each period's start, in local time. */
    List<OffsetDateTime> starts();

    double trafficKbps(int period, int cell);

    double load(int period, int cell);

    /** The mean speed that the cell's users got. */
    default double throughputKbps(int period, int cell) {
        return Double.NaN;
    }

    default double energyKwh(int period, int cell) {
        return Double.NaN;
    }

    /** The load that a counter reads when its cell is full, whatever the demand. By default the readings show it. */
    default OptionalDouble fullLoad() {
        return OptionalDouble.empty();
    }
}
