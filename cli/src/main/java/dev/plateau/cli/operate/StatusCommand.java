package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "Shows every domain on a line, or one domain with its adapters, last cycle and proposal.")
public final class StatusCommand extends ApiCommand {
    @Parameters(arity = "0..1", paramLabel = "DOMAIN", description = "The domain to show in full.")
    private @Nullable String domain;

    @Override
    void run(ApiClient api) {
        if (domain == null) {
            JsonNode domains = api.getAll("domains");
            report(domains, StatusText.overview(domains));
            return;
        }
        ObjectNode status = (ObjectNode) api.get(ApiClient.path("domains/%s", domain));
        if (status.hasNonNull("proposal")) {
            status.set(
                    "proposal",
                    api.get(ApiClient.path("domains/%s/proposals/%s", domain, status.at("/proposal/number"))));
        }
        report(status, StatusText.details(status));
    }
}
