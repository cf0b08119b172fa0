package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import dev.plateau.cli.trial.Trial;
import dev.plateau.cli.trial.TrialPolicy;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A day with every kind of realism, on macro networks whose busy hour overloads some cells: the controller when it
 * plans the least change for the last period, against doing nothing and against a {@link NeighbourRule}. Arguments: the number of seeds (10), and a cell's
 * mean demand in Mbit/s (16).
 */
public final class BusyDay {
    private static final int PERIODS = 96;

    /** The rule is tried with each of these numbers of neighbours, and the best counts. */
    private static final List<Integer> RULE_NEIGHBOURS = List.of(3, 6, 12);

    private BusyDay() {}

    /** Sums over periods. */
    record Score(int overloadedCells, double unservedLoad, double usersWithoutService, int writes, int rollbacks) {
        static final Score NONE = new Score(0, 0, 0, 0, 0);

        static Score of(Truth period, int writes, boolean rolledBack) {
            double excess = Arrays.stream(period.loads())
                    .map(load -> Math.max(0, load - 1))
                    .sum();
            return new Score(period.overloadedCells(), excess, period.unservedUsers(), writes, rolledBack ? 1 : 0);
        }

        Score plus(Score other) {
            return new Score(
                    overloadedCells + other.overloadedCells,
                    unservedLoad + other.unservedLoad,
                    usersWithoutService + other.usersWithoutService,
                    writes + other.writes,
                    rollbacks + other.rollbacks);
        }
    }

    /** One network on one day, whoever controls it. */
    record Day(Network network, boolean movesBorders, long seed) {
        /** With no neighbours lowered, the rule does nothing. */
        Score underRule(int neighboursLowered) throws IOException {
            Simulator simulator = simulator();
            NeighbourRule rule = new NeighbourRule(simulator, neighboursLowered);
            Score score = Score.NONE;
            for (int period = 0; period < PERIODS; period++) {
                score = score.plus(Score.of(simulator.advance(), rule.act(), false));
            }
            return score;
        }

        Score underPlateau() throws IOException {
            return Trial.run(simulator(), TrialPolicy.reactive(), PERIODS).stream()
                    .map(cycle ->
                            Score.of(cycle.during(), cycle.writes(), cycle.result() == CycleRecord.Result.ROLLED_BACK))
                    .reduce(Score.NONE, Score::plus);
        }

        private Simulator simulator() {
            Realism realism = Realism.realistic().knobMovesBorders(movesBorders).build();
            return Simulator.builder(network).realism(realism).seed(seed).build();
        }
    }

    public static void main(String[] arguments) throws IOException {
        Scorecard card = new Scorecard();
        double cellMbps = arguments.length > 1 ? Double.parseDouble(arguments[1]) : 16;
        for (boolean movesBorders : List.of(false, true)) {
            List<Day> days = IntStream.rangeClosed(1, Scorecard.seeds(arguments, 10))
                    .mapToObj(seed ->
                            new Day(new Macro().seed(seed).cellMbps(cellMbps).build(), movesBorders, seed))
                    .toList();
            compare(card, movesBorders ? "moving borders" : "data only", days);
        }
        System.exit(card.exitCode());
    }

    private static void compare(Scorecard card, String knob, List<Day> days) throws IOException {
        Score nothing = Score.NONE;
        Score plateau = Score.NONE;
        Score[] rules = new Score[RULE_NEIGHBOURS.size()];
        Arrays.fill(rules, Score.NONE);
        for (Day day : days) {
            Score idle = day.underRule(0);
            Score controlled = day.underPlateau();
            card.line(
                    "%s, seed %d: %d overloaded cell-periods become %d",
                    knob, day.seed, idle.overloadedCells, controlled.overloadedCells);
            nothing = nothing.plus(idle);
            plateau = plateau.plus(controlled);
            for (int rule = 0; rule < rules.length; rule++) {
                rules[rule] = rules[rule].plus(day.underRule(RULE_NEIGHBOURS.get(rule)));
            }
        }
        card.line("%s, nothing: %s", knob, nothing);
        for (int rule = 0; rule < rules.length; rule++) {
            card.line("%s, rule on %d neighbours: %s", knob, RULE_NEIGHBOURS.get(rule), rules[rule]);
        }
        card.line("%s, Plateau: %s", knob, plateau);
        Score bestRule = Arrays.stream(rules)
                .min(Comparator.comparingInt(Score::overloadedCells))
                .orElseThrow();
        double limit = days.get(0).movesBorders ? 1 : 2.0 / 3;
        card.atMost(
                knob + ", overloaded against nothing",
                (double) plateau.overloadedCells / nothing.overloadedCells,
                limit);
        card.atMost(
                knob + ", overloaded cell-periods, under the best rule's",
                plateau.overloadedCells,
                bestRule.overloadedCells - 1);
    }
}
