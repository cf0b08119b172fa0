package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import dev.plateau.cli.trial.Trial;
import dev.plateau.cli.trial.TrialPolicy;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import dev.plateau.sim.scenario.Stadium;
import dev.plateau.solver.Solver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How close the loop comes to the optimum under steady traffic, when a quarter of users report eight neighbours, and
 * whether it then keeps still. Argument: the number of seeds (10).
 */
public final class SteadyControl {
    private static final int SETTLED_BY = 15;
    private static final int CYCLES = 30;

    private SteadyControl() {}

    /**
     * One trial.
     *
     * @param overOptimum the highest true peak from cycle 15 on, over the optimum
     * @param writtenShare the mean share of cells written in each cycle after that
     * @param overStart the highest true peak of all cycles, over the starting one
     */
    record Run(double overOptimum, double writtenShare, double overStart) {}

    public static void main(String[] arguments) throws IOException {
        Scorecard card = new Scorecard();
        for (String scenario : List.of("macro", "stadium")) {
            for (boolean noisy : List.of(false, true)) {
                String name = scenario + (noisy ? " with noise" : " without noise");
                List<Run> runs = new ArrayList<>();
                for (int seed = 1; seed <= Scorecard.seeds(arguments, 10); seed++) {
                    Network network = scenario.equals("macro")
                            ? new Macro().seed(seed).maxCutDb(6).build()
                            : new Stadium().seed(seed).build();
                    runs.add(run(network, noisy, seed));
                    card.line("%s, seed %d: %s", name, seed, runs.get(seed - 1));
                }
                card.line(
                        "%s: median peak over optimum %.4f",
                        name,
                        Scorecard.median(
                                runs.stream().mapToDouble(Run::overOptimum).toArray()));
                card.atMost(name + ", worst peak over optimum", worst(runs, Run::overOptimum), noisy ? 1.05 : 1.02);
                card.atMost(name + ", worst share written once settled", worst(runs, Run::writtenShare), 0.01);
                card.atMost(name + ", worst peak over start", worst(runs, Run::overStart), 1.03);
            }
        }
        System.exit(card.exitCode());
    }

    static Run run(Network network, boolean noisy, long seed) throws IOException {
        Realism realism = Realism.exact()
                .neighbours(8)
                .sampleShare(0.25)
                .rsrpNoiseDb(noisy ? 2 : 0)
                .loadNoise(noisy ? 0.01 : 0)
                .build();
        Simulator simulator =
                Simulator.builder(network).realism(realism).seed(seed).build();
        double start = simulator.truth().peak();
        List<Trial.Cycle> cycles = Trial.run(simulator, TrialPolicy.unrestricted(), CYCLES);
        double writes =
                cycles.stream().skip(SETTLED_BY).mapToInt(Trial.Cycle::writes).sum();
        return new Run(
                worst(cycles.subList(SETTLED_BY - 1, CYCLES), Trial.Cycle::peak)
                        / Solver.solve(network).peak(),
                writes / (CYCLES - SETTLED_BY) / network.cellCount(),
                worst(cycles, Trial.Cycle::peak) / start);
    }

    private static <T> double worst(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).max().orElseThrow();
    }
}
