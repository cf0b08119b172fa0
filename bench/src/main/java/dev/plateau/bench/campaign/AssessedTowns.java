package dev.plateau.bench.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.util.Locale;

/**
 * Whether {@code assess} tells the truth about throughput. Each town's second week is run unchanged, and then under a
 * plan for moving borders, whose true effect {@code town.py} knows. Argument: the number of towns (100).
 */
public final class AssessedTowns {
    private AssessedTowns() {}

    public static void main(String[] arguments) throws IOException {
        Scorecard card = new Scorecard();
        int towns = Scorecard.seeds(arguments, 100);
        int falseClaims = 0;
        int held = 0;
        int found = 0;
        for (int seed = 1; seed <= towns; seed++) {
            try (Scratch scratch = new Scratch()) {
                Town town = Town.imported(seed, scratch.folder());
                town.doNothing();
                JsonNode unchanged = town.assess().at("/effects/throughput");
                town.solve("--borders", "follow", "--no-analysis");
                double truth = Town.ratio(town.judge("follow"), "throughput") - 1;
                JsonNode changed = town.assess().at("/effects/throughput");
                falseClaims += holds(unchanged, 0) ? 0 : 1;
                held += holds(changed, truth) ? 1 : 0;
                found += changed.get("low").asDouble() > 0 ? 1 : 0;
                card.line(
                        "town %3d unchanged %s; changed by %+.3f: %s",
                        seed, interval(unchanged), truth, interval(changed));
            }
        }
        card.atMost("effects claimed where there was none", falseClaims, 0.1 * towns);
        card.atLeast("intervals that hold the true effect", held, 0.85 * towns);
        card.atLeast("gains found", found, 0.9 * towns);
        System.exit(card.exitCode());
    }

    private static boolean holds(JsonNode effect, double truth) {
        return effect.get("low").asDouble() <= truth
                && truth <= effect.get("high").asDouble();
    }

    private static String interval(JsonNode effect) {
        return String.format(
                Locale.ROOT,
                "%+.3f to %+.3f",
                effect.get("low").asDouble(),
                effect.get("high").asDouble());
    }
}
