package dev.plateau.cli.loop;

import dev.plateau.cli.Words;
import dev.plateau.controller.api.ChangeDocument;
import dev.plateau.controller.cycle.Replay;
import dev.plateau.controller.operate.DomainView;
import java.util.List;

/** What {@code replay --json} prints. */
record ReplayDocument(boolean agrees, List<Replayed> cycles) {
    record Replayed(
            String domain, long cycle, boolean agrees, boolean plannerChanged, Decided recorded, Decided replayed) {
        static Replayed of(String domain, Replay replay, DomainView view) {
            return new Replayed(
                    domain,
                    replay.cycle(),
                    replay.agrees(),
                    replay.plannerChanged(),
                    Decided.of(replay.recorded(), view, replay.cycle()),
                    Decided.of(replay.replayed(), view, replay.cycle()));
        }
    }

    record Decided(String result, String reason, List<ChangeDocument> changes) {
        static Decided of(Replay.Verdict verdict, DomainView view, long cycle) {
            return new Decided(
                    Words.of(verdict.result()), verdict.reason(), ChangeDocument.of(verdict.changes(), view, cycle));
        }
    }
}
