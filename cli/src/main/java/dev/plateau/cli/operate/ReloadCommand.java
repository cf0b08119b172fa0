package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "reload",
        description =
                "Makes the controller read its configuration, tokens and certificates again. A bad file changes nothing.")
public final class ReloadCommand extends ApiCommand {
    @Override
    void run(ApiClient api) {
        JsonNode answer = api.post("reload");
        List<String> lines =
                new ArrayList<>(List.of("Version " + answer.path("version").asText() + " is in force"
                        + (answer.path("changes").isEmpty()
                                ? ". No setting changed; tokens and certificates were read again."
                                : ":")));
        answer.path("changes").forEach(change -> lines.add("  " + change.asText()));
        report(answer, lines);
    }
}
