package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "approve",
        description =
                "Accepts a proposal. It is written at once, unless it has gone stale or no change window is open.")
public final class ApproveCommand extends ApiCommand {
    @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
    private String domain = "";

    @Parameters(
            index = "1",
            paramLabel = "NUMBER",
            description = "The proposal, as \"plateau status DOMAIN\" shows it.")
    private long proposal;

    @Override
    void run(ApiClient api) {
        JsonNode answer = api.post(ApiClient.path("domains/%s/proposals/%s/approve", domain, proposal));
        report(answer, "Approved proposal " + proposal + " of " + domain + ": " + StatusText.effectOf(answer) + ".");
    }
}
