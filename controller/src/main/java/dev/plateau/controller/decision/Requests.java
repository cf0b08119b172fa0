package dev.plateau.controller.decision;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.model.Settings;
import dev.plateau.plugin.CellCost;
import dev.plateau.plugin.Plugins;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Says a domain's policy in the planner's terms. Change is measured from the baseline, or repeated cycles would creep to
 * the exact optimum.
 */
final class Requests {
    /** Loads are estimates, so a plan or a forecast need not be finer than this. */
    static final double TOLERANCE = 1e-4;

    final Settings present;
    final Settings baseline;
    final boolean bordersMove;

    /** The peak at baseline under which cells return. It is lower once they have left, so that they do not hunt. */
    final double triggerLoad;

    private final DomainSnapshot domain;
    private final PluginCalls plugins;
    private final boolean offsetsMove;
    private int plansAsked;

    Requests(DomainSnapshot domain, PluginCalls plugins) {
        this.domain = domain;
        this.plugins = plugins;
        present = Settings.present(domain.network());
        double[] baselineDbm = present.powersDbm();
        for (ObservedCell cell : domain.modelledMembers()) {
            baselineDbm[cell.index()] = cell.is(ObservedCell.Mark.YIELDED) ? cell.powerDbm() : cell.baselineDbm();
        }
        baseline = Settings.of(baselineDbm);
        Policy.Goal goal = domain.policy().goal();
        triggerLoad = goal.triggerLoad() - (domain.state().progress().engaged() ? goal.returnMargin() : 0);
        offsetsMove = domain.policy().limits().maxOffsetDb() >= 1
                && !domain.state().offsets().relations().isEmpty();
        bordersMove = offsetsMove || domain.modelledMembers().stream().anyMatch(ObservedCell::movesBorders);
    }

    /** For a network that is calibrated already, and has about these loads. */
    PlanOptions options(double[] loads) {
        boolean[] movesBorders = new boolean[loads.length];
        domain.modelledMembers().forEach(cell -> movesBorders[cell.index()] = cell.movesBorders());
        PlanOptions.Builder options = PlanOptions.builder()
                .calibrate(false)
                .accuracy(TOLERANCE)
                .expectedLoads(loads)
                .movesBorders(movesBorders)
                .referenceSignalsDbm(domain.cells().stream()
                        .limit(loads.length)
                        .mapToDouble(ObservedCell::referenceSignalDbm)
                        .toArray())
                .hysteresisDb(domain.policy().model().handoverHysteresisDb())
                .threads(domain.policy().model().threadsToUse());
        if (offsetsMove) {
            options.relations((from, to) -> domain.relation(
                            domain.cells().get(from), domain.cells().get(to))
                    .isPresent());
            // The coverage floor's guard sees only a cell's own users, and not those that an offset hands over.
            DoubleStream.of(domain.policy().limits().minRsrpDbm())
                    .filter(Double::isFinite)
                    .forEach(options::minRsrpDbm);
        }
        return options.build();
    }

    SolveOptions.Builder solve(double[] loads) {
        return SolveOptions.builder()
                .ignoreUnsampledCells()
                .maxCutDb(Double.POSITIVE_INFINITY)
                .expectedLoads(loads)
                .threads(domain.policy().model().threadsToUse())
                .tolerance(TOLERANCE);
    }

    PlanRequest.Builder of(GuardBounds bounds, Cost cost, SolveOptions.Builder solve) {
        Policy.Limits limits = domain.policy().limits();
        PlanRequest.Builder request = PlanRequest.builder()
                .solve(solve.build())
                .cost(cost)
                .bounds(bounds.forPlanner())
                .baseline(baseline)
                .maxOffsetDb(limits.maxOffsetDb())
                .maxCells((int) limits.maxCellsPerCycle());
        return limits.minSinrDb().isInfinite()
                ? request
                : request.edgeBudget(limits.minSinrDb(), limits.maxEdgeLossDb());
    }

    /** Empty if the objective is a plug-in's. */
    Optional<Cost> ownCost() {
        return Stream.of(Cost.peak(), Cost.leastChange(), Cost.throughput(), Cost.overload())
                .filter(cost -> cost.name().equals(domain.policy().goal().objective()))
                .findFirst();
    }

    /** The plan for the policy's objective. A plug-in's cost is called on one thread, which its time limit covers. */
    Settings plan(Planner planner, SolveOptions.Builder solve, Function<Cost, PlanRequest.Builder> request) {
        String name = domain.policy().goal().objective();
        Function<Cost, double[][]> planned = cost -> {
            Settings settings = planner.plan(
                            request.apply(cost).solve(solve.build()).build())
                    .settings();
            return new double[][] {settings.powersDbm(), settings.offsetsDb()};
        };
        double[][] settings = ownCost().map(planned).orElseGet(() -> {
            solve.threads(1);
            return plugins.ask(
                    name,
                    CellCost.class,
                    "plan " + ++plansAsked,
                    double[][].class,
                    cost -> planned.apply(Cost.of(
                            name, Plugins.costOf(name, cost, domain.network().cells()))));
        });
        return Settings.of(settings[0], settings[1]);
    }
}
