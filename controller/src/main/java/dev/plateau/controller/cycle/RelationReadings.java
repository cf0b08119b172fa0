package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.DomainOffsets;
import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.Adapters;
import dev.plateau.proto.Offsets;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Capabilities;
import dev.plateau.ran.v1.ReadRelationsResponse;
import dev.plateau.ran.v1.Relation;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** What a domain's adapters show now of its cells' relations. Those of an adapter that does not answer cannot be read. */
final class RelationReadings {
    private final Map<List<String>, Relation> byKey = new LinkedHashMap<>();
    private final Map<String, Served> byCell = new HashMap<>();
    private Instant time = Instant.EPOCH;

    /** An adapter that serves offsets, and has answered. */
    record Served(AdapterClient adapter, Capabilities capabilities) {}

    RelationReadings(Adapters adapters, Collection<ManagedCell> cells) {
        for (AdapterClient adapter : adapters.all()) {
            Set<String> own = cells.stream()
                    .filter(cell -> cell.adapter().equals(adapter.name()))
                    .map(ManagedCell::name)
                    .collect(Collectors.toSet());
            try {
                Served served = new Served(adapter, adapter.capabilities());
                if (!own.isEmpty() && Offsets.areOffered(served.capabilities)) {
                    ReadRelationsResponse answer = adapter.relations(own);
                    answer.getRelationsList().stream()
                            .filter(relation -> own.contains(relation.getCellId()))
                            .forEach(relation ->
                                    byKey.put(List.of(relation.getCellId(), relation.getNeighbourId()), relation));
                    own.forEach(cell -> byCell.put(cell, served));
                    time = Collections.max(List.of(time, WireTime.instant(answer.getAdapterTime())));
                }
            } catch (AdapterException e) {
                LoggerFactory.getLogger(RelationReadings.class).debug("No relations from {}", e.getMessage());
            }
        }
    }

    /** On the adapters' clock; the epoch if none answered. */
    Instant time() {
        return time;
    }

    Set<List<String>> keys() {
        return byKey.keySet();
    }

    Optional<Served> servedBy(String cell) {
        return Optional.ofNullable(byCell.get(cell));
    }

    Optional<Integer> offsetDb(List<String> key) {
        return Optional.ofNullable(byKey.get(key)).filter(Relation::hasOffsetDb).map(Relation::getOffsetDb);
    }

    /** Whether the relation's adapter answered without it. */
    boolean isGone(List<String> key) {
        return byCell.containsKey(key.get(0)) && !byKey.containsKey(key);
    }

    /** Whether the relation has this offset, with no other on its way. */
    boolean shows(List<String> key, int offsetDb) {
        Relation relation = byKey.get(key);
        return relation != null
                && offsetDb(key).equals(Optional.of(offsetDb))
                && (!relation.hasPendingOffsetDb() || relation.getPendingOffsetDb() == offsetDb);
    }

    /** Whether the relation carries users, and could be set to this offset and back. */
    boolean takes(List<String> key, int offsetDb) {
        Relation relation = byKey.get(key);
        return relation != null
                && relation.hasOffsetDb()
                && !relation.getFixed()
                && !relation.getBarred()
                && servedBy(key.get(0))
                        .filter(served -> served.capabilities
                                .getAllowedOffsetsDbList()
                                .containsAll(List.of(offsetDb, relation.getOffsetDb())))
                        .isPresent();
    }

    List<DomainOffsets.Leeway> leeways() {
        return byKey.entrySet().stream()
                .filter(entry -> !entry.getValue().getBarred())
                .map(entry -> new DomainOffsets.Leeway(
                        entry.getKey().get(0),
                        entry.getKey().get(1),
                        reachDb(entry.getKey(), -1),
                        reachDb(entry.getKey(), 1)))
                .toList();
    }

    private int reachDb(List<String> key, int direction) {
        int reachDb = 0;
        while (takes(key, offsetDb(key).orElse(0) + direction * (reachDb + 1))) {
            reachDb++;
        }
        return reachDb;
    }
}
