package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Stadium;
import dev.plateau.solver.Objective;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.Planner;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The gain that remains when borders follow power. The simulator judges each plan with code of its own, and sends every
 * user to the strongest cell with no hysteresis. Argument: the number of macro networks (20).
 */
public final class BorderPlans {
    private BorderPlans() {}

    public static void main(String[] arguments) {
        Scorecard card = new Scorecard();
        Network stadium = new Stadium().build();
        List<Network> macros = IntStream.rangeClosed(1, Scorecard.seeds(arguments, 20))
                .mapToObj(seed -> new Macro().seed(seed).build())
                .toList();
        for (Objective objective : Objective.values()) {
            SolveOptions options = SolveOptions.builder().objective(objective).build();
            double[] ratios = ratios(macros, network -> follow(network, options));
            card.atMost(objective + ", stadium, peak over start", trueRatio(stadium, follow(stadium, options)), 0.95);
            card.atMost(objective + ", median macro network", Scorecard.median(ratios), 0.95);
            card.atMost(
                    objective + ", worst macro network",
                    Arrays.stream(ratios).max().orElseThrow(),
                    1);
        }
        SolveOptions limited = SolveOptions.builder().maxCutDb(6).build();
        describe(card, "cuts of at most 6 dB", stadium, macros, network -> follow(network, limited));
        describe(
                card,
                "the plan for fixed borders",
                stadium,
                macros,
                network -> Solver.solve(network).powersDbm());
        System.exit(card.exitCode());
    }

    static double[] follow(Network network, SolveOptions options) {
        return Planner.of(network, PlanOptions.builder().borders(Borders.FOLLOW).build())
                .plan(options)
                .powersDbm();
    }

    /** The peak at these powers once users have re-associated, over the peak at the start. */
    static double trueRatio(Network network, double[] powersDbm) {
        Simulator simulator = Simulator.builder(network)
                .realism(Realism.exact().knobMovesBorders(true).build())
                .build();
        double before = simulator.truth().peak();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            simulator.setPower(cell, powersDbm[cell]);
        }
        return simulator.truth().peak() / before;
    }

    private static void describe(
            Scorecard card, String what, Network stadium, List<Network> macros, Function<Network, double[]> plan) {
        double[] ratios = ratios(macros, plan);
        card.line(
                "%s: stadium %.4f, median macro %.4f, worst macro %.4f",
                what,
                trueRatio(stadium, plan.apply(stadium)),
                Scorecard.median(ratios),
                Arrays.stream(ratios).max().orElseThrow());
    }

    private static double[] ratios(List<Network> networks, Function<Network, double[]> plan) {
        return networks.stream()
                .mapToDouble(network -> trueRatio(network, plan.apply(network)))
                .toArray();
    }
}
