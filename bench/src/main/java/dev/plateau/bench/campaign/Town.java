package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.CommandLines.json;
import static dev.plateau.bench.campaign.CommandLines.plateau;
import static dev.plateau.bench.campaign.CommandLines.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One town of {@code town.py}. Plateau sees only its exports; the tool knows the truth, and judges plans by it. */
record Town(int seed, Path folder) {
    /** Exports the first week, and imports it. */
    static Town imported(int seed, Path folder) throws IOException {
        Town town = new Town(seed, folder);
        python("town.py", "export", town.exports(), "--seed", seed);
        plateau(
                "import",
                town.exports().resolve("files"),
                "--cells",
                town.exports().resolve("sites.csv"),
                "--out",
                town.imported());
        return town;
    }

    /** Writes a work order of this name. */
    JsonNode solve(String order, Object... flags) throws IOException {
        return json(plateau(
                "solve", imported(), "--json", "--no-analysis", "--work-order", folder.resolve(order), List.of(flags)));
    }

    /** Writes the plan of the usual load-balancing rule under this name. */
    void applyRule(String plan) throws IOException {
        python("town.py", "rule", folder.resolve(plan), "--seed", seed);
    }

    /** What the order or plan of this name does to the following week. */
    JsonNode judge(String name, String borders) throws IOException {
        return json(python("town.py", "judge", folder.resolve(name), "--seed", seed, "--borders", borders));
    }

    /** A figure after, over the same before. Takes {@code peak}, {@code congested} or {@code throughput}. */
    static double ratio(JsonNode result, String figure) {
        String unit = figure.equals("throughput") ? "_kbps" : "";
        return result.get(figure + unit).asDouble()
                / result.get(figure + "_before" + unit).asDouble();
    }

    private Path exports() {
        return folder.resolve("exports");
    }

    private Path imported() {
        return folder.resolve("case");
    }
}
