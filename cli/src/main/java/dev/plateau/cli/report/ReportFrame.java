package dev.plateau.cli.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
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
        BAD;

        @JsonValue
        String word() {
            return Words.of(this);
        }
    }

    @JsonProperty
    String made() {
        String now = Instant.now().truncatedTo(ChronoUnit.MINUTES).toString();
        return "Made on " + now.substring(0, 16).replace("T", " at ") + " UTC by Plateau " + Main.version() + ".";
    }
}
