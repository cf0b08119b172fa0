package dev.plateau.cli.trial;

import dev.plateau.model.Network;
import dev.plateau.model.site.SiteMap;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Sleep;
import dev.plateau.ran.v1.CellState;
import dev.plateau.sim.Simulator;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What networks do without a planner, as a rival: each period, a congested cell sheds users to a quieter carrier by a threshold,
 * and to a quiet neighbour by an offset, and a calm one steps back. The rules see the true loads, and keep to the loop's ranges.
 */
final class UsualRules {
    private static final double CONGESTED_LOAD = 0.8;
    private static final double QUIET_LOAD = 0.7;
    private static final double CALM_LOAD = 0.4;

    /** Another carrier must be this much quieter to be given users. */
    private static final double QUIETER_BY = 0.15;

    private static final int THRESHOLD_STEP_DB = 2;
    private static final int MOST_THRESHOLD_DB = 10;
    private static final int MOST_OFFSET_DB = 3;
    private static final int NEAREST = 3;

    /** The top carrier sleeps until this hour, while it and the next use under half of one carrier. */
    private static final int MORNING_HOUR = 7;

    private static final double SLEEPY_LOAD = 0.5;

    private final Simulator simulator;
    private final Trial.Rules rules;
    private final SiteMap sites;
    private final int[][] nearest;
    private final int[] thresholdsDb;
    private final int[] offsetsDb;

    UsualRules(Simulator simulator, Trial.Rules rules) {
        this.simulator = simulator;
        this.rules = rules;
        Network network = simulator.network();
        sites = new SiteMap(network.cells());
        nearest = IntStream.range(0, network.cellCount())
                .mapToObj(cell -> nearest(network, cell))
                .toArray(int[][]::new);
        thresholdsDb = new int[nearest.length];
        offsetsDb = new int[nearest.length];
    }

    /** Answers a period's loads, and returns the number of cells that it changed. */
    int act(double[] loads) {
        int[] thresholdSteps = new int[loads.length];
        int[] offsetSteps = new int[loads.length];
        Comparator<Integer> byLoad = Comparator.comparingDouble(cell -> loads[cell]);
        for (int index = 0; index < loads.length; index++) {
            int cell = index;
            if (loads[cell] > CONGESTED_LOAD) {
                sites.siblings(cell)
                        .boxed()
                        .filter(other -> Math.abs(sites.rank(other) - sites.rank(cell)) == 1 && isOn(other))
                        .min(byLoad)
                        .filter(other -> loads[other] < loads[cell] - QUIETER_BY)
                        .ifPresent(other -> thresholdSteps[sites.rank(other) > sites.rank(cell) ? cell : other] =
                                sites.rank(other) > sites.rank(cell) ? 1 : -1);
                Arrays.stream(nearest[cell])
                        .boxed()
                        .filter(this::isOn)
                        .min(byLoad)
                        .filter(other -> loads[other] < QUIET_LOAD)
                        .ifPresent(other -> {
                            offsetSteps[cell] = -1;
                            offsetSteps[other] = 1;
                        });
            } else if (rules != Trial.Rules.NEVER_RETURNING
                    && IntStream.concat(
                                    IntStream.concat(IntStream.of(cell), sites.siblings(cell)),
                                    Arrays.stream(nearest[cell]))
                            .allMatch(near -> loads[near] < CALM_LOAD)) {
                thresholdSteps[cell] = -Integer.signum(thresholdsDb[cell]);
                offsetSteps[cell] = -Integer.signum(offsetsDb[cell]);
            }
        }
        int changed = 0;
        for (int cell = 0; cell < loads.length; cell++) {
            boolean moved = stepThreshold(cell, THRESHOLD_STEP_DB * thresholdSteps[cell]);
            moved |= stepOffset(cell, offsetSteps[cell]);
            moved |= rules == Trial.Rules.WITH_SLEEP && followTheNight(cell, loads);
            changed += moved ? 1 : 0;
        }
        if (changed > 0) {
            simulator.setCellOffsets(offsetsDb);
        }
        return changed;
    }

    private boolean stepThreshold(int cell, int stepDb) {
        double nowDbm = simulator.value(OfferedParameters.THRESHOLD, cell);
        if (stepDb == 0 || Double.isNaN(nowDbm) || Math.abs(thresholdsDb[cell] + stepDb) > MOST_THRESHOLD_DB) {
            return false;
        }
        thresholdsDb[cell] += stepDb;
        simulator.set(OfferedParameters.THRESHOLD, cell, nowDbm + stepDb);
        return true;
    }

    private boolean stepOffset(int cell, int stepDb) {
        boolean moves = stepDb != 0 && Math.abs(offsetsDb[cell] + stepDb) <= MOST_OFFSET_DB;
        offsetsDb[cell] += moves ? stepDb : 0;
        return moves;
    }

    private boolean followTheNight(int cell, double[] loads) {
        int below = sites.rank(cell) == 0 ? sites.siblings(cell).findFirst().orElse(-1) : -1;
        OffsetDateTime now = simulator.now().atOffset(ZoneOffset.UTC);
        boolean sleepy = below >= 0 && now.getHour() < MORNING_HOUR && loads[cell] + loads[below] < SLEEPY_LOAD;
        if (simulator.state(cell) != (sleepy ? CellState.CELL_STATE_ON : CellState.CELL_STATE_ASLEEP)) {
            return false;
        }
        simulator.set(
                OfferedParameters.ASLEEP_UNTIL,
                cell,
                sleepy
                        ? Sleep.until(now.truncatedTo(ChronoUnit.DAYS)
                                .withHour(MORNING_HOUR)
                                .toInstant())
                        : Sleep.AWAKE);
        return true;
    }

    private boolean isOn(int cell) {
        return simulator.state(cell) == CellState.CELL_STATE_ON;
    }

    /** The cells that most of a cell's users hear next best. */
    private static int[] nearest(Network network, int cell) {
        Map<Integer, Integer> votes = new TreeMap<>();
        network.forEachSample(
                cell,
                (demandKbps, cells, gains, count) -> IntStream.range(1, count)
                        .boxed()
                        .max(Comparator.comparingDouble(link -> gains[link]))
                        .ifPresent(link -> votes.merge(cells[link], 1, Integer::sum)));
        return votes.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .limit(NEAREST)
                .mapToInt(Map.Entry::getKey)
                .toArray();
    }
}
