package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.CommandLines.json;
import static dev.plateau.bench.campaign.CommandLines.plateau;
import static dev.plateau.bench.campaign.CommandLines.python;
import static dev.plateau.bench.campaign.Town.ratio;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import dev.plateau.casefile.Case;
import dev.plateau.casefile.CaseReader;
import dev.plateau.model.Cell;
import dev.plateau.solver.planning.Borders;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.Planner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What default plans, and sleep, do to the next week of cities on three carriers that Plateau sees only through their exports,
 * beside the usual rules. Arguments: the number of cities (6), and the first seed (51).
 */
public final class CityPlans {
    private final Scorecard card = new Scorecard();
    private final Map<String, List<Double>> figures = new LinkedHashMap<>();

    private CityPlans() {}

    public static void main(String[] arguments) throws IOException {
        CityPlans campaign = new CityPlans();
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 51;
        for (int seed = first; seed < first + Scorecard.seeds(arguments, 6); seed++) {
            try (Scratch scratch = new Scratch()) {
                campaign.city(new City(seed, scratch.folder()));
            }
        }
        campaign.score();
        System.exit(campaign.card.exitCode());
    }

    private void city(City city) throws IOException {
        Path whole = city.imported();
        Promise awake = city.plan(whole);
        JsonNode rule = city.rule();
        double gain = ratio(awake.judged(), "throughput");
        add("throughput", gain);
        add("congestion, %", awake.change("congested"));
        add("the rules' throughput", ratio(rule, "throughput"));
        add("the rules' congestion, %", 100 * (ratio(rule, "congested") - 1));
        add("over the rules", gain / ratio(rule, "throughput"));
        add("rows", awake.rows());
        harm("", awake.judged());
        JsonNode range = awake.said().at("/gain_range/throughput");
        add(
                "in range",
                range.get("low").asDouble() <= gain - 1
                                && gain - 1 <= range.get("high").asDouble()
                        ? 1
                        : 0);
        add("kept in 60 rows", (ratio(city.plan(whole, "--max-rows", 60).judged(), "throughput") - 1) / (gain - 1));
        add(
                "kept without timing advance",
                (ratio(city.plan(city.withoutAdvance()).judged(), "throughput") - 1) / (gain - 1));
        for (String off : List.of("*L26*", "CTY010_*")) {
            outage(city, whole, off);
        }
        Promise asleep = city.plan(whole, "--sleep");
        add("saving, %", saving(asleep.judged()));
        add("error of the saving, points", Math.abs(saving(asleep.said()) - saving(asleep.judged())));
        add("loss to sleep, %", 100 * (1 - ratio(asleep.judged(), "throughput") / gain));
        harm("asleep: ", asleep.judged());
        add(
                "saving at a loss of 0.1, %",
                saving(city.plan(whole, "--sleep", "--max-sleep-loss", 0.1).judged()));
        add("the night rule's saving, %", saving(city.rule("--sleep")));
        card.line(
                "city %d: %s",
                city.seed,
                figures.entrySet().stream()
                        .map(figure -> String.format(
                                Locale.ROOT,
                                "%s %.3g",
                                figure.getKey(),
                                figure.getValue().get(figure.getValue().size() - 1)))
                        .collect(Collectors.joining("; ")));
    }

    private void harm(String prefix, JsonNode judged) {
        add(prefix + "busy hours worse", judged.get("busy_hours_worse").asDouble());
        for (String kind : List.of("edge", "weak", "lost")) {
            add(
                    prefix + kind + ", points",
                    100
                            * (judged.get(kind + "_share").asDouble()
                                    - judged.get(kind + "_share_before").asDouble()));
        }
    }

    /** {@code evaluate} gives each cell's highest load alone, so this asks the planner that it uses. */
    private void outage(City city, Path folder, String pattern) throws IOException {
        JsonNode truth = json(python("city.py", "outage", pattern, "--seed", city.seed));
        Case read = new CaseReader().cellsByName().read(folder);
        List<Cell> cells = read.network().cells();
        boolean[] off = new boolean[cells.size()];
        IntStream.range(0, off.length)
                .forEach(cell ->
                        off[cell] = !truth.get("loads").has(cells.get(cell).name()));
        Planner planner = Planner.of(
                read.network(),
                read.periods().orElseThrow(),
                PlanOptions.builder()
                        .borders(Borders.FOLLOW)
                        .sightings(read.sightings())
                        .relations(read.relations().orElseThrow()::carries)
                        .offAir(off)
                        .build());
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        for (int cell = 0; cell < off.length; cell++) {
            JsonNode loads = truth.get("loads").path(cells.get(cell).name());
            for (int hour = 0; hour < loads.size(); hour++) {
                if (loads.get(hour).asDouble() < 1) {
                    squares.accept(Math.pow(
                            planner.present().load(hour, cell) - loads.get(hour).asDouble(), 2));
                }
            }
        }
        add(pattern + " off, RMS of loads", Math.sqrt(squares.getAverage()));
        add(pattern + " off, lost, points", 100 * truth.get("lost_share").asDouble());
        add(
                pattern + " off, error of lost, points",
                100 * Math.abs(planner.lostShare() - truth.get("lost_share").asDouble()));
    }

