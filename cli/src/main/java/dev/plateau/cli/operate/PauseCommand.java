package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "pause",
        description = "Stops all writes, rollbacks included. Powers stay as they are, and planning goes on.")
public final class PauseCommand extends ApiCommand {
    @Mixin
    private DomainsArgument domains = new DomainsArgument();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the dashboard and the audit record.")
    private String reason = "";

    @Override
    void run(ApiClient api) {
        forEach(domains.names(api), domain -> {
            JsonNode answer = api.call("POST", ApiClient.path("domains/%s/pause", domain), Map.of("reason", reason));
            String stopped = answer.path("restore").hasNonNull("stopped_by")
                    ? " A restore was stopped, with " + answer.at("/restore/not_back_count")
                            + " cells not back; \"plateau restore\" starts it again."
                    : "";
            report(answer, domain + " is paused. Nothing is written until it is resumed." + stopped);
        });
    }
}
