package dev.plateau.cli.loop;

import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.ran.DurationConverter;
import dev.plateau.controller.Controller;
import dev.plateau.controller.api.LeverValue;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.RestoreReport;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.operate.DomainStatus;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoreException;
import dev.plateau.controller.store.Tables;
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
            "Pauses domains and returns their cells to their baselines, whether or not a controller is running.",
            "Exits with 1 unless read-back shows every cell there. It names each cell that is not back, and why."
        })
public final class RestoreCommand extends ConfiguredCommand {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final int MOST_NAMED = 20;

    @Mixin
    private DomainArgument domain = new DomainArgument();

    @Option(names = "--dry-run", description = "List what would change, and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--yielded",
            description = "Also take back the cells that someone else changed, which are otherwise left alone.")
    private boolean yieldedToo;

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
            List<String> stored = store.read(Tables::domainsWithCells);
            if (stored.isEmpty()) {
                throw new CommandException("the store at " + config.store().location()
                        + " holds no baselines; check that the configuration names the right one");
            }
            views.forEach(this::listWrites);
            if (dryRun) {
                unconfigured(config, store)
                        .forEach((name, moved) -> out().printf(
                                        "  %d cells of the former domain %s are off their baseline; a domain that takes them restores them.%n",
                                        moved, name));
                return ExitCode.OK;
            }
            views.keySet()
                    .forEach(name -> operations
                            .act(name, System.getProperty("user.name") + " (command line)")
                            .restore(yieldedToo));
            await(config, views);
            boolean restored = true;
            for (DomainView view : views.values()) {
                restored &= report(view.status());
            }
            if (domain.given().isEmpty()
                    || views.values().stream().allMatch(view -> view.status().cells() == 0)) {
                restored &= reportUnconfigured(config, store);
            }
            return restored ? ExitCode.OK : ExitCode.FAILED;
        }
    }

    /** By the store's record: all that a restore would write in a dry run, and otherwise only the excluded cells. */
    private void listWrites(String name, DomainView view) {
        for (CellStatus cell : view.cells()) {
            boolean excluded = isHeld(cell, Hold.Kind.EXCLUDED);
            boolean leftAlone = isHeld(cell, Hold.Kind.YIELDED) && !yieldedToo;
            String note = leftAlone
                    ? "someone else set it, so it is left alone"
                    : excluded ? "it is excluded, and is restored all the same" : "";
            if (dryRun || (excluded && !leftAlone)) {
                cell.levers().stream()
                        .filter(CellStatus.Standing::isMoved)
                        .forEach(lever -> print(
                                name,
                                new RestoreReport.NotBack(
                                        cell.name(),
                                        lever.lever(),
                                        lever.unit(),
                                        lever.value(),
                                        lever.baseline(),
                                        note,
                                        false)));
            }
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

    private boolean report(DomainStatus status) {
        RestoreReport report = status.restore();
        if (report == null) {
            err().println("plateau: " + status.name()
                    + (status.restoring()
                            ? " is not restored yet. The request stays in the store, and the controller will carry it out."
                            : " was resumed before its restore could be checked."));
            return false;
        }
        List<RestoreReport.NotBack> away = report.notBack();
        out().printf(
                        "%s: %d of %d cells are at their baseline. The domain is paused; \"plateau resume %1$s\" lets it go on.%n",
                        status.name(), status.cells() - away.size(), status.cells());
        away.stream().limit(MOST_NAMED).forEach(cell -> print(status.name(), cell));
        if (away.size() > MOST_NAMED) {
            out().println("  and " + (away.size() - MOST_NAMED) + " more");
        }
        if (!report.isWhole()) {
            err().println("plateau: " + status.name() + whatNext(status, report));
            status.adapters().stream()
                    .filter(adapter -> !adapter.reachable())
                    .forEach(adapter -> err().println("  adapter " + adapter.name() + ": " + adapter.problem()));
        }
        return report.isWhole();
    }

    private String whatNext(DomainStatus status, RestoreReport report) {
        if (status.restoring()) {
            return " is not restored yet. The request stays in the store, and a running controller keeps trying.";
        }
        if (report.stoppedBy() != null) {
            return " is not restored: " + report.stoppedBy() + " paused it meanwhile.";
        }
        boolean yielded = !yieldedToo && status.holds().stream().anyMatch(hold -> hold.kind() == Hold.Kind.YIELDED);
        return " is not fully restored."
                + (yielded ? " --yielded also takes back the cells that someone else changed." : "");
    }

    /** Cells that were moved under a domain's name that the configuration no longer has are not back either. */
    private boolean reportUnconfigured(Config config, Store store) {
        Map<String, Integer> left = unconfigured(config, store);
        left.forEach((name, moved) -> err().println("plateau: " + moved + " cells of domain " + name
                + " are off their baseline, and the configuration has no such domain; add it again."));
        return left.isEmpty();
    }

    /** For each such domain that has any, how many of its cells are off their baseline. */
    private static Map<String, Integer> unconfigured(Config config, Store store) {
        Map<String, Integer> moved = new LinkedHashMap<>();
        store.read(Tables::domainsWithCells).stream()
                .filter(name -> config.domain(name).isEmpty())
                .forEach(name ->
                        moved.put(name, store.read(tables -> tables.cells(name).countOffBaseline())));
        moved.values().removeIf(count -> count == 0);
        return moved;
    }

    private static boolean isHeld(CellStatus cell, Hold.Kind kind) {
        return cell.holds().stream().anyMatch(hold -> hold.kind() == kind);
    }

    private void print(String name, RestoreReport.NotBack cell) {
        out().println(Listing.printable(String.format(
                Locale.ROOT,
                "  %s %s: %s %s, baseline %s%s",
                name,
                cell.cell(),
                cell.lever(),
                cell.value() == null
                        ? "unknown"
                        : (cell.lever().equals(SleepSetting.LEVER.id()) ? "" : "at ")
                                + LeverValue.withUnit(cell.lever(), cell.value(), cell.unit()),
                LeverValue.withUnit(cell.lever(), cell.baseline(), cell.unit()),
                cell.why().isEmpty() ? "" : "; " + cell.why())));
    }
}
