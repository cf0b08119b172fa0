package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.Town.ratio;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What plans made from a town's exports do to its next week: with power alone, on either kind of knob; with offsets too;
 * and by the usual rule. Arguments: the number of towns (6), and the first seed (1).
 */
public final class TownPlans {
    private static final Object[] WITH_OFFSETS = {
        "--borders", "follow", "--max-offset-db", 3, "--min-sinr-db", -3, "--no-analysis"
    };

    private record Week(JsonNode promised, JsonNode judged) {
        double rangeEnd(String end) {
            return promised.at("/gain_range/peak/" + end).asDouble(Double.NaN);
        }

        boolean isInRange() {
            double truth = ratio(judged, "peak") - 1;
            return rangeEnd("low") <= truth && truth <= rangeEnd("high");
        }

        double edgeRisePoints() {
            return 100
                    * (judged.get("edge_share").asDouble()
                            - judged.get("edge_share_before").asDouble());
        }
    }

    private final Scorecard card = new Scorecard();
    private final List<Week> fixed = new ArrayList<>();
    private final List<Week> follow = new ArrayList<>();
    private final List<Week> offsets = new ArrayList<>();
    private final List<Week> rule = new ArrayList<>();

    private TownPlans() {}

    public static void main(String[] arguments) throws IOException {
        TownPlans campaign = new TownPlans();
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1;
        for (int seed = first; seed < first + Scorecard.seeds(arguments, 6); seed++) {
            try (Scratch scratch = new Scratch()) {
                campaign.run(Town.imported(seed, scratch.folder()));
            }
        }
        campaign.scorePower();
        campaign.scoreOffsets();
        System.exit(campaign.card.exitCode());
    }

    private void run(Town town) throws IOException {
        add(fixed, town, "fixed", new Week(town.solve("--borders", "fixed"), town.judge("fixed")));
        add(follow, town, "follow", new Week(town.solve("--borders", "follow"), town.judge("follow")));
        add(offsets, town, "offsets", new Week(town.solve(WITH_OFFSETS), town.judge("follow")));
        town.applyRule();
        add(rule, town, "rule", new Week(MissingNode.getInstance(), town.judge("follow")));
    }

    private void add(List<Week> weeks, Town town, String kind, Week week) {
        weeks.add(week);
        card.line(
                "town %d %-7s peak %+5.1f%% (stated %+5.1f to %+5.1f), congested %s to %s, throughput x%.2f, edge %+.1f"
                        + " points, busy hours worse %s",
                town.seed(),
                kind,
                100 * (ratio(week.judged, "peak") - 1),
                100 * week.rangeEnd("low"),
                100 * week.rangeEnd("high"),
                week.judged.get("congested_before"),
                week.judged.get("congested"),
                ratio(week.judged, "throughput"),
                week.edgeRisePoints(),
                week.judged.get("busy_hours_worse"));
    }

    private void scorePower() {
        for (String kind : List.of("fixed borders", "moving borders")) {
            List<Week> weeks = kind.startsWith("fixed") ? fixed : follow;
            card.atMost(kind + ", median peak over before", median(weeks, "peak"), 0.86);
            card.line("       %s, median congested over before: %.3f", kind, median(weeks, "congested"));
            card.atLeast(kind + ", median throughput over before", median(weeks, "throughput"), 1.4);
            card.atMost(kind + ", worst peak over before", most(weeks, week -> ratio(week.judged, "peak")), 1);
            card.atLeast(
                    kind + ", worst throughput over before",
                    -most(weeks, week -> -ratio(week.judged, "throughput")),
                    1);
        }
        List<Week> both = new ArrayList<>(fixed);
        both.addAll(follow);
        card.atMost(
                "widest stated range, points",
                most(both, week -> 100 * (week.rangeEnd("high") - week.rangeEnd("low"))),
                15);
        card.atLeast(
                "ranges that hold the truth",
                both.stream().filter(Week::isInRange).count(),
                0.75 * both.size());
    }

    private void scoreOffsets() {
        card.atMost("offsets, median peak over before", median(offsets, "peak"), 0.78);
        card.atMost("offsets, median congested over before", median(offsets, "congested"), 0.25);
        card.atLeast("offsets, median throughput over before", median(offsets, "throughput"), 1.8);
        card.atMost("offsets, busy hours made worse", sum(offsets, "busy_hours_worse"), 0);
        card.atMost("offsets, greatest rise in edge traffic, points", most(offsets, Week::edgeRisePoints), 1.5);
        card.line(
                "       the rule, medians over before: peak %.3f, congested %.3f, throughput %.3f",
                median(rule, "peak"), median(rule, "congested"), median(rule, "throughput"));
        card.atMost("offsets over the rule, congested", sum(offsets, "congested") / sum(rule, "congested"), 0.75);
        card.atLeast(
                "offsets over the rule, throughput",
                sum(offsets, "throughput_kbps") / sum(rule, "throughput_kbps"),
                1.15);
    }

    private static double median(List<Week> weeks, String figure) {
        return Scorecard.median(
                weeks.stream().mapToDouble(week -> ratio(week.judged, figure)).toArray());
    }

    private static double sum(List<Week> weeks, String key) {
        return weeks.stream()
                .mapToDouble(week -> week.judged.get(key).asDouble())
                .sum();
    }

    private static double most(List<Week> weeks, ToDoubleFunction<Week> figure) {
        return weeks.stream().mapToDouble(figure).max().orElseThrow();
    }
}
