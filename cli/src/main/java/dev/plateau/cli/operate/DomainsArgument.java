package dev.plateau.cli.operate;

import dev.plateau.cli.CommandException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Some domains, or all. */
final class DomainsArgument {
    @Parameters(paramLabel = "DOMAIN", arity = "0..*", description = "The domains.")
    private List<String> named = new ArrayList<>();

    @Option(names = "--all", description = "Every domain.")
    private boolean all;

    List<String> names(ApiClient api) {
        if (all != named.isEmpty()) {
            throw new CommandException(
                    "name a domain, or give --all, but not both; \"plateau status\" lists the domains");
        }
        List<String> names = new ArrayList<>(named);
        if (all) {
            api.getAll("domains")
                    .forEach(domain -> names.add(domain.path("name").asText()));
        }
        return names;
    }
}
