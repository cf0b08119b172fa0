package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "reject", description = "Turns a proposal down. The next cycle may make another.")
public final class RejectCommand extends ApiCommand {
    @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
    private String domain = "";

    @Parameters(
            index = "1",
            paramLabel = "NUMBER",
            description = "The proposal, as \"plateau status DOMAIN\" shows it.")
    private long proposal;

    @Override
    void run(ApiClient api) {
        JsonNode answer = api.post(ApiClient.path("domains/%s/proposals/%s/reject", domain, proposal));
        report(answer, "Rejected proposal " + proposal + " of " + domain + ".");
    }
}
