package dev.plateau.cli.loop;

import dev.plateau.cli.CommandException;
import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Json;
import dev.plateau.cli.Words;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.cycle.Replay;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.controller.store.Store;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code plateau replay}. */
@Command(
        name = "replay",
        description = {
            "Decides past cycles again from their stored inputs, and compares with the record. It calls no adapter and changes nothing.",
            "Exits with 1 if a cycle comes out differently under the policy that it ran under."
        })
public final class ReplayCommand extends ConfiguredCommand {
    @Mixin
    private DomainArgument domain = new DomainArgument();

    @Option(
            names = "--cycle",
            paramLabel = "N",
            description = "The cycle. Default: each domain's newest that can be replayed.")
    private @Nullable Long cycle;

    @Option(names = "--all", description = "Every cycle whose inputs the store still has.")
    private boolean all;

    @Option(names = "--present-policy", description = "Ask what the policy that is configured now would have done.")
    private boolean presentPolicy;

    @Option(names = "--json", description = "Print one JSON object, with each cell's change.")
    private boolean json;

    public ReplayCommand() {}

    @Override
    protected int run(Config config) {
        if (all && cycle != null) {
            throw new CommandException("give either --cycle or --all");
        }
        List<ReplayDocument.Replayed> results = new ArrayList<>();
        int count = 0;
        boolean allAgree = true;
        try (Store store = Store.existing(config.store())) {
            for (String name : cycle == null ? domain.in(config) : List.of(domain.onlyOneIn(config))) {
                DomainView view = new Operations(config, store, Clock.systemUTC()).view(name);
                for (long number : numbers(view)) {
                    Replay replay = view.replay(number, presentPolicy);
                    count++;
                    allAgree &= replay.agrees() || isBeyondReplay(replay);
                    if (json) {
                        results.add(ReplayDocument.Replayed.of(name, replay, view));
                    } else {
                        print(name, replay);
                    }
                }
            }
        }
        if (count == 0) {
            throw new CommandException("the store has no cycle to replay yet");
        }
        if (json) {
            out().println(Json.of(new ReplayDocument(allAgree, results)));
        }
        return allAgree || presentPolicy ? ExitCode.OK : ExitCode.FAILED;
    }

    private List<Long> numbers(DomainView view) {
        if (cycle != null) {
            return List.of(cycle);
        }
        List<Long> kept = view.replayableCycles();
        return all ? kept : kept.subList(Math.max(0, kept.size() - 1), kept.size());
    }

    private boolean isBeyondReplay(Replay replay) {
        return replay.plannerChanged() && !replay.agrees() && !presentPolicy;
    }

    private void print(String name, Replay replay) {
        if (replay.agrees()) {
            out().printf("%s cycle %d: the same. %s%n", name, replay.cycle(), describe(replay.replayed()));
        } else if (isBeyondReplay(replay)) {
            out().printf(
                            "%s cycle %d: cannot be repeated, because the planner has changed since it ran.%n  recorded: %s%n",
                            name, replay.cycle(), describe(replay.recorded()));
        } else {
            out().printf(
                            Locale.ROOT,
                            "%s cycle %d: differs, by up to %.3f in a lever's unit.%n  recorded: %s%n  replayed: %s%n",
                            name,
                            replay.cycle(),
                            replay.largestDifference(),
                            describe(replay.recorded()),
                            describe(replay.replayed()));
        }
    }

    private static String describe(Replay.Verdict verdict) {
        return Listing.printable("[" + Words.of(verdict.result()) + ", "
                + Change.cellsOf(verdict.changes()).size() + " cells] " + verdict.reason());
    }
}
