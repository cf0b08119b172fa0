package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "resume", description = "Lets a paused domain go on in its mode.")
public final class ResumeCommand extends ApiCommand {
    @Mixin
    private DomainsArgument domains = new DomainsArgument();

    @Override
    void run(ApiClient api) {
        forEach(domains.names(api), domain -> {
            JsonNode answer = api.post(ApiClient.path("domains/%s/resume", domain));
            report(answer, domain + " goes on in " + answer.path("mode").asText() + " mode.");
        });
    }
}
