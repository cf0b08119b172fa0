package dev.plateau.cli.loop;

import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.controller.api.CellDocument;
import dev.plateau.controller.api.ChangeDocument;
import dev.plateau.controller.api.RelationDocument;
import dev.plateau.controller.api.WriteDocument;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.operate.Page;
import dev.plateau.controller.store.Store;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code plateau history}. It only reads, so it works beside a running controller. */
@Command(name = "history", description = "Lists past cycles, oldest first, with why each moved or held.")
public final class HistoryCommand extends ConfiguredCommand {
    @Mixin
    private DomainArgument domain = new DomainArgument();

    @Option(
            names = "--cycle",
            paramLabel = "N",
            description = "Show one cycle, with its guards' rulings and what it wrote or planned.")
    private @Nullable Long cycle;

    @Option(names = "--cell", paramLabel = "NAME", description = "List one cell's writes.")
    private @Nullable String cell;

    @Option(names = "--audit", description = "List who did what.")
    private boolean audit;

    @Option(names = "--limit", paramLabel = "N", description = "The newest N entries, up to 10000. Default: 20.")
    private int limit = 20;

    @Option(names = "--before", paramLabel = "N", description = "Only entries numbered under N.")
    private long before = Page.NEWEST;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    public HistoryCommand() {}

    @Override
    protected int run(Config config) {
        if (limit < 1 || limit > Page.MAX_ITEMS) {
            throw new CommandException(
                    "--limit must be from 1 to " + Page.MAX_ITEMS + "; use --before to go further back");
        }
        if (Stream.of(cycle != null, cell != null, audit).filter(asked -> asked).count() > 1) {
            throw new CommandException("give only one of --cycle, --cell and --audit");
        }
        try (Store store = Store.existing(config.store())) {
            Operations operations = new Operations(config, store, Clock.systemUTC());
            Listing listing = new Listing();
            if (audit) {
                listing.audit(oldestFirst(operations.audit(domain.given().orElse(null), before, limit)));
            } else if (cycle != null) {
                DomainView view = operations.view(domain.onlyOneIn(config));
                CycleRecord record = view.cycle(cycle);
                listing.cycle(
                        record,
                        view.writes(cycle).stream().map(WriteDocument::of).toList());
                if (!record.result().writes() && record.changes() > 0 && record.periodEnd() != null) {
                    listing.unwritten(ChangeDocument.of(view.plannedChanges(cycle), view, cycle));
                }
            } else if (cell != null) {
                DomainView view = operations.view(domain.onlyOneIn(config));
                listing.cell(
                        CellDocument.of(view.cell(cell)),
                        view.relations(cell).stream().map(RelationDocument::of).toList(),
                        oldestFirst(view.cellWrites(cell, view.writesBefore(before), limit)).stream()
                                .map(WriteDocument::of)
                                .toList());
            } else {
                listing.cycles(domain.in(config).stream()
                        .flatMap(name -> oldestFirst(operations.view(name).cycles(before, limit)).stream())
                        .toList());
            }
            listing.print(out(), json);
        }
        return ExitCode.OK;
    }

    private static <T> List<T> oldestFirst(Page<T> page) {
        List<T> items = new ArrayList<>(page.items());
        Collections.reverse(items);
        return items;
    }
}
