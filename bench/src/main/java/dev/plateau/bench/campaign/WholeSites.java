package dev.plateau.bench.campaign;

import dev.plateau.bench.Scorecard;
import dev.plateau.cli.trial.Score;
import dev.plateau.cli.trial.Trial;
import dev.plateau.cli.trial.TrialPolicy;
import dev.plateau.sim.Realism;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Sites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code trial sites --live-policy --realistic --days 14} on many seeds, scored on the second week: with the four levers, with
 * sleep too, and on poor reports. Arguments: the number of seeds (10), and the first of them (1).
 */
public final class WholeSites {
    private static final int PERIODS = 14 * 96;
    private static final List<String> FOUR = List.of("power", "offset", "threshold", "tilt");

    private final Scorecard card = new Scorecard();
    private final int firstSeed;
    private final List<List<Trial.Cycle>> uncontrolled = new ArrayList<>();

    private interface Run {
        List<Trial.Cycle> of(Simulator simulator) throws IOException;
    }

    private WholeSites(int seeds, int firstSeed) {
        this.firstSeed = firstSeed;
        for (int seed = firstSeed; seed < firstSeed + seeds; seed++) {
            uncontrolled.add(Trial.uncontrolled(simulator(seed, realism -> realism), PERIODS));
        }
    }

    public static void main(String[] arguments) {
        WholeSites campaign = new WholeSites(
                Scorecard.seeds(arguments, 10), arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1);
        campaign.run();
        System.exit(campaign.card.exitCode());
    }

    private void run() {
        List<Score> eachAlone =
                uncontrolled.stream().map(run -> Score.ofLastWeek(run, run)).toList();
        Score nothing = total("no control", eachAlone);
        Score rules = total(
                "rules",
                scores(realism -> realism, simulator -> Trial.underRules(simulator, Trial.Rules.PLAIN, PERIODS)));
        total(
                "rules that never return",
                scores(
                        realism -> realism,
                        simulator -> Trial.underRules(simulator, Trial.Rules.NEVER_RETURNING, PERIODS)));
        total(
                "rules, with sleep",
                scores(realism -> realism, simulator -> Trial.underRules(simulator, Trial.Rules.WITH_SLEEP, PERIODS)));

        Score four = total("four levers", scores(realism -> realism, plateau(FOUR)));
        card.atMost(
                "overloads, over those of no control",
                (double) four.overloadedCellPeriods() / nothing.overloadedCellPeriods(),
                0.2);
        card.atMost(
                "overloads, to be fewer than the rules'",
                four.overloadedCellPeriods(),
                rules.overloadedCellPeriods() - 1);
        card.atMost("writes, to be fewer than the rules'", four.writes(), rules.writes() - 1);
        card.atMost(
                "user-periods without service, against no control",
                four.unservedUserPeriods(),
                nothing.unservedUserPeriods());
        card.atMost("share of moves rolled back", (double) four.rollbacks() / four.moves(), 0.02);
        card.atMost("median error of the gain shown", four.medianGainError().orElse(1), 0.05);

        List<Score> eachPoor =
                scores(realism -> realism.neighbours(2).sampleShare(0.05).rsrpNoiseDb(3), plateau(FOUR));
        Score poor = total("poor reports", eachPoor);
        long poorGain = nothing.overloadedCellPeriods() - poor.overloadedCellPeriods();
        card.atMost(
                "user-periods without service, on poor reports",
                poor.unservedUserPeriods(),
                nothing.unservedUserPeriods());
        card.atLeast(
                "share of the gain kept on poor reports",
                (double) poorGain / (nothing.overloadedCellPeriods() - four.overloadedCellPeriods()),
                0.5);
        card.atMost(
                "seeds worse than no control on poor reports",
                IntStream.range(0, eachPoor.size())
                        .filter(seed -> eachPoor.get(seed).overloadedCellPeriods()
                                > eachAlone.get(seed).overloadedCellPeriods())
                        .count(),
                0);
        Score asleep = total(
                "with sleep",
                scores(
                        realism -> realism,
                        plateau(Stream.concat(FOUR.stream(), Stream.of("sleep")).toList())));
        card.atMost("energy, over that of no control", asleep.energyKwh() / nothing.energyKwh(), 0.92);
        card.atMost("overloads with sleep", asleep.overloadedCellPeriods(), 1.1 * four.overloadedCellPeriods());

        card.atMost(
                "user-periods without service, with sleep",
                asleep.unservedUserPeriods(),
                nothing.unservedUserPeriods());
    }

    private static Run plateau(List<String> levers) {
        return simulator -> Trial.run(simulator, TrialPolicy.live().levers(levers), PERIODS);
    }

    private List<Score> scores(UnaryOperator<Realism.Builder> reports, Run run) {
        return IntStream.range(0, uncontrolled.size())
                .parallel()
                .mapToObj(place -> {
                    try {
                        return Score.ofLastWeek(run.of(simulator(firstSeed + place, reports)), uncontrolled.get(place));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList();
    }

    private Score total(String name, List<Score> scores) {
        Score sum = scores.stream().reduce(Score::plus).orElseThrow();
        card.line(
                "%s: %d overloaded %s, %.1f user-periods unserved, %.0f kWh, %d writes, %d of %d moves rolled back, gain shown %.1f points off",
                name,
                sum.overloadedCellPeriods(),
                scores.stream().map(Score::overloadedCellPeriods).toList(),
                sum.unservedUserPeriods(),
                sum.energyKwh(),
                sum.writes(),
                sum.rollbacks(),
                sum.moves(),
                100 * sum.medianGainError().orElse(Double.NaN));
        return sum;
    }

    private static Simulator simulator(int seed, UnaryOperator<Realism.Builder> reports) {
        return Simulator.builder(new Sites().seed(seed))
                .realism(reports.apply(Realism.realistic().weeklyTraffic(true)).build())
                .seed(seed)
                .build();
    }
}
