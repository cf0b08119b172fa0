package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.CommandLines.json;
import static dev.plateau.bench.campaign.CommandLines.plateau;
import static dev.plateau.bench.campaign.CommandLines.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * What default plans do to networks that Plateau sees only through their exports, and whether their promises hold: a town's
 * next week, beside the usual rule; and a network of bursty downloads, from one period. Arguments: the number of towns (6), of
 * bursty networks (16), and the first seed (1).
 */
public final class TownPlans {
    private final Scorecard card = new Scorecard();
    private final Map<String, List<Promise>> byKind = new LinkedHashMap<>();

    private TownPlans() {}

    public static void main(String[] arguments) throws IOException {
        TownPlans campaign = new TownPlans();
        int towns = Scorecard.seeds(arguments, 6);
        int networks = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 16;
        int first = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 1;
        try (Scratch scratch = new Scratch()) {
            for (int seed = first; seed < first + towns; seed++) {
                campaign.town(Town.imported(seed, scratch.folder().resolve("town" + seed)));
            }
            if (towns > 0) {
                campaign.scoreTowns();
            }
            for (int seed = first; seed < first + networks; seed++) {
                campaign.bursty("bursty", seed, scratch.folder(), List.of());
                campaign.bursty("always-on", seed, scratch.folder(), List.of("--always-on"));
            }
            if (networks > 0) {
                campaign.scoreBursty();
            }
        }
        System.exit(campaign.card.exitCode());
    }

    private void town(Town town) throws IOException {
        add("fixed", town.seed(), town.solve("fixed", "--borders", "fixed"), town.judge("fixed", "fixed"));
        add("power", town.seed(), town.solve("power"), town.judge("power", "follow"));
        add("offsets", town.seed(), town.solve("offsets", "--max-offset-db", 3), town.judge("offsets", "follow"));
        town.applyRule("rule.csv");
        add("rule", town.seed(), MissingNode.getInstance(), town.judge("rule.csv", "follow"));
    }

    private void bursty(String kind, int seed, Path scratch, List<String> flags) throws IOException {
        Path folder = scratch.resolve(kind + seed);
        python("bursty.py", "export", folder, "--seed", seed, flags);
        JsonNode said = json(plateau(
                "solve",
                folder.resolve("case"),
                "--max-offset-db",
                3,
                "--no-analysis",
                "--json",
                "--out",
                folder.resolve("plan.csv")));
        add(kind, seed, said, json(python("bursty.py", "judge", folder, "--seed", seed, flags)));
    }

    private void add(String kind, int seed, JsonNode said, JsonNode judged) {
        Promise plan = new Promise(said, judged);
        byKind.computeIfAbsent(kind, name -> new ArrayList<>()).add(plan);
        card.line(
                "%-9s %3d: %3d rows, peak %+5.1f%% (promised %+5.1f, %+5.1f to %+5.1f), throughput %+4.0f%%, edge %+.1f points",
                kind,
                seed,
                plan.rows(),
                plan.change("peak"),
                plan.promisedPeak(),
                plan.rangeEnd("low"),
                plan.rangeEnd("high"),
                plan.change("throughput"),
                plan.edgeRisePoints());
    }

    private void scoreTowns() {
        for (String kind : List.of("fixed", "power", "offsets", "rule")) {
            card.line(
                    "%s: medians: peak %+.1f%%, congested %+.1f%%, throughput %+.1f%%; most: edge %+.1f points, %.0f busy hours worse; %d ranges hold",
                    kind,
                    median(kind, plan -> plan.change("peak")),
                    median(kind, plan -> plan.change("congested")),
                    median(kind, plan -> plan.change("throughput")),
                    most(kind, Promise::edgeRisePoints),
                    most(kind, plan -> plan.judged().get("busy_hours_worse").asDouble()),
                    plans(kind).stream().filter(Promise::isInRange).count());
        }
        for (String kind : List.of("fixed", "power", "offsets")) {
            card.atMost(kind + ", worst change of peak, %", most(kind, plan -> plan.change("peak")), 0);
            card.atLeast(kind + ", worst change of throughput, %", -most(kind, plan -> -plan.change("throughput")), 0);
        }
        for (String kind : List.of("fixed", "power")) {
            card.atMost(kind + ", median change of peak, %", median(kind, plan -> plan.change("peak")), -14);
            card.atLeast(
                    kind + ", median change of throughput, %", median(kind, plan -> plan.change("throughput")), 40);
            card.atLeast(
                    kind + ", ranges that hold the truth",
                    plans(kind).stream().filter(Promise::isInRange).count(),
                    0.75 * plans(kind).size());
        }
        card.atMost("offsets, median change of peak, %", median("offsets", plan -> plan.change("peak")), -22);
        card.atMost(
                "offsets, median change of congestion, %", median("offsets", plan -> plan.change("congested")), -75);
        card.atMost(
                "offsets, most busy hours worse",
                most("offsets", plan -> plan.judged().get("busy_hours_worse").asDouble()),
                0);
        card.atMost("offsets, greatest rise in edge traffic, points", most("offsets", Promise::edgeRisePoints), 1.5);
        card.atMost("offsets over the rule, congested", overTheRule("congested"), 0.75);
        card.atLeast("offsets over the rule, throughput", overTheRule("throughput_kbps"), 1.15);
        card.atMost("offsets, most rows", most("offsets", Promise::rows), 200);
        card.atLeast(
                "offsets, median change of throughput, %", median("offsets", plan -> plan.change("throughput")), 75);
        card.atMost(
                "offsets, most traffic handed round in a circle, %",
                most(
                        "offsets",
                        plan -> 100 * plan.judged().get("circling_share").asDouble()),
                0.5);
    }

    private void scoreBursty() {
        String kind = "bursty";
        int count = plans(kind).size();
        card.atMost("bursty, median change of peak, %", median(kind, plan -> plan.change("peak")), -15);
        card.atMost(
                "bursty, median excess of the promise, points",
                median(kind, plan -> plan.change("peak") - plan.promisedPeak()),
                5);
        card.atMost("bursty, median rise in edge users, points", median(kind, Promise::edgeRisePoints), 1);
        card.atMost(
                "bursty, the same over the promise",
                median(kind, plan -> plan.edgeRisePoints() - plan.promisedEdgeRisePoints()),
                1);
        card.atLeast(
                "bursty, ranges that hold the truth",
                plans(kind).stream().filter(Promise::isInRange).count(),
                count * 13.0 / 16);
        card.line("always-on: median change of peak %+.1f%%", median("always-on", plan -> plan.change("peak")));
        card.atMost(
                "always-on, peaks over 2% worse",
                plans("always-on").stream()
                        .filter(plan -> plan.change("peak") > 2)
                        .count(),
                count * 2.0 / 16);
    }

    private double overTheRule(String key) {
        ToDoubleFunction<Promise> figure = plan -> plan.judged().get(key).asDouble();
        return plans("offsets").stream().mapToDouble(figure).sum()
                / plans("rule").stream().mapToDouble(figure).sum();
    }

    private List<Promise> plans(String kind) {
        return Objects.requireNonNull(byKind.get(kind));
    }

    private double median(String kind, ToDoubleFunction<Promise> figure) {
        return Scorecard.median(plans(kind).stream().mapToDouble(figure).toArray());
    }

    private double most(String kind, ToDoubleFunction<Promise> figure) {
        return plans(kind).stream().mapToDouble(figure).max().orElseThrow();
    }
}
