package dev.plateau.cli.store;

import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.loop.ConfiguredCommand;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.StoreConfig;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreCopy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code plateau store}. */
@Command(
        name = "store",
        description = "Backs up or moves the controller's store.",
        subcommands = {StoreCommand.Backup.class, StoreCommand.Copy.class})
public final class StoreCommand implements Callable<Integer> {
    public StoreCommand() {}

    @Override
    public Integer call() {
        throw new CommandException("say \"plateau store backup\" or \"plateau store copy\"");
    }

    private static String summary(Map<String, Long> rows) {
        return rows.get("cells") + " baselines, " + rows.get("cycles") + " cycles and " + rows.get("writes")
                + " writes";
    }

    @Command(
            name = "backup",
            description = "Writes the store, of either kind, to a new SQLite file. Controllers may go on running.")
    static final class Backup extends ConfiguredCommand {
        @Parameters(
                paramLabel = "FILE",
                description = "The file to create. It is itself a store, which store.file can name.")
        private Path target = Path.of("");

        @Override
        protected int run(Config config) throws IOException {
            try (Store store = Store.existing(config.store())) {
                out().println("Wrote " + summary(StoreCopy.backUp(store, target)) + " to " + target + ".");
            }
            return ExitCode.OK;
        }
    }

    @Command(
            name = "copy",
            description =
                    "Copies the store into the empty store of another configuration, as from SQLite to PostgreSQL.")
    static final class Copy extends ConfiguredCommand {
        @Option(
                names = "--to",
                required = true,
                paramLabel = "FILE",
                description = "The configuration whose store receives the copy.")
        private Path target = Path.of("");

        @Override
        protected int run(Config config) {
            StoreConfig to = Config.read(target).store();
            if (to.location().equals(config.store().location())) {
                throw new CommandException("both configurations name the store at " + to.location());
            }
            try (Store source = Store.existing(config.store());
                    Store copy = new Store(to)) {
                out().println("Copied " + summary(StoreCopy.move(source, copy)) + " to " + to.location() + ".");
            }
            return ExitCode.OK;
        }
    }
}
