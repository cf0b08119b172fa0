package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import dev.plateau.cli.trial.Trial;
import dev.plateau.cli.trial.TrialPolicy;
import dev.plateau.model.Network;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.Truth;
import dev.plateau.sim.scenario.Macro;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The shipped policy on the networks of {@link BusyDay} under weekly traffic, for 14 days, scored on the second week. It
 * is compared with no control, a {@link NeighbourRule} and {@link FullKnowledge}. Arguments: the number of seeds (10), the
 * knob ({@code data}, {@code borders} or both), and the parts to run ({@code power offsets poor worst}).
 */
public final class LearntWeek {
    private static final int WEEK = 7 * 96;
    private static final int MAX_OFFSET_DB = 3;

    private final Scorecard card;
    private final boolean movesBorders;
    private final String knob;
    private final List<Network> networks;
    private final List<Score> nothing = new ArrayList<>();

    /** Over the second week. */
    private record Score(int overloaded, double highestPeak, double unservedUsers, int writes) {
        static final Score NONE = new Score(0, 0, 0, 0);

        Score plus(Truth period, int written) {
            return plus(new Score(period.overloadedCells(), period.peak(), period.unservedUsers(), written));
        }

        Score plus(Score other) {
            return new Score(
                    overloaded + other.overloaded,
                    Math.max(highestPeak, other.highestPeak),
                    unservedUsers + other.unservedUsers,
                    writes + other.writes);
        }

