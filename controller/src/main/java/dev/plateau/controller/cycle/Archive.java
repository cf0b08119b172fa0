package dev.plateau.controller.cycle;

import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.observe.RecordedSource;
import dev.plateau.controller.plugins.PluginAnswers;
import dev.plateau.controller.store.Cbor;
import dev.plateau.controller.store.Lease;
import dev.plateau.controller.store.Store;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps a decision's inputs for {@link Replay}. It runs after the writes, which therefore never wait for it. */
final class Archive {
    /** Other domains get the database between two transactions of this size. */
    private static final int TRANSACTION_BYTES = 8 << 20;

    /** Part 0. The other parts are the sources' measurement messages, in order.  */
    record Header(
            DomainState situation,
            List<RecordedSource> sources,
            Replay.Verdict verdict,
            int deciderVersion,
            Map<String, PluginAnswers.Answer> answers) {}

    private final DomainConfig domain;
    private final Store store;

    @Inject
    Archive(DomainConfig domain, Store store) {
        this.domain = domain;
        this.store = store;
    }

    void keep(Lease lease, Observer.Observed observed, PluginAnswers answers, Decision decision) {
        List<GetMeasurementsResponse> messages =
                observed.received().stream().flatMap(List::stream).toList();
        if (messages.stream()
                        .mapToLong(GetMeasurementsResponse::getSerializedSize)
                        .sum()
                >= store.config().replayBytes()) {
            return;
        }
        long cycle = observed.snapshot().state().cycle();
        Map<Integer, byte[]> parts = new LinkedHashMap<>();
        int bytes = 0;
        for (int message = 0; message < messages.size(); message++) {
            parts.put(1 + message, messages.get(message).toByteArray());
            bytes += messages.get(message).getSerializedSize();
            if (bytes >= TRANSACTION_BYTES) {
                save(lease, cycle, parts);
                bytes = 0;
            }
        }
        parts.put(0, Cbor.encode(header(observed, answers, decision)));
        save(lease, cycle, parts);
    }

    private void save(Lease lease, long cycle, Map<Integer, byte[]> parts) {
        store.write(
                lease,
                tables -> parts.forEach(
                        (part, content) -> tables.replayParts(domain.name()).add(cycle, part, content)));
        parts.clear();
    }

    private static Header header(Observer.Observed observed, PluginAnswers answers, Decision decision) {
        List<RecordedSource> sources = new ArrayList<>();
        for (DomainInventory.Source source : observed.inventory().sources()) {
            sources.add(RecordedSource.of(
                    source, observed.received().get(sources.size()).size()));
        }
        return new Header(
                observed.snapshot().state(),
                sources,
                Replay.Verdict.of(decision),
                Decider.VERSION,
                answers.byQuestion());
    }
}