    private void score() {
        figures.forEach((name, values) -> card.line(
                "%-40s median %7.3f, from %7.3f to %7.3f", name, median(name), Collections.min(values), most(name)));
        card.atLeast("median throughput", median("throughput"), 2.3);
        card.atMost("median change of congestion, %", median("congestion, %"), -85);
        card.atLeast("median throughput over the rules'", median("over the rules"), 1.15);
        card.atLeast(
                "share of ranges that hold the truth",
                of("in range").stream().mapToDouble(held -> held).average().orElseThrow(),
                5 / 6.0);
        card.atLeast("median gain kept in 60 rows", median("kept in 60 rows"), 0.7);
        card.atLeast("median gain kept without timing advance", median("kept without timing advance"), 0.9);
        card.atLeast("median saving, %", median("saving, %"), 9);
        card.atLeast("that over the night rule's", median("saving, %") / median("the night rule's saving, %"), 3);
        card.atLeast("median saving at a loss of 0.1, %", median("saving at a loss of 0.1, %"), 11.5);
        new TreeMap<>(Map.of(
                        "busy hours worse",
                        0.0,
                        "edge, points",
                        0.5,
                        "weak, points",
                        0.5,
                        "*L26* off, RMS of loads",
                        0.05,
                        "CTY010_* off, RMS of loads",
                        0.05,
                        "loss to sleep, %",
                        7.0,
                        "asleep: busy hours worse",
                        0.0,
                        "asleep: lost, points",
                        1e-9,
                        "error of the saving, points",
                        1.5))
                .forEach((name, limit) -> card.atMost("most " + name, most(name), limit));
    }

    private static double saving(JsonNode result) {
        return 100
                * (1
                        - result.get("energy_kwh").asDouble()
                                / result.get("energy_before_kwh").asDouble());
    }

    private void add(String figure, double value) {
        figures.computeIfAbsent(figure, name -> new ArrayList<>()).add(value);
    }

    private List<Double> of(String figure) {
        return Objects.requireNonNull(figures.get(figure));
    }

    private double median(String figure) {
        return Scorecard.median(of(figure).stream().mapToDouble(value -> value).toArray());
    }

    private double most(String figure) {
        return Collections.max(of(figure));
    }

    /** One city of {@code city.py}. */
    private record City(int seed, Path folder) {
        Path imported() throws IOException {
            python("city.py", "export", folder, "--seed", seed);
            return importAs("case");
        }

        /** Takes the fourth column out of the reports. */
        Path withoutAdvance() throws IOException {
            Path reports = folder.resolve("files/reports.csv");
            Files.write(
                    reports,
                    Files.readAllLines(reports).stream()
                            .map(line -> line.replaceFirst("^((?:[^,]*,){3})[^,]*,", "$1"))
                            .toList());
            return importAs("levels-alone");
        }

        Promise plan(Path imported, Object... flags) throws IOException {
            Path plan = folder.resolve("plan.csv");
            JsonNode said = json(plateau("solve", imported, "--json", "--no-analysis", "--out", plan, List.of(flags)));
            return new Promise(said, judge(plan));
        }

        JsonNode rule(Object... flags) throws IOException {
            python("city.py", "rule", folder.resolve("rule.csv"), "--seed", seed, List.of(flags));
            return judge(folder.resolve("rule.csv"));
        }

        private JsonNode judge(Path plan) throws IOException {
            return json(python("city.py", "judge", plan, "--seed", seed));
        }

        private Path importAs(String name) {
            plateau(
                    "import",
                    folder.resolve("files"),
                    "--cells",
                    folder.resolve("sites.csv"),
                    "--relations",
                    folder.resolve("relations.csv"),
                    "--out",
                    folder.resolve(name));
            return folder.resolve(name);
        }
    }
}
