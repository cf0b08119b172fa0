package dev.plateau.cli.loop;

import dev.plateau.casefile.Case;
import dev.plateau.cli.CaseArgument;
import dev.plateau.cli.CommandException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.operate.OperationException;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code plateau learn}: saves a new domain the days that it would take to learn its week. */
@Command(
        name = "learn",
        description = {
            "Teaches a domain its usual week from an imported case, in place of what it has learnt.",
            "The controller must be stopped."
        },
        footer = {"", "Example: plateau learn last-week --domain city"})
public final class LearnCommand extends ConfiguredCommand {
    @Mixin
    private CaseArgument input = new CaseArgument();

    @Option(names = "--domain", paramLabel = "NAME", description = "Default: the only one.")
    private @Nullable String domain;

    public LearnCommand() {}

    @Override
    protected int run(Config config) throws IOException {
        List<String> names = config.domains().stream().map(DomainConfig::name).toList();
        String name = domain == null && names.size() == 1 ? names.get(0) : domain;
        if (name == null || !names.contains(name)) {
            throw new CommandException("--domain must be one of " + String.join(", ", names));
        }
        Outlook outlook = config.domain(name).orElseThrow().policy().outlook();
        if (!outlook.enabled()) {
            throw new CommandException(name + " keeps no memory of its week; set policy.outlook.enabled to true");
        }
        Network network = input.zone(outlook.zone()).load(err());
        if (input.files()
                .filter(files -> files.levels() != Case.Levels.PREDICTED)
                .isEmpty()) {
            throw new CommandException(input.name() + " holds no measured reports, and the loop learns from no others");
        }
        Optional<Periods> periods = input.files().flatMap(Case::periods);
        try (Store store = new Store(config.store())) {
            new Operations(config, store, Clock.systemUTC())
                    .act(name, System.getProperty("user.name") + " (command line)")
                    .learn(network, periods);
        } catch (OperationException e) {
            throw new CommandException(String.valueOf(e.getMessage()));
        }
        out().printf(
                        "%s has learnt from the reports of %d cells, and from %s.%n",
                        name,
                        network.cellCount(),
                        periods.map(known -> known.count() + " periods of traffic")
                                .orElse("no traffic, as the case has no periods.csv"));
        return ExitCode.OK;
    }
}
