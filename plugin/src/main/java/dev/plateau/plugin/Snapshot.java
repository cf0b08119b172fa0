package dev.plateau.plugin;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One domain after one measurement period. Immutable. Plateau implements it, and may add methods. */
public interface Snapshot {
    /** On the network's clock. */
    Instant now();

    /** The domain's cells, and the others on their carriers. */
    List<? extends CellSnapshot> cells();

    /** The cells that would take over some of this cell's users, or hand it theirs. */
    List<? extends CellSnapshot> neighbours(CellSnapshot cell);

    /** Traffic now over traffic in the previous measurements, among cells that the last move did not touch; 1 if unknown. */
    double trafficTrend();

    /** Whether the adapter says that more of this KPI is better; empty if none defines it. */
    Optional<Boolean> higherIsBetter(String kpi);
}
