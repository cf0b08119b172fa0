package dev.plateau.controller.verify;

import dev.plateau.controller.observe.Facts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A cell lost much of its traffic, beyond the trend of the cells that the move did not touch, and its neighbours did not
 * pick it up. Users who vanish lower the load, but they are harm and not relief.
 */
final class TrafficLoss implements Symptom {
    /** Under this load a cell has too little traffic to judge. */
    private static final double QUIET_LOAD = 0.05;

    /** Over a period, the traffic of n users at a time wanders by about this share of itself, over sqrt(n). */
    private static final double WANDER = 0.5;

    private static final int CELLS_FOR_A_TREND = 5;

    private final Facts facts;
    private final double trend;

    TrafficLoss(Facts facts, BitSet watched) {
        this.facts = facts;
        int[] untouched = facts.cells().filter(cell -> !watched.get(cell)).toArray();
        double ratio = untouched.length < CELLS_FOR_A_TREND ? 1 : ratio(facts, Arrays.stream(untouched));
        trend = ratio < 1 ? ratio : 1;
    }

    /** These cells' traffic now over their traffic before, among those that have both; NaN if none has. */
    static double ratio(Facts facts, IntStream cells) {
        double[] now = facts.now().trafficKbps();
        double[] before = facts.before().trafficKbps();
        int[] known =
                cells.filter(cell -> !Double.isNaN(now[cell] + before[cell])).toArray();
        return Arrays.stream(known).mapToDouble(cell -> now[cell]).sum()
                / Arrays.stream(known).mapToDouble(cell -> before[cell]).sum();
    }

    @Override
    public Optional<String> on(int cell) {
        double expectedKbps = trend * facts.before().trafficKbps()[cell];
        double limitKbps = facts.policy().verify().maxTrafficLoss() * expectedKbps;
        if (!(-gainKbps(cell) > limitKbps) || facts.before().load()[cell] < QUIET_LOAD) {
            return Optional.empty();
        }
        double handedOverKbps = facts.cell(cell).movesBorders()
                ? facts.borders(cell)
                        .mapToDouble(this::gainKbps)
                        .filter(gain -> gain > 0)
                        .sum()
                : 0;
        double lostKbps = -gainKbps(cell) - handedOverKbps;
        // A cell that went silent needs no statistics.
        boolean chance = facts.now().trafficKbps()[cell] > 0
                && lostKbps / expectedKbps
                        < SIGNIFICANT * WANDER / Math.sqrt(facts.before().users()[cell]);
        return lostKbps > limitKbps && !chance
                ? Optional.of(
                        String.format(Locale.ROOT, "it lost %.0f%% of its traffic", 100 * lostKbps / expectedKbps))
                : Optional.empty();
    }

    private double gainKbps(int cell) {
        return facts.now().trafficKbps()[cell] - trend * facts.before().trafficKbps()[cell];
    }
}
