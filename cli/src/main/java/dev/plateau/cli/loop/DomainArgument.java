package dev.plateau.cli.loop;

import dev.plateau.cli.CommandException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin for the domain that a command works on. */
final class DomainArgument {
    @Parameters(index = "0", arity = "0..1", paramLabel = "DOMAIN", description = "A domain. Default: all of them.")
    private @Nullable String positional;

    @Option(names = "--domain", hidden = true)
    private @Nullable String flagged;

    Optional<String> given() {
        return Optional.ofNullable(positional == null ? flagged : positional);
    }

    /** The one that was given, or else all. */
    List<String> in(Config config) {
        return given().map(List::of)
                .orElseGet(
                        () -> config.domains().stream().map(DomainConfig::name).toList());
    }

    /** For a request that only makes sense of one domain. */
    String onlyOneIn(Config config) {
        List<String> names = in(config);
        if (names.size() > 1) {
            throw new CommandException("name the domain: one of " + String.join(", ", names));
        }
        return names.get(0);
    }
}
