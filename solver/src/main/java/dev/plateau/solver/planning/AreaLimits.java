package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.EdgeShortfall;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.WeakHandovers;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.method.CoverageLimit;
import dev.plateau.solver.method.EdgeLimit;
import dev.plateau.solver.method.Limit;
import dev.plateau.solver.method.LoadLimit;
import dev.plateau.solver.method.Loads;
import dev.plateau.solver.method.RadioLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The limits of a request that are not bounds on single settings, for one area. */
final class AreaLimits {
    /**
     * What tilts and other carriers do to a sample is inferred, so no promise can be made for each. Their mean shortfall from
     * the minimum RSRP may grow by this, as if one sample in two hundred lost a decibel.
     */
    private static final double WEAK_LOSS_DB = 0.005;

    private AreaLimits() {}

    /** Whether any of them could stop an exact solver's plan. */
    static boolean exist(Job job) {
        return job.request.minSinrDb().isPresent()
                || job.model.demand.network().cells().stream()
                        .anyMatch(
                                cell -> cell.isProtected() || cell.radioMaxDbm().isPresent());
    }

    /** For the periods of an evaluator, whose loads at the present settings are given. With an aim, no load may pass it. */
    static List<Limit> of(Job job, Area area, Evaluator sharp, double[][] before, OptionalDouble aim) {
        PlanRequest request = job.request;
        Demand demand = sharp.demand();
        Network network = area.network();
        int[] all = IntStream.range(0, network.cellCount()).toArray();
        List<Limit> limits = new ArrayList<>();
        RadioLimit radios = new RadioLimit(network);
        if (!radios.isEmpty()) {
            limits.add(radios);
        }
        int[] guarded = Arrays.stream(all)
                .filter(cell -> network.cell(cell).isProtected())
                .toArray();
        if (guarded.length > 0) {
            limits.add(new LoadLimit("protected", demand, guarded, (row, cell) -> before[row][cell]));
        }
        request.minSinrDb()
                .ifPresent(floorDb -> limits.add(new EdgeLimit(
                        "the edge budget",
                        sharp.at(job.baseline.select(area.cells), 0),
                        EdgeShortfall.Level.SINR,
                        floorDb,
                        request.maxEdgeLossDb())));
        if (job.model.options.minRsrpDbm.isPresent() && job.ranges.movesMoreThanPower()) {
            limits.add(coverage(job, area));
            if (area.rule.sites().isPresent()) {
                limits.add(new EdgeLimit(
                        Coverage.RSRP_FLOOR,
                        sharp.at(job.baseline.select(area.cells), 0),
                        EdgeShortfall.Level.RSRP,
                        job.model.options.minRsrpDbm.getAsDouble(),
                        WEAK_LOSS_DB));
            }
        }
        if (request.isForAir() && request.cost().isSum()) {
            double room = Math.min(Cost.ActiveFlows.KNEE, Loads.peak(before));
            double[] highest = Loads.highest(before);
            limits.add(new LoadLimit("the room in cells", demand, all, (row, cell) -> Math.max(room, highest[cell])));
        }
        aim.ifPresent(peak -> limits.add(new LoadLimit(
                "",
                demand,
                all,
                (row, cell) -> Math.max(peak, demand.periods().get(row).standingLoads()[cell]))));
        return limits;
    }

    private static Limit coverage(Job job, Area area) {
        Settings lowest = job.ranges.lowest().select(area.cells);
        Settings highest = job.ranges.highest().select(area.cells);
        double[] lowestDb = new double[area.cells.length];
        double reachDb = 0;
        for (Lever lever : lowest.levers()) {
            Effect effect = lever.effect();
            double[] down = lowest.changes(lever, area.network());
            double[] up = highest.changes(lever, area.network());
            for (int cell = 0; cell < lowestDb.length && effect.referenceDb() != 0; cell++) {
                lowestDb[cell] += Math.min(effect.referenceDb() * down[cell], effect.referenceDb() * up[cell]);
            }
            double claimDb = Math.abs(effect.referenceDb()) + Math.abs(effect.pullDb());
            reachDb += claimDb == 0 ? 0 : claimDb * (Vectors.maxAbs(down) + Vectors.maxAbs(up));
        }
        return new CoverageLimit(
                Coverage.RSRP_FLOOR,
                new WeakHandovers(area.asReported(), job.model.options.minRsrpDbm.orElseThrow(), lowestDb, reachDb));
    }
}
