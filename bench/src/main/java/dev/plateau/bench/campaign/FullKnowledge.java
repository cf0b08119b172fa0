package dev.plateau.bench.campaign;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Settings;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.Bounds;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the loop is measured against: the planner with every user's true links, the true rate curve, and each cell's true
 * traffic for the next two hours. It plans every hour and whenever a cell fails or returns, under the live policy's range,
 * step, coverage floor and edge budget. Its moves cost nothing, and act at once.
 */
final class FullKnowledge {
    private static final int PERIODS_AHEAD = 8;
    private static final int PERIODS_A_PLAN = 4;
    private static final double STEP_DB = 2;
    private static final double RANGE_DB = 6;
    private static final double MIN_RSRP_DBM = -115;
    private static final double SHARE_AT_RISK = 0.05;
    private static final double MIN_SINR_DB = -3;

    /** Under this peak nothing can be overloaded, so no plan is made. */
    private static final double CALM = 0.85;

    /** A twin of the network with this share of its traffic is never full, so it carries exactly what is asked. */
    private static final double TWIN_SHARE = 1e-3;

    private final Network network;
    private final boolean movesBorders;
    private final Simulator twin;
    private final List<double[]> trafficKbps = new ArrayList<>();
    private final Bounds coverage;
    private Settings goal;
    private boolean[] offAir;
    private int period;
    private int plannedIn = -PERIODS_A_PLAN;

    FullKnowledge(Network network, boolean movesBorders, long seed) {
        this.network = network.withRateCurve(new RateCurve(0.75, 5.5, 0));
        this.movesBorders = movesBorders;
        Realism steady = Realism.realistic()
                .weeklyTraffic(true)
                .refillShare(0)
                .outagesPerCellDay(0)
                .build();
        twin = Simulator.builder(network.withDemandScale(TWIN_SHARE))
                .realism(steady)
                .seed(seed)
                .build();
        goal = Settings.present(network);
        offAir = new boolean[network.cellCount()];
        coverage = movesBorders
                ? Planner.of(network, PlanOptions.defaults()).coverageBounds("coverage", MIN_RSRP_DBM, SHARE_AT_RISK)
                : Bounds.NONE;
    }

    /** Call it after every period. */
    void saw(Truth truth) {
        boolean[] silent = new boolean[offAir.length];
        double[] loads = truth.loads();
        IntStream.range(0, silent.length).forEach(cell -> silent[cell] = loads[cell] == 0);
        plannedIn = Arrays.equals(silent, offAir) ? plannedIn : -PERIODS_A_PLAN;
        offAir = silent;
        period++;
    }

    /** Prepares for the coming period, and returns the number of cells written. */
    int act(Simulator simulator) {
        if (period - plannedIn >= PERIODS_A_PLAN) {
            plan();
            plannedIn = period;
        }
        double[] powersDbm = simulator.powersDbm();
        int writes = 0;
        for (int cell = 0; cell < powersDbm.length; cell++) {
            double stepDb = Math.max(-STEP_DB, Math.min(STEP_DB, goal.powerDbm(cell) - powersDbm[cell]));
            if (Math.abs(stepDb) > 1e-6) {
                simulator.setPower(cell, powersDbm[cell] + stepDb);
                writes++;
            }
        }
        return writes;
    }

    private void plan() {
        while (trafficKbps.size() < period + PERIODS_AHEAD) {
            trafficKbps.add(twin.advance().trafficKbps());
        }
        Periods.Builder periods = Periods.builder(
                IntStream.range(0, PERIODS_AHEAD)
                        .mapToObj(ahead -> Instant.ofEpochSecond(900L * ahead).atOffset(ZoneOffset.UTC))
                        .toList(),
                network.cellCount());
        for (int ahead = 0; ahead < PERIODS_AHEAD; ahead++) {
            for (int cell = 0; cell < network.cellCount(); cell++) {
                periods.trafficKbps(ahead, cell, trafficKbps.get(period + ahead)[cell] / TWIN_SHARE);
            }
        }
        Planner planner = Planner.of(
                network,
                periods.build(),
                PlanOptions.builder()
                        .calibrate(false)
                        .offAir(offAir)
                        .borders(movesBorders ? Borders.FOLLOW : Borders.FIXED)
                        .build());
        goal = planner.present().peak() < CALM
                ? Settings.present(network)
                : planner.plan(PlanRequest.builder()
                                .cost(Cost.overload())
                                .solve(SolveOptions.builder()
                                        .maxCutDb(RANGE_DB)
                                        .tolerance(0.005)
                                        .build())
                                .bounds(coverage)
                                .edgeBudget(MIN_SINR_DB, PlanRequest.DEFAULT_MAX_EDGE_LOSS_DB)
                                .build())
                        .settings();
    }
}
