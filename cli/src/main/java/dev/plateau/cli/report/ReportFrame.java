package dev.plateau.cli.report;

import dev.plateau.cli.Json;
import dev.plateau.cli.Main;
import dev.plateau.cli.Words;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;

/**
 * What every report opens and closes with.
 *
 * @param source the case or domain, as the user named it
 * @param basis sentences on what the result rests on, under headings such as "Data"
 */
public record ReportFrame(
        String source,
        String title,
        String badge,
        Tone tone,
        String verdict,
        List<String> warnings,
        Map<String, List<String>> basis) {

    /** The badge's colour. */
    public enum Tone {
        GOOD,
        DOUBTFUL,
        BAD
    }

    Json json() {
        String now = Instant.now().truncatedTo(ChronoUnit.MINUTES).toString();
        return new Json()
                .put("source", source)
                .put("title", title)
                .put("badge", badge)
                .put("tone", Words.of(tone))
                .put("verdict", verdict)
                .put("warnings", warnings)
                .put("basis", basis)
                .put(
                        "made",
                        "Made on " + now.substring(0, 16).replace("T", " at ") + " UTC by Plateau " + Main.version()
                                + ".");
    }
}
