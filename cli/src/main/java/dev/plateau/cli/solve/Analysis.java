package dev.plateau.cli.solve;

import dev.plateau.solver.planning.Advice;
import dev.plateau.solver.planning.Bottleneck;
import dev.plateau.solver.planning.Headroom;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import dev.plateau.solver.planning.TradeOff;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What takes further plans to say about a plan. {@code solve_seconds} leaves them out. */
record Analysis(
        List<Advice> advice, Optional<Headroom> headroom, List<Bottleneck> bottlenecks, List<TradeOff> tradeOff) {
    private static final int TRADE_OFF_POINTS = 9;

    /** Each takes in those before it. */
    enum Depth {
        NONE,
        /** Advice. */
        ESSENTIALS,
        /** Headroom and bottlenecks. */
        LIMITS,
        /** The curve of peak against change, which only a report draws. */
        CURVE
    }

    /** Takes the request for each step, given the step's name for progress lines. */
    static Analysis of(Planner planner, Plan plan, Depth depth, Function<String, PlanRequest> requestFor) {
        boolean limits = depth.compareTo(Depth.LIMITS) >= 0;
        return new Analysis(
                planner.advice(requestFor.apply("finding what cures each congested cell"), plan.after()),
                limits ? Optional.of(planner.headroom(requestFor.apply("finding the headroom"))) : Optional.empty(),
                limits ? planner.bottlenecks(plan) : List.of(),
                depth == Depth.CURVE
                        ? planner.tradeOff(requestFor.apply("drawing peak against change"), TRADE_OFF_POINTS)
                        : List.of());
    }
}
