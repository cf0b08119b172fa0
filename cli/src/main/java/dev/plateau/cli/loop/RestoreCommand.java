package dev.plateau.cli.loop;

import dev.plateau.cli.ExitCode;
import dev.plateau.cli.ran.DurationConverter;
import dev.plateau.controller.Controller;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import dev.plateau.proto.Powers;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code plateau restore}. It leaves its request in the store, and carries it out itself if no controller is running. */
@Command(
        name = "restore",
        description = {
            "Pauses domains and returns their cells to their baseline powers, whether or not a controller is running.",
            "Exits with 1 unless read-back shows every cell there. Cells that someone else changed are left alone, and named."
        })
public final class RestoreCommand extends ConfiguredCommand {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final int MOST_NAMED = 20;

    @Mixin
    private DomainArgument domain = new DomainArgument();

    @Option(names = "--dry-run", description = "List what would change, and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long to wait for read-back. Default: 2m.")
    private Duration wait = Duration.ofMinutes(2);

    public RestoreCommand() {}

    @Override
    protected int run(Config config) throws InterruptedException {
        try (Store store = Store.existing(config.store())) {
            Operations operations = new Operations(config, store, Clock.systemUTC());
            Map<String, DomainView> views = new LinkedHashMap<>();
            domain.in(config).forEach(name -> views.put(name, operations.view(name)));
            if (dryRun) {
                views.forEach((name, view) -> list(name, away(view), Integer.MAX_VALUE));
                return ExitCode.OK;
            }
            views.keySet()
                    .forEach(name -> operations
                            .act(name, System.getProperty("user.name") + " (command line)")
                            .restore());
            await(config, views);
            boolean restored = true;
            for (DomainView view : views.values()) {
                restored &= report(view);
            }
            return restored ? ExitCode.OK : ExitCode.FAILED;
        }
    }

    private void await(Config config, Map<String, DomainView> views) throws InterruptedException {
        long deadline = System.nanoTime() + wait.toNanos();
        Optional<Controller> own = ownController(config);
        try {
            List<String> waiting = new ArrayList<>(views.keySet());
            while (true) {
                own.ifPresent(controller -> waiting.forEach(controller::step));
                waiting.removeIf(name ->
                        !Objects.requireNonNull(views.get(name)).status().restoring());
                if (waiting.isEmpty() || System.nanoTime() - deadline > 0) {
                    return;
                }
                Thread.sleep(RETRY.toMillis());
            }
        } finally {
            own.ifPresent(Controller::close);
        }
    }

    /** Empty if a running controller has the SQLite store. On PostgreSQL, it steps only the domains that nobody holds. */
    private static Optional<Controller> ownController(Config config) {
        try {
            return Optional.of(Controller.open(config, Clock.systemUTC()));
        } catch (StoreException.InUse e) {
            return Optional.empty();
        }
    }

    private boolean report(DomainView view) {
        DomainStatus status = view.status();
        boolean restored = !status.restoring() && status.cellsOffBaseline() == 0;
        List<CellStatus> away = away(view);
        out().printf(
                        "%s: %d of %d cells are at their baseline. The domain is paused; \"plateau resume %1$s\" lets it go on.%n",
                        status.name(), status.cells() - away.size(), status.cells());
        list(status.name(), away, MOST_NAMED);
        if (!restored) {
            err().println("plateau: " + status.name()
                    + (status.restoring()
                            ? " is not restored yet. The request stays in the store, and the controller will finish it."
                            : " is not fully restored; \"plateau history " + status.name()
                                    + " --cell NAME\" says why."));
            status.adapters().stream()
                    .filter(adapter -> !adapter.reachable())
                    .forEach(adapter -> err().println("  adapter " + adapter.name() + ": " + adapter.problem()));
        }
        return restored;
    }

    private static List<CellStatus> away(DomainView view) {
        return view.cells().stream()
                .filter(cell -> !Powers.same(cell.powerDbm(), cell.baselineDbm()))
                .toList();
    }

    private void list(String name, List<CellStatus> cells, int most) {
        for (CellStatus cell : cells.subList(0, Math.min(most, cells.size()))) {
            boolean yielded = cell.holds().stream().anyMatch(hold -> hold.kind() == Hold.Kind.YIELDED);
            out().printf(
                            Locale.ROOT,
                            "  %s %s: at %.2f dBm, baseline %.2f dBm%s%n",
                            name,
                            Listing.printable(cell.name()),
                            cell.powerDbm(),
                            cell.baselineDbm(),
                            yielded ? "; someone else set it, so it is left alone" : "");
        }
        if (cells.size() > most) {
            out().println("  and " + (cells.size() - most) + " more");
        }
    }
}
