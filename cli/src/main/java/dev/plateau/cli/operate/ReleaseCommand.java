package dev.plateau.cli.operate;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "release", description = "Hands excluded, quarantined or yielded cells back to the controller.")
public final class ReleaseCommand extends ApiCommand {
    @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
    private String domain = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "CELL", description = "The cells.")
    private List<String> cells = new ArrayList<>();

    @Override
    void run(ApiClient api) {
        forEach(
                cells,
                cell -> report(
                        api.post(ApiClient.path("domains/%s/cells/%s/release", domain, cell)), cell + " is released."));
    }
}
