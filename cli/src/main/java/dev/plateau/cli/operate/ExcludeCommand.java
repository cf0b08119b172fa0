package dev.plateau.cli.operate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "exclude", description = "Holds cells at their present powers until they are released.")
public final class ExcludeCommand extends ApiCommand {
    @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
    private String domain = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "CELL", description = "The cells.")
    private List<String> cells = new ArrayList<>();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the audit record.")
    private String reason = "";

    @Override
    void run(ApiClient api) {
        Map<String, String> body = Map.of("reason", reason);
        forEach(
                cells,
                cell -> report(
                        api.call("POST", ApiClient.path("domains/%s/cells/%s/exclude", domain, cell), body),
                        cell + " is excluded."));
    }
}
