package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.OffsetState.Shifted;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.store.Lease;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.OffsetSetpoint;
import dev.plateau.ran.v1.Outcome;
import dev.plateau.ran.v1.SetOffsetsRequest;
import dev.plateau.ran.v1.SetpointResult;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes one attempt at the relations that are on the move, and leaves no pair half written if it can help it. */
final class OffsetSender {
    private final Lease lease;
    private final Sender sender;
    private final Supplier<RelationReadings> reader;
    private RelationReadings readings;
    private final Set<List<String>> pending = new HashSet<>();

    /** By when the writes that are pending must show; null if there are none. */
    @Nullable
    Instant deadline;

    /** What an adapter first said was wrong, or empty. */
    String problem = "";

    /** The cells whose adapter took a request, so that a write that does not show is their own fault. */
    final Set<String> answered = new HashSet<>();

    /** The cells that did not take a write. */
    final Set<String> stuck = new TreeSet<>();

    OffsetSender(Lease lease, Sender sender, Supplier<RelationReadings> reader, RelationReadings readings) {
        this.lease = lease;
        this.sender = sender;
        this.reader = reader;
        this.readings = readings;
    }

    RelationReadings readings() {
        return readings;
    }

    /** Sends them all, and returns those that are neither in force nor on their way. */
    List<Shifted> sendAll(List<Shifted> relations) {
        send(relations, Shifted::toDb);
        return relations.stream().filter(relation -> !isDone(relation)).toList();
    }

    /**
     * Sends one direction of each pair, and the other only once that has landed. If the other then fails, the first goes
     * back, since a whole pair at either end is better than half of one. Cells that were stuck before go first,
     * so that this does not happen at every attempt.
     */
    void sendPairByPair(List<Shifted> relations, Set<String> stuckBefore) {
        Comparator<String> order = Comparator.<String, Boolean>comparing(cell -> !stuckBefore.contains(cell))
                .thenComparing(Comparator.naturalOrder());
        Map<List<String>, Shifted> byKey =
                relations.stream().collect(Collectors.toMap(Shifted::key, relation -> relation));
        Map<Boolean, List<Shifted>> second = relations.stream()
                .collect(Collectors.partitioningBy(relation -> byKey.containsKey(relation.partner())
                        && order.compare(relation.cell(), relation.neighbour()) > 0));
        send(second.getOrDefault(false, List.of()), Shifted::toDb);
        send(
                second.getOrDefault(true, List.of()).stream()
                        .filter(relation -> isDone(Objects.requireNonNull(byKey.get(relation.partner()))))
                        .toList(),
                Shifted::toDb);
        send(
                relations.stream()
                        .filter(relation -> isDone(relation)
                                && Optional.ofNullable(byKey.get(relation.partner()))
                                        .filter(partner ->
                                                !isDone(partner) && readings.shows(partner.key(), partner.fromDb()))
                                        .isPresent())
                        .toList(),
                Shifted::fromDb);
    }

    private boolean isDone(Shifted relation) {
        return pending.contains(relation.key()) || readings.shows(relation.key(), relation.toDb());
    }

    private void send(List<Shifted> relations, ToIntFunction<Shifted> offsetDb) {
        Map<RelationReadings.Served, List<OffsetSetpoint>> byAdapter = new LinkedHashMap<>();
        for (Shifted relation : relations) {
            pending.remove(relation.key());
            readings.offsetDb(relation.key())
                    .ifPresent(shownDb -> byAdapter
                            .computeIfAbsent(
                                    readings.servedBy(relation.cell()).orElseThrow(), served -> new ArrayList<>())
                            .add(OffsetSetpoint.newBuilder()
                                    .setCellId(relation.cell())
                                    .setNeighbourId(relation.neighbour())
                                    .setOffsetDb(offsetDb.applyAsInt(relation))
                                    .setExpectedOffsetDb(shownDb)
                                    .build()));
        }
        byAdapter.forEach((served, setpoints) -> {
            try {
                if (!sender.fence(lease, served.adapter(), served.capabilities())) {
                    note("another controller has taken the cells");
                    return;
                }
                AdapterClient.batches(setpoints, served.capabilities().getMaxSetpointsPerRequest())
                        .forEach(batch -> served.adapter()
                                .set(SetOffsetsRequest.newBuilder()
                                        .setRequestId("plateau-" + UUID.randomUUID())
                                        .setEpoch(lease.epoch())
                                        .addAllSetpoints(batch)
                                        .build())
                                .forEach(this::hear));
            } catch (AdapterException e) {
                note(String.valueOf(e.getMessage()));
            }
        });
        readings = byAdapter.isEmpty() ? readings : reader.get();
        relations.stream()
                .filter(relation -> !pending.contains(relation.key())
                        && !readings.shows(relation.key(), offsetDb.applyAsInt(relation)))
                .forEach(relation -> stuck.add(relation.cell()));
    }

    private void hear(SetpointResult result) {
        answered.add(result.getCellId());
        if (result.getOutcome() == Outcome.OUTCOME_PENDING) {
            pending.add(List.of(result.getCellId(), result.getNeighbourId()));
            Instant due = WireTime.instant(result.getPendingDeadline());
            deadline = deadline == null || due.isAfter(deadline) ? due : deadline;
        } else if (result.getOutcome() != Outcome.OUTCOME_APPLIED) {
            note(AdapterClient.shortened(result.getCellId() + ": " + result.getDetail()));
        }
    }

    private void note(String found) {
        problem = problem.isEmpty() ? found : problem;
    }
}
