package dev.plateau.cli.solve;

import dev.plateau.solver.planning.AddedCarrier;
import dev.plateau.solver.planning.Advice;
import dev.plateau.solver.planning.Bottleneck;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Headroom;
import dev.plateau.solver.planning.Hole;
import dev.plateau.solver.planning.Overshoot;
import dev.plateau.solver.planning.PlacedSamples;
import dev.plateau.solver.planning.Plan;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import dev.plateau.solver.planning.TradeOff;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What takes further work to say about a plan. {@code solve_seconds} leaves it out. */
record Analysis(
        List<Advice> advice,
        List<AddedCarrier> addedCarriers,
        List<Overshoot> overshoots,
        List<Hole> holes,
        Optional<PlacedSamples> placed,
        Optional<Headroom> headroom,
        List<Bottleneck> bottlenecks,
        List<TradeOff> tradeOff) {
    private static final int TRADE_OFF_POINTS = 9;

    /** Each takes in those before it. */
    enum Depth {
        NONE,
        /** Advice, added carriers, overshooting cells and holes. */
        ESSENTIALS,
        /** Headroom and bottlenecks. */
        LIMITS,
        /** The curve of peak against change, which only a report draws. */
        CURVE
    }

    /**
     * @param sectors the cells whose sectors are to be tried with one more carrier; none leaves the choice to the planner
     * @param requestFor gives the request for each step, from the step's name for progress lines
     */
    static Analysis of(
            Planner planner,
            Plan plan,
            Optional<Coverage> coverage,
            Depth depth,
            BitSet sectors,
            Function<String, PlanRequest> requestFor) {
        List<Advice> advice = planner.advice(requestFor.apply("finding what cures each congested cell"), plan.after());
        // Where sectors have one carrier each, a second is a question only once settings have failed.
        boolean mayAddCarriers = !sectors.isEmpty()
                || advice.stream()
                        .anyMatch(one -> one.cure() == Advice.Cure.CAPACITY
                                || !one.otherCarriers().isEmpty());
        Optional<PlacedSamples> placed = coverage.flatMap(Coverage::placed);
        Optional<Plan> lowest = depth.compareTo(Depth.LIMITS) >= 0
                ? Optional.of(planner.lowestPeak(plan, requestFor.apply("finding the lowest peak")))
                : Optional.empty();
        return new Analysis(
                advice,
                mayAddCarriers
                        ? planner.addedCarriers(requestFor.apply("adding carriers"), plan.after(), sectors)
                        : List.of(),
                placed.map(PlacedSamples::overshoots).orElse(List.of()),
                placed.map(PlacedSamples::holes).orElse(List.of()),
                placed,
                lowest.map(known -> planner.headroom(requestFor.apply("finding the headroom"), known)),
                lowest.map(planner::bottlenecks).orElse(List.of()),
                lowest.filter(known -> depth == Depth.CURVE)
                        .map(known -> planner.tradeOff(
                                requestFor.apply("drawing peak against change"), known, TRADE_OFF_POINTS))
                        .orElse(List.of()));
    }
}
