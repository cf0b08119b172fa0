package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.CommandLines.json;
import static dev.plateau.bench.campaign.CommandLines.plateau;
import static dev.plateau.bench.campaign.CommandLines.python;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Whether {@code assess} tells the truth, on the cases of {@code changes.py}. Arguments: the number of seeds (100), the
 * first seed (1), and a folder in which the cases are kept for the next run.
 */
public final class AssessedTowns {
    private final Scorecard card = new Scorecard();
    private final List<Path> seeds = new ArrayList<>();

    /** One interval, and the true effect. */
    private record Trial(JsonNode effect, double truth) {
        boolean holds() {
            return effect.get("low").asDouble() <= truth
                    && truth <= effect.get("high").asDouble(Double.POSITIVE_INFINITY);
        }

        boolean isShown() {
            return effect.path("shown").asBoolean();
        }

        double reach() {
            return (effect.get("high").asDouble(Double.POSITIVE_INFINITY)
                            - effect.get("low").asDouble())
                    / 2;
        }
    }

    private AssessedTowns() {}

    public static void main(String[] arguments) throws IOException {
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1;
        int last = first + Scorecard.seeds(arguments, 100) - 1;
        AssessedTowns campaign = new AssessedTowns();
        try (Scratch scratch = new Scratch()) {
            Path folder = arguments.length > 2 ? Path.of(arguments[2]) : scratch.folder();
            python("changes.py", folder, "--seeds", first, last);
            for (int seed = first; seed <= last; seed++) {
                campaign.seeds.add(folder.resolve(String.valueOf(seed)));
            }
            campaign.run();
        }
        System.exit(campaign.card.exitCode());
    }

    private void run() throws IOException {
        fewCells("few", "one to five cells changed");
        fewCells("unchanged", "one to five cells named, and none changed");
        allCells();
        for (String kind : List.of("unchanged", "small", "idle", "drifting")) {
            falseClaims(kind, (what, claims) -> card.atMost(what, claims, 0.1 * seeds.size()));
        }
        // Without controls, a steady trend over two weeks can hardly be told from a change. This shows how far.
        falseClaims("trending", (what, claims) -> card.line("       %s: %d", what, claims));
    }

    private void fewCells(String kind, String what) throws IOException {
        List<Trial> own = new ArrayList<>();
        List<Trial> area = new ArrayList<>();
        for (Path seed : seeds) {
            JsonNode truth = truth(seed.resolve(kind));
            List<String> cells = texts(truth.get("changed"));
            JsonNode found = assess(seed.resolve(kind), "--cells", String.join(",", cells));
            own.add(new Trial(found.at("/effects/throughput"), trueGain(truth, cells)));
            cells.addAll(texts(found.path("neighbour_names")));
            area.add(new Trial(found.at("/effects_with_neighbours/throughput"), trueGain(truth, cells)));
        }
        score(what + ", their own throughput", own);
        score(what + ", with their neighbours", area);
    }

    private void allCells() throws IOException {
        List<Trial> trials = new ArrayList<>();
        for (Path seed : seeds) {
            JsonNode truth = truth(seed.resolve("all"));
            List<String> cells = new ArrayList<>();
            truth.get("cells").fieldNames().forEachRemaining(cells::add);
            trials.add(new Trial(assess(seed.resolve("all")).at("/effects/throughput"), trueGain(truth, cells)));
        }
        score("every cell changed", trials);
        card.atLeast(
                "  gains found",
                count(
                        trials,
                        trial -> trial.isShown() && trial.effect.get("low").asDouble() > 0),
                0.9 * seeds.size());
    }

    private void falseClaims(String kind, ObjLongConsumer<String> score) throws IOException {
        List<JsonNode> found = new ArrayList<>();
        for (Path seed : seeds) {
            found.add(assess(seed.resolve(kind)).get("effects"));
        }
        for (String measure : List.of("throughput", "congested", "peak")) {
            List<Trial> trials =
                    found.stream().map(one -> new Trial(one.get(measure), 0)).toList();
            score.accept(kind + ": false claims on " + measure, count(trials, Trial::isShown));
            card.line("         median reach %.3f", median(trials, Trial::reach));
        }
    }

    private void score(String what, List<Trial> trials) {
        card.atLeast(what + ": intervals that hold the truth", count(trials, Trial::holds), 0.88 * seeds.size());
        card.line(
                "         effects shown %d; medians: true size %.3f, reach %.3f",
                count(trials, Trial::isShown),
                median(trials, trial -> Math.abs(trial.truth)),
                median(trials, Trial::reach));
    }

    private static JsonNode assess(Path folder, String... flags) throws IOException {
        return json(plateau(
                "assess", folder, "--change-at", truth(folder).get("time").asText(), "--json", List.of(flags)));
    }

    private static JsonNode truth(Path folder) throws IOException {
        return json(Files.readString(folder.resolve("truth.json")));
    }

    private static double trueGain(JsonNode truth, List<String> cells) {
        ToDoubleFunction<String> sum = figure -> cells.stream()
                .mapToDouble(cell -> truth.get("cells").get(cell).at(figure).asDouble())
                .sum();
        return sum.applyAsDouble("/with/kbps")
                        / sum.applyAsDouble("/with/flows")
                        / (sum.applyAsDouble("/without/kbps") / sum.applyAsDouble("/without/flows"))
                - 1;
    }

    private static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>();
        array.forEach(text -> texts.add(text.asText()));
        return texts;
    }

    private static long count(List<Trial> trials, Predicate<Trial> which) {
        return trials.stream().filter(which).count();
    }

    private static double median(List<Trial> trials, ToDoubleFunction<Trial> figure) {
        return Scorecard.median(trials.stream().mapToDouble(figure).toArray());
    }
}
