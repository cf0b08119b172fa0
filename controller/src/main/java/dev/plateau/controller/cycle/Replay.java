package dev.plateau.controller.cycle;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.decision.Decider;
import dev.plateau.controller.decision.Decision;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.DomainState;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.observe.Observation;
import dev.plateau.controller.observe.RecordedSource;
import dev.plateau.controller.plugins.PluginAnswers;
import dev.plateau.controller.plugins.PluginHost;
import dev.plateau.controller.store.Cbor;
import dev.plateau.controller.store.Store;
import dev.plateau.controller.store.StoredMemory;
import dev.plateau.ran.v1.GetMeasurementsResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A recorded cycle, decided again from its stored inputs. Replaying calls no adapter and changes nothing.
 *
 * @param plannerChanged a release that decides differently recorded the cycle, so a difference is no fault
 */
public record Replay(long cycle, Verdict recorded, Verdict replayed, boolean plannerChanged) {
    /** What a cycle decided. */
    public record Verdict(CycleRecord.Result result, String reason, List<Change> changes) {
        static Verdict of(Decision decision) {
            return new Verdict(decision.result(), decision.reason(), decision.changes());
        }
    }

    /**
     * Empty if the cycle's inputs are not in the store.
     *
     * @param present the configuration whose policy and plug-ins to decide under instead of those of the day, or null
     */
    public static Optional<Replay> of(Store store, String domain, long cycle, @Nullable Config present) {
        Iterator<byte[]> parts =
                store.read(tables -> tables.replayParts(domain).of(cycle)).iterator();
        if (!parts.hasNext()) {
            return Optional.empty();
        }
        Archive.Header header = Cbor.decode(parts.next(), Archive.Header.class);
        DomainConfig configured =
                present == null ? null : present.domain(domain).orElseThrow();
        DomainState state =
                configured == null ? header.situation() : header.situation().under(configured.policy());
        PluginAnswers answers = present == null || configured == null
                ? new PluginAnswers(null, header.answers())
                : new PluginHost(present, configured, Set.of(), problem -> {}).newAnswers();
        List<DomainInventory.Source> sources = new ArrayList<>();
        List<Iterator<GetMeasurementsResponse>> streams = new ArrayList<>();
        try {
            for (RecordedSource source : header.sources()) {
                sources.add(source.parse());
                List<GetMeasurementsResponse> messages = new ArrayList<>();
                while (messages.size() < source.messages()) {
                    messages.add(GetMeasurementsResponse.parseFrom(parts.next()));
                }
                streams.add(messages.iterator());
            }
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalArgumentException("the stored inputs of cycle " + cycle + " are damaged", e);
        }
        DomainSnapshot snapshot =
                Observation.read(state, StoredMemory.decode(state.memory()), new DomainInventory(sources), streams);
        return Optional.of(new Replay(
                cycle,
                header.verdict(),
                Verdict.of(Decider.decide(snapshot, answers)),
                header.deciderVersion() != Decider.VERSION));
    }

    /** The largest difference between the values that the two verdicts leave any lever of any cell at, in that lever's unit. */
    public double largestDifference() {
        Map<List<String>, Double> differences = new HashMap<>();
        recorded.changes()
                .forEach(change -> differences.merge(
                        List.of(change.lever(), change.cell()), change.to() - change.from(), Double::sum));
        replayed.changes()
                .forEach(change -> differences.merge(
                        List.of(change.lever(), change.cell()), change.from() - change.to(), Double::sum));
        return differences.values().stream().mapToDouble(Math::abs).max().orElse(0);
    }

    /** Whether both have the same result and the same settings, as the adapter contract counts them. */
    public boolean agrees() {
        return recorded.result() == replayed.result() && largestDifference() <= Change.SAME;
    }
}
