package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.Words;
import dev.plateau.controller.config.Mode;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mode", description = "Sets what a domain does with its plans.")
public final class ModeCommand extends ApiCommand {
    @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
    private String domain = "";

    @Parameters(
            index = "1",
            paramLabel = "MODE",
            description = "shadow (record them), approve (propose them) or auto (write them).")
    private Mode mode = Mode.SHADOW;

    @Override
    void run(ApiClient api) {
        JsonNode answer = api.call("PUT", ApiClient.path("domains/%s/mode", domain), Map.of("mode", Words.of(mode)));
        report(
                answer,
                domain + " is in " + Words.of(mode) + " mode"
                        + (answer.path("paused").asBoolean() ? ", and still paused." : "."));
    }
}
