package dev.plateau.cli.operate;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "pause",
        description = "Stops all writes, rollbacks included. Powers stay as they are, and planning goes on.")
public final class PauseCommand extends ApiCommand {
    @Mixin
    private DomainsArgument domains = new DomainsArgument();

    @Override
    void run(ApiClient api) {
        forEach(
                domains.names(api),
                domain -> report(
                        api.post(ApiClient.path("domains/%s/pause", domain)),
                        domain + " is paused. Nothing is written until it is resumed."));
    }
}