        static Score sum(List<Score> scores) {
            return scores.stream().reduce(NONE, Score::plus);
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%d overloaded, highest peak %.3f, %.1f user-periods unserved, %d writes",
                    overloaded,
                    highestPeak,
                    unservedUsers,
                    writes);
        }
    }

    private LearntWeek(Scorecard card, boolean movesBorders, int seeds) throws IOException {
        this.card = card;
        this.movesBorders = movesBorders;
        knob = movesBorders ? "moving borders" : "data only";
        networks = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> new Macro().seed(seed).cellMbps(16).build())
                .toList();
        for (int seed = 1; seed <= seeds; seed++) {
            nothing.add(underRule(seed, 0));
        }
        card.line("%s, no control: %s", knob, Score.sum(nothing));
    }

    public static void main(String[] arguments) throws IOException {
        Scorecard card = new Scorecard();
        List<String> asked = List.of(arguments);
        boolean everyPart = asked.stream().noneMatch(List.of("power", "offsets", "poor", "worst")::contains);
        for (boolean movesBorders : List.of(false, true)) {
            if (asked.contains(movesBorders ? "data" : "borders")
                    && !asked.contains(movesBorders ? "borders" : "data")) {
                continue;
            }
            LearntWeek campaign = new LearntWeek(card, movesBorders, Scorecard.seeds(arguments, 10));
            if (everyPart || asked.contains("power")) {
                campaign.withPowerAlone();
            }
            if (everyPart || asked.contains("offsets")) {
                campaign.withOffsets();
            }
            if (everyPart || asked.contains("poor")) {
                campaign.withReports(
                        "poor",
                        realism -> realism.neighbours(2).sampleShare(0.05).rsrpNoiseDb(3));
            }
            if (everyPart || asked.contains("worst")) {
                campaign.withReports(
                        "worst",
                        realism -> realism.neighbours(1).sampleShare(0.02).rsrpNoiseDb(4));
            }
        }
        System.exit(card.exitCode());
    }

    private void withPowerAlone() throws IOException {
        Score plateau = Score.sum(underPlateau("power", TrialPolicy.live(), realism -> realism));
        List<Score> rules = new ArrayList<>();
        for (int neighbours : List.of(3, 6, 12)) {
            Score rule = Score.NONE;
            for (int seed = 1; seed <= networks.size(); seed++) {
                rule = rule.plus(underRule(seed, neighbours));
            }
            card.line("%s, the rule on %d neighbours: %s", knob, neighbours, rule);
            rules.add(rule);
        }
        Score rule =
                rules.stream().min(Comparator.comparingInt(Score::overloaded)).orElseThrow();
        Score full = Score.sum(IntStream.rangeClosed(1, networks.size())
                .mapToObj(this::underFullKnowledge)
                .toList());
        card.line("%s, full knowledge: %s", knob, full);
        double idle = Score.sum(nothing).overloaded;
        card.atLeast(
                knob + ", share of the fall under full knowledge",
                (idle - plateau.overloaded) / (idle - full.overloaded),
                0.85);
        card.atMost(knob + ", overloaded against no control", plateau.overloaded / idle, 0.7);
        card.atMost(knob + ", overloaded, under the best rule's", plateau.overloaded, rule.overloaded - 1);
        card.atMost(knob + ", writes, within the best rule's", plateau.writes, rule.writes);
    }

    private void withOffsets() throws IOException {
        Score plateau =
                Score.sum(underPlateau("offsets", TrialPolicy.live().maxOffsetDb(MAX_OFFSET_DB), realism -> realism));
        card.atMost(
                knob + " and offsets, overloaded against no control",
                (double) plateau.overloaded / Score.sum(nothing).overloaded,
                0.4);
    }

    private void withReports(String name, UnaryOperator<Realism.Builder> reports) throws IOException {
        List<Score> plateau = underPlateau(name + " reports", TrialPolicy.live(), reports);
        double moreOverloaded = Double.NEGATIVE_INFINITY;
        double peakRatio = 0;
        double moreUnserved = Double.NEGATIVE_INFINITY;
        for (int run = 0; run < plateau.size(); run++) {
            moreOverloaded = Math.max(moreOverloaded, plateau.get(run).overloaded - nothing.get(run).overloaded);
            peakRatio = Math.max(peakRatio, plateau.get(run).highestPeak / nothing.get(run).highestPeak);
            moreUnserved = Math.max(moreUnserved, plateau.get(run).unservedUsers - nothing.get(run).unservedUsers);
        }
        String worstSeed = knob + ", " + name + " reports, worst seed: ";
        card.atMost(worstSeed + "more overloaded than no control", moreOverloaded, 0);
        card.atMost(worstSeed + "highest peak over no control's", peakRatio, 1.02);
        card.atMost(worstSeed + "more user-periods unserved", moreUnserved, 0);
    }

    private List<Score> underPlateau(String name, TrialPolicy policy, UnaryOperator<Realism.Builder> reports)
            throws IOException {
        List<Score> scores = new ArrayList<>();
        for (int seed = 1; seed <= networks.size(); seed++) {
            Score score = Score.NONE;
            for (Trial.Cycle cycle :
                    Trial.run(simulator(seed, reports), policy, 2 * WEEK).subList(WEEK, 2 * WEEK)) {
                score = score.plus(cycle.during(), cycle.writes());
            }
            card.line("%s, %s, seed %d: %s; with no control, %s", knob, name, seed, score, nothing.get(seed - 1));
            scores.add(score);
        }
        card.line("%s, %s, Plateau: %s", knob, name, Score.sum(scores));
        return scores;
    }

    private Score underRule(int seed, int neighboursLowered) throws IOException {
        Simulator simulator = simulator(seed, realism -> realism);
        NeighbourRule rule = new NeighbourRule(simulator, neighboursLowered);
        Score score = Score.NONE;
        for (int period = 0; period < 2 * WEEK; period++) {
            Truth truth = simulator.advance();
            int writes = rule.act();
            score = period < WEEK ? score : score.plus(truth, writes);
        }
        return score;
    }

    /** It has nothing to learn, so it takes over at the quiet start of the second week. */
    private Score underFullKnowledge(int seed) {
        Simulator simulator = simulator(seed, realism -> realism);
        FullKnowledge planner = new FullKnowledge(simulator.network(), movesBorders, seed);
        Score score = Score.NONE;
        for (int period = 0; period < 2 * WEEK; period++) {
            int writes = period < WEEK ? 0 : planner.act(simulator);
            Truth truth = simulator.advance();
            planner.saw(truth);
            score = period < WEEK ? score : score.plus(truth, writes);
        }
        return score;
    }

    private Simulator simulator(int seed, UnaryOperator<Realism.Builder> reports) {
        Realism realism = reports.apply(Realism.realistic().weeklyTraffic(true).knobMovesBorders(movesBorders))
                .build();
        return Simulator.builder(networks.get(seed - 1))
                .realism(realism)
                .seed(seed)
                .build();
    }
}
