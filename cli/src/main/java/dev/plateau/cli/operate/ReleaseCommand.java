package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.Words;
import dev.plateau.controller.domain.Hold;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "release", description = "Hands excluded, quarantined or yielded cells back to the controller.")
public final class ReleaseCommand extends ApiCommand {
    @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
    private String domain = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "CELL", description = "The cells.")
    private List<String> cells = new ArrayList<>();

    @Option(
            names = "--hold",
            paramLabel = "KIND",
            description = "End only this hold: excluded, quarantined or yielded. Default: all.")
    private Hold.@Nullable Kind kind;

    @Override
    void run(ApiClient api) {
        Map<String, String> body = kind == null ? Map.of() : Map.of("kind", Words.of(kind));
        forEach(cells, cell -> {
            JsonNode answer = api.call("POST", ApiClient.path("domains/%s/cells/%s/release", domain, cell), body);
            List<String> left = answer.path("holds").findValuesAsText("kind");
            report(
                    answer,
                    cell + " is released" + (left.isEmpty() ? "." : ", and still " + String.join(" and ", left) + "."));
        });
    }
}
