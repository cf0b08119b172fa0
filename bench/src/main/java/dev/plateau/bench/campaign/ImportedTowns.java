package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.CommandLines.json;
import static dev.plateau.bench.campaign.CommandLines.plateau;
import static dev.plateau.bench.campaign.CommandLines.python;
import static dev.plateau.bench.campaign.Town.ratio;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Whether a town's exports give the same plan as text and as workbooks, and how much of next week's gain is kept when
 * samples are predicted in place of its reports. Arguments: the number of towns (6), and the first seed (1).
 */
public final class ImportedTowns {
    private static final List<String> FIXED_BORDERS = List.of("--borders", "fixed");
    private static final List<String> REFERENCE_SIGNAL = List.of("--knob", "lte-reference-signal-power");

    private ImportedTowns() {}

    public static void main(String[] arguments) throws IOException {
        Scorecard card = new Scorecard();
        int first = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1;
        for (int seed = first; seed < first + Scorecard.seeds(arguments, 6); seed++) {
            try (Scratch scratch = new Scratch()) {
                run(card, seed, scratch.folder());
            }
        }
        System.exit(card.exitCode());
    }

    private static void run(Scorecard card, int seed, Path folder) throws IOException {
        Path text = folder.resolve("text");
        Path books = folder.resolve("books");
        python("town.py", "export", text, "--seed", seed);
        Workbooks.save(text, books);
        Path fromText = folder.resolve("from-text");
        Path fromBooks = folder.resolve("from-books");
        Path predicted = folder.resolve("predicted");
        plateau("import", text.resolve("files"), "--cells", text.resolve("sites.csv"), "--out", fromText);
        List<Object> sheets = List.of(books.resolve("kpi.xlsx"), "--cells", books.resolve("sites.xlsx"));
        plateau("import", books.resolve("reports"), sheets, "--out", fromBooks);
        plateau("import", sheets, "--predict", "--out", predicted);

        boolean same = Files.readString(plan(fromText, REFERENCE_SIGNAL))
                .equals(Files.readString(plan(fromBooks, REFERENCE_SIGNAL)));
        card.atLeast("town " + seed + ", same plan from text and workbooks", same ? 1 : 0, 1);
        JsonNode measured = judge(plan(fromText, FIXED_BORDERS), seed);
        JsonNode guessed = judge(plan(predicted, FIXED_BORDERS), seed);
        card.line(
                "       from reports: throughput x%.2f, peak x%.2f; predicted: throughput x%.2f, peak x%.2f",
                ratio(measured, "throughput"),
                ratio(measured, "peak"),
                ratio(guessed, "throughput"),
                ratio(guessed, "peak"));
        card.atLeast(
                "town " + seed + ", share of the throughput gain kept",
                (ratio(guessed, "throughput") - 1) / (ratio(measured, "throughput") - 1),
                0.7);
        card.atMost("town " + seed + ", predicted plan's peak over before", ratio(guessed, "peak"), 1);
    }

    private static Path plan(Path imported, List<String> flags) {
        Path plan = imported.resolve("plan.csv");
        plateau("solve", imported, "--objective", "throughput", "--no-analysis", flags, "--out", plan);
        return plan;
    }

    private static JsonNode judge(Path plan, int seed) throws IOException {
        return json(python("town.py", "judge", plan, "--seed", seed, FIXED_BORDERS));
    }
}
